(* Balls in bins. The middle bin of a block is even, so it holds no ball or one. With none, the
   halves share k balls, as in the first sum of equation (1). With one they share k - 1, as in the
   second sum, and the sign changes. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import terms.
From Robp.proofs.lib Require Import term_lists.
Set Implicit Arguments.
Unset Strict Implicit.

Definition join_bins (middle : bool) (a b : seq nat) := a ++ nat_of_bool middle :: b.

(* The placements of k balls for a block of length 2^t, in the order of the terms. *)
Fixpoint ways t k := if t is t'.+1 then expand join_bins (ways t') (ways t') k else [:: [:: k]].

Lemma waysS t k : ways t.+1 k = expand join_bins (ways t) (ways t) k.
Proof. by []. Qed.

Lemma even_bins_cat n a middle b : size a + 1 = 2 * n ->
  even_bins (a ++ middle :: b) = even_bins a ++ middle :: even_bins b.
Proof.
elim: n a => [|n IH] [|first [|second a]] //= size_a; try lia.
by rewrite IH //; lia.
Qed.

Lemma placement_join n i j (middle : bool) a b : placement n i a -> placement n j b ->
  placement (2 * n) (i + middle + j) (join_bins middle a b).
Proof.
case=> size_a <- sparse_a [size_b <- sparse_b]; split.
- by rewrite size_cat /=; move: size_a size_b; clear; lia.
- by rewrite sumn_cat /= addnA.
- by rewrite (even_bins_cat _ _ size_a) all_cat /= sparse_a leq_b1.
Qed.

Lemma placement_halves n k bins : placement (2 * n) k bins ->
  exists middle a b,
  [/\ bins = join_bins middle a b, placement n (sumn a) a & placement n (sumn b) b].
Proof.
case=> size_bins _; have in_range : (2 * n).-1 < size bins by lia.
have size_a : size (take (2 * n).-1 bins) + 1 = 2 * n by rewrite size_take in_range; lia.
have size_b : size (drop (2 * n).-1.+1 bins) + 1 = 2 * n by rewrite size_drop; lia.
rewrite -(cat_take_drop (2 * n).-1 bins) (drop_nth 0 in_range).
move: (take _ _) (nth _ _ _) (drop _ _) size_a size_b => a middle b size_a size_b.
rewrite (even_bins_cat _ _ size_a) all_cat /= => /and3P[sparse_a at_most_one sparse_b].
by exists (middle == 1), a, b; split=> //; case: middle at_most_one => [|[]].
Qed.

Lemma mem_ways t k bins : bins \in ways t k <-> placement (2 ^ t) k bins.
Proof.
elim: t k bins => [|t IH] k bins.
  rewrite inE; split=> [/eqP->|[]]; first by split; rewrite //= addn0.
  by rewrite addn1; case: bins => [|balls []] //= _ <-; rewrite addn0.
rewrite waysS expnS; split=> [/expandP[middle i j a b <- /IH left_ok /IH right_ok]|whole_ok].
  exact: placement_join.
have [middle [a [b [def_bins /IH a_in /IH b_in]]]] := placement_halves whole_ok.
have [_ <- _] := whole_ok; rewrite def_bins; apply/expandP; apply: Joined a_in b_in.
by rewrite sumn_cat /= addnA.
Qed.

(* The halves and the middle bin can be read back from a joined placement. *)
Lemma join_binsK t i middle a b : a \in ways t i ->
  let bins := join_bins middle a b in
  [/\ take (2 ^ t.+1).-1 bins = a, nth 0 bins (2 ^ t.+1).-1 = middle & drop (2 ^ t.+1) bins = b].
Proof.
case/mem_ways; rewrite -expnS addn1 => <- _ _; rewrite /join_bins /=; split.
- exact: take_size_cat.
- by rewrite nth_cat ltnn subnn.
- by rewrite -cat_rcons drop_size_cat ?size_rcons.
Qed.

Lemma ways_uniq t k : uniq (ways t k).
Proof.
elim: t k => [//|t IH] k.
pose parts (bins : seq nat) := (take (2 ^ t.+1).-1 bins, drop (2 ^ t.+1) bins).
pose product bins := (nth 0 bins (2 ^ t.+1).-1 == 1, sumn (parts bins).1, sumn (parts bins).2).
apply: (@expand_uniq _ _ _ _ product parts) => // middle i j a b a_in b_in.
rewrite /product /parts; have [-> -> ->] /= := join_binsK middle b a_in.
by case/mem_ways: a_in => _ -> _; case/mem_ways: b_in => _ -> _; case: middle.
Qed.

Lemma ways_no_ball t : exists2 bins, ways t 0 = [:: bins] & sumn (even_bins bins) = 0.
Proof.
elim: t => [|t [bins only_way none_even]]; first by exists [:: 0].
have /mem_ways[size_bins _ _] : bins \in ways t 0 by rewrite only_way inE.
exists (join_bins false bins bins); first by rewrite waysS /expand /= only_way.
by rewrite (even_bins_cat _ _ size_bins) sumn_cat /= none_even.
Qed.

Definition block_term t l bins : signed_term :=
  (placement_cuts t l bins, odd (sumn (even_bins bins))).

Lemma ways_terms t l k : map (block_term t l) (ways t k) = terms t l k.
Proof.
elim: t l k => [//|t IH] l [|k].
  have [bins only_way none_even] := ways_no_ball t.+1.
  have /mem_ways[_ no_ball _] : bins \in ways t.+1 0 by rewrite only_way inE.
  by rewrite only_way /block_term /= no_ball none_even.
rewrite waysS termsS; apply: map_expand (IH _) (IH _) _ => middle i j a b total a_in b_in.
have /mem_ways left_ok := a_in; have /mem_ways right_ok := b_in.
have [_ all_balls _] := placement_join middle left_ok right_ok.
congr pair => /=.
  by rewrite all_balls total; have [-> _ ->] := join_binsK middle b a_in.
have [size_a _ _] := left_ok.
by rewrite (even_bins_cat _ _ size_a) sumn_cat /= !oddD oddb addbCA addbA.
Qed.

Theorem ball_count : ball_count_statement.
Proof.
by move=> L k; exists (ways L k); split; [apply: ways_uniq | apply: mem_ways | apply: ways_terms].
Qed.
