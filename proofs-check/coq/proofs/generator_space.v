(* The closed plan is explicit: its code has no recursion, and no number much longer than a seed. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp.spec Require Import wprg machine closed_plan.
From Robp.proofs.lib Require Import closed_budget.
From Robp.proofs.space Require Import rules.
From Robp.proofs.explicit Require Import generator generator_calls.
Import GRing.Theory.

Theorem generator_space : generator_space_statement.
Proof.
have [C runs] := returns_computes generator_code.
exists generator_code, SeedBits, Bit, Weight, (C * 54).
move=> L b E seed L_gt0 _ E_gt0 p gives seed_lt.
have L_lt : L < seed_bits p.
  by have := leq_pmull L (inner_field_gt0 L b E_gt0); rewrite closed_seed_bits; lia.
pose x := 6 * seed_bits p; have x_gt0 : 0 < x by lia.
have short n a : a < 2 ^ n -> n <= seed_bits p -> a < 2 ^ x.
  by move=> lt le; rewrite (leq_trans lt) // leq_exp2l //; lia.
have seed_small := short _ _ seed_lt (leqnn _).
have {runs} := runs _ x 9 _ _ _ x_gt0 (sizes_fit L_gt0 E_gt0 (leqnn x)).
rewrite (_ : C * _ = C * 54 * seed_bits p) => [runs|]; last lia.
split=> [|i inside|minus minus_le|R].
- by apply: runs => // word room; apply: seed_bits_gives.
- have [_ _ <-] := bit_ofE b seed E_gt0 inside; apply: runs => // [|word room];
    last exact: bit_gives.
  by rewrite /= (ltnW seed_small) (ltnW (short _ _ inside (ltnW L_lt))).
- have minus_small : minus <= 2 ^ x by rewrite (leq_trans minus_le) ?expn_gt0.
  rewrite -weight_ofE; apply: runs => // [|word room];
    first by rewrite /= (ltnW seed_small) minus_small.
  by apply: weight_gives => //; apply: ltnW.
rewrite /seed_weight /weight_part; case: term_at => [[cuts []]|]; rewrite ?subrr //.
  by rewrite mul1n mulN1r sub0r.
by rewrite mul1n mul1r subr0.
Qed.
