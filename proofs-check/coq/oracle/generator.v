(* The weighted generator and its budget check, as programs. They list no terms and no unused
   symbols, and they count in binary. generator_correct.v and budget_correct.v tie them to
   spec/wprg.v. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import data terms graphs wprg.
From Robp.oracle Require Import operations.
Local Close Scope Q_scope.

(** * Counting and unranking the terms *)

Definition product_count (row : seq N) (c : bool * nat * nat) :=
  N.mul (nth N0 row c.1.2) (nth N0 row c.2).

(* The number of terms at height t, for each level up to K. *)
Fixpoint term_counts K t : seq N :=
  if t is t'.+1 then
    let row := term_counts K t' in
    let count k := foldr (fun c => N.add (product_count row c)) N0 (summands k) in
    mkseq (fun k => if k is 0 then 1%num else count k) K.+1
  else nseq K.+1 1%num.

Definition term_count t k := nth N0 (term_counts k t) k.

(* The product that holds an index, and the index within it. *)
Fixpoint locate row (choices : seq (bool * nat * nat)) (index : N) :=
  if choices is c :: rest then
    let count := product_count row c in
    if N.ltb index count then (c, index) else locate row rest (N.sub index count)
  else ((false, 0, 0), index).

(* Here a term lists the heights of its factors, as its cuts would be too long in unary. *)
Fixpoint unrank t k (index : N) : signed_term :=
  if (t, k) is (t'.+1, _.+1) then
    let row := term_counts k t' in
    let: ((minus, i, j), rank) := locate row (summands k) index in
    let rights := nth N0 row j in
    join_terms minus (unrank t' i (N.div rank rights)) (unrank t' j (N.modulo rank rights))
  else ([:: t], false).

Fixpoint read_heights t k bits : option (signed_term * seq bool) :=
  if (t, k) is (t'.+1, _.+1) then
    let digits := up_log 2 (2 * k + 1) in
    let choice := number (take digits bits) in
    if 2 * k < choice then None else
    let: (minus, i, j) := nth (false, 0, 0) (summands k) choice in
    if read_heights t' i (drop digits bits) is Some (p, rest) then
      if read_heights t' j rest is Some (q, unread)
        then Some (join_terms minus p q, unread) else None
    else None
  else Some (([:: t], false), bits).

(** * The generator *)

(* An INW generator: the bits of a seed at each height, and each graph's generators. *)
Record tree := Tree { bits_at : nat -> nat; shift_at : nat -> N -> N }.

Definition tree_of m gs :=
  Tree (inw_bits m gs) (fun t => generator (inw_bits m gs t) (nth Loop gs t)).

(* The graphs of the operation "generator", which are tables and so not in the specification. *)
Definition listed_tree m (tables : seq (seq N)) :=
  Tree (fun t => m + sumn [seq logn 2 (size table) | table <- take t tables])
       (fun t edge => nth N0 (nth [::] tables t) (N.to_nat edge)).

Definition length_at h := N.shiftl 1 (N.of_nat h).

(* How many of the count positions from start on are below length. *)
Definition share (length start : N) count := N.to_nat (N.min (N.of_nat count) (N.sub length start)).

(* count symbols of inw_symbols, from start on. *)
Fixpoint emit inw t (start : N) count (s : N) : seq N :=
  if t is t'.+1 then
    let below := bits_at inw t' in
    let vertex := low_part below s in
    let early := share (length_at t') start count in
    (if early == 0 then [::] else emit inw t' start early vertex) ++
    if count - early == 0 then [::] else
    let edge := low_part (bits_at inw t - below) (high_part below s) in
    emit inw t' (N.sub start (length_at t')) (count - early) (N.lxor vertex (shift_at inw t' edge))
  else if N.eqb start 0 then take count [:: low_part (bits_at inw 0) s] else [::].

(* A base generator: its longest run, and count bits of that run from start on, for a seed. *)
Record stream := Stream { run_length : N; run_slice : N -> nat -> N -> seq bool }.

Definition inw_stream inw t :=
  Stream (length_at t) (fun start count seed => map N.odd (emit inw t start count seed)).

(* A factor is a seed of the base and a height. *)
Fixpoint emit_runs base (factors : seq (N * nat)) (start : N) count : seq bool :=
  if factors is (symbol, h) :: rest then
    let length := N.min (length_at h) (run_length base) in
    let early := share length start count in
    run_slice base start early symbol ++ emit_runs base rest (N.sub start length) (count - early)
  else [::].

Section Generator.
Variable p : plan.

Definition plan_count := term_count (term_height p) (top_level p).

Definition index_bits :=
  if ranked p then bit_length (N.pred plan_count) else 2 * top_level p * term_height p.

Definition seed_bits_over m := index_bits + inw_bits m (outer p) (size (outer p)).

Definition op_seed_bits := seed_bits_over (symbol_bits p).

Definition indexed_term (index : N) :=
  if ranked p then
    if N.ltb index plan_count then Some (unrank (term_height p) (top_level p) index) else None
  else if read_heights (term_height p) (top_level p) (digits index_bits index) is Some (term,
    unread)
  then if true \in unread then None else Some term else None.

Definition op_seed_weight (seed : N) : Z :=
  let scale := Z.of_N (length_at index_bits) in
  if indexed_term (low_part index_bits seed) is Some (_, minus)
  then if minus then Z.opp scale else scale else Z0.

Definition factor_heights (term : option signed_term) :=
  if term is Some (heights, _) then map (addn^~ (leaf p)) heights else [:: log_length p].

Definition slice_on base outer_tree (seed start : N) count :=
  let heights := factor_heights (indexed_term (low_part index_bits seed)) in
  let symbols := emit outer_tree (size (outer p)) 0 (size heights) (high_part index_bits seed) in
  emit_runs base (zip symbols heights) start count.

Definition op_slice :=
  slice_on (inw_stream (tree_of 1 (inner p)) (size (inner p))) (tree_of (symbol_bits p) (outer p)).
End Generator.

(** * Valid graphs *)

(* Euclid's algorithm as in gcd_is_one, with one bound on the steps of all its divisions. *)
Fixpoint euclid (fuel steps : nat) (a b : N) : bool :=
  if steps is k.+1 then
    if N.eqb b 0 then N.eqb a 1 else euclid fuel k b (cancel_leading fuel a b)
  else false.

Fixpoint ben_or_rounds (modulus : N) (rounds : nat) (power : N) : bool :=
  if rounds is k.+1 then
    let square := field_mul modulus power power in
    let other := N.lxor square 2 in
    let steps := bit_length modulus in
    euclid (steps + bit_length other) steps modulus other && ben_or_rounds modulus k square
  else true.

Definition field_of g :=
  match g with
  | Complete | Loop => None
  | Powering f modulus | ReedSolomon f modulus => Some (f, modulus)
  end.

(* Each distinct field is tested once. *)
Definition all_valid (gs : seq graph) :=
  let test '(f, modulus) :=
    [&& 0 < f, bit_length modulus == f.+1 & ben_or_rounds modulus f./2 2] in
  all test (undup (pmap field_of gs)).

(** * The budget *)

Definition power_of_two (exponent : N) : Z := Z.of_N (N.shiftl 1 exponent).

Definition integer_size (a : Z) := N.size (Z.abs_N a).

(* A fraction with a denominator of over 512 bits is rounded up, by less than 2^-255 of itself. *)
Definition round_up (a : Q) : Q :=
  if N.leb (integer_size (QDen a)) 512 then a else
  let scale := power_of_two (256 + integer_size (QDen a) - integer_size (Qnum a)) in
  fraction (- (- Qnum a * scale / QDen a)) scale.

Definition round_down (a : Q) : Q := Qopp (round_up (Qopp a)).

Definition qnatural (n : N) : Q := Qmake (Z.of_N n) 1.

Definition qlambda m gs t : Q :=
  let g := nth Loop gs t in
  fraction (Z.of_nat (lambda_numerator (inw_bits m gs t) g))
           (power_of_two (N.of_nat (lambda_exponent g))).

Definition qdiagonal (row : qvector) n :=
  qsum n (fun i => Qmult (item row i) (item row (n - i.+1))).

(* Row t of the error table, up to level K, with each entry rounded. *)
Fixpoint table_row (round : Q -> Q) (base : nat -> Q) K t : qvector :=
  if t is t'.+1 then
    let row := table_row round base K t' in
    let next k := qadd (item row k) (qadd (qdiagonal row k.+1) (qdiagonal row k)) in
    mkseq (fun k => round (if k is 0 then base t else next k)) K.+1
  else nseq K.+1 (base 0).

Definition merge_count h t : N :=
  let half := N.shiftl 1 (N.of_nat t) in N.div (N.pred (N.add h half)) (N.mul 2 half).

Definition qmerge_error m gs (h : N) (root : Q) :=
  Qmult root (qsum (size gs) (fun t => Qmult (qnatural (merge_count h t)) (qlambda m gs t))).

Section Budget.
Variables (p : plan) (Wstar : N) (root : Q).

Definition qinner_error t :=
  Qmult (Qmult (qnatural Wstar) (Qmult root (1 # 2))) (qsum t (qlambda 1 (inner p))).

Definition qouter_error := qmerge_error (symbol_bits p) (outer p) (N.of_nat (most_factors p)) root.

Definition qtotal_error round :=
  qmean (item (table_row round qinner_error (top_level p) (log_length p)) (top_level p))
        (Qmult (qnatural (plan_count p)) qouter_error).

Definition plan_is_well_formed :=
  [&& all_valid (inner p ++ outer p), size (inner p) == log_length p, leaf p <= log_length p,
      all is_complete (take (leaf p) (inner p))
    & N.leb (N.of_nat (most_factors p)) (N.shiftl 1 (N.of_nat (size (outer p))))].

(* The exact table has long fractions, so it is computed only if eps lies between the two
   rounded totals. *)
Definition error_is_within (eps : Q) :=
  let within round := Qle_bool (qtotal_error round) eps in
  within round_up || within round_down && within id.
End Budget.

Definition op_budget p (w : N) (root eps : Q) :=
  [&& plan_is_well_formed p, Qle_bool 0 root, Qle_bool (qsub (qnatural w) 1) (Qmult root root)
    & error_is_within p (N.mul w w) root eps].
