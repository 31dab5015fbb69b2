(* The terms of the expanded recursion, and two ways to list them.

   The multiset S (section 3.1 and appendix B):
     signed_term          the cuts i_1, ..., i_h of a product, and whether its sign is minus
     summands k           the 2k + 1 products of equation (1), each as (minus, i, j)
     expand join F G k    every p of F i joined with every q of G j, for each of those products
     terms t l k          S at level k, for the block of length 2^t that starts at l
   The function E_S (section 3.1):
     number bits          the number with these binary digits, lowest first
     read_term t l k bits the term that a prefix of bits names, and the bits left unread
     decode L k bits      E_S for n = 2^L; None is a dummy of weight 0
   Balls in bins (section 4.1):
     placement n k bins   bins lists how many of k balls lie in each of 2n - 1 bins
     placement_term L     the term that a placement stands for, for n = 2^L *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments.

Definition signed_term := (seq nat * bool)%type.

(* (+) is exclusive or. *)
Definition join_terms minus (p q : signed_term) : signed_term :=
  (p.1 ++ q.1, minus (+) p.2 (+) q.2).

(* iota 0 n is the list 0, ..., n - 1. *)
Definition summands k :=
  [seq (false, i, k - i) | i <- iota 0 k.+1] ++ [seq (true, i, k - i.+1) | i <- iota 0 k].

Definition expand (T : Type) (join : bool -> T -> T -> T) (F G : nat -> seq T) k :=
  flatten [seq let: (minus, i, j) := c in [seq join minus p q | p <- F i, q <- G j]
          | c <- summands k].

Fixpoint terms t l k : seq signed_term :=
  if (t, k) is (t'.+1, _.+1) then expand join_terms (terms t' l) (terms t' (l + 2 ^ t')) k
  else [:: ([:: l + 2 ^ t], false)].

Fixpoint number (bits : seq bool) := if bits is b :: rest then b + 2 * number rest else 0.

(* up_log 2 is the logarithm, rounded up. The left half reads before the right. *)
Fixpoint read_term t l k bits : option (signed_term * seq bool) :=
  if (t, k) is (t'.+1, _.+1) then
    let digits := up_log 2 (2 * k + 1) in
    let choice := number (take digits bits) in
    if 2 * k < choice then None else
    let: (minus, i, j) := nth (false, 0, 0) (summands k) choice in
    if read_term t' l i (drop digits bits) is Some (p, rest) then
      if read_term t' (l + 2 ^ t') j rest is Some (q, unread)
      then Some (join_terms minus p q, unread) else None
    else None
  else Some (([:: l + 2 ^ t], false), bits).

Definition decode L k bits :=
  if read_term L 0 k bits is Some (p, unread) then if true \in unread then None else Some p
  else None.

(** Section 3.1, the function E_S in the proof of thm:WPRG, for n = 2^L. Decode every index of
    2kL bits and drop the dummies: what is left is the multiset S of lemma:expand, each term
    exactly once. An index with a set bit left unread is a dummy, which the paper leaves open. *)
Definition term_enumeration_statement : Prop :=
  forall L k,
  let decoded := [seq decode L k (val index) | index : (2 * k * L).-tuple bool] in
  perm_eq (pmap id decoded) (terms L 0 k).

(* Bins are numbered from 1: layer s owns bin 2s - 1, and the boundary after it owns bin 2s. *)
Fixpoint even_bins (bins : seq nat) :=
  if bins is _ :: balls :: rest then balls :: even_bins rest else [::].

Definition placement n k bins :=
  [/\ size bins + 1 = 2 * n, sumn bins = k & all (fun balls => balls <= 1) (even_bins bins)].

(* A block is cut in two if it holds a ball and is longer than one layer. *)
Fixpoint placement_cuts t l bins :=
  if (t, sumn bins) is (t'.+1, _.+1) then
    placement_cuts t' l (take (2 ^ t).-1 bins) ++ placement_cuts t' (l + 2 ^ t') (drop (2 ^ t) bins)
  else [:: l + 2 ^ t].

Definition placement_term L bins : signed_term :=
  (placement_cuts L 0 bins, odd (sumn (even_bins bins))).

(** Section 4.1, the text before lemma:new-recursion, for n = 2^L. The ways to put k balls into
    2n - 1 bins with at most one in each even bin, each listed once, give the multiset S of
    lemma:expand word for word and sign for sign. The paper prints odd for even. *)
Definition ball_count_statement : Prop :=
  forall L k, exists ways : seq (seq nat),
  [/\ uniq ways,
      forall bins, bins \in ways <-> placement (2 ^ L) k bins
    & map (placement_term L) ways = terms L 0 k].
