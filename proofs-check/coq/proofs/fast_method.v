(* The difference series equals equation (1). The invariant is that, for each k up to the cut,
   the first k + 1 coefficients add up to level k. *)
From mathcomp Require Import all_ssreflect ssralg zify.
From Robp.spec Require Import intervals levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Series.
Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A) (K : nat).
Implicit Types (p q : nat -> A) (P Q : seq A).

Definition partial_sum p k := \sum_(0 <= d < k.+1) p d.

Definition convolution p q d := diag d.+1 (fun i j => p i * q j).

Lemma partial_sum0 p : partial_sum p 0 = p 0%N.
Proof. exact: big_nat1. Qed.

Lemma partial_sumS p k : partial_sum p k.+1 = partial_sum p k + p k.+1.
Proof. exact: big_nat_recr. Qed.

(* Equation (1) on partial sums is the product of the two series. *)
Lemma combine_partial_sums p q k :
  combine (partial_sum p) (partial_sum q) k = partial_sum (convolution p q) k.
Proof.
have -> : combine (partial_sum p) (partial_sum q) k = convolution p (partial_sum q) k.
  rewrite /combine /convolution !diag_first partial_sum0 -addrA; congr (_ + _).
  apply: canLR (addrK _) _; rewrite -diagD.
  by apply: eq_diag => i j _; rewrite partial_sumS mulrDl addrC.
elim: k => [|k IH]; first by rewrite partial_sum0 /convolution !diag1 partial_sum0.
rewrite partial_sumS -IH /convolution !(diag_last k.+1) partial_sum0 addrA -diagD.
by congr (_ + _); apply: eq_diag => i j _; rewrite partial_sumS mulrDr.
Qed.

(* The summand (1 - x) gap moves level 0 and no other. *)
Lemma partial_sum_gap gap k :
  partial_sum (nth 0 [:: gap; - gap]) k = if k == 0%N then gap else 0.
Proof.
elim: k => [|k IH]; first exact: partial_sum0.
by rewrite partial_sumS IH; case: (k) => [|j] /=; rewrite ?subrr // nth_nil addr0.
Qed.

(* Cutting at the degree drops only zeros. *)
Lemma node_coefficient P Q gap d : (d <= K)%N ->
  let coefficient d := convolution (nth 0 P) (nth 0 Q) d + [:: gap; - gap]`_d in
  (mkseq coefficient (minn K (maxn 1 (size P + size Q - 2))).+1)`_d = coefficient d.
Proof.
move=> d_le_K coefficient; set degree := minn _ _.
have [kept|dropped] := leqP d degree; first by rewrite nth_mkseq.
have [d_gt1 past_product] : (1 < d /\ size P + size Q - 2 < d)%N by lia.
rewrite /coefficient !nth_default ?size_mkseq // addr0.
apply/esym/diag_eq0 => i j on_diagonal.
have [past_P|past_Q] : (size P <= i \/ size Q <= j)%N by lia.
  by rewrite (nth_default _ past_P) mul0r.
by rewrite (nth_default _ past_Q) mulr0.
Qed.

Lemma partial_sum_single (X : A) k : partial_sum (nth 0 [:: X]) k = X.
Proof. by elim: k => [|k IH]; rewrite ?partial_sum0 // partial_sumS IH /= nth_nil addr0. Qed.

Lemma series_partial_sums fuel l r k : (k <= K)%N ->
  partial_sum (nth 0 (series_rec M base K fuel l r)) k = level_rec M base fuel l r k.
Proof.
elim: fuel l r k => [|f IH] l r k k_le_K; cbn [series_rec level_rec].
  exact: partial_sum_single.
case: ifP => _; first exact: partial_sum_single.
move: (IH l (LCA l r)) (IH (LCA l r) r) => {IH}.
move: (series_rec _ _ _ f l _) (series_rec _ _ _ f _ r) => P Q sums_P sums_Q.
have -> : combine (level_rec M base f l (LCA l r)) (level_rec M base f (LCA l r) r) k
          = partial_sum (convolution (nth 0 P) (nth 0 Q)) k.
  rewrite -combine_partial_sums.
  by congr (_ - _); apply: eq_diag => i j on_diagonal; rewrite sums_P ?sums_Q //; lia.
rewrite {1}/partial_sum.
under eq_big_nat => d /andP[_ d_le_k].
  by rewrite (node_coefficient _ _ _ (@leq_trans k d K d_le_k k_le_K)) over.
rewrite big_split -/(partial_sum (nth 0 [:: _; _]) k) partial_sum_gap /=.
have [->|_] := eqVneq k 0%N; last exact: addr0.
case: ifP => _; last exact: addr0.
by rewrite big_nat1 /convolution diag1 addrC subrK.
Qed.

Lemma size_series_cut fuel l r : (size (series_rec M base K fuel l r) <= K.+1)%N.
Proof.
case: fuel => [//|f]; cbn [series_rec]; case: ifP => // _.
by rewrite size_mkseq ltnS geq_minl.
Qed.

Lemma size_series_half fuel l r : (l < r)%N ->
  (size (series_rec M base K fuel l r) <= ((r - l) %/ 2).+1)%N.
Proof.
elim: fuel l r => [//|f IH] l r l_lt_r; cbn [series_rec]; case: eqP => // not_single.
have [|/andP[l_lt_m m_lt_r] _] := @LCA_is_lca l r; first lia.
rewrite size_mkseq; move: (IH _ _ l_lt_m) (IH _ _ m_lt_r) => {IH}.
by move: (size _) (size _) => size_P size_Q; lia.
Qed.
End Series.

Theorem fast_method : fast_method_statement.
Proof.
move=> A M base l r k /=; have fits := size_series_cut M base k (r - l) l r; split.
  rewrite /level -(series_partial_sums M base _ _ _ (leqnn k)) (big_nth 0) /partial_sum.
  rewrite (big_nat_widen _ _ _ _ _ fits) big_mkcond; apply: eq_bigr => d _ /=.
  by case: ltnP => // past_end; rewrite nth_default.
rewrite addn1 -minnSS leq_min fits /=.
have [l_lt_r|] := ltnP l r; first exact: size_series_half.
by rewrite /series -subn_eq0 => /eqP->.
Qed.
