(* The norms of a walk matrix follow from its being stochastic, or doubly stochastic. *)
From mathcomp Require Import ssreflect.
From Robp.spec Require Import programs.
From Robp.proofs.lib Require Import matrix_norms program_matrices.

Theorem walk_norms : walk_norms_statement.
Proof.
move=> R w B n l r; split=> [|B_regular r_le_n]; first exact/stochastic_norm/walk_stochastic.
have W_doubly := walk_doubly_stochastic R B_regular l r_le_n.
by split=> // y; apply: doubly_stochastic_contracts.
Qed.
