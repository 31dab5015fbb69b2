(* The weighted generator for the other classes of section 1.4. A class has a base generator and a
   budget. The generator is output_on of wprg.v for all of them.

     weighted_error R p G B start accept  how far the generator's weighted mean is from the truth
     outer_formed p          what well_formed asks of the terms and of the outer generator
     level_within rule p base top   some table with that rule and that level 0 bounds the plan's
                                    level by top
     nisan_base g L          Nisan's generator, for runs of up to 2^L bits
     reach B start i         the states that some input leads to after i layers
     bad_layers B l r        how many of the layers l..r read their bit and are not regular *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import programs generators graphs tables products wprg closed_plan.

Definition outer_formed p :=
  [&& all valid (outer p), leaf p <= log_length p & most_factors p <= 2 ^ size (outer p)].

Section Errors.
Local Open Scope ring_scope.

Definition weighted_mean (R : realFieldType) p G (accepts : pred (seq bool)) :=
  avg (fun seed : 'I_(2 ^ seed_bits_on p G) =>
         seed_weight p R (N.of_nat seed) * (accepts (output_on p G (N.of_nat seed)))%:R).

Definition weighted_error R p G {w} (B : program w.+1) start (accept : {set 'I_w.+1}) :=
  `|weighted_mean R p G (fun s => run B 0 start s \in accept)
    - acceptance R B (2 ^ log_length p) start accept|.

Definition level_within {R : realFieldType} rule p (base : nat -> R) top :=
  exists e, [/\ table rule (log_length p) (top_level p) e,
                forall t, (1 <= t <= log_length p)%N -> base t <= e t 0%N
              & e (log_length p) (top_level p) <= top].
End Errors.

Definition has_length p G := forall seed, size (output_on p G seed) = 2 ^ log_length p.

(** * Permutation programs *)

Definition permutation {w} n (B : program w) := forall i b, 1 <= i <= n -> injective (B i ^~ b).

(* d and d' bound the SV errors of the inner and the outer generator. No width occurs. *)
Definition permutation_budget {R : realFieldType} p (eps : R) :=
  let height := size (outer p) in
  well_formed p /\ exists d d' top,
  [/\ product_errors (log_length p) (inw_lambda R 1 (inner p)) d,
      product_errors height (inw_lambda R (symbol_bits p) (outer p)) d',
      level_within (@sv_rule R) p d top
    & (top + (size (plan_terms p))%:R * d' height <= eps)%R].

(** Section 1.4, on permutation programs (no label), for n = 2^L. A plan that passes its budget is
    within eps on every permutation program with at most one accept state, whatever its width.
    For L, E >= 1, the closed plan for width 2 passes it at eps = 2^-E, and its seed has at most
    14 X (log X + 5) bits, where X = L sqrt E + E. *)
Definition permutation_wprg_statement : Prop :=
  (forall (R : realFieldType) p (eps : R), permutation_budget p eps ->
   has_length p (inw_base p) /\
   forall w (B : program w.+1) start (accept : {set 'I_w.+1}),
   permutation (2 ^ log_length p) B -> #|accept| <= 1 ->
   (weighted_error R p (inw_base p) B start accept <= eps)%R) /\
  forall L E, 1 <= L -> 1 <= E ->
  let p := closed_plan L 1 E in let X := L * Nat.sqrt E + E in
  seed_bits p <= 14 * X * (up_log 2 X + 5) /\
  forall R : realFieldType, permutation_budget p (2%:R ^- E : R)%R.

(** * General programs *)

(* Its words are elements of the field of that degree and modulus. A seed is a word x, and then
   two words a and b for each hash a x + b. Past those, every hash is the identity. *)
Record nisan := Nisan { word_bits : nat; word_modulus : N; hashes : nat }.

Section Nisan.
Variable g : nisan.
Local Notation s := (word_bits g).

Definition hash (key x : N) :=
  N.lxor (field_mul (word_modulus g) (low_part s key) x) (high_part s key).

(* The 2^t words made of x and the first t keys. *)
Fixpoint nisan_bits t (keys x : N) : seq bool :=
  if t is t'.+1 then
    if t' < hashes g then
      let lower := low_part (2 * s * t') keys in
      let key := low_part (2 * s) (high_part (2 * s * t') keys) in
      nisan_bits t' lower x ++ nisan_bits t' lower (hash key x)
    else nisan_bits t' keys x ++ nisan_bits t' keys x
  else digits s x.

Definition nisan_base L := Base (s + 2 * s * hashes g)
  (fun seed count => take count (nisan_bits L (high_part s seed) (low_part s seed))).

(* share stands for the square root of w / 2^s, rounded up. *)
Definition nisan_error {R : realFieldType} (share : R) t :=
  if 2 ^ t <= s * 2 ^ hashes g then (((2 ^ t - 1) %/ s)%:R * share)%R else 2%:R%R.
End Nisan.

Section Budgets.
Context {R : realFieldType}.
Local Open Scope ring_scope.

(* base t bounds the error of G on a block of height t, in the infinity norm. *)
Definition norm_budget p G w (base : nat -> R) (eps : R) :=
  exists root top,
  [/\ 0 <= root, w%:R - 1 <= root ^+ 2, level_within (@norm_rule R) p base top
    & (top + (size (plan_terms p))%:R * merge_error (base_bits G) (outer p) (most_factors p) root)
      / 2%:R <= eps].

Definition inw_budget p w (root eps : R) :=
  [/\ well_formed p, 0 <= root, w%:R - 1 <= root ^+ 2
    & norm_budget p (inw_base p) w (fun t => merge_error 1 (inner p) (2 ^ t) root) eps].

(* The plan's inner graphs are not used. A leaf fits in one word. *)
Definition nisan_budget p g w (share eps : R) :=
  [/\ [&& outer_formed p, valid_field (word_bits g) (word_modulus g), 2 ^ leaf p <= word_bits g
        & hashes g <= log_length p]%N,
      0 <= share, w%:R <= share ^+ 2 * 2%:R ^+ word_bits g
    & norm_budget p (nisan_base g (log_length p)) w (nisan_error g share) eps].
End Budgets.

(** Section 2.2 with section 3.1, on general programs (no label), for n = 2^L. On INW's generator or
    on Nisan's, a plan that passes its budget is within eps on every program of width at most w. *)
Definition general_wprg_statement : Prop :=
  forall (R : realFieldType) p G w (eps : R),
  (exists root, G = inw_base p /\ inw_budget p w root eps) \/
  (exists g share, G = nisan_base g (log_length p) /\ nisan_budget p g w share eps) ->
  has_length p G /\
  forall w' (B : program w'.+1) start accept, w'.+1 <= w ->
  (weighted_error R p G B start accept <= eps)%R.

(** * Programs of width 3, under a promise *)

Section Promises.
Context {w : nat} (B : program w) (start : 'I_w).

Definition is_bad i := [exists u, B i u false != B i u true] &&
  [exists v, #|[set edge : 'I_w * bool | B i edge.1 edge.2 == v]| != 2].

Definition bad_layers l r := \sum_(l <= i < r) is_bad i.+1.

Fixpoint reach i : {set 'I_w} :=
  if i is i'.+1 then [set B i u b | u in reach i', b in [set: bool]] else [set start].

(* At most c layers are bad: in all, or in each piece. A piece ends wherever at most two states
   can be reached. *)
Definition keeps_promise n (per_piece : bool) c :=
  forall l r, l <= r <= n -> (per_piece -> forall i, l < i < r -> 2 < #|reach i|) ->
  bad_layers l r <= c.
End Promises.

Definition promised_weight (per_piece : bool) c :=
  if per_piece then 2 * (c * 2 ^ c.+1 + 2 * c + 4) else 2 * (c + 4).

Definition weight_budget {R : realFieldType} p (Wstar : nat) (root eps : R) :=
  [&& well_formed p, 0 <= root, 2%:R <= root ^+ 2 & total_error p Wstar%:R root <= eps]%R.

(** Section 1.4, on width 3 (no label), for n = 2^L and under a promise. A plan that passes the
    budget for the promise's weight is within eps on every program of width at most 3 that keeps
    the promise. Every such program keeps the promise of n bad layers in all. *)
Definition width3_wprg_statement : Prop :=
  forall (R : realFieldType) p per_piece c (root eps : R),
  weight_budget p (promised_weight per_piece c) root eps ->
  has_length p (inw_base p) /\
  forall w (B : program w.+1) start accept, w.+1 <= 3 ->
  2 ^ log_length p <= c \/ keeps_promise B start (2 ^ log_length p) per_piece c ->
  (weighted_error R p (inw_base p) B start accept <= eps)%R.
