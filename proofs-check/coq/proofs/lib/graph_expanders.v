(* The explicit graphs are expanders: graph_mixing, carried from N to the finite types. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import generators graphs.
From Robp.proofs.lib Require Import cayley_mixing graph_mixing.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma graph_expander (R : realFieldType) m g : valid g -> expander (neighbour m g) (lambda R m g).
Proof.
move=> ok; split=> [|||F G]; rewrite ?card_ord ?expn_gt0 ?lambda_ge0 //.
pose vertex a : 'I_(2 ^ m) := insubd (Ordinal (expn_gt0 2 m)) (N.to_nat a).
have vertexK (s : 'I_(2 ^ m)) : vertex (N.of_nat s) = s by rewrite /vertex Nat2N.id valKd.
have avg_vertices (H : 'I_(2 ^ m) -> R) : avg H = bits_avg m (H \o vertex).
  by rewrite /avg card_ord; congr (_ * _); apply: eq_bigr => s _ /=; rewrite vertexK.
have avg_edges : avg (fun edge => F edge.1 * G (neighbour m g edge.1 edge.2))
    = bits_avg m (fun s => bits_avg (degree_bits m g)
        (fun d => F (vertex s) * G (vertex (N.lxor s (generator m g d))))).
  rewrite /avg /bits_avg card_prod !card_ord natrM invfM -mulr_sumr mulrA pair_bigA.
  by congr (_ * _); apply: eq_bigr => edge _; rewrite -neighbourE // !vertexK.
rewrite avg_edges /variance !avg_vertices.
exact: (graph_mixing m (F \o vertex) (G \o vertex) ok).
Qed.
