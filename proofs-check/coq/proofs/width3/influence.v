(* Lemma 1: the total influence of the bits on a program of width 3 is small against its mean. The
   value of the current state is a martingale, and a convex potential of it gains each step's size.

     above x          x, or 0 if it is negative
     gain f p q       what f gains when the mean of p and q moves to one of them
     lg m h           m + log h, interpolated between powers of two, for 2^-m <= h <= 1
     potential        the sum over the thresholds lo + 2^-j and (1 - 2^-j) hi
     expect k f       the mean of f at the state that is reached after k layers
     influence k y    the mean size of the k steps, added up *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import levels programs.
From Robp.proofs.lib Require Import real_arithmetic level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices.
From Robp.proofs.width3 Require Import ranges fourier.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Potential.
Variable R : realFieldType.
Implicit Types p q h x : R.
Local Notation above x := (Num.max x 0).
Local Notation clamp x := (Num.min (above x) 1).

Definition gain (f : R -> R) p q := (f p + f q) / 2%:R - f ((p + q) / 2%:R).

Definition ladder J (theta : nat -> R) x := \sum_(0 <= j < J) above (x - theta j).

Lemma gain_ladder J theta p q :
  gain (ladder J theta) p q = \sum_(0 <= j < J) gain (fun x => above (x - theta j)) p q.
Proof. by rewrite sumrB -mulr_suml big_split. Qed.

Lemma gain_ge0 J theta p q : 0 <= gain (ladder J theta) p q.
Proof. by rewrite gain_ladder; apply: sumr_ge0 => j _; rewrite /gain; linear. Qed.

(* Thresholds at the distances h/2, h/4, ... from either end gain nearly the whole step. *)
Lemma gain_ge J theta h p q : p <= q -> q - p <= h ->
  (forall j, theta j = p + h * 2%:R ^- j.+1 \/ theta j = q - h * 2%:R ^- j.+1) ->
  (q - p) / 2%:R - h * 2%:R ^- J.+1 <= gain (ladder J theta) p q.
Proof.
move=> ordered short near; pose rest j := - Num.min (h * 2%:R ^- j.+1) ((q - p) / 2%:R).
have h_ge0 j : 0 <= h * 2%:R ^- j by have := halves_unit R j; nonlinear.
apply: (@le_trans _ _ (rest J - rest 0%N)); first by have :=
  h_ge0 J.+1; rewrite /rest expr1; linear.
rewrite gain_ladder -telescope_sumr //; apply: ler_sum => j _.
rewrite /rest /gain (exprSr _ j.+1) invfM mulrA.
by move: (h * _) (h_ge0 j.+1) (near j) => d; linear.
Qed.

Definition lg m h := \sum_(0 <= j < m) clamp (2%:R ^+ j.+1 * h - 1).

Lemma lg_range m h : 0 <= lg m h <= m%:R.
Proof.
elim: m => [|m]; first by rewrite /lg big_geq ?lexx.
by rewrite /lg big_nat_recr //= (mulrSr _ m); linear.
Qed.

Lemma lg_grows m a b : a <= b -> lg m a <= lg m b.
Proof.
move=> ordered; apply: ler_sum => j _.
by have := ler_wpM2l (exprn_ge0 j.+1 (ler0n R 2)) ordered; linear.
Qed.

Lemma lg_slope m a b : 2%:R ^- m <= a -> a <= b <= 1 -> Num.min a (b - a) <= a * (lg m b - lg m a).
Proof.
move=> + /andP[ordered b_le1]; have scale j : 0 < 2%:R ^+ j :> R by rewrite exprn_gt0 ?ltr0n.
elim: m => [|m IH] large; first by move: large; rewrite /lg !big_geq // expr0 invr1; linear.
have a_ge0 : 0 <= a by have := halves_unit R m.+1; linear.
rewrite /lg !big_nat_recr //= -!/(lg m _); have [/IH enough|small] := leP (2%:R ^- m) a.
  apply: le_trans enough (ler_wpM2l a_ge0 _).
  by have := ler_wpM2l (ltW (scale m.+1)) ordered; linear.
have [x_lt x_ge] : 2%:R ^+ m * a < 1 /\ 1 <= 2%:R ^+ m.+1 * a.
  by rewrite !(mulrC _ a) -ltr_pdivlMr // -ler_pdivrMr // !mul1r.
have earlier : clamp (2%:R ^+ m * b - 1) <= lg m b - lg m a.
  case: (m) x_lt => [_|j x_lt]; first by rewrite /lg !big_geq // expr0; linear.
  by rewrite /lg !big_nat_recr //= -!/(lg j _); have := lg_grows j ordered; linear.
have := ler_wpM2l (ltW (scale m)) ordered; rewrite exprS in x_ge * => scaled.
move: (2%:R ^+ m) (scale m) x_lt x_ge earlier scaled => s s_gt0 x_lt x_ge earlier scaled.
have [near|far] := leP (s * b) 1.
  apply: (@le_trans _ _ (a * (2%:R * s * (b - a)))); last by apply: (ler_wpM2l a_ge0); linear.
  have : 0 <= (2%:R * s * a - 1) * (b - a) by apply: mulr_ge0; linear.
  linear.
have [double|triple] := leP b (2%:R * a).
  apply: (@le_trans _ _ (a * (1 - 2%:R * s * a + s * b))).
    have : 0 <= (1 - s * a) * (2%:R * a - b) by apply: mulr_ge0; linear.
    linear.
  by apply: (ler_wpM2l a_ge0); have := ler_wpM2l (ltW s_gt0) double; linear.
apply: (@le_trans _ _ (a * 1)); first linear.
by apply: (ler_wpM2l a_ge0); have := ler_wpM2l (ltW s_gt0) (ltW triple); linear.
Qed.

Variables L m : nat.
Let from_below lo := ladder (L + m) (fun j => lo + 1 * 2%:R ^- j.+1).
Let from_above hi := ladder L (fun j => hi - hi * 2%:R ^- j.+1).

Definition potential lo hi x := from_below lo x + from_above hi x + L%:R * (x * lg m hi).

Lemma potential_ge0 lo hi x : 0 <= x -> 0 <= potential lo hi x.
Proof.
move=> x_ge0; have /andP[lg_ge0 _] := lg_range m hi.
by rewrite !addr_ge0 ?mulr_ge0 // sumr_ge0 // => j _; linear.
Qed.

Lemma potential_le lo hi x : 0 <= lo -> 0 <= x <= hi ->
  potential lo hi x <= (L + m + 1 + L * m)%:R * x.
Proof.
move=> lo_ge0 /andP[x_ge0 x_le]; rewrite natrD (natrD _ _ 1) natrM 2!mulrDl; apply: lerD;
  last first.
  by rewrite -mulrA ler_wpM2l // mulrC ler_wpM2r //; case/andP: (lg_range m hi).
apply: lerD.
  rewrite mulr_natl -[X in _ *+ X]subn0 -sumr_const_nat; apply: ler_sum => j _.
  by have := halves_unit R j.+1; linear.
apply: (@le_trans _ _ (\sum_(0 <= j < L) (- 2%:R ^- j.+1 - - 2%:R ^- j) * x)).
  apply: ler_sum => j _; rewrite exprS invfM; have :=
    halves_unit R j; move: (_ ^- j) => e; nonlinear.
by rewrite -mulr_suml (telescope_sumr (fun j => - 2%:R ^- j)) // expr0 invr1 ler_wpM2r //; have :=
  halves_unit R L; linear.
Qed.

(* One layer earlier the least value is higher and the largest lower. *)
Lemma drift lo hi lo' hi' x : lo <= lo' -> 2%:R ^- m <= hi' -> hi' <= hi <= 1 -> 0 <= x <= hi' ->
  potential lo' hi' x <= potential lo hi x.
Proof.
move=> rises large falls inside; rewrite /potential -!addrA; apply: lerD.
  by apply: ler_sum => j _; linear.
have repeated (c : R) : L%:R * c = \sum_(0 <= j < L) c by rewrite sumr_const_nat subn0 mulr_natl.
rewrite !repeated -!big_split; apply: ler_sum => j _ /=.
have /andP[/(lg_grows m) grows _] := falls; rewrite -subr_ge0 in grows.
have slope := lg_slope large falls; have := halves_unit R j.+1; move: (_ ^- j.+1) => e e_unit.
suff : above (x - (hi' - hi' * e)) - above (x - (hi - hi * e)) <= x * (lg m hi - lg m hi') by
  linear.
move: (lg m hi - _) grows slope => D D_ge0 slope; have gained : 0 <= x * D by nonlinear.
have [below|over] := leP x (hi' - hi' * e); first linear.
have [steep|flat] := leP 1 D.
  have : x <= x * D /\ hi' * e <= hi' by split; nonlinear.
  linear.
have hi_gt0 : 0 < hi' by nonlinear.
have {}slope : hi - hi' <= hi' * D by have := ltr_pM2r hi_gt0 D 1; rewrite flat => /idP; linear.
have : (1 - e) * (hi - hi') <= (1 - e) * (hi' * D) by apply: ler_wpM2l; linear.
by have := ler_wpM2r D_ge0 (ltW over); linear.
Qed.

Lemma potential_gain lo hi p q : 0 <= lo <= p -> p <= q -> q <= hi <= 1 ->
  p = lo \/ q = hi \/ p = q ->
  (q - p) / 2%:R <= gain (potential lo hi) p q +
    (2%:R ^- (L + m).+1 + 2%:R ^- L * ((p + q) / 2%:R)).
Proof.
move=> low ordered high ends.
have -> : gain (potential lo hi) p q = gain (from_below lo) p q + gain (from_above hi) p q.
  by rewrite /gain /potential; linear.
have first : 0 <= gain (from_below lo) p q := gain_ge0 _ _ _ _.
have second : 0 <= gain (from_above hi) p q := gain_ge0 _ _ _ _.
have /andP[small _] := halves_unit R (L + m).+1; have /andP[share _] := halves_unit R L.
have : 0 <= 2%:R ^- L * p by nonlinear.
have : 0 <= 2%:R ^- L * q by nonlinear.
case: ends => [lowest|[highest|same]]; last linear.
  suff : (q - p) / 2%:R - 1 * 2%:R ^- (L + m).+1 <= gain (from_below lo) p q by linear.
  by apply: gain_ge => // [|j]; [linear | left; rewrite lowest].
suff : (q - p) / 2%:R - q * 2%:R ^- L.+1 <= gain (from_above hi) p q by rewrite (exprS _ L) invfM;
  linear.
by apply: gain_ge => // [|j]; [linear | right; rewrite highest].
Qed.
End Potential.

Section Influence.
Variables (R : realFieldType) (w : nat) (B : program w.+1) (l : nat) (u : 'I_w.+1).
Local Notation M := (layer R B).
Implicit Types (y : 'cV[R]_w.+1) (f g : 'I_w.+1 -> R).

Definition expect k f := \sum_v walk M l (l + k) u v * f v.

Lemma expect_le k f g : (forall v, f v <= g v) -> expect k f <= expect k g.
Proof. by move=> below; apply: ler_sum => v _; rewrite ler_wpM2l ?(walk_stochastic R B _ _).1. Qed.

Lemma expectD k f g : expect k (fun v => f v + g v) = expect k f + expect k g.
Proof. by rewrite -big_split; apply: eq_bigr => v _; rewrite mulrDr. Qed.

Lemma expectZ k c f : expect k (fun v => c * f v) = c * expect k f.
Proof. by rewrite mulr_sumr; apply: eq_bigr => v _; rewrite mulrCA. Qed.

Lemma expect_const k c : expect k (fun=> c) = c.
Proof. by rewrite /expect -mulr_suml (walk_stochastic R B _ _).2 mul1r. Qed.

Definition mean_value k y := expect k (fun v => y v 0).

Lemma mean_valueE k y : mean_value k y = (walk M l (l + k) *m y) u 0.
Proof. by rewrite mxE. Qed.

Lemma mean_valueS k y : mean_value k.+1 y = mean_value k (M (l + k).+1 *m y).
Proof. by rewrite !mean_valueE addnS walk_last ?leq_addr // apply_mul. Qed.

Lemma mean_value_unit k y : unit_values y -> 0 <= mean_value k y <= 1.
Proof.
by move=> y_unit; rewrite -{1}(expect_const k 0) -(expect_const k 1) !expect_le // => v;
  case/andP: (y_unit v).
Qed.

Fixpoint influence k y : R :=
  if k is k'.+1 then
    influence k' (M (l + k').+1 *m y) + expect k' (fun v => `|(swing R B (l + k').+1 *m y) v 0|)
  else 0.

