(* Appendix D. One step of the iteration is lemma:new-recursion with h = k. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import level_equations upper_matrices.
From Robp.proofs Require Import halving_recursion.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The levels obey the recursion of the iteration. *)
Lemma richardson_step (A : ringType) (M : nat -> A) base l r k :
  let X := level M base in
  X l r k.+1 = X l r 0%N + \sum_(l <= s < r) X l s k * (M s.+1 * X s.+1 r 0%N - X s r 0%N).
Proof.
have [l_lt_r|empty] /= := ltnP l r; last by rewrite big_geq // addr0 !level_empty.
rewrite -[in LHS](addn0 k) level_halves //.
under [in RHS]eq_bigr do rewrite mulrBr mulrA.
rewrite sumrB addrCA; congr (_ + _).
by rewrite (big_ltn l_lt_r) (level_empty _ _ _ (leqnn l)) mul1r opprD addNKr.
Qed.

Theorem richardson : richardson_statement.
Proof.
move=> A M base n k residual; elim: k => [|k IH].
  by rewrite big_ord_recl big_ord0 addr0 expr0 mulr1.
have -> : \sum_(i < k.+2) residual ^+ i = 1 + (\sum_(i < k.+1) residual ^+ i) * residual.
  by rewrite big_ord_recl mulr_suml; congr (_ + _); apply: eq_bigr => i _; rewrite -exprSr.
rewrite mulrDr mulr1 mulrA IH /residual residual_blocks upperM upperD.
apply: eq_upper => l r l_le_r; rewrite richardson_step big_nat_recr //= ltnn mulr0 addr0.
by congr (_ + _); apply: eq_big_nat => s /andP[_ ->].
Qed.
