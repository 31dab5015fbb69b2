(* The function E_S lists S, by the counting of lib/term_indices.v. *)
From Coq Require Import ssreflect.
From Robp.spec Require Import terms.
From Robp.proofs.lib Require Import term_indices.

Theorem term_enumeration : term_enumeration_statement.
Proof. exact: decoded_terms. Qed.