Lemma influence_crude k y : unit_values y -> influence k y <= k%:R * mean_value k y.
Proof.
elim: k y => [|k IH] y y_unit /=; first by rewrite mul0r.
rewrite mean_valueS mulrSr mulrDl mul1r;
  apply: lerD (IH _ (layer_unit _ _ y_unit)) (expect_le _ _) => v.
rewrite swing_apply layer_apply.
by have := y_unit (B (l + k).+1 v false); have := y_unit (B (l + k).+1 v true); linear.
Qed.

Hypothesis width3 : (w.+1 <= 3)%N.

Let ends y : exists a b, forall v, y a 0 <= y v 0 <= y b 0.
Proof.
have [|a [b [_ _ _ between]]] := @range_ends _ _ setT y; first by exists u; rewrite inE.
by exists a, b => v; apply: between; rewrite inE.
Qed.

(* Of two different values, the lower is the least or the upper the largest. Else there are four. *)
Let an_end y a b s t : y s 0 = y a 0 \/ y t 0 = y b 0 \/ y s 0 = y t 0 \/ y t 0 = y a 0 \/ y s 0 =
  y b 0 \/ y a 0 = y b 0.
Proof.
have [/(three_states t width3)|] := boolP (uniq [:: a; b; s]).
  by rewrite !inE => /or3P[] /eqP->; auto 7.
