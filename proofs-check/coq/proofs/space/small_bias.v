(* Expanders with no finite field. A sum of vectors, each the all-ones vector times a different
   subsequence of j random f x f matrices over F2, is 0 with probability at most j / 2^f. So the
   strings of "shift_bit" have bias at most f / 2^f, at any length up to 2^f.

     uniform k F     the mean of F over the numbers of k bits
     vanishes f x    the first f bits of x are 0
     shifted k f z s z, moved along the edge s of the Cayley graph on k bits *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Robp Require Import compat.
From Robp.spec Require Import generators graphs.
From Robp.proofs.lib Require Import bit_strings cayley_mixing averages.
From Robp.proofs.space Require Import digits estimator.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Lemma sum_two_parts (V : Type) (idx : V) (op : Monoid.law idx) m k (F : nat -> V) :
  \big[op/idx]_(s < m * k) F s = \big[op/idx]_(hi < m) \big[op/idx]_(lo < k) F (hi * k + lo).
Proof.
elim: m => [|m IH]; first by rewrite !big_ord0.
by rewrite mulSnr big_split_ord big_ord_recr /= -IH.
Qed.

Definition shifted k f z s := pack k (fun i => nbit z i (+) shift_bit f s i).

Local Open Scope ring_scope.

Section Bias.
Variables (R : realFieldType) (f : nat).

Definition uniform k (F : nat -> R) := avg (fun s : 'I_(2 ^ k) => F s).

Lemma eq_uniform k F G : (forall s, (s < 2 ^ k)%N -> F s = G s) -> uniform k F = uniform k G.
Proof. by move=> same; apply: eq_avg => s; apply: same. Qed.

Lemma uniform_const k c : uniform k (fun=> c) = c.
Proof. by apply: avg_const; rewrite card_ord expn_gt0. Qed.

Lemma uniform_parts m k F :
  uniform (m + k) F = uniform m (fun hi => uniform k (fun lo => F (hi * 2 ^ k + lo)%N)).
Proof.
by rewrite /uniform /avg !card_ord expnD (sum_two_parts _ _ _ F) -mulr_sumr natrM invfM mulrA.
Qed.

Lemma uniform_independent n k (F : nat -> nat -> R) :
  uniform (n * k) (fun s => \prod_(r < n) F r (s %/ 2 ^ (r * k) %% 2 ^ k)%N)
  = \prod_(r < n) uniform k (F r).
Proof.
elim: n F => [|n IH] F; first by under eq_uniform do rewrite big_ord0;
  rewrite big_ord0 uniform_const.
rewrite mulSnr uniform_parts big_ord_recl -(IH (fun r => F r.+1)) -[RHS]avgZ; apply: eq_avg => hi.
rewrite mulrC -[RHS]avgZ; apply: eq_avg => lo; rewrite big_ord_recl divn1 low_of // mulrC.
by congr (_ * _); apply: eq_bigr => r _; rewrite lift0 mulSn expnD divnMA high_of.
Qed.

Definition vanishes (x : nat -> bool) := [forall c : 'I_f, ~~ x c].

Lemma prod_indicator n (P : pred 'I_n) : \prod_(c < n) (P c)%:R = [forall c, P c]%:R :> R.
Proof.
rewrite -natr_prod -[[forall c, P c]](big_andE xpredT); congr (_%:R).
by elim/big_rec2: _ => // c a b _ ->; rewrite mulnb.
Qed.

(* Row r of the first matrix in s, times x. *)
Definition row_times s (x : nat -> bool) r : bool := \sum_(c < f) (nbit s (r * f + c) && x c).

Lemma row_timesE s x r : row_times s x r = row_times (s %/ 2 ^ (r * f) %% 2 ^ f) x 0.
Proof. by apply: eq_bigr => c _; rewrite nbit_mod nbit_div ltn_ord. Qed.

Lemma row_times_low hi lo x r : (lo < 2 ^ (f * f))%N -> (r < f)%N ->
  row_times (hi * 2 ^ (f * f) + lo) x r = row_times lo x r.
Proof.
move=> lo_lt rf; apply: eq_bigr => c _; rewrite -[in RHS](low_of hi lo_lt) nbit_mod.
by rewrite (_ : (r * f + c < f * f)%N) //; move: (ltn_ord c) rf; clear; nia.
Qed.

Lemma row_sign x : uniform f (fun s => (-1) ^+ row_times s x 0) = (vanishes x)%:R.
Proof.
rewrite -prod_indicator -[f in uniform f]muln1.
transitivity (\prod_(c < f) uniform 1 (fun b => (-1) ^+ (odd b && x c))).
  rewrite -(uniform_independent f 1 (fun c b => (-1) ^+ (odd b && x c))); apply: eq_uniform => s _.
  rewrite /row_times; elim/big_rec2: _ => // c a b _ <-.
  by rewrite signr_addb muln1 odd_mod.
apply: eq_bigr => c _; rewrite /uniform /avg card_ord !big_ord_recl big_ord0 addr0 /=.
by case: (x c); rewrite ?subrr ?mulr0 // mulVf // pnatr_eq0.
Qed.

(* A random matrix sends a nonzero vector to each vector with probability 2^-f. *)
Lemma matrix_hits x y : ~~ vanishes x ->
  uniform (f * f) (fun s => (vanishes (fun r => y r (+) row_times s x r))%:R) = 2%:R ^- f.
Proof.
move=> /negPf nonzero; pose F r s : R := (~~ (y r (+) row_times s x 0))%:R.
transitivity (\prod_(r < f) uniform f (F r)).
  rewrite -uniform_independent; apply: eq_uniform => s _; rewrite -prod_indicator.
  by apply: eq_bigr => r _; rewrite row_timesE.
rewrite -exprVn -[f in RHS]card_ord -prodr_const; apply: eq_bigr => r _.
have two : 2%:R != 0 :> R by rewrite pnatr_eq0.
transitivity (uniform f (fun s => 2%:R^-1 + (-1) ^+ y r / 2%:R * (-1) ^+ row_times s x 0)).
  by apply: eq_uniform => s _; rewrite /F; case: (y r); case: row_times; rewrite /= ?expr1 ?expr0;
    field.
rewrite /uniform avgD avgZ -/(uniform f (fun s => (-1) ^+ row_times s x 0)) row_sign nonzero.
by rewrite mulr0 addr0 -[LHS]/(uniform f (fun=> _)) uniform_const.
Qed.

Definition tested j s (test : nat -> bool) r : bool :=
  \sum_(i < 2 ^ j) (test i && coordinate f j s i r).

Lemma coordinateS j s i r : coordinate f j.+1 s i r =
  let y := coordinate f j (s %/ 2 ^ (f * f)) (i %/ 2) in if odd i then row_times s y r else y r.
Proof.
rewrite /=; case: (odd i) => //; rewrite /row_times; elim/big_rec2: _ => // c a b _ <-.
by rewrite oddD mulnb oddb.
Qed.

Lemma row_times_sum n s (test : nat -> bool) (x : nat -> nat -> bool) r :
  \sum_(i < n) (test i && row_times s (x i) r) =
    row_times s (fun c => \sum_(i < n) (test i && x i c)) r.
Proof.
have pull b k (F : 'I_k -> bool) : b && (\sum_i F i) = \sum_i (b && F i) by case: b;
  rewrite //= big1.
under eq_bigr do rewrite pull.
by rewrite exchange_big; apply: eq_bigr => c _; rewrite pull; apply: eq_bigr => i _; rewrite andbCA.
Qed.

Lemma testedS j s test r : let rest := (s %/ 2 ^ (f * f))%N in
  tested j.+1 s test r = tested j rest (fun i => test (i * 2 + 0)%N) r
                         (+) row_times s (tested j rest (fun i => test (i * 2 + 1)%N)) r.
Proof.
rewrite /= -(row_times_sum _ _ (fun i => test (i * 2 + 1)%N) (coordinate f j _)) /tested expnSr.
rewrite (sum_two_parts _ _ _ (fun i => test i && coordinate f j.+1 s i r)) -[RHS]big_split.
apply: eq_bigr => i _; rewrite !big_ord_recl big_ord0 !coordinateS /= /bump /= !high_of //.
by rewrite !oddD oddM andbF /= addr0.
Qed.

Lemma rarely_vanishes j (test : nat -> bool) : (0 < f)%N -> (exists2 i, (i < 2 ^ j)%N & test i) ->
  uniform (j * (f * f)) (fun s => (vanishes (tested j s test))%:R) <= j%:R / 2%:R ^+ f.
Proof.
move=> f_gt0; elim: j test => [|j IH] test [i i_lt test_i].
  rewrite mul0r (@eq_uniform _ _ (fun=> 0)) ?uniform_const // => s _.
  case: i i_lt test_i => // _ test0; case: (boolP (vanishes _)) => // /forallP/(_ (Ordinal f_gt0)).
  by rewrite /tested big_ord_recl big_ord0 /= test0.
pose half b i := test (i * 2 + b)%N.
have [b b_lt] : exists2 b, (b < 2)%N & exists2 i, (i < 2 ^ j)%N & half b i.
  by exists (i %% 2)%N; rewrite ?ltn_mod //; exists (i %/ 2)%N;
    rewrite /half -?divn_eq // ltn_divLR // -expnSr.
move/IH => rare; rewrite mulSnr uniform_parts [j.+1%:R]mulrSr mulrDl mul1r.
apply: le_trans (lerD rare (lexx _)); rewrite -[X in _ + X](uniform_const (j * (f * f))) -avgD.
apply: ler_avg => hi; set y := tested j hi (half 0%N); set x := tested j hi (half 1%N).
rewrite (@eq_uniform _ _ (fun s => (vanishes (fun r => y r (+) row_times s x r))%:R)); last first.
  move=> lo lo_lt; congr (nat_of_bool _)%:R; apply: eq_forallb => r.
  by rewrite testedS high_of // row_times_low.
have [zero|nonzero] := boolP (vanishes x); last by rewrite matrix_hits // lerDr ler0n.
rewrite (@eq_uniform _ _ (fun=> (vanishes y)%:R)) ?uniform_const => [|s _]; last first.
  congr (nat_of_bool _)%:R; apply: eq_forallb => r; rewrite /row_times big1 ?addbF // => c _.
  by rewrite (negPf (forallP zero c)) andbF.
apply: ler_wpDr; first by rewrite invr_ge0 exprn_ge0 ?ler0n.
by case: b b_lt {rare} => [|[|]] // _; rewrite -/x zero ler_nat leq_b1.
Qed.

Lemma shift_bias k (test : nat -> bool) :
  (0 < f)%N -> (k <= 2 ^ f)%N -> (exists i : 'I_k, test i) ->
  `|uniform (f * f * f.+1)
      (fun s => (-1) ^+ ((\sum_(i < k) (test i && shift_bit f s i))%R : bool))|
  <= f%:R / 2%:R ^+ f.
Proof.
move=> f_gt0 k_le [i test_i]; pose test' i := (i < k)%N && test i.
suff -> : uniform (f * f * f.+1)
  (fun s => (-1) ^+ ((\sum_(i < k) (test i && shift_bit f s i))%R : bool))
    = uniform (f * (f * f)) (fun s => (vanishes (tested f s test'))%:R).
  rewrite ger0_norm; last by apply: avg_ge0 => s; apply: ler0n.
  by apply: rarely_vanishes => //; exists i; rewrite /test' ?ltn_ord // (leq_trans _ k_le).
rewrite mulnC mulSnr uniform_parts; apply: eq_uniform => hi _.
transitivity (uniform (f * f) (fun lo => (-1) ^+ row_times lo (tested f hi test') 0)).
  apply: eq_uniform => lo lo_lt; congr (_ ^+ nat_of_bool _).
  rewrite -(row_times_low hi _ lo_lt f_gt0) -(row_times_sum _ _ test' (coordinate f f hi)).
  rewrite (big_ord_widen _ (fun i => test i && shift_bit f _ i) k_le) big_mkcond;
    apply: eq_bigr => j _.
  rewrite /test' /shift_bit coordinateS (mulnC 2%N) /= !high_of // oddD oddM andbF.
  by case: (j < k)%N.
rewrite -[f in uniform (f * _)](prednK f_gt0) mulSnr uniform_parts.
rewrite -[RHS](uniform_const (f.-1 * f)); apply: eq_uniform => rest _; rewrite -row_sign.
by apply: eq_uniform => lo lo_lt; rewrite row_timesE divn1 low_of.
Qed.

Definition next_index k (z : 'I_(2 ^ k)) (s : 'I_(2 ^ (f * f * f.+1))) : 'I_(2 ^ k) :=
  Ordinal (pack_lt k _ : (shifted k f z s < 2 ^ k)%N).

Theorem shift_expander k : (0 < f)%N -> (k <= 2 ^ f)%N ->
  expander (@next_index k) (f%:R / 2%:R ^+ f : R).
Proof.
move=> f_gt0 k_le; split=> [|||F G]; rewrite ?card_ord ?expn_gt0 ?divr_ge0 ?exprn_ge0 ?ler0n //.
pose gen s := N.of_nat (pack k (shift_bit f (N.to_nat s))).
pose vertex a : 'I_(2 ^ k) := insubd (Ordinal (expn_gt0 2 k)) (N.to_nat a).
have vertexK (s : 'I_(2 ^ k)) : vertex (N.of_nat s) = s by rewrite /vertex Nat2N.id valKd.
have avg_vertices (H : 'I_(2 ^ k) -> R) : avg H = bits_avg k (H \o vertex).
  by rewrite /avg card_ord; congr (_ * _); apply: eq_bigr => s _ /=; rewrite vertexK.
have nextE z s : N.of_nat (@next_index k z s) = N.lxor (N.of_nat z) (gen (N.of_nat s)).
  apply: bit_inj => i; rewrite bit_xor !bit_of_nat !nbit_pack Nat2N.id.
  by case: ltnP => // /(nbit_small (ltn_ord z))->.
have -> : avg (fun edge => F edge.1 * G (next_index edge.1 edge.2)) = bits_avg k (fun s =>
    bits_avg (f * f * f.+1) (fun d => F (vertex s) * G (vertex (N.lxor s (gen d))))).
  rewrite /avg /bits_avg card_prod !card_ord natrM invfM -mulr_sumr mulrA pair_bigA.
  by congr (_ * _); apply: eq_bigr => edge _; rewrite -nextE !vertexK.
rewrite /variance !avg_vertices;
  apply: (cayley_mixing (F \o vertex) (G \o vertex)) => [d _|a a_fits a_neq0].
  by rewrite /fits Nat2N.id pack_lt.
apply: le_trans (shift_bias f_gt0 k_le (set_bit a_fits a_neq0)); rewrite le_eqVlt; apply/predU1l.
rewrite /uniform /avg card_ord; congr `|_ * _|; apply: eq_bigr => s _; congr (_ ^+ nat_of_bool _).
by apply: eq_bigr => i _; rewrite bit_of_nat nbit_pack Nat2N.id ltn_ord.
Qed.
End Bias.
