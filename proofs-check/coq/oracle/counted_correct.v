(* The counted product is a product_base, so lemma:SV-base and thm:SV speak of it. *)
From Coq Require Import ZArith Nnat.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs generators graphs products data.
From Robp.proofs.lib Require Import dyadic_blocks level_equations program_matrices.
From Robp.proofs.lib Require Import bit_strings graph_mixing.
From Robp.oracle Require Import operations arithmetic programs_correct counted.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

Lemma sum_iota n (f : nat -> nat) : \sum_(i <- iota 0 n) f i = \sum_(i < n) f i.
Proof. by rewrite -(big_mkord xpredT) /index_iota subn0. Qed.

Lemma count_sum (T : Type) (p : pred T) s : count p s = \sum_(x <- s) p x.
Proof. by rewrite -sum1_count big_mkcond. Qed.

Lemma sum_equal (T : finType) (a : T) : \sum_b (a == b) = 1.
Proof. by rewrite (bigD1 a) //= eqxx big1 // => b; rewrite eq_sym => /negPf->. Qed.

Section Product.
Variable w : nat.

Definition owner edges i : 'I_w.+1 := inord (nth 0 (other_ends w.+1 edges) i).

Lemma ownerE edges i : nth 0 (other_ends w.+1 edges) i = owner edges i.
Proof.
rewrite inordK //; case: (ltnP i (size (other_ends w.+1 edges))) => [|/(nth_default 0)->//].
by case/(mem_nth 0)/flatten_mapP=> u; rewrite mem_iota => inside /nseqP[->].
Qed.

