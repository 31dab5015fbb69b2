(* The table of error bounds, in each of its three notions. *)
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import tables.
From Robp.proofs.lib Require Import table_bounds.

Theorem error_table : error_table_statement.
Proof.
by move=> R w B base L K e M; split; [apply: weight_table | apply: norm_table | apply: sv_table].
Qed.
