(* Independent random steps, and what is likely after them.

     over next r F x         the mean of F after r steps from x
     likely next r beta x P  after r steps from x, P holds but for a chance of beta. Each branch has
                             a chance of its own, and a chance of 1 promises nothing. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp Require Import compat.
From Robp.spec Require Import generators.
From Robp.proofs.lib Require Import real_arithmetic field_bounds averages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Chances.
Variables (R : realFieldType) (X : Type) (T : finType) (next : X -> T -> X).
Implicit Types (F : X -> R) (P Q : X -> Prop) (beta : R).

Fixpoint over r F x : R := if r is r'.+1 then avg (fun s => over r' F (next x s)) else F x.

Fixpoint likely r beta x P : Prop :=
  if r is r'.+1 then exists2 f : T -> R, avg f <= beta & forall s, likely r' (f s) (next x s) P
  else 0 <= beta /\ (beta < 1 -> P x).

Lemma overB r F G x : over r (fun x => F x - G x) x = over r F x - over r G x.
Proof. by elim: r x => //= r IH x; rewrite -avgB; apply: eq_avg. Qed.

Lemma likely_weaken r beta beta' x P Q :
  likely r beta x P -> beta <= beta' -> (forall x, P x -> Q x) -> likely r beta' x Q.
Proof.
move=> + + implied; elim: r beta beta' x => [|r IH] beta beta' x /=.
  by case=> ? holds ?; split=> [|?]; last apply/implied/holds; linear.
by case=> f small each larger; exists f => [|s]; [apply: le_trans larger | apply: IH].
Qed.

(* The union bound. *)
Lemma likely_and r beta beta' x P Q :
  likely r beta x P -> likely r beta' x Q -> likely r (beta + beta') x (fun x => P x /\ Q x).
Proof.
elim: r beta beta' x => [|r IH] beta beta' x /=.
  by case=> ? first [? second]; split=> [|?]; last (split; [apply: first | apply: second]); linear.
case=> f ? first [g ? second]; exists (fun s => f s + g s) => [|s]; last exact: IH.
by rewrite avgD lerD.
Qed.