Lemma owner_count (edges : nat -> nat) N (u : 'I_w.+1) :
  \sum_(v < w.+1) edges v = N -> \sum_(i < N) (owner edges i == u) = edges u.
Proof.
move=> <-; have <- : size (other_ends w.+1 edges) = \sum_(v < w.+1) edges v.
  by rewrite size_flatten /shape sumnE !big_map sum_iota; apply: eq_bigr => v _; apply: size_nseq.
transitivity (count_mem (u : nat) (other_ends w.+1 edges)).
  by rewrite count_sum (big_nth 0) big_mkord; apply: eq_bigr => i _; rewrite ownerE.
rewrite count_flatten sumnE !big_map sum_iota (bigD1 u) //= count_nseq /= eqxx mul1n big1 ?addn0 //.
by move=> v other; rewrite count_nseq /= val_eqE (negPf other).
Qed.

Definition balanced m X := forall k : 'I_w.+1,
  \sum_(u < w.+1) count_at X u k = 2 ^ m /\ \sum_(v < w.+1) count_at X k v = 2 ^ m.

Lemma count_tableE f (u v : 'I_w.+1) : count_at (count_table w.+1 f) u v = f u v.
Proof. by rewrite /count_at !nth_mkseq. Qed.

Variables (m : nat) (g : graph) (X Y : seq (seq nat)).
Hypothesis g_valid : valid g.
Local Notation source middle := (owner (count_at X ^~ middle)).
Local Notation target middle := (owner (count_at Y middle)).

Lemma joinedE (u v : 'I_w.+1) : count_at (joined w.+1 m g X Y) u v =
  \sum_(middle < w.+1) \sum_(i < 2 ^ m) \sum_(d < 2 ^ degree_bits m g)
    ((source middle i == u) && (target middle (neighbour m g i d) == v)).
Proof.
rewrite count_tableE sumnE !big_map sum_iota; apply: eq_bigr => middle _.
rewrite count_sum big_allpairs_dep sum_iota; apply: eq_bigr => i _; rewrite big_map sum_iota.
by apply: eq_bigr => d _; rewrite -neighbourE // Nat2N.id !ownerE.
Qed.

Lemma joined_balanced : balanced m X -> balanced m Y ->
  balanced (m + degree_bits m g) (joined w.+1 m g X Y).
Proof.
move=> X_sums Y_sums k; rewrite expnD; split.
  rewrite -{1}(Y_sums k).1 big_distrl; under [LHS]eq_bigr => u _ do rewrite joinedE.
  rewrite exchange_big; apply: eq_bigr => middle _ /=.
  rewrite exchange_big; under eq_bigr => i _ do rewrite exchange_big.
  rewrite exchange_big mulnC -[Z in Z * _]card_ord -sum_nat_const; apply: eq_bigr => d _ /=.
  have one_to_one : injective (neighbour m g ^~ d).
    move=> a b /(congr1 (fun i : 'I_ _ => N.of_nat i)); rewrite !neighbourE //.
    by move/(can_inj (lxorK _))/Nat2N.inj/val_inj.
  rewrite -(owner_count k (Y_sums middle).2) [RHS](reindex_inj one_to_one); apply: eq_bigr => i _.
  by under eq_bigr => u _ do rewrite -mulnb; rewrite -big_distrl /= sum_equal mul1n.
rewrite -{1}(X_sums k).2 big_distrl; under [LHS]eq_bigr => u _ do rewrite joinedE.
rewrite exchange_big; apply: eq_bigr => middle _ /=.
rewrite exchange_big -(@owner_count (count_at X ^~ middle) _ k (X_sums middle).1) big_distrl;
  apply: eq_bigr => i _ /=.
rewrite exchange_big mulnC -[Z in Z * _]card_ord -sum_nat_const; apply: eq_bigr => d _ /=.
by under eq_bigr => v _ do rewrite -mulnb; rewrite -big_distrr /= sum_equal muln1.
Qed.
End Product.

Section Base.
Variables (R : realFieldType) (w L : nat) (layers : seq (seq (nat * nat))) (g : nat -> graph).
Local Notation B := (program_of w layers).
Local Notation counts := (edge_counts w.+1 layers g).
Local Notation base := (fun l r => matrix_of R w (op_counted w.+1 layers g l r)).
Hypotheses (B_regular : regular (2 ^ L) B) (g_valid : forall t, valid (g t)).

Lemma counts_balanced t l r : block (2 ^ L) t l r -> balanced w (index_bits g t) (counts t l).
Proof.
elim: t l r => [|t IH] l r is_block; last first.
  by have [_ /IH left_half /IH right_half] := block_halves is_block; apply: joined_balanced.
have single (u v : 'I_w.+1) : count_at (counts 0 l) u v = \sum_b (B l.+1 u b == v).
  by rewrite count_tableE big_bool !successor_correct addnC.
move=> k; split; under eq_bigr => u _ do rewrite single.
  rewrite pair_bigA -[RHS](B_regular k (_ : 0 < l.+1 <= _)) -?sum1dep_card ?[RHS]big_mkcond //.
  by case: is_block => _ ->; rewrite addn1.
by rewrite exchange_big big_bool !sum_equal.
Qed.

Local Open Scope ring_scope.

Lemma counted_entry t l u v : matrix_of R w (counted_block w.+1 layers g t l) u v =
  (2 ^ index_bits g t)%:R^-1 * (count_at (counts t l) u v)%:R.
Proof.
rewrite matrix_of_tabulate mxE value_fraction ?integer_nat 1?mulrC //.
by have := expn_gt0 2 (index_bits g t); lia.
Qed.

Lemma counted_level t l r : block (2 ^ L) t l r ->
  level (layer R B) base l r 0 = matrix_of R w (counted_block w.+1 layers g t l).
Proof.
case: t => [/block_single->|t is_block].
  rewrite level_single; apply/matrixP=> u v.
  by rewrite counted_entry count_tableE !mxE !successor_correct natrD.
by rewrite (level_base _ _ is_block) /op_counted (block_length is_block) pfactorK.
Qed.

Theorem counted_correct :
  product_base (layer R B) base L (fun t => neighbour (index_bits g t) (g t)).
Proof.
move=> t l r is_block m; have [_ left_half right_half] := block_halves is_block.
rewrite (counted_level left_half) (counted_level right_half).
exists (fun middle (i : 'I_ _) => owner w (count_at (counts t l) ^~ (middle : 'I_w.+1)) i).
exists (fun middle (i : 'I_ _) => owner w (count_at (counts t m) (middle : 'I_w.+1)) i).
split=> u v; rewrite /avg.
- by rewrite counted_entry card_ord -natr_sum owner_count // (counts_balanced left_half v).1.
- by rewrite counted_entry card_ord -natr_sum owner_count // (counts_balanced right_half u).2.
rewrite /op_counted (block_length is_block) pfactorK // counted_entry joinedE // -mulr_sumr.
rewrite card_prod !card_ord -expnD natr_sum; congr (_ * _); apply: eq_bigr => middle _.
by rewrite pair_bigA natr_sum.
Qed.
End Base.
