(* The function LCA and the test "dyadic" are the paper's. *)
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import intervals.
From Robp.proofs.lib Require Import dyadic_blocks.

Theorem lca : lca_statement.
Proof.
split=> [|n t l r is_block|l r]; first exact: LCA_is_lca.
  by have [/LCA_unique-> _ _] := block_halves is_block; rewrite (block_midpoint is_block).
by split=> [/dyadicP[t aligned def_r]|[t /block_dyadic//]]; exists t.
Qed.
