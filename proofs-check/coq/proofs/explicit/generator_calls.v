(* The generator's procedures give their functions. With d the length of the seed, every argument
   and result has at most 6 d bits, and at most 9 calls are open. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import wprg machine theorems closed_plan.
From Robp.proofs.lib Require Import closed_budget.
From Robp.proofs.space Require Import runs limits rules basics.
From Robp.proofs.explicit Require Import bitwise bitwise_calls term_walk generator.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma count_squares E : \sum_(i < E) ((i + 1) * (i + 1) < E + 1) = Nat.sqrt E.
Proof.
have := sqrtP E; move: (Nat.sqrt E) => s range.
suff -> : forall n, \sum_(i < n) ((i + 1) * (i + 1) < E + 1) = minn n s by nia.
elim=> [|n IH]; first by rewrite big_ord0 min0n.
by rewrite big_ord_recr /= IH; case: (ltnP n s); case: (ltnP _ (E + 1)); nia.
Qed.

Section Procedures.
Variables (L b E x : nat).
Hypotheses (L_gt0 : 0 < L) (E_gt0 : 0 < E).
Local Notation k := (closed_level E).
Local Notation f := (inner_field L b E).
Local Notation h := (outer_height L E).
Local Notation g := (outer_field L b E).
Local Notation c := (digit_base L E).
Local Notation B := (part_base L E).
Local Notation X := (2 ^ x).
Hypothesis x_large : 6 * seed_bits (closed_plan L b E) <= x.

(* All that the proofs below use of the sizes. *)
Lemma sizes_small : exists d,
  [&& 6 * d <= x, 2 * k * L + (1 + 2 * f * L + 2 * g * h) == d, L + f + k + h <= d, L <= f * L,
      f <= f * L, gamma_bits E + b <= f, E <= g & g <= 2 * d].
Proof.
exists (seed_bits (closed_plan L b E)); rewrite x_large closed_seed_bits eqxx /=.
have [f_gt0 g_gt0] := (inner_field_gt0 L b E_gt0, outer_field_gt0 L b E_gt0).
have := And4 (leq_pmull L f_gt0) (leq_pmulr f L_gt0) (leq_pmulr k L_gt0) (leq_pmull h g_gt0).
have f_ge : gamma_bits E + b + root_bits b <= f by rewrite /inner_field; lia.
have E_le : E <= g by rewrite /outer_field; lia.
case=> ? ? ? ?; suff : g <= 2 * (1 + 2 * f * L + 2 * g * h) by lia.
case: (posnP h) => [h0|/(leq_pmulr g)]; last lia.
have k0 : k = 0 by have := up_log2P (k * L + 1); rewrite -/h h0; lia.
have : up_log 2 (2 * f * L) <= 2 * f * L by apply/up_log_min/ltnW/ltn_expl.
by have := level_suffices E_gt0; rewrite /outer_field h0 k0 up_log0 !addn0; lia.
Qed.

Ltac by_sizes := by case: sizes_small => ?; rewrite /digit_base; clear; lia.
Ltac tiny := apply: tiny_small; by_sizes.

Lemma sizes_fit field i j : sizes L b E field i j <= X.
Proof. by case: field => * //=; tiny. Qed.

Lemma walkers_small seed i n : i <= 2 ^ L -> walk_rounds L E (index_of L E seed) i n <= X.
Proof.
have [L_lt k_lt B_gt1] := bases_large L E.
case/(walk_roundsE E seed n) => -> /(encoded_lt L_lt k_lt B_gt1)/ltnW/leq_trans; apply.
have c_le : c <= 2 ^ f.
  have : 2 ^ 2 * (L * (2 * k + 1)) <= 2 ^ 2 * (2 ^ up_log 2 L * 2 ^ up_log 2 (2 * k + 1)).
    by rewrite !leq_mul ?up_log2P.
  rewrite -!expnD => le; apply: leq_trans (leq_trans le _); first by rewrite /digit_base; nia.
  by have := gamma_bits_gt0 E_gt0; rewrite leq_exp2l // /inner_field /gamma_bits; lia.
apply: (@leq_trans ((2 ^ f) ^ (2 * L.+1) * B * B * B * 2)); first by rewrite !leq_mul // leq_exp2r.
by rewrite -expnM -!expnD -expnSr leq_exp2l //; by_sizes.
Qed.

Variable word : nat.
Hypothesis room : roomy (sizes L b E) generator_code word X.
Local Notation gives := (returns (sizes L b E) generator_code word X).

Definition result p (arguments : seq nat) : nat :=
  let a := nth 0 arguments in
  match p with
  | Shift => a 0 %/ 2 ^ a 1
  | Power => 2 ^ a 0
  | Len => len (a 0)
  | InwSymbol => inw_symbol (a 0) (a 1) (a 2) (a 3) (a 4)
  | Gamma => gamma_bits E
  | Level => k
  | InnerField => f
  | OuterHeight => h
  | OuterField => g
  | Step => number_step (a 0) (a 1) (a 2)
  | _ => walk L E (a 0) (a 1)
  end.

Ltac procedure deep := by_rule room result deep.
Ltac length deep := apply: (len_gives room); [depth deep | tiny].
Ltac power deep := apply: (power_fits room); [depth deep | by_sizes].

Lemma gamma_gives d : 0 < d -> gives d Gamma [::] (gamma_bits E).
Proof. by move=> deep; procedure deep; [tiny | rewrite count_squares]. Qed.

Lemma level_gives d : 1 < d -> gives d Level [::] k.
Proof. by move=> deep; procedure deep; [tiny | | apply: gamma_gives; depth deep]. Qed.

Ltac level deep := apply: level_gives; depth deep.

Lemma inner_field_gives d : 3 < d -> gives d InnerField [::] f.
Proof.
move=> deep; procedure deep;
  [tiny | by rewrite -!up_log2E | | length deep | level deep | length deep].
by apply: gamma_gives; depth deep.
Qed.

Lemma outer_height_gives d : 3 < d -> gives d OuterHeight [::] h.
Proof. by move=> deep; procedure deep; [tiny | rewrite -up_log2E | level deep | length deep]. Qed.

Lemma outer_field_gives d : 4 < d -> gives d OuterField [::] g.
Proof.
move=> deep; procedure deep;
  [tiny | by rewrite -!up_log2E | | level deep | length deep | | length deep].
  by apply: outer_height_gives; depth deep.
by apply: inner_field_gives; depth deep.
Qed.

Theorem seed_bits_gives d : 5 < d -> gives d SeedBits [::] (seed_bits (closed_plan L b E)).
Proof.
move=> deep; rewrite closed_seed_bits; procedure deep; [tiny | by [] | level deep | ..].
- by apply: inner_field_gives; depth deep.
- by apply: outer_field_gives; depth deep.
- by apply: outer_height_gives; depth deep.
Qed.

Let B_small : B <= X. Proof. by rewrite leq_exp2l //; by_sizes. Qed.
Let length_small : 2 ^ L <= X. Proof. by rewrite leq_exp2l //; by_sizes. Qed.

Lemma step_gives d z : 3 < d -> z <= X -> number_step c B z <= X ->
  gives d Step [:: c; B; z] (number_step c B z).
Proof.
move=> deep z_small next_small; have digit a : 2 * (a %% c) <= x.
  by apply: leq_trans (leq_mul (leqnn 2) (ltnW (ltn_pmod _ _))) _; by_sizes.
procedure deep => //; first tiny.
- by rewrite !lt0b.
- by apply: (len_gives room); [depth deep | apply: tiny_small].
- by apply: (power_fits room); [depth deep | rewrite len_le (leq_ltn_trans (digit _)) // ltn_expl].
- apply: (power_fits room); first depth deep.
  by apply: leq_trans (leq_subr _ _) (leq_trans (leq_pmull _ _) (digit _)).
Qed.

Lemma walk_gives d seed i : 4 < d -> i <= 2 ^ L ->
  gives d Walk [:: index_of L E seed; i] (walk L E (index_of L E seed) i).
Proof.
move=> deep i_le; have small n := walkers_small seed n i_le.
procedure deep; rewrite ?small ?(leq_trans i_le) //; [|level deep | power deep | power deep |].
  by rewrite (leq_trans (ltnW (ltn_pmod _ _))) ?expn_gt0 // leq_exp2l //; by_sizes.
move=> n _; obligations; last exact: (small n.+1).
by apply: step_gives (small n) (small n.+1); depth deep.
Qed.

Theorem weight_gives d seed minus : 5 < d -> seed <= X -> minus <= X ->
  gives d Weight [:: seed; minus] (weight_of L E seed minus).
Proof.
move=> deep seed_small minus_small; procedure deep => //; try power deep; [|level deep|].
  by rewrite /weight_of mulnb; case: andb; rewrite // mul1n leq_exp2l //; by_sizes.
by apply: walk_gives => //; depth deep.
Qed.

Theorem bit_gives d seed i : 8 < d -> seed < X -> i < 2 ^ L ->
  gives d Bit [:: seed; i] (bit_of L b E seed i).
Proof.
move=> deep seed_lt inside; have [factor_lt offset_lt same] := bit_ofE b seed E_gt0 inside.
have [f_gt0 g_gt0] := (inner_field_gt0 L b E_gt0, outer_field_gt0 L b E_gt0).
have seed_small := ltnW seed_lt; have i_le := ltnW inside.
move: factor_lt offset_lt; rewrite /place_of !(fun_if fst, fun_if snd) /= => factor_lt offset_lt.
procedure deep; rewrite ?(leq_trans i_le) //; try power deep;
  try by apply: walk_gives => //; depth deep.
- by rewrite same (bit_small room).
- by rewrite /bit_of /place_of !(fun_if fst, fun_if snd).
- level deep.
- by apply: inner_field_gives; depth deep.
- by apply: outer_field_gives; depth deep.
- by apply: outer_height_gives; depth deep.
- by apply: (shift_fits room) => //; [depth deep | by_sizes].
- apply: (inw_symbol_gives room) => //; [by_sizes | depth deep | by_sizes | |].
    by apply/ltnW/(short_small factor_lt); by_sizes.
  exact: leq_ltn_trans (leq_div _ _) seed_lt.
- apply: (inw_symbol_gives room) => //; [by_sizes | depth deep | by_sizes | |].
    exact: leq_trans (ltnW offset_lt) length_small.
  by apply: short_small (ltn_pmod _ (expn_gt0 2 _)) _; by_sizes.
Qed.
End Procedures.
