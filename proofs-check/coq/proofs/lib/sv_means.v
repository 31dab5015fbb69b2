(* The two forms of SV approximation. One direction is AM-GM. For the other, scale x by c:
   the bound becomes a quadratic in c that is never negative. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import programs approximations.
From Robp.proofs.lib Require Import field_bounds matrix_norms sv_errors.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma discriminant (R : realFieldType) (f p q : R) : 0 <= p ->
  (forall c, c * f * 2%:R <= c ^+ 2 * p + q) -> f ^+ 2 <= p * q.
Proof.
rewrite le0r => /predU1P[->|p_gt0] quadratic.
  have [->|f_neq0] := eqVneq f 0; first by rewrite expr2 !mul0r.
  have := quadratic ((q + 1) / 2%:R / f).
  by rewrite mulr0 add0r !divfK ?two_neq0 // gerDl ler10.
have := quadratic (f / p); rewrite expr2 -(mulrA (f / p) (f / p)) divfK ?lt0r_neq0 //.
by rewrite mulr_natr mulr2n lerD2l mulrAC ler_pdivrMr // (mulrC q).
Qed.

Lemma sv_geometric (R : realFieldType) w (W X : 'M[R]_w.+1) e : doubly_stochastic W -> 0 <= e ->
  sv_approx W e X <-> forall x y, form x (X - W) y ^+ 2 <= e ^+ 2 * (energy W^T x * energy W y).
Proof.
move=> W_doubly e_ge0; split=> bound x y; last first.
  by apply: geometric_to_arithmetic; rewrite ?energy_transpose_ge0 ?energy_ge0.
rewrite [e ^+ 2]expr2 mulrACA; apply: discriminant => [|c].
  by rewrite mulr_ge0 ?energy_transpose_ge0.
rewrite -ler_pdivlMr ?ltr0n // mulrCA -mulrDr -mulrA -formZl -energyZ.
exact: le_trans (ler_norm _) (bound _ _).
Qed.
