(* The main lemma of section 4: the main induction, with errors measured against the energy. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Robp.spec Require Import intervals levels programs approximations.
From Robp.proofs.lib Require Import dyadic_blocks level_equations program_matrices.
From Robp.proofs.lib Require Import main_induction sv_errors.
Set Implicit Arguments.
Unset Strict Implicit.

Theorem sv_main : sv_main_statement.
Proof.
move=> R w B base L gamma gamma_range L_gt0 B_regular M base_approx t l r k is_block.
have doubly := walk_doubly_stochastic R B_regular.
split; last exact/(growth_le1 _ L_gt0)/block_height/is_block.
apply: (main_induction (within := fun l r => sv_within (walk M l r))) is_block => // {t l r k}.
- by move=> l r r_le_n; apply/sv_measure/doubly.
- move=> t l m r e e' X Y /block_bounds/andP[_ m_le_n] ordered r_le_n.
  by rewrite (walk_cat _ ordered); apply: sv_product; apply: doubly.
- by move=> l m r e X Y ordered; rewrite (walk_cat _ ordered); apply: sv_sides.
Qed.
