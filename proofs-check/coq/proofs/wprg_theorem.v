(* thm:WPRG, whole: the closed plan has the accuracy, the seed length and the space. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import wprg theorems closed_plan.
From Robp.proofs Require Import seed_length generator_space.

Theorem wprg_theorem : wprg_theorem_statement.
Proof.
have [code [length [bit [weight [C explicit]]]]] := generator_space.
exists code, length, bit, weight, C => L b E L_gt0 b_gt0 E_gt0; pose p := closed_plan L b E.
have [_ _ short accurate] := seed_length L b E L_gt0 b_gt0 E_gt0.
have {}explicit seed := explicit L b E seed L_gt0 b_gt0 E_gt0.
exists (seed_bits p), (weight_part p ^~ 0), (weight_part p ^~ 1), (output_bit p); split=> //.
- by have [] := explicit 0 (expn_gt0 2 _).
- move=> R n w eps n_le w_le eps_ge w' B start accept narrow B_regular /=.
  under eq_bigr => seed _ do (have [_ _ _ <-] := explicit seed (ltn_ord seed)).
  exact: accurate narrow B_regular.
by move=> seed i /explicit[_ bits weights _] i_lt; split; [apply: bits | apply: weights..].
Qed.
