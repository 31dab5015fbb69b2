(* The matrices of joined inputs, and the mean of a program as a bilinear form. *)
From mathcomp Require Import ssreflect.
From Robp.spec Require Import programs.
From Robp.proofs.lib Require Import program_matrices.

Theorem concatenation : concatenation_statement.
Proof.
move=> R w B l n s s' start accept.
by split; [apply: steps_cat | apply: run_form | apply: steps_mean | apply: acceptance_form].
Qed.
