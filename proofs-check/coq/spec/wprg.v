(* The weighted generator of section 3.1, bit for bit, on the explicit graphs of graphs.v.

   The INW generator on symbols of m bits, which uses graph t of gs to go from height t to t + 1:
     inw_bits m gs t       the bits of a seed of height t
     inw_symbols m gs t s  the 2^t symbols made of the low bits of s
     inw_lambda R m gs t   the lambda of graph t
   The weighted generator of a plan p, on a base generator G:
     seed_bits_on p G      the bits of a seed: a term's index, then a seed of the outer generator
     seed_weight p R seed  the weight of a seed
     output_on p G seed    its string
     seed_bits p, output p the same on inw_base p, the plan's inner INW generator
   The budget:
     error_table base t k  the bound on level k at height t, where base t bounds level 0
     merges h t            how often h consecutive symbols, from the first, use graph t
     merge_error m gs h r  what the merges of h symbols can add to the error of a product
     total_error p W root  the error on a program whose weight is at most W
     within_budget p w root eps

   low_part m s is s mod 2^m, and high_part m s is s / 2^m. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import terms programs generators graphs tables.

(** * The INW generator *)

Section INW.
Variables (m : nat) (gs : seq graph).

Fixpoint inw_bits t : nat :=
  if t is t'.+1 then let below := inw_bits t' in below + degree_bits below (nth Loop gs t') else m.

Fixpoint inw_symbols t (s : N) : seq N :=
  if t is t'.+1 then
    let g := nth Loop gs t' in
    let below := inw_bits t' in
    let vertex := low_part below s in
    let edge := low_part (degree_bits below g) (high_part below s) in
    inw_symbols t' vertex ++ inw_symbols t' (N.lxor vertex (generator below g edge))
  else [:: low_part m s].
End INW.

Definition inw_lambda R m gs t := lambda R (inw_bits m gs t) (nth Loop gs t).

(** * The weighted generator *)

(* The length is 2^log_length. Blocks of length 2^leaf are never cut. *)
Record plan := Plan {
  log_length : nat; leaf : nat; top_level : nat; ranked : bool;
  inner : seq graph; outer : seq graph }.

(* base_run s count is the first count bits that it makes of a seed s of base_bits bits. *)
Record base_generator := Base { base_bits : nat; base_run : N -> nat -> seq bool }.

Section Generator.
Variable p : plan.

(* The terms count their cuts in leaves. *)
Definition term_height := log_length p - leaf p.

Definition plan_terms := terms term_height 0 (top_level p).

Definition term_bits :=
  if ranked p then bit_length (N.of_nat (size plan_terms).-1) else 2 * top_level p * term_height.

Definition symbol_bits := inw_bits 1 (inner p) (size (inner p)).

Definition seed_bits_on G := term_bits + inw_bits (base_bits G) (outer p) (size (outer p)).

(* The low digits of a number, lowest first. *)
Definition digits count (index : N) := mkseq (fun i => N.testbit index (N.of_nat i)) count.

(* None is a dummy. *)
Definition term_at (index : N) : option signed_term :=
  if ranked p then nth None (map Some plan_terms) (N.to_nat index)
  else decode term_height (top_level p) (digits term_bits index).

Definition factor_lengths (term : option signed_term) :=
  if term is Some (cuts, _) then pairmap (fun a b => (b - a) * 2 ^ leaf p) 0 cuts
  else [:: 2 ^ log_length p].

Definition inner_run (symbol : N) count : seq bool :=
  map N.odd (take count (inw_symbols 1 (inner p) (size (inner p)) symbol)).

(* Factor j is a run of the base on outer symbol j. zip stops at the last factor. *)
Definition output_on G (seed : N) : seq bool :=
  let lengths := factor_lengths (term_at (low_part term_bits seed)) in
  let symbols := inw_symbols (base_bits G) (outer p) (size (outer p)) (high_part term_bits seed) in
  flatten [seq base_run G factor.1 factor.2 | factor <- zip symbols lengths].

Definition inw_base := Base symbol_bits inner_run.
Definition seed_bits := seed_bits_on inw_base.
Definition output := output_on inw_base.

Definition seed_weight (R : realFieldType) (seed : N) : R :=
  if term_at (low_part term_bits seed) is Some (_, minus)
  then ((-1) ^+ minus * (2 ^ term_bits)%:R)%R else 0%R.
End Generator.

(** * The budget *)

Definition most_factors p := top_level p * term_height p + 1.

Definition merges h t := (h + 2 ^ t - 1) %/ 2 ^ t.+1.

Definition is_complete g := if g is Complete then true else false.

Definition well_formed p :=
  [&& all valid (inner p ++ outer p), size (inner p) == log_length p, leaf p <= log_length p,
      all is_complete (take (leaf p) (inner p)) & most_factors p <= 2 ^ size (outer p)].

Section Budget.
Context {R : realFieldType}.
Local Open Scope ring_scope.

Fixpoint error_table (base : nat -> R) t k : R :=
  if (t, k) is (t'.+1, _.+1) then error_table base t' k + products (error_table base t') k
  else base t.

(* root stands for the square root of the width less 1, rounded up. *)
Definition merge_error m gs h (root : R) :=
  root * \sum_(0 <= t < size gs) (merges h t)%:R * inw_lambda R m gs t.

Definition inner_error p (Wstar root : R) t :=
  Wstar * (root / 2%:R) * \sum_(0 <= s < t) inw_lambda R 1 (inner p) s.

Definition outer_error p := merge_error (symbol_bits p) (outer p) (most_factors p).

Definition total_error p Wstar root :=
  (error_table (inner_error p Wstar root) (log_length p) (top_level p)
   + (size (plan_terms p))%:R * outer_error p root) / 2%:R.

Definition within_budget p w (root eps : R) : bool :=
  [&& well_formed p, 0 <= root, w%:R - 1 <= root ^+ 2 & total_error p (w ^ 2)%:R root <= eps].
End Budget.

(** Section 3.1, thm:WPRG, for n = 2^L and a given plan; the asymptotic seed length is not part of
    it. If the plan passes the budget check for width w and error eps, then every output has n
    bits, and on every regular program of length n and width at most w, the mean over all seeds
    of the weight times the program's answer is within eps of the acceptance probability. *)
Definition wprg_statement : Prop :=
  forall (R : realFieldType) (p : plan) (w : nat) (root eps : R),
  within_budget p w root eps ->
  let n := 2 ^ log_length p in
  (forall seed, size (output p seed) = n) /\
  forall w' (B : program w'.+1) start (accept : {set 'I_w'.+1}), w'.+1 <= w -> regular n B ->
  let weighted seed := (seed_weight p R seed * (run B 0 start (output p seed) \in accept)%:R)%R in
  (`|avg (fun seed : 'I_(2 ^ seed_bits p) => weighted (N.of_nat seed))
     - acceptance R B n start accept| <= eps)%R.
