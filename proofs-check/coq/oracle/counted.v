(* The estimator's base, edge by edge. At a middle state, edges are numbered in the order of their
   other ends, and the graph joins incoming edge i to outgoing edge i xor a generator. The C++
     counts
   the same edges without listing them. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import graphs products data.
From Robp.oracle Require Import operations.

Definition count_at (X : seq (seq nat)) u v := nth 0 (nth [::] X u) v.

Section Counts.
Variable w : nat.

Definition count_table f : seq (seq nat) := mkseq (fun u => mkseq (f u) w) w.

(* The other end of each edge, where u is that of "edges u" of them. *)
Definition other_ends (edges : nat -> nat) := flatten [seq nseq (edges u) u | u <- iota 0 w].

Definition joined m g X Y :=
  let shifts := [seq generator m g (N.of_nat d) | d <- iota 0 (2 ^ degree_bits m g)] in
  let through middle :=
    let sources := other_ends (count_at X ^~ middle) in
    let targets := other_ends (count_at Y middle) in
    [seq (nth 0 sources i, nth 0 targets (N.to_nat (N.lxor (N.of_nat i) shift)))
    | i <- iota 0 (2 ^ m), shift <- shifts] in
  let edges := map through (iota 0 w) in
  count_table (fun u v => sumn (map (count_mem (u, v)) edges)).

Variables (layers : seq (seq (nat * nat))) (g : nat -> graph).

Fixpoint edge_counts t l :=
  if t is t'.+1
    then joined (index_bits g t') (g t') (edge_counts t' l) (edge_counts t' (l + 2 ^ t'))
  else count_table (fun u v =>
    (successor w layers l.+1 u false == v) + (successor w layers l.+1 u true == v)).

Definition counted_block t l : qmatrix :=
  let X := edge_counts t l in
  tabulate w (fun u v => fraction (Z.of_nat (count_at X u v)) (Z.of_nat (2 ^ index_bits g t))).

Definition op_counted l r := counted_block (logn 2 (r - l)) l.
End Counts.

(* For the limit on a request's size. *)
Definition edge_index_bits := index_bits.

(* The estimator's graphs: complete while that is no dearer than Reed-Solomon's. *)
Definition field_graphs f modulus t := if 2 ^ t <= 2 * f then Complete else ReedSolomon f modulus.
