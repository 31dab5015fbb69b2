(* Errors measured against the weight (section 3).

     weight_within B Wstar l r e X  X is the error of an e-weight approximation of l..r *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs approximations.
From Robp.proofs.lib Require Import dyadic_blocks matrix_norms program_matrices weights.
From Robp.proofs.lib Require Import error_measures.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section WeightErrors.
Variables (R : realFieldType) (w : nat) (B : program w.+1) (Wstar : R).
Local Notation M := (layer R B).

Definition weight_within l r := sup_within (fun y => weight B l r y / Wstar).

Lemma weight_sides l m r e X Y : (l <= m <= r)%N -> weight_within l m e X ->
  weight_within m r e Y -> weight_within l r e (X * walk M m r + walk M l m * Y).
Proof.
move=> ordered X_le Y_le y; rewrite (weight_split _ _ ordered) mulrDl mulrDr mulmxDl !apply_mul.
apply: le_trans (supD _ _) (lerD (X_le _) (le_trans _ (Y_le y))).
exact/stochastic_sup/walk_stochastic.
Qed.

Hypothesis Wstar_gt0 : 0 < Wstar.

Lemma weight_measure l r : measure (weight_within l r).
Proof. by apply: sup_measure => y; rewrite divr_ge0 ?weight_ge0 ?ltW. Qed.

Lemma weight_within_norm l r e X : (forall y, weight B l r y <= Wstar * sup y) -> 0 <= e ->
  weight_within l r e X -> norm_le X e.
Proof.
move=> light e_ge0 X_le y; apply: le_trans (X_le y) (ler_wpM2l e_ge0 _).
by rewrite ler_pdivrMr // mulrC.
Qed.

Lemma weight_product l m r e e' X Y : (l <= m <= r)%N -> 0 <= e -> 0 <= e' ->
  norm_le X e -> weight_within m r e' Y -> weight_within l r (e * e') (X * Y).
Proof.
move=> ordered e_ge0 e'_ge0 X_le Y_le y; rewrite apply_mul -mulrA.
apply: le_trans (X_le _) (ler_wpM2l e_ge0 (le_trans (Y_le y) (ler_wpM2l e'_ge0 _))).
by rewrite ler_pM2r ?invr_gt0 // weight_suffix.
Qed.
End WeightErrors.
