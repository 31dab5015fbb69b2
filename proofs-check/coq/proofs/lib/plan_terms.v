(* The terms of a plan: the indices name each once, and they expand the top level.

     cut_lengths c l cuts   the lengths between the cuts that follow l, for leaves of length 2^c
     tiling base l lengths  the product of base over adjacent intervals of these lengths, from l *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg.
From Robp.spec Require Import intervals terms levels graphs wprg.
From Robp.proofs.lib Require Import dyadic_blocks level_equations term_lists bit_strings.
From Robp.proofs.lib Require Import term_sums term_indices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * Lengths *)

Definition cut_lengths c l cuts := pairmap (fun a b => (b - a) * 2 ^ c) l cuts.

Lemma terms_last t l k q : q \in terms t l k -> last l q.1 = l + 2 ^ t.
Proof.
elim: t l k q => [|t IH] l [|k] q; try by rewrite inE => /eqP->.
rewrite termsS => /expandP[minus i j a b _ /IH a_end /IH b_end].
by rewrite last_cat a_end b_end expnS mul2n -addnn addnA.
Qed.

Lemma cut_lengths_cat c t l k q cuts : q \in terms t l k ->
  cut_lengths c l (q.1 ++ cuts) = cut_lengths c l q.1 ++ cut_lengths c (l + 2 ^ t) cuts.
Proof. by move/terms_last<-; apply: pairmap_cat. Qed.

Lemma sum_cut_lengths c t l k q : q \in terms t l k -> sumn (cut_lengths c l q.1) = 2 ^ (t + c).
Proof.
elim: t l k q => [|t IH] l [|k] q;
  try by rewrite inE => /eqP->; rewrite /= addKn addn0 -expnD.
rewrite termsS => /expandP[minus i j a b _ a_in b_in].
by rewrite (cut_lengths_cat _ _ a_in) sumn_cat (IH _ _ _ a_in) (IH _ _ _ b_in) expnS mul2n addnn.
Qed.

(** * Indices *)

Definition digit_tuple count index : count.-tuple bool := [tuple of map (bit index) (iota 0 count)].

Lemma digit_tuple_bijective count :
  bijective (fun index : 'I_(2 ^ count) => digit_tuple count (N.of_nat index)).
Proof.
apply: inj_card_bij; last by rewrite card_tuple card_bool card_ord.
move=> a b /(congr1 val)/eq_in_map same; apply/ord_inj/Nat2N.inj/bit_inj => i.
have [low|high] := ltnP i count; first by apply: same; rewrite mem_iota.
by rewrite !(fitsP _ _ (fits_ord _)).
Qed.

Lemma term_at_in p index q : term_at p index = Some q -> q \in plan_terms p.
Proof.
rewrite /term_at /term_bits; case: (ranked p).
  by elim: (plan_terms p) (N.to_nat index) => [|a rest IH] [|i] //= => [[->]|/IH];
    rewrite inE ?eqxx // orbC => ->.
move=> decoded; rewrite -(perm_mem (decoded_terms _ _)) mem_pmap map_id -decoded.
by apply/imageP; exists (digit_tuple _ index).
Qed.

Lemma plan_lengths p index : leaf p <= log_length p ->
  let lengths := factor_lengths p (term_at p index) in
  sumn lengths = 2 ^ log_length p /\ size lengths <= most_factors p.
Proof.
move=> leaf_small; case named: (term_at p index) => [[cuts minus]|] /=.
  have q_in := term_at_in named.
  by rewrite (sum_cut_lengths _ q_in) subnK // size_pairmap (terms_length q_in).
by rewrite addn0 leq_addl.
Qed.

Local Open Scope ring_scope.

Lemma sum_term_at (V : zmodType) p (f : signed_term -> V) :
  \sum_(index < 2 ^ term_bits p) oapp f 0 (term_at p (N.of_nat index)) =
  \sum_(q <- plan_terms p) f q.
Proof.
rewrite /term_at /term_bits; case: (ranked p); last first.
  rewrite -(perm_big _ (decoded_terms _ _)) big_pmap big_image /=.
  by rewrite (reindex _ (onW_bij _ (digit_tuple_bijective _))).
move: (plan_terms p) => items; set bits := bit_length _.
have enough : (size items <= 2 ^ bits)%N.
  by have := fits_bit_length (N.of_nat (size items).-1); rewrite /fits Nat2N.id;
    apply/leq_trans/leqSpred.
rewrite (big_nth ([::], false)) (big_nat_widen _ _ _ _ _ enough) big_mkord [RHS]big_mkcond.
apply: eq_bigr => i _; rewrite Nat2N.id /=; case: ltnP => [inside|past].
  by rewrite (nth_map ([::], false)).
by rewrite nth_default ?size_map.
Qed.

(** * The expansion down to exact leaves *)

Section Tilings.
Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A).

Fixpoint tiling l (lengths : seq nat) : A :=
  if lengths is length :: rest then base l (l + length)%N * tiling (l + length)%N rest else 1.

Lemma tiling_cat l s s' : tiling l (s ++ s') = tiling l s * tiling (l + sumn s) s'.
Proof. by elim: s l => [|a s IH] l /=; rewrite ?addn0 ?mul1r // IH mulrA addnA. Qed.

Variables n c : nat.
Hypothesis exact_base : forall t l r, (t <= c)%N -> block n t l r -> base l r = walk M l r.

Lemma exact_levels t l r k : (t <= c)%N -> block n t l r -> level M base l r k = walk M l r.
Proof.
elim: t l r k => [|t IH] l r k low is_block.
  by rewrite (block_single is_block) level_single walk_single.
have [lca_m left_half right_half] := block_halves is_block.
have /andP[/ltnW l_le_m /ltnW m_le_r] := is_lca_between lca_m.
rewrite (level_split _ _ _ lca_m); case: ifP => _; first exact: exact_base is_block.
have exact_half a b half i := IH a b i (ltnW low) half.
rewrite (eq_combine _ (exact_half _ _ left_half) (exact_half _ _ right_half)).
by rewrite combine_constl -walk_cat ?l_le_m.
Qed.

Lemma leaf_expansion t l r k : block n (t + c) (l * 2 ^ c) r ->
  level M base (l * 2 ^ c) r k =
  \sum_(q <- terms t l k) (-1) ^+ q.2 * tiling (l * 2 ^ c) (cut_lengths c l q.1).
Proof.
elim: t l r k => [|t IH] l r k is_block.
  rewrite big_seq1 /= mul1r mulr1 addKn -expnD (block_end is_block).
  by rewrite (exact_levels _ _ is_block) ?(exact_base _ is_block).
case: k => [|k].
  by rewrite big_seq1 /= mul1r mulr1 addKn -expnD (block_end is_block) (level_base _ _ is_block).
have middle : (l * 2 ^ c + 2 ^ (t + c) = (l + 2 ^ t) * 2 ^ c)%N by rewrite mulnDl expnD.
have [] := @block_halves n (t + c) _ _ is_block; rewrite middle => lca_m left_half right_half.
rewrite (level_split _ _ _ lca_m) termsS big_expand combine_summands.
apply: eq_bigr => -[[minus i] j] _ /=.
rewrite (IH _ _ _ left_half) (IH _ _ _ right_half) mulr_suml mulr_sumr.
apply: eq_big_seq => a a_in; rewrite !mulr_sumr; apply: eq_bigr => b _.
rewrite (cut_lengths_cat _ _ a_in) tiling_cat (sum_cut_lengths _ a_in) middle.
by rewrite mulr_signM [LHS]mulrA -signr_addb addbA.
Qed.
End Tilings.