(* Markov's inequality. *)
Lemma likely_small r F x P : (forall x, 0 <= F x) -> (forall x, F x < 1 -> P x) ->
  likely r (over r F x) x P.
Proof.
move=> F_ge0 small; elim: r x => [|r IH] x /=; first by split=> //; apply: small.
by exists (fun s => over r F (next x s)).
Qed.

Hypothesis nonempty : (0 < #|T|)%N.

Lemma likely_always r beta x P : 0 <= beta ->
  (forall x s, P x -> P (next x s)) -> 1 <= beta \/ P x -> likely r beta x P.
Proof.
move=> beta_ge0 kept; elim: r x => [|r IH] x /= holds; first by split=> //; case: holds => //;
  linear.
exists (fun=> beta) => [|s]; first by rewrite avg_const.
by apply: IH; case: holds; auto.
Qed.

Lemma likely_anything r beta x P : 1 <= beta -> likely r beta x P.
Proof.
move=> large; elim: r x => [|r IH] x /=; first by split; linear.
by exists (fun=> beta); rewrite ?avg_const.
Qed.

Lemma likely_then r r' beta beta' x P Q : 0 <= beta' -> likely r beta x P ->
  (forall x, P x -> likely r' beta' x Q) -> likely (r + r') (beta + beta') x Q.
Proof.
move=> beta'_ge0 + later; elim: r beta x => [|r IH] beta x /=.
  case=> beta_ge0 holds; have [/holds/later rest|large] := ltP beta 1.
    by apply: likely_weaken rest _ _; rewrite ?lerDr.
  by apply: likely_anything; linear.
case=> f small each; exists (fun s => f s + beta') => [|s]; last exact: IH.
by rewrite avgD avg_const // lerD2r.
Qed.

Lemma likely_all (I : eqType) (items : seq I) r beta x (P : I -> X -> Prop) :
  {in items, forall i, likely r beta x (P i)} ->
  likely r ((size items)%:R * beta) x (fun x => {in items, forall i, P i x}).
Proof.
elim: items => [_|i items IH each]; first by rewrite mul0r; apply: likely_always => //; right.
have /IH rest :
  {in items, forall j, likely r beta x (P j)} by move=> j inside; apply/each/mem_behead.
apply: likely_weaken (likely_and (each i (mem_head _ _)) rest) _ _ => [|z [first others] j].
  by rewrite /= mulrS mulrDl mul1r.
by case/predU1P=> [->|/others].
Qed.

Lemma likely_intervals n r beta x (P : nat -> nat -> X -> Prop) : (2 <= n)%N -> 0 <= beta ->
  (forall a b, (a < b <= n)%N -> likely r beta x (P a b)) ->
  likely r (3%:R / 4%:R * n%:R ^+ 2 * beta) x (fun x => forall a b, (a < b <= n)%N -> P a b x).
Proof.
move=> n_large beta_ge0 each; pose pairs := [seq (a, b) | b <- index_iota 0 n.+1, a <- iota 0 b].
have mem_pairs e : (e \in pairs) = (e.1 < e.2 <= n)%N.
  apply/allpairsPdep/idP => [[b [a [+ + ->]]]|inside]; first by rewrite !mem_iota /=; lia.
  by exists e.2, e.1; rewrite !mem_iota -surjective_pairing; split=> //; lia.
apply: likely_weaken (@likely_all _ pairs r beta x (fun e => P e.1 e.2) _) _ _ => [e||z holds a b].
- by rewrite mem_pairs; apply: each.
- apply: (ler_wpM2r beta_ge0); suff : (4 * size pairs <= 3 * n ^ 2)%N.
    by rewrite -(ler_nat R) 2!natrM natrX; linear.
  rewrite size_allpairs_dep sumnE big_map; under eq_bigr do rewrite size_iota.
  suff : (2 * (\sum_(0 <= i < n.+1) i) = n * n.+1)%N by move: n_large; clear; nia.
  by elim: (n) => [|k IH]; rewrite big_nat_recr //= ?mulnDr ?IH; [rewrite big_geq | lia].
by rewrite -[(_ && _)](mem_pairs (a, b)); apply: holds.
Qed.

Lemma likely_mean r beta x P F e most : 0 <= e -> 0 <= most -> likely r beta x P ->
  (forall x, P x -> `|F x| <= e) -> (forall x, `|F x| <= most) -> `|over r F x| <= e + most * beta.
Proof.
move=> e_ge0 most_ge0 + small bounded; elim: r beta x => [|r IH] beta x /=.
  case=> beta_ge0 holds; have [/holds/small|large] := ltP beta 1; first exact/ler_wpDr/mulr_ge0.
  by apply: le_trans (bounded x) (ler_wpDl e_ge0 (ler_peMr _ _)).
case=> f f_le each; apply: le_trans (norm_avg _) (le_trans (ler_avg (fun s => IH _ _ (each s))) _).
by rewrite avgD avg_const // avgZ lerD2l ler_wpM2l.
Qed.

Lemma over_drift r F e x : (forall x, `|over 1 F x - F x| <= e) -> `|over r F x - F x| <= r%:R * e.
Proof.
move=> step; elim: r x => [|r IH] x; first by rewrite subrr normr0 mul0r.
rewrite mulrSr mulrDl mul1r; apply: le_trans (ler_distD (over 1 F x) _ _) (lerD _ (step x)).
by rewrite -avgB -[X in _ <= X](avg_const nonempty); apply: le_trans (norm_avg _) (ler_avg _) => s;
  apply: IH.
Qed.

Lemma over_decay r F c x : 0 <= c -> (forall x, over 1 F x <= c * F x) ->
  over r F x <= c ^+ r * F x.
Proof.
move=> c_ge0 step; elim: r x => [|r IH] x /=; first by rewrite mul1r.
by apply: le_trans (ler_avg (fun s => IH _)) _;
  rewrite avgZ exprSr -mulrA ler_wpM2l ?exprn_ge0 ?step.
Qed.
End Chances.
