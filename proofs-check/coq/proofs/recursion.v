(* The function "level" obeys equation (1): its fuel plays no part. *)
From mathcomp Require Import all_ssreflect ssralg.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations.

Theorem recursion : recursion_statement.
Proof.
move=> A M base l r k; split; [exact: level_empty | exact: level_single |].
by move/LCA_is_lca; apply: level_split.
Qed.
