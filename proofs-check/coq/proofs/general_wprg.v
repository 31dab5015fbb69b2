(* General programs: the table in the infinity norm, on either base. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs graphs tables wprg classes.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices error_measures table_bounds graph_mixing.
From Robp.proofs.lib Require Import seed_means inw_heights inw_streams base_reduction plan_errors.
From Robp.proofs.lib Require Import nisan_errors.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section General.
Variables (R : realFieldType) (w : nat) (B : program w.+1).
Local Notation M := (layer R B).
Local Notation ones := (ones R w).

(* Equation (1) has one more product with a plus than with a minus. *)
Lemma level_rows base : (forall l r, stochastic (base l r)) ->
  forall l r, (l < r)%N -> forall k, level M base l r k *m ones = ones.
Proof.
move=> each; apply: interval_ind => [l|l m r lca_m left right] k.
  by rewrite level_single; apply/stochastic_ones/layer_stochastic.
rewrite (level_split _ _ _ lca_m); case: ifP => _; first exact: stochastic_ones.
rewrite mulmxBl !mulmx_suml; under eq_bigr do rewrite apply_mul right left.
under [X in _ - X]eq_bigr do rewrite apply_mul right left.
by rewrite !sumr_const_nat !subn0 mulrS addrK.
Qed.

Lemma norm_error p G width base (eps : R) start accept (n := (2 ^ log_length p)%N) :
  outer_formed p -> reaches G n -> (w.+1 <= width)%N -> norm_budget p G width base eps ->
  (forall t l r, block n t l r -> norm_le (base_mean R G B l r - walk M l r) (base t)) ->
  (forall t l r, (t <= leaf p)%N -> block n t l r -> base_mean R G B l r = walk M l r) ->
  weighted_error R p G B start accept <= eps.
Proof.
move=> formed long narrow [root [top [root_ge0 root_large [e [is_table above below]] small]]].
move=> near exact_leaves; apply: le_trans small; rewrite mulrDl -mulrA.
apply: (reduction formed long exact_leaves) => [|lengths]; last first.
  by apply: term_merge_error => //; apply: le_trans root_large; rewrite lerBrDr -mulrSr ler_nat.
have size := norm_measure R w; apply: centred_error.
- exact: le_trans (is_table.1 _ _ _ _) below.
- apply: (within_le size _ below); apply: (norm_table is_table _ (block_whole _) (leqnn _)).
  move=> t l r is_block; apply: (within_le size (near _ _ _ is_block)).
  exact/above/(block_height is_block).
rewrite mulmxBl level_rows ?pow2_gt0 ?stochastic_ones ?subrr //; first exact: walk_stochastic.
by move=> l r; apply: bits_mean_stochastic => s; apply: steps_stochastic.
Qed.
End General.

Theorem general_wprg : general_wprg_statement.
Proof.
move=> R p G width eps [[root [-> [formed root_ge0 root_large budget]]]|[g [share [->]]]].
  split=> [seed|w B start accept narrow]; first exact: size_output.
  apply: (norm_error _ _ (well_formed_outer formed) (inw_reaches formed) narrow budget); last first.
    exact: inner_exact.
  move=> t l r is_block; have /and3P[_ /eqP inner_size _] := formed.
  have height := block_height is_block; rewrite -inner_size in height.
  rewrite (inner_block R B formed is_block) -(stream_error_prefix _ _ _ _ height) //.
  apply: (stream_product 1 (inner_valid formed) root_ge0) => [|i a|].
  - by apply: le_trans root_large; rewrite lerBrDr -mulrSr ler_nat.
  - exact: step_stochastic.
  by rewrite pow2_gt0 leq_exp2l.
case=> /and4P[formed is_field small_leaves few] share_ge0 share_large budget.
have s_gt0 : (0 < word_bits g)%N by case/andP: is_field.
have long : reaches (nisan_base g (log_length p)) (2 ^ log_length p).
  by move=> s count short; rewrite size_takel // size_nisan_bits (leq_trans short) ?leq_pmull.
split=> [seed|w B start accept narrow]; first exact: size_output_on.
have near t l r : block (2 ^ log_length p) t l r ->
    norm_le (base_mean R (nisan_base g (log_length p)) B l r - walk (layer R B) l r)
      (nisan_error g share t).
  move/block_end<-; apply: nisan_block_error => //.
  by apply: le_trans share_large; rewrite ler_nat.
apply: (norm_error _ _ formed long narrow budget near) => t l r low /near close.
have fits : (2 ^ t <= word_bits g)%N by rewrite (leq_trans _ small_leaves) ?leq_exp2l.
apply/subr0_eq/vanishes => y; apply: le_trans (close y) _.
rewrite /nisan_error (leq_trans fits) ?leq_pmulr ?pow2_gt0 // divn_small ?mul0r //.
by move: (2 ^ t)%N fits; lia.
Qed.
