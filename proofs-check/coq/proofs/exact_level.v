(* Level k is exact from half the length on: in each product of the error identity, one of the
   two factors is already 0. *)
From mathcomp Require Import all_ssreflect ssralg zify.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma delta_vanishes (A : ringType) (M : nat -> A) base l r : (l < r)%N ->
  forall k, ((r - l) %/ 2 <= k)%N -> delta M base l r k = 0.
Proof.
move: l r; apply: interval_ind => [l k _|l m r lca_m left_exact right_exact k high].
  exact: delta_single.
have inside := is_lca_between lca_m; case: k high => [|k] high; first lia.
have products_vanish n : (k < n)%N ->
    diag n (fun i j => delta M base l m i * delta M base m r j) = 0.
  move=> k_lt_n; apply: diag_eq0 => i j on_diagonal.
  have [i_high|i_low] := leqP ((m - l) %/ 2) i; first by rewrite left_exact ?mul0r.
  by rewrite right_exact ?mulr0 //; lia.
rewrite (delta_split _ _ _ lca_m) /combine !products_vanish // subr0 add0r.
by rewrite left_exact ?right_exact ?mul0r ?mulr0 ?addr0 //; lia.
Qed.

Theorem exact_level : exact_level_statement.
Proof.
move=> A M base l r k high; have [l_lt_r|empty] := ltnP l r.
  exact/subr0_eq/delta_vanishes.
by rewrite level_empty ?walk_empty.
Qed.
