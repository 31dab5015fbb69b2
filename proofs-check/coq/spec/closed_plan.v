(* A plan in closed form, for the length 2^L, widths up to 2^b and the error 2^-E.

     least_modulus f       the least valid modulus of degree f
     gamma_bits E          gamma is 2^-gamma_bits, and so 2^-O(sqrt E) as in section 2.3
     closed_level E        the least k with gamma^(k+1) <= 2^-E
     root_bits b           2^root_bits is at least the square root of the width
     inner_field L b E     the degree of the field of every graph of the inner generator
     outer_height L E      the levels of the outer generator, for k L + 1 factors
     outer_field L b E     the degree of the field of its graphs
     output_bit p seed i   bit i of the output
     weight_part p seed s  the positive part of the weight for s = 0, and the negative for s = 1 *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import graphs wprg machine theorems.

Definition least_modulus f : N :=
  N.of_nat (2 ^ f + find (fun low => valid_field f (N.of_nat (2 ^ f + low))) (iota 0 (2 ^ f))).

Section Plan.
Variables L b E : nat.
Local Notation log := (up_log 2).

Definition gamma_bits := 4 * Nat.sqrt E.
Definition closed_level := (E - 1) %/ gamma_bits.
Definition root_bits := (b + 1) %/ 2.
Local Notation k := closed_level.

Definition inner_field := gamma_bits + 2 * b + root_bits + 3 * log L + log (2 * k + 1).

Definition outer_height := log (k * L + 1).
Local Notation h := outer_height.

Definition outer_field :=
  E + 2 * k * L + root_bits + h + log h + log (2 * inner_field * L + 2 * h).

Definition closed_plan :=
  let graphs count f := nseq count (ReedSolomon f (least_modulus f)) in
  {| log_length := L; leaf := 0; top_level := k; ranked := false;
     inner := graphs L inner_field; outer := graphs h outer_field |}.
End Plan.

Definition output_bit p (seed i : nat) := nth false (output p (N.of_nat seed)) i.

Definition weight_part p (seed sign : nat) :=
  if term_at p (low_part (term_bits p) (N.of_nat seed)) is Some (_, minus)
  then (minus == sign :> nat) * 2 ^ term_bits p else 0.

(** Section 3.1, the seed length in thm:WPRG. For L, b, E >= 1 the closed plan is well formed and
    within its budget, and its seed has at most 7 X (log X + 4) bits, where X = L (b + sqrt E) + E.
    So for all n <= 2^L, w <= 2^b and eps >= 2^-E, the first n bits of its output are an eps-WPRG
    for regular programs with that seed length. *)
Definition seed_length_statement : Prop :=
  forall L b E, 1 <= L -> 1 <= b -> 1 <= E ->
  let p := closed_plan L b E in
  [/\ well_formed p,
      forall R : realFieldType, within_budget p (2 ^ b) (2 ^ root_bits b)%:R%R (2%:R ^- E : R)%R,
      seed_bits p <= seed_bound L b E
    & forall (R : realFieldType) n w (eps : R), n <= 2 ^ L -> w <= 2 ^ b -> (2%:R ^- E <= eps)%R ->
      fools R n w eps (seed_bits p) (fun seed => seed_weight p R (N.of_nat seed)) (output_bit p)].

(** Section 3.1, the last step in the proof of thm:WPRG: the generator is explicit. One piece of
    code, given L, b, E >= 1, gives the length of the closed plan's seed, and for each seed any bit
    of the output and both parts of the weight, all in space C times that length. *)
Definition generator_space_statement : Prop :=
  exists code length bit weight C,
  forall L b E seed, 1 <= L -> 1 <= b -> 1 <= E ->
  let p := closed_plan L b E in
  let gives q arguments := computes (sizes L b E) code q arguments (C * seed_bits p) in
  seed < 2 ^ seed_bits p ->
  [/\ gives length [::] (seed_bits p),
      forall i, i < 2 ^ L -> gives bit [:: seed; i] (output_bit p seed i),
      forall sign, sign <= 1 -> gives weight [:: seed; sign] (weight_part p seed sign)
    & forall R : realFieldType,
      seed_weight p R (N.of_nat seed) = ((weight_part p seed 0)%:R - (weight_part p seed 1)%:R)%R].
