(* What the small functions of the algorithm give, and how large it is. *)
From mathcomp Require Import all_ssreflect zmodp zify.
From Robp.spec Require Import programs.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import runs digits estimator.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma height_le L l b : height L l b <= L.
Proof.
by elim: L => //= L; rewrite /height /= mulnb; move: (iter _ _ _) => t; case: (_ && _); lia.
Qed.

Lemma heightP L l b t : 0 < b -> (t <= height L l b) = [&& t <= L, 2 ^ t %| l & 2 ^ t <= b].
Proof.
move=> b_gt0; pose P t := (2 ^ t %| l) && (2 ^ t <= b).
have down i j : i <= j -> P j -> P i.
  move=> ij /andP[d le]; rewrite /P (dvdn_trans _ d) ?dvdn_exp2l //.
  by rewrite (leq_trans _ le) ?leq_exp2l.
rewrite -/(P t); elim: L t => [[|t]|L IH t] //; first by rewrite /P dvd1n.
have := height_le L l b; rewrite /height /= -/(height L l b) mulnb -/(P _).
move: (height L l b) IH => h IH hL.
move: (IH t) (IH h.+1) (down t h.+1) (down h.+1 t); case: (P t); case: (P h.+1); lia.
Qed.

Lemma hop_range L r l : l <= r -> l <= hop L r l <= r.
Proof.
rewrite /hop; case: (ltnP l r) => [lr _|_ ->]; last by rewrite leqnn.
have := leqnn (height L l (r - l)); rewrite heightP ?subn_gt0 // => /and3P[_ _].
by move: (2 ^ _) => p; lia.
Qed.

Lemma hops_range L r l i : l <= r -> l <= iter i (hop L r) l <= r.
Proof.
move=> lr; elim: i => [|i /andP[li /(hop_range L)]] /=; first by rewrite leqnn.
by case/andP=> /(leq_trans li) ->.
Qed.

Lemma hops_le L r l i : iter i (hop L r) l <= maxn l r.
Proof.
case: (leqP l r) => [/(hops_range L i)/andP[]//|/ltnW rl].
by rewrite iter_fix // /hop ltnNge rl.
Qed.

Lemma vertex_bits_le L t t' : t <= t' -> vertex_bits L t <= vertex_bits L t'.
Proof. by move=> le; rewrite ltnS leq_mul. Qed.

Lemma edge_bits_gt0 L : 0 < edge_bits L.
Proof. by rewrite !muln_gt0 addn_gt0 orbT. Qed.

Lemma length_lt_vertex_bits L : L < vertex_bits L L.
Proof. by rewrite ltnS leq_pmulr ?edge_bits_gt0. Qed.

Lemma scaleS L d : scale L d.+1 = (2 * scale L d).+1.
Proof. by rewrite /scale expnS -mulnA; move: (2 ^ d) (expn_gt0 2 d) (vertex_bits _ _); nia. Qed.

Lemma mix_lt L t z m : vertex_bits L t <= m -> z < 2 ^ m -> mix L t z < 2 ^ m.
Proof.
move/subnK<-; rewrite expnD -ltn_divLR ?expn_gt0 // => high.
exact: two_parts_lt (pack_lt _ _) high.
Qed.

Section Walkers.
Variables (w' : nat) (B : program w'.+1) (L : nat).
Local Notation w := w'.+1.
Local Notation limit := (2 ^ vertex_bits L L * w).

Lemma move_lt i x : x < limit -> move B i x < limit.
Proof.
rewrite -ltn_divLR // => z_lt; apply: two_parts_lt (ltn_ord _) _.
by move: z_lt; rewrite expnS; move: (x %/ w) (2 ^ _) (0 < _) => z p b; lia.
Qed.

Lemma remix_lt t x : t <= L -> x < limit -> @remix w' L t x < limit.
Proof.
rewrite -ltn_divLR // => tL z_lt.
by apply: two_parts_lt; rewrite ?ltn_mod ?mix_lt ?vertex_bits_le.
Qed.

Lemma rotate_lt l r x : x < limit -> rotate B L l r x < limit.
Proof.
rewrite /rotate => x_lt; elim: (r - l) => //= j IH; apply: move_lt.
by case: ifP => // _; rewrite remix_lt ?height_le.
Qed.

Lemma paths_le a c : paths B L a c <= 2 ^ vertex_bits L L.
Proof. by rewrite -[X in _ <= X]card_ord -sum1_card leq_sum // => z _; apply: leq_b1. Qed.

Lemma weight_le accept E d a c x y : weight B L accept E d a c x y <= 4.
Proof.
rewrite /weight !mulnb; case: ifP => _; first by case: (_ && _).
case: ifP => _; first by case: (_ && _).
by apply: leq_trans (leq_subr _ _) _; case: (_ && _); case: (_ == _); case: (_ == _).
Qed.
End Walkers.
