(* The three facts on space that section 2.4 cites, in the machine of machine.v.

     reads input code p arguments f a b   the run reads field f at a and b
     asking i input                       the input, with the field Choice set to i
     matrices_input t T A                 the input that holds t matrices, digit by digit *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix.
From Robp.spec Require Import machine.

Definition reads input code p arguments f a b :=
  exists time x y variables rest,
  [/\ state input code p arguments time = Task (Read f x y) variables [::] :: rest,
      nth 0 variables x = a & nth 0 variables y = b].

Definition asking (i : nat) input f (x y : nat) := if f is Choice then i else input f x y.

(* Each algorithm is procedure 0 of its code. All run on one input. The field Choice is no part of
   it: it is the position of the answer that is wanted, and only the new code reads it. *)
Definition parallel_composition : Prop :=
  exists C, forall algorithms : seq (seq expr), exists code,
  forall input i S a, i < size algorithms -> let algorithm := nth [::] algorithms i in
  computes input algorithm 0 [::] S a -> (forall x y, ~ reads input algorithm 0 [::] Choice x y) ->
  computes (asking i input) code 0 [::] (S + C * bits (size algorithms)) a.

(* Procedure "output f" of the inner code gives field f of what the outer code takes as input. *)
Definition sequential_composition : Prop :=
  forall (outer inner : seq expr) (output : field -> nat) p, exists code,
  forall input between arguments S1 S2 a,
  computes between outer p arguments S1 a ->
  (forall f x y, reads between outer p arguments f x y ->
   computes input inner (output f) [:: x; y] S2 (between f x y)) ->
  computes input code 0 arguments (S1 + S2) a.

Definition matrices_input {w} t T (A : nat -> 'M[int]_w.+1) f (entry j : nat) : nat :=
  match f with
  | Length => t | Width => w.+1 | Precision => T
  | Entry => (j <= T) && digit (A (entry %/ w.+1 %/ w.+1) (inZp (entry %/ w.+1)) (inZp entry)) j
  | _ => 0
  end.

(* The entries are integers; numbers with a fixed point are integers over one power of two. *)
Definition iterated_product : Prop :=
  exists code p C, forall w t T (A : nat -> 'M[int]_w.+1) u v,
  1 <= t -> 1 <= T -> (forall i u v, i < t -> `|A i u v| < 2 ^ T) ->
  let product := (\prod_(0 <= i < t) A i)%R in
  let sign := t * (T + bits w.+1) in
  `|product u v| < 2 ^ sign /\
  forall j, j <= sign ->
  computes (matrices_input t T A) code p [:: u : nat; v : nat; j]
    (C * (bits t * bits (t * w.+1 * T))) (digit (product u v) j).

(** Section 2.4, lemma:par-compose, lemma:sq-compose and lemma:IMM. For t algorithms, one
    algorithm gives the answer of any of them in O(log t) more space. An algorithm whose input is
    the output of another runs in the sum of their spaces, as each read becomes a call. Each digit
    of each entry of a product of t integer matrices of width w, with entries of T bits, takes
    space O(log t log(twT)). *)
Definition space_composition_statement : Prop :=
  [/\ parallel_composition, sequential_composition & iterated_product].
