(* lemma:SV-norm. It is sv_within_norm, for the error X - W. *)
From mathcomp Require Import ssreflect.
From Robp.spec Require Import approximations.
From Robp.proofs.lib Require Import sv_errors.

Theorem sv_norm : sv_norm_statement.
Proof. by move=> R w W X e y; apply: sv_within_norm. Qed.
