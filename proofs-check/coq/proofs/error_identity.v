(* lemma:identity. It is delta_split, where the LCA is the midpoint. *)
From mathcomp Require Import all_ssreflect ssralg.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations.

Theorem error_identity : error_identity_statement.
Proof.
move=> A M base n t l r [//|k] is_block _ /=; rewrite (block_midpoint is_block).
by have [lca_m _ _] := block_halves is_block; apply: delta_split.
Qed.
