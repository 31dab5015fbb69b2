(* lemma:BRRY. Each of the L heights adds width * lam / 4 to delta. *)
From mathcomp Require Import all_ssreflect ssralg.
From Robp.spec Require Import generators.
From Robp.proofs.lib Require Import inw_heights.
Import GRing.Theory.

Theorem brry_generator : brry_generator_statement.
Proof.
move=> R w B D next lam L l h y mixes h_range; have := brry_heights B mixes l y h_range.
by rewrite inw_error_program sumr_const card_ord (mulr_natl _ L).
Qed.
