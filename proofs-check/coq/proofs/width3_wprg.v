(* Width 3 under a promise: Lemma 5 or Lemma 8 of width3/ bounds the weight. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs wprg classes.
From Robp.proofs.lib Require Import real_arithmetic plan_errors.
From Robp.proofs.width3 Require Import ranges pieces.
Import GRing.Theory Num.Theory Order.Theory.

Theorem width3_wprg : width3_wprg_statement.
Proof.
move=> R p per_piece c root eps budget.
split=> [seed|w B start accept width3 promise]; first by apply: size_output; case/andP: budget.
have {promise} kept : keeps_promise B start (2 ^ log_length p) per_piece c.
  case: promise => // large l r ordered _; apply: (@leq_trans (\sum_(l <= i < r) 1)).
    by apply: leq_sum => i _; apply: leq_b1.
  by rewrite sum_nat_const_nat; move: (2 ^ _) large ordered; lia.
have is_live := reach_live B start; have first : start \in reach B start 0 by rewrite inE.
case: per_piece budget kept => budget kept; apply: (live_error _ width3 _ budget) =>
  [|l r y ordered];
  rewrite ?addnS //; exists (reach B start r); last first.
  apply: le_trans (stretch_weight is_live width3 y _) _; first by case/andP: ordered.
  have /(ler_wpM2r (range_ge0 (reach B start r) y)) : ((bad_layers B l r)%:R <= c%:R :> R)%R.
    by rewrite ler_nat kept.
  by have := range_ge0 (reach B start l) (walk (layer R B) l r *m y)%R; rewrite -!addnS natrD;
    linear.
have first_cut : is_cut (reach B start) 0 by rewrite /is_cut cards1.
have short : short_pieces (reach B start) B (2 ^ log_length p) c by move=> a b *; apply: kept.
rewrite -!addnS -addnA natrD; apply: (block_weight is_live first_cut width3 first short) =>
  // a b /andP[a_le b_le].
apply: (@small_load R _ _ _ is_live first_cut width3) => // i early _ _;
  apply: (short_stretch short) => //.
by rewrite leqW ?cut_le ?(leq_trans early).
Qed.
