(* The base of derandomized products, and the estimate that is made from it (section 4).

     derandomized next X Y P    P is a derandomized product of X and Y on the graph next
     product_base M base L next each base block of height t + 1 is such a product of its halves,
                                on the graph next t
     product_errors L lam d     d t is large enough to bound the error of height t
     index_bits g t             the bits of an edge's index at height t, on the graphs g *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import intervals levels programs approximations generators graphs tables.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Products.
Variables (R : realFieldType) (w' : nat).
Local Notation w := w'.+1.

(* The edges of X into a middle state m, and those of Y out of it, are numbered by V in any way.
   Edge i comes from source m i, and edge j leads to target m j. The product joins each i to
   each of its neighbours j. *)
Definition derandomized (V D : finType) (next : V -> D -> V) (X Y P : 'M[R]_w) :=
  exists source target : 'I_w -> V -> 'I_w,
  [/\ forall u m, X u m = avg (fun i => (source m i == u)%:R),
      forall m v, Y m v = avg (fun j => (target m j == v)%:R)
    & forall u v, P u v = \sum_m avg (fun edge : V * D =>
        ((source m edge.1 == u) && (target m (next edge.1 edge.2) == v))%:R)].

(* Level 0 of a half is its layer if t = 0, and its base block otherwise. *)
Definition product_base (M : nat -> 'M[R]_w) base L (V D : nat -> finType)
    (next : forall t, V t -> D t -> V t) :=
  forall t l r, block (2 ^ L) t.+1 l r ->
  let m := (l + 2 ^ t)%N in
  derandomized (next t) (level M base l m 0) (level M base m r 0) (base l r).

Definition product_errors L (lam d : nat -> R) :=
  0 <= d 0%N /\
  forall t, (t < L)%N -> sv_rule (d t) (d t ^+ 2 + lam t * (1 + 2%:R * d t)) (d t.+1).
End Products.

Fixpoint index_bits (g : nat -> graph) t : nat :=
  if t is t'.+1 then index_bits g t' + degree_bits (index_bits g t') (g t') else 1.

(** Section 4, lemma:SV-base, for n = 2^L, with an explicit error and without the bounds on space
    and bit length. In a regular program, let each base block of height t + 1 be a derandomized
    product of its halves on a lam_t-expander, under any numbering of the edges. Then each block
    of height t is a d_t-SV approximation, if d_0 >= 0 and d_(t+1) >= c/2 + sqrt(d_t^2 + c^2/4)
    for c = d_t^2 + lam_t (1 + 2 d_t). *)
Definition sv_base_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) base L (V D : nat -> finType)
    (next : forall t, V t -> D t -> V t) (lam d : nat -> R),
  let M := layer R B in
  regular (2 ^ L) B -> (forall t, (t < L)%N -> expander (next t) (lam t)) ->
  product_base M base L next -> product_errors L lam d ->
  forall t l r, block (2 ^ L) t l r -> sv_approx (walk M l r) (d t) (level M base l r 0).

(** Section 4, thm:SV, and section 1, thm:white-box, for n = 2^L: the accuracy only, as the bounds
    on space are not part of this statement. In a regular program, level k of 0..n is an e-SV
    approximation, and v_st^T M^(k) v_ed is within e sqrt(width) of the acceptance probability.
    On a base of derandomized products on valid explicit graphs, e is entry (L, k) of any SV table
    whose level 0 bounds the errors of those products. On the paper's base of eps^(0)/3-SV
    approximations, e is eps^(k). *)
Definition estimate_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) base L,
  regular (2 ^ L) B ->
  let M := layer R B in
  let accurate k (e : R) :=
    let X := level M base 0 (2 ^ L) k in
    sv_approx (walk M 0 (2 ^ L)) e X /\
    forall start accept root, 0 <= root -> w.+1%:R <= root ^+ 2 ->
    `|form (indicator R [set start]) X (indicator R accept) - acceptance R B (2 ^ L) start accept|
    <= root * e in
  (forall (g : nat -> graph) d K e,
   (forall t, (t < L)%N -> valid (g t)) ->
   product_base M base L (fun t => neighbour (index_bits g t) (g t)) ->
   product_errors L (fun t => lambda R (index_bits g t) (g t)) d ->
   table (@sv_rule R) L K e -> (forall t, (1 <= t <= L)%N -> d t <= e t 0%N) ->
   forall k, (k <= K)%N -> accurate k (e L k)) /\
  (forall gamma, 0 < gamma < 2%:R^-1 -> (1 <= L)%N ->
   on_base (2 ^ L) (fun l r => sv_approx (walk M l r) (epsilon gamma L 0 / 3%:R) (base l r)) ->
   forall k, accurate k (epsilon gamma L k)).
