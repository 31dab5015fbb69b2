(* The explicit graphs are well defined, and are expanders. *)
From Coq Require Import ssreflect.
From Robp.spec Require Import graphs.
From Robp.proofs.lib Require Import graph_mixing graph_expanders.

Theorem explicit_graphs : explicit_graphs_statement.
Proof.
by move=> R m g ok; split=> [index|]; [apply: generator_fits | apply: graph_expander].
Qed.
