(* Appendix D. Above the diagonal, a product with the Laplacian takes the first or the last layer
   off a walk, so each block cancels. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import level_equations upper_matrices.
Import GRing.Theory.

Theorem laplacian_inverse : laplacian_inverse_statement.
Proof.
move=> A M base n; split.
- rewrite laplacian_mul_upper upper1; apply: eq_upper => l r.
  case: ltngtP => // [l_lt_r|->] _; last by rewrite walk_empty // subr0.
  by rewrite -walk_first // subrr.
- rewrite upper_mul_laplacian upper1; apply: eq_upper => l r.
  case: ltngtP => // [l_lt_r|->] _; last by rewrite walk_empty // subr0.
  by case: r l_lt_r => // r l_le_r; rewrite -walk_last // subrr.
- by rewrite residual_blocks; apply/matrixP=> i j; rewrite !mxE; case: ltngtP.
Qed.