by rewrite /= !inE andbT negb_and !negbK -orbA => /or3P[] /eqP->; auto 7.
Qed.

Variables L m : nat.

Lemma influence_potential k y a b : unit_values y -> (forall v, y a 0 <= y v 0 <= y b 0) ->
  2%:R ^- m <= mean_value k y ->
  influence k y <= mean_value k (map_mx (potential L m (y a 0) (y b 0)) y)
                   + k%:R * (2%:R ^- (L + m).+1 + 2%:R ^- L * mean_value k y).
Proof.
elim: k y a b => [|k IH] y a b y_unit between.
  rewrite mul0r addr0 /= -(expect_const 0 0) => _; apply: expect_le => v.
  by rewrite mxE potential_ge0 //; case/andP: (y_unit v).
rewrite !mean_valueS /=; set z := _ *m y => large; have [a' [b' between']] := ends z.
have z_unit : unit_values z := layer_unit _ _ y_unit.
apply: le_trans (lerD (IH z a' b' z_unit between' large) (lexx _)) _.
rewrite addrAC (mulrS _ k) [X in _ <= _ + X]mulrDl mul1r [X in _ <= X]addrA lerD2r.
rewrite -expectZ -(expect_const k (2%:R ^- _.+1)) -!expectD; apply: expect_le => v.
have inside x : y a 0 <= z x 0 <= y b 0.
  by rewrite layer_apply; have := between (B (l + k).+1 x false); have :=
    between (B (l + k).+1 x true); linear.
have : potential L m (z a' 0) (z b' 0) (z v 0) <= potential L m (y a 0) (y b 0) (z v 0).
  have : mean_value k z <= z b' 0.
    by rewrite -(expect_const k (z b' 0)); apply: expect_le => x; case/andP: (between' x).
  move: (inside a') (inside b') (between' v) (z_unit v) (y_unit b) => *; apply: drift; linear.
rewrite [map_mx _ z v 0]mxE; move: (potential _ _ (z a' 0) _ _) => earlier.
rewrite swing_apply !layer_apply ![map_mx _ _ _ _]mxE; move: (B _ v false) (B _ v true) => s t.
wlog ordered : s t / y s 0 <= y t 0.
  move=> symmetric; have /orP[/symmetric//|/symmetric] := le_total (y s 0) (y t 0).
  by rewrite (addrC (y t 0) (y s 0)) => swapped /swapped; linear.
move: (between s) (between t) (y_unit a) (y_unit b) => ? ? ? ?.
suff : (y t 0 - y s 0) / 2%:R <= gain (potential L m (y a 0) (y b 0)) (y s 0) (y t 0)
    + (2%:R ^- (L + m).+1 + 2%:R ^- L * ((y s 0 + y t 0) / 2%:R)) by rewrite /gain; linear.
by apply: potential_gain; [| | | have := an_end y a b s t]; linear.
Qed.

Theorem influence_le k y : (k <= 2 ^ L)%N -> unit_values y ->
  influence k y <= ((L + 1) * (m + 1) + 2)%:R * mean_value k y + (2 ^ L)%:R * 2%:R ^- m.
Proof.
rewrite -(ler_nat R) => short y_unit; have /andP[mean_ge0 _] := mean_value_unit k y_unit.
have /andP[tiny_ge0 _] := halves_unit R m; have [small|large] := leP (mean_value k y) (2%:R ^- m).
  apply: le_trans (influence_crude k y_unit) (ler_wpDl _ _); first exact: mulr_ge0.
  exact: ler_pM.
have [a [b between]] := ends y; apply: ler_wpDr; first exact: mulr_ge0.
apply: le_trans (influence_potential y_unit between (ltW large)) _.
have : mean_value k (map_mx (potential L m (y a 0) (y b 0)) y) <= (L + m + 1 + L * m)%:R *
  mean_value k y.
  rewrite -expectZ; apply: expect_le => v; rewrite mxE.
  by move: (y_unit a) (y_unit v) (between v) => *; apply: potential_le; linear.
have : k%:R * 2%:R ^- L <= 1 :> R by rewrite ler_pdivrMr ?exprn_gt0 ?ltr0n // mul1r -natrX.
move=> /[dup] /(ler_wpM2r mean_ge0) + /(ler_wpM2r tiny_ge0).
by rewrite (exprS _ (L + m)) exprD !invfM (natrD _ _ 2) natrM !(natrD _ _ 1, natrD _ _ (L * m),
  natrD _ L) natrM; linear.
Qed.
End Influence.
