(* The three parts of lemma:expand. Each is an induction on the height t. *)
From mathcomp Require Import all_ssreflect ssralg zify.
From Robp.spec Require Import intervals terms levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations term_lists.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Lemma terms_chain n t l r k p : block n t l r -> p \in terms t l k -> chain l r p.1.
Proof.
elim: t l r k p => [|t IH] l r [|k] p is_block;
  try by rewrite inE (block_end is_block) => /eqP->; apply/chain_single/(block_dyadic is_block).
have [_ left_half right_half] := block_halves is_block.
rewrite termsS => /expandP[minus i j a b _ a_in b_in].
exact: chain_cat (IH _ _ _ _ left_half a_in) (IH _ _ _ _ right_half b_in).
Qed.

(* A joined term has at most (it + 1) + (jt + 1) factors, and i + j <= k. *)
Lemma terms_length t l k p : p \in terms t l k -> size p.1 <= k * t + 1.
Proof.
elim: t l k p => [|t IH] l [|k] p; try by rewrite inE => /eqP->; rewrite leq_addl.
rewrite termsS => /expandP[minus i j a b total /IH size_a /IH size_b].
have : (i + j) * t <= k.+1 * t by apply: leq_mul; lia.
by rewrite size_cat; move: (size a.1) (size b.1) size_a size_b; lia.
Qed.

(* Each of the 2k + 1 products has at most (4^t)^k terms, and 2k + 1 <= 4^k. *)
Lemma terms_count t l k : size (terms t l k) <= (4 ^ t) ^ k.
Proof.
elim: t l k => [|t IH] l [|k] //; first by rewrite exp1n.
have few_products : 2 * k.+1 + 1 <= 4 ^ k.+1.
  by have := ltn_expl k (isT : 1 < 4); rewrite expnS; move: (4 ^ k); lia.
rewrite termsS size_expand (expnS 4) expnMn; apply: leq_trans (leq_mul few_products (leqnn _)).
rewrite -size_summands -sum1_size big_distrl !big_seq; apply: leq_sum => -[[minus i] j].
rewrite mem_summands => /eqP total /=; apply: leq_trans (leq_mul (IH _ _) (IH _ _)) _.
by rewrite mul1n -expnD leq_pexp2l ?expn_gt0 // -total addnAC leq_addr.
Qed.

Local Open Scope ring_scope.

Lemma combine_summands (A : ringType) (F G : nat -> A) k :
  combine F G k = \sum_(c <- summands k) (-1) ^+ c.1.1 * (F c.1.2 * G c.2).
Proof.
rewrite big_cat 2!big_map /combine /diag -sumrN /index_iota !subn0.
by congr (_ + _); apply: eq_bigr => i _ /=; rewrite ?mul1r ?mulN1r.
Qed.

Lemma terms_sum (A : ringType) (M : nat -> A) base n t l r k : block n t l r ->
  level M base l r k = \sum_(p <- terms t l k) (-1) ^+ p.2 * word M base l p.1.
Proof.
elim: t l r k => [|t IH] l r k is_block.
  by rewrite big_seq1 mul1r word_single addn1 (block_single is_block) !level_single.
case: k => [|k]; first by rewrite big_seq1 mul1r word_single (block_end is_block).
have [lca_m left_half right_half] := block_halves is_block.
rewrite (level_split _ _ _ lca_m) termsS big_expand combine_summands.
apply: eq_bigr => -[[minus i] j] _ /=.
rewrite (IH _ _ _ left_half) (IH _ _ _ right_half) mulr_suml mulr_sumr.
apply: eq_big_seq => p /(terms_chain left_half) chain_p.
rewrite !mulr_sumr; apply: eq_bigr => q _.
by rewrite (word_cat _ _ _ chain_p) mulr_signM [LHS]mulrA -signr_addb addbA.
Qed.
