(* A weighted generator for every program of width 3. Rounds of pseudorandom restrictions fix most
   input bits, which leaves a program of small weight, and a plan of wprg.v fills the rest.
   The ideas are after Forbes and Kelley; Chattopadhyay, Hatami, Reingold and Tal; Lee, Pyne and
   Vadhan; and Meka, Reingold and Tal. No result of theirs is assumed.

   For an even q >= 16, which sets the chance 2^-q that one step of the analysis fails:
     piece_limit q          l: most pieces of the program end with at most l bad layers
     stages q               S, the least with l 2^S >= 3q
     round_count q          6 S + 1
     fourier_base L q       tau: the Fourier coefficients of degree j <= q add up to at most 2 tau^j
     restricted_weight q    the weight of the restricted program, but for that chance
   The generator of rounds g and a plan p:
     round_bit g seed k     bit k of y, x y, x^2 y, ..., each symbol most significant bit first
     fixed g seed i         the bit to which a round fixes position i, if it does
     restricted_output g p seed, restricted_seed_weight R g p seed, restricted_seed_bits g p *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import programs generators graphs wprg closed_plan classes.

Section Sizes.
Variables L q : nat.

Definition piece_limit := 6 * up_log 2 (2 * q) + 1.
Local Notation l := piece_limit.
Definition stages := up_log 2 ((3 * q + l - 1) %/ l).
Definition round_count := 6 * stages + 1.
Definition fourier_base := (L + 1) * (q * (L + 1) + 1) + 2.
Definition restricted_weight :=
  2 * ((6 * stages + 2) * (l * 2 ^ stages) + 8 + (l + 4) * 2 ^ (l + 1)).
End Sizes.

(* A round's seed is x and then y, in the field of that degree and modulus. *)
Record rounds := Rounds { confidence : nat; round_field : nat; round_modulus : N }.

Section Generator.
Variables (g : rounds) (p : plan).
Local Notation q := (confidence g).
Local Notation f := (round_field g).
Local Notation n := (2 ^ log_length p).

Definition round_bit (seed : N) k :=
  let symbol := iter (k %/ f) (field_mul (round_modulus g) (low_part f seed)) (high_part f seed) in
  N.testbit symbol (N.of_nat (f - 1 - k %% f)).

Definition fixed seed i :=
  if round_bit seed (2 * i) then None else Some (round_bit seed (2 * i + 1)).

(* The first round that fixes a position decides it. *)
Fixpoint restricted_bit r (seed : N) i : bool :=
  if r is r'.+1
  then odflt (restricted_bit r' (high_part (2 * f) seed) i) (fixed (low_part (2 * f) seed) i)
  else nth false (output p seed) i.

Definition restricted_seed_bits := 2 * f * round_count q + seed_bits p.

Definition restricted_output seed := mkseq (restricted_bit (round_count q) seed) n.

Definition restricted_seed_weight R seed :=
  seed_weight p R (high_part (2 * f * round_count q) seed).

(* The rounds move the acceptance probability, and may leave a program of large weight. *)
Definition rounds_error (R : realFieldType) : R :=
  ((7 * round_count q * n)%:R / 2%:R ^+ q./2
   + ((1 + size (plan_terms p)) * (2 ^ 12 * stages q * n ^ 4))%:R / 2%:R ^+ q)%R.

Definition restrictions_budget {R : realFieldType} (root eps : R) :=
  [&& ~~ odd q, 16 <= q, 0 < log_length p, valid_field f (round_modulus g),
      (symbol_count (2 * n) f).-1 * (2 * fourier_base (log_length p) q ^ 2) ^ q <= 2 ^ f
    & weight_budget p (restricted_weight q) root (eps - rounds_error R)%R].
End Generator.

(* Parameters in closed form, for the length 2^L and the error 2^-E. *)
Section Closed.
Variables L E : nat.

Definition closed_confidence := 8 * (L * Nat.sqrt E + E) + 32.
Local Notation q := closed_confidence.

Definition closed_rounds :=
  let f := L + 1 + q * (1 + 2 * up_log 2 (fourier_base L q)) in Rounds q f (least_modulus f).

Definition closed_filling := closed_plan L (piece_limit q) (E + 1).
End Closed.

(** Section 1.4, on width 3 (no label), for n = 2^L. Rounds and a plan that pass their budget are
    within eps on every program of length n and width at most 3. For L, E >= 1 the parameters in
    closed form pass it at eps = 2^-E, and their seed has at most 2000 X (log X + 6)^2 bits, where
    X = L sqrt E + E. The generator's space is not part of this statement. *)
Definition width3_theorem_statement : Prop :=
  (forall (R : realFieldType) g p (root eps : R), restrictions_budget g p root eps ->
   forall w (B : program w.+1) start (accept : {set 'I_w.+1}), w.+1 <= 3 ->
   let weighted seed :=
     (restricted_seed_weight g p R seed *
       (run B 0 start (restricted_output g p seed) \in accept)%:R)%R in
   (`|avg (fun seed : 'I_(2 ^ restricted_seed_bits g p) => weighted (N.of_nat seed))
      - acceptance R B (2 ^ log_length p) start accept| <= eps)%R) /\
  forall L E, 1 <= L -> 1 <= E ->
  let g := closed_rounds L E in let p := closed_filling L E in let X := L * Nat.sqrt E + E in
  [/\ log_length p = L, restricted_seed_bits g p <= 2000 * X * (up_log 2 X + 6) ^ 2
    & forall R : realFieldType, exists root, restrictions_budget g p root (2%:R ^- E : R)%R].
