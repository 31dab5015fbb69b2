(* The explicit Cayley graphs on m-bit strings. The definitions on N are executable.
   A polynomial over F2 is the N whose bit i is the coefficient of t^i.

     field_mul modulus a b  the product of two polynomials, modulo a third
     valid g                the modulus of g has degree f >= 1 and passes Ben-Or's test
     degree_bits m g        the bits of an edge's index
     generator m g index    the string that this edge adds to a vertex
     lambda R m g           lambda_numerator m g / 2 ^ lambda_exponent g *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import generators.

(** * Bit strings and polynomials *)

Definition bit_length (a : N) : nat := N.to_nat (N.size a).

Definition fits (m : nat) (a : N) : bool := N.to_nat a < 2 ^ m.

(* The parity of the low bits of a. *)
Fixpoint parity (bits : nat) (a : N) : bool :=
  if bits is k.+1 then N.testbit a 0 (+) parity k (N.shiftr a 1) else false.

(* The product of the low bits of a with b, as polynomials. *)
Fixpoint carryless_mul (bits : nat) (a b : N) : N :=
  if bits is k.+1 then
    let high := N.shiftl (carryless_mul k (N.shiftr a 1) b) 1 in
    if N.testbit a 0 then N.lxor b high else high
  else N0.

(* Long division of a by p: each step cancels the leading term. *)
Fixpoint cancel_leading (steps : nat) (a p : N) : N :=
  if steps is k.+1 then
    if N.ltb (N.size a) (N.size p) then a
    else cancel_leading k (N.lxor a (N.shiftl p (N.sub (N.size a) (N.size p)))) p
  else a.

Definition remainder (a p : N) : N := cancel_leading (bit_length a) a p.

Definition field_mul (modulus a b : N) : N := remainder (carryless_mul (bit_length a) a b) modulus.

(* Euclid's algorithm ends in 1 within so many steps. *)
Fixpoint gcd_is_one (steps : nat) (a b : N) : bool :=
  if steps is k.+1 then if N.eqb b 0 then N.eqb a 1 else gcd_is_one k b (remainder a b) else false.

(* For i = 1, ..., rounds, the modulus shares no factor with power^(2^i) + t. The number 2 is t. *)
Fixpoint ben_or (modulus : N) (rounds : nat) (power : N) : bool :=
  if rounds is k.+1 then
    let square := field_mul modulus power power in
    gcd_is_one (bit_length modulus) modulus (N.lxor square 2) && ben_or modulus k square
  else true.

Definition valid_field (f : nat) (modulus : N) : bool :=
  [&& 0 < f, bit_length modulus == f.+1 & ben_or modulus f./2 2].

(** * The graphs *)

Inductive graph :=
  Complete | Loop | Powering (f : nat) (modulus : N) | ReedSolomon (f : nat) (modulus : N).

Definition valid (g : graph) : bool :=
  match g with
  | Complete | Loop => true
  | Powering f modulus | ReedSolomon f modulus => valid_field f modulus
  end.

Definition degree_bits (m : nat) (g : graph) : nat :=
  match g with Complete => m | Loop => 0 | Powering f _ | ReedSolomon f _ => 2 * f end.

(* For i < count, bit i is the parity of the bitwise and of x^i * power and y. *)
Fixpoint powering_bits (f : nat) (modulus : N) (count : nat) (x y power : N) : N :=
  if count is k.+1 then
    N.lxor (N.b2n (parity f (N.land power y)))
           (N.shiftl (powering_bits f modulus k x y (field_mul modulus x power)) 1)
  else N0.

(* y, x y, x^2 y, ... as count symbols of f bits, y most significant. *)
Fixpoint symbols (f : nat) (modulus : N) (count : nat) (x y : N) : N :=
  if count is k.+1 then
    N.lxor (N.shiftl y (N.mul (N.of_nat k) (N.of_nat f)))
           (symbols f modulus k x (field_mul modulus x y))
  else N0.

(* The ceiling of m / f. *)
Definition symbol_count (m f : nat) : nat := (m + f.-1) %/ f.

(* index / 2^f and index mod 2^f. *)
Definition high_part (f : nat) (index : N) : N := N.shiftr index (N.of_nat f).
Definition low_part (f : nat) (index : N) : N :=
  N.lxor index (N.shiftl (high_part f index) (N.of_nat f)).

Definition generator (m : nat) (g : graph) (index : N) : N :=
  match g with
  | Complete => index
  | Loop => N0
  | Powering f modulus => powering_bits f modulus m (low_part f index) (high_part f index) 1
  | ReedSolomon f modulus =>
      let count := symbol_count m f in
      N.shiftr (symbols f modulus count (low_part f index) (high_part f index))
               (N.of_nat (count * f - m))
  end.

(* s xor the generator. insubd would give s if that had more than m bits, which the statement
   below rules out. *)
Definition neighbour m g (s : 'I_(2 ^ m)) (d : 'I_(2 ^ degree_bits m g)) : 'I_(2 ^ m) :=
  insubd s (N.to_nat (N.lxor (N.of_nat s) (generator m g (N.of_nat d)))).

Definition lambda_numerator (m : nat) (g : graph) : nat :=
  match g with
  | Complete => 0
  | Loop => 1
  | Powering _ _ => m.-1
  | ReedSolomon f _ => (symbol_count m f).-1
  end.

Definition lambda_exponent (g : graph) : nat :=
  match g with Complete | Loop => 0 | Powering f _ | ReedSolomon f _ => f end.

Definition lambda (R : realFieldType) (m : nat) (g : graph) : R :=
  ((lambda_numerator m g)%:R / (2 ^ lambda_exponent g)%:R)%R.

(** Beyond the paper; the powering set is that of Alon, Goldreich, Håstad and Peralta. Every
    generator of a valid graph on m-bit strings has m bits, and the graph is an expander with
    lambda 0 (complete), 1 (loop), (m - 1) / 2^f (powering) or (ceil(m / f) - 1) / 2^f
    (Reed-Solomon). *)
Definition explicit_graphs_statement : Prop :=
  forall (R : realFieldType) m g, valid g ->
  (forall index, fits (degree_bits m g) index -> fits m (generator m g index))
  /\ expander (neighbour m g) (lambda R m g).
