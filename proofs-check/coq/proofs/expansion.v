(* lemma:expand, as in appendix B. *)
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import dyadic_blocks term_sums.

Theorem expansion : expansion_statement.
Proof.
move=> n t l r k is_block; split=> [A M base||p p_in].
- exact: terms_sum is_block.
- by rewrite (block_length is_block) expnM (expnAC 2 t 2) terms_count.
- by split; [apply: terms_chain is_block p_in | apply: terms_length p_in].
Qed.
