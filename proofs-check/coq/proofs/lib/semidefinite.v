(* Ways to show that a matrix is positive semidefinite, and that this gives an SV approximation. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import programs approximations.
From Robp.proofs.lib Require Import matrix_norms.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Semidefinite.
Variables (R : realFieldType) (n : nat).
Implicit Types (F X : 'M[R]_n.+1) (z : 'cV[R]_n.+1).

Definition semidefinite F := forall z, 0 <= form z F z.

Lemma form_entries x F y : form x F y = \sum_i \sum_j x i 0 * F i j * y j 0.
Proof. by apply: eq_bigr => i _; rewrite mxE mulr_sumr; apply: eq_bigr => j _; rewrite mulrA. Qed.

Lemma semidefinite0 : semidefinite 0.
Proof. by move=> z; rewrite form0. Qed.

Lemma semidefiniteD F X : semidefinite F -> semidefinite X -> semidefinite (F + X).
Proof. by move=> F_ge0 X_ge0 z; rewrite formD addr_ge0. Qed.

Lemma semidefinite_square pivot (c : 'I_n.+1 -> R) :
  0 <= pivot -> semidefinite (\matrix_(i, j) (pivot * (c i * c j))).
Proof.
move=> pivot_ge0 z; rewrite form_entries.
suff -> : \sum_i \sum_j z i 0 * (\matrix_(i, j) (pivot * (c i * c j))) i j * z j 0
          = pivot * (\sum_i z i 0 * c i) ^+ 2 by rewrite mulr_ge0 ?sqr_ge0.
rewrite expr2 big_distrlr mulr_sumr; apply: eq_bigr => i _; rewrite mulr_sumr;
  apply: eq_bigr => j _.
by rewrite mxE /= [z i 0 * _]mulrCA -!mulrA [z j 0 * _]mulrC.
Qed.

Lemma semidefinite_gram X : semidefinite (X * X^T).
Proof. by move=> z; rewrite /form apply_mul dot_transpose dot_ge0. Qed.

Lemma cross_term (a x b : R) : - (`|x| * a ^+ 2 + `|x| * b ^+ 2) <= (a * x * b) *+ 2.
Proof.
rewrite lerNl -mulrDr; apply: le_trans (ler_norm _) _.
rewrite normrN normrMn !normrM mulrAC mulrC -mulrnAr ler_wpM2l // -subr_ge0.
by rewrite -[a ^+ 2]real_normK ?num_real // -[b ^+ 2]real_normK ?num_real // addrAC -sqrrB sqr_ge0.
Qed.

Lemma semidefinite_dominant X :
  (forall i, \sum_j (`|X i j| + `|X j i|) <= 4%:R * X i i) -> semidefinite X.
Proof.
move=> dominant z; rewrite -(pmulrn_lge0 _ (isT : (0 < 2)%N)) form_entries -sumrMnl.
pose own i j := (i == j)%:R * (4%:R * X i i * z i 0 ^+ 2).
apply: le_trans (_ :
  \sum_i \sum_j (own i j - (`|X i j| * z i 0 ^+ 2 + `|X i j| * z j 0 ^+ 2)) <= _).
  under eq_bigr => i _ do rewrite sumrB sum_select big_split.
  rewrite sumrB big_split /= [Y in - (_ + Y)]exchange_big -big_split subr_ge0;
    apply: ler_sum => i _ /=.
  by rewrite -!mulr_suml -mulrDl -big_split ler_wpM2r ?sqr_ge0 ?dominant.
apply: ler_sum => i _; rewrite -sumrMnl; apply: ler_sum => j _; rewrite /own.
case: eqP => [<-|_]; last by rewrite mul0r sub0r cross_term.
rewrite mul1r lerBlDr [z i 0 * _]mulrC -!mulrA -expr2 mulr_natl (mulrnDr _ 2 2) lerD2l.
by rewrite lerD // ler_wpM2r ?sqr_ge0 ?ler_norm.
Qed.

(* Subtracting from z its value at each group's leader changes nothing, and leaves a multiple of
   the scales. *)
Lemma semidefinite_grounded F (g : 'I_n.+1 -> nat) (s : 'I_n.+1 -> R) :
  F^T = F -> F * \matrix_(j, leader) (g j == leader)%:R = 0 ->
  (forall i, (g i == i) || (0 < s i)) ->
  semidefinite (\matrix_(i, j) (s i * s j * F i j)) -> semidefinite F.
Proof.
set G := \matrix_(j, leader) _ => symmetric kernel scaled scaled_ge0 z; pose z' := z - G *m z.
have same : F *m z' = F *m z by rewrite mulmxBr -apply_mul kernel mul0mx subr0.
have <- : form z' F z' = form z F z.
  by rewrite /form same dot_transpose symmetric same dotC.
have undo i : z' i 0 / s i * s i = z' i 0.
  case/orP: (scaled i) => [/eqP leads|/lt0r_neq0/divfK//].
  suff -> : z' i 0 = 0 by rewrite !mul0r.
  rewrite entry_sub mxE; under eq_bigr => j _ do rewrite mxE leads.
  by rewrite sum_select subrr.
apply: le_trans (scaled_ge0 (\col_i (z' i 0 / s i))) _; rewrite !form_entries.
apply: ler_sum => i _; apply: ler_sum => j _;
  rewrite -[in Y in _ <= Y](undo i) -[in Y in _ <= Y](undo j).
rewrite ![(\col_i _) _ _]mxE [(\matrix_(i, j) _) _ _]mxE; move: (_ / s i) (_ / s j) => a b.
by rewrite -!mulrA [s j * _]mulrCA [s j * b]mulrC.
Qed.
End Semidefinite.

Section SV.
Variables (R : realFieldType) (w : nat).
Implicit Types (W X : 'M[R]_w.+1) (x y : 'cV[R]_w.+1).
Local Notation twice := (w + w.+1)%N.

Definition sv_block W D e : 'M[R]_twice.+1 :=
  block_mx (e *: (1 - W * W^T)) D D^T (e *: (1 - W^T * W)).

Lemma sv_block_symmetric W D e : (sv_block W D e)^T = sv_block W D e.
Proof.
rewrite /sv_block (@tr_block_mx _ w.+1 w.+1 w.+1 w.+1) trmxK !linearZ /= !linearB /= trmx1.
by rewrite !transpose_mul trmxK.
Qed.

Lemma dot_stacked x y x' y' : @dot R twice (col_mx x y) (col_mx x' y') = dot x x' + dot y y'.
Proof.
rewrite /dot (@big_split_ord _ _ _ w.+1 w.+1); congr (_ + _); apply: eq_bigr => i _.
  by rewrite !(@col_mxEu _ w.+1 w.+1).
by rewrite !(@col_mxEd _ w.+1 w.+1).
Qed.

Lemma loss_form W e y : dot y ((e *: (1 - W^T * W)) *m y) = e * energy W y.
Proof. by rewrite -scalemxAl dotZr mulmxBl mul1mx dotDr dotNr apply_mul dot_transpose trmxK. Qed.

Lemma form_stacked (P D Q : 'M[R]_w.+1) x y :
  @form R twice (col_mx x y) (block_mx P D D^T Q) (col_mx x y) =
  dot x (P *m x) + dot y (Q *m y) + form x D y *+ 2.
Proof.
have flip : dot y (D^T *m x) = form x D y by rewrite dotC -dot_transpose.
rewrite {1}/form (@mul_block_col _ w.+1 w.+1 w.+1 w.+1) dot_stacked 2!dotDr flip -/(form x D y).
move: (dot x _) (dot y _) (form x D y) => a b c.
by rewrite [c + b]addrC addrACA.
Qed.

Lemma semidefinite_sv W X e : semidefinite (sv_block W (X - W) e) -> sv_approx W e X.
Proof.
rewrite /sv_approx; move: (X - W) => D nonnegative x y.
have one_side y' : - form x D y' <= e * ((energy W^T x + energy W y') / 2%:R).
  have := loss_form W^T e x; have :=
    nonnegative (col_mx x y'); rewrite trmxK form_stacked => + loss.
  rewrite loss loss_form -mulrDr; move: (_ + energy _ _) (form x D y') => room seen.
  by rewrite mulrA ler_pdivlMr ?ltr0n // mulr_natr mulNrn -[- _ <= _]subr_ge0 opprK.
rewrite ler_norml lerNl one_side /=; have := one_side (- y).
by rewrite /form /energy !mulmxN !dotNr !opprK ![dot (- _) _]dotC !dotNr !opprK.
Qed.
End SV.
