(* A table bounds the errors: one induction on the height, and its step in each of three notions. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import intervals levels programs approximations tables.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices error_measures sv_errors sv_step.
From Robp.proofs.lib Require Import weight_errors.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Induction.
Variables (R : realFieldType) (A : ringType) (M : nat -> A) (base : nat -> nat -> A).
Variables (L K : nat) (e : nat -> nat -> R) (rule : R -> R -> R -> Prop).
(* Errors of the block l..r, and products of errors of its halves l..m and m..r. *)
Variables (within : nat -> nat -> R -> A -> Prop) (inner : nat -> nat -> nat -> R -> A -> Prop).
Local Notation n := (2 ^ L)%N.
Local Notation D := (delta M base).

Hypothesis within_measure : forall l r, (r <= n)%N -> measure (within l r).
Hypothesis inner_is_measure : forall l m r, (l <= m <= r)%N -> (r <= n)%N -> measure (inner l m r).
(* A single layer has no error, so only longer halves need the rule for products. *)
Hypothesis within_product : forall t l m r d d' X Y,
  block n t.+1 l m -> (l <= m <= r)%N -> (r <= n)%N -> 0 <= d -> 0 <= d' ->
  within l m d X -> within m r d' Y -> inner l m r (d * d') (X * Y).
Hypothesis within_step : forall l m r d c bound X Y Z,
  (l <= m <= r)%N -> (r <= n)%N -> 0 <= d -> 0 <= bound -> rule d c bound ->
  inner l m r c Z -> within l m d X -> within m r d Y ->
  within l r bound (Z + X * walk M m r + walk M l m * Y).

Lemma table_induction : table rule L K e ->
  base_bounds L (fun t => e t 0%N) (fun d l r => within l r d (base l r - walk M l r)) ->
  bounds L K e (fun d l r k => within l r d (D l r k)).
Proof.
move=> [e_ge0 obeys] base_within; elim=> [|t IH] l r k is_block k_le_K;
  have /andP[_ r_le_n] := block_bounds is_block.
  have size := within_measure l r_le_n; rewrite {2}(block_single is_block) delta_single.
  exact: (within_le size (within0 size) (e_ge0 _ _ _ _)).
case: k k_le_K => [_|k k_lt_K].
  by rewrite /delta (level_base _ _ is_block); apply: base_within.
have t_lt_L := block_height is_block; have row_ge0 i := e_ge0 t i (ltnW t_lt_L).
have [] := block_halves is_block; move: (l + _)%N => m lca_m left_block right_block.
have ordered : (l <= m <= r)%N by have /andP[/ltnW-> /ltnW] := is_lca_between lca_m.
have size := inner_is_measure ordered r_le_n.
have one_product i j : (i <= K)%N -> (j <= K)%N -> inner l m r (e t i * e t j) (D l m i * D m r j).
  move=> i_le_K j_le_K; have := IH _ _ _ right_block j_le_K; have := IH _ _ _ left_block i_le_K.
  move: left_block (row_ge0 i i_le_K) (row_ge0 j j_le_K).
  case: (t) => [/block_single m_next|s left_block] i_ge0 j_ge0; last first.
    exact: within_product left_block _ _ _ _.
  move=> _ _; rewrite [in D l m i]m_next delta_single mul0r.
  exact: (within_le size (within0 size) (mulr_ge0 _ _)).
have diagonal p : (p <= K.+1)%N ->
    inner l m r (diag p (fun i j => e t i * e t j)) (diag p (fun i j => D l m i * D m r j)).
  move=> p_le; rewrite /diag !big_mkord; apply: (big_ind2 (inner l m r)) => [|*|[i i_lt_p] _].
  - exact: within0.
  - exact: withinD.
  apply: one_product; first exact: leq_trans i_lt_p p_le.
  by rewrite leq_subLR (leq_trans p_le) // ltnS leq_addl.
have all_products : inner l m r (products (e t) k.+1) (combine (D l m) (D m r) k.+1).
  by apply: (withinD size); last apply: (withinN size); apply: diagonal; last apply: ltnW.
rewrite (delta_split _ _ _ lca_m).
apply: (within_step ordered r_le_n (row_ge0 _ k_lt_K) _ (obeys t k.+1 t_lt_L k_lt_K) all_products).
- exact: e_ge0.
- exact: IH.
- exact: IH.
Qed.
End Induction.

Section Notions.
Variables (R : realFieldType) (w : nat) (B : program w.+1) (base : nat -> nat -> 'M[R]_w.+1).
Variables (L K : nat) (e : nat -> nat -> R).
Local Notation M := (layer R B).

Lemma weight_table Wstar :
  0 < Wstar -> on_base (2 ^ L) (fun l r => forall y, weight B l r y <= Wstar * sup y) ->
  table (@weight_rule R) L K e ->
  base_bounds L (fun t => e t 0%N) (fun d l r => weight_approx B Wstar l r d (base l r)) ->
  bounds L K e (fun d l r k => weight_approx B Wstar l r d (level M base l r k)).
Proof.
move=> Wstar_gt0 light; have size := weight_measure B Wstar_gt0.
apply: (table_induction (within := weight_within B Wstar)
  (inner := fun l _ r => weight_within B Wstar l r)) => //.
  move=> t l m r d d' X Y left_block ordered _ d_ge0 d'_ge0 X_le; apply: weight_product => //.
  exact: (weight_within_norm Wstar_gt0 (light _ _ _ left_block) d_ge0 X_le).
move=> l m r d c bound X Y Z ordered _ _ _ large Z_le X_le Y_le.
apply: (within_le (size l r) _ large); rewrite -addrA (addrC d).
exact/(withinD (size l r) Z_le)/weight_sides.
Qed.

Lemma norm_table : table (@norm_rule R) L K e ->
  base_bounds L (fun t => e t 0%N) (fun d l r => norm_le (base l r - walk M l r) d) ->
  bounds L K e (fun d l r k => norm_le (delta M base l r k) d).
Proof.
have size := norm_measure R w; have walk_le l r := stochastic_norm (walk_stochastic R B l r).
apply: (table_induction (within := fun _ _ d X => norm_le X d)
  (inner := fun _ _ _ d X => norm_le X d)) => //.
  by move=> t l m r d d' X Y _ _ _ d_ge0 _; apply: norm_le_mul.
move=> l m r d c bound X Y Z _ _ d_ge0 _ large Z_le X_le Y_le.
apply: (within_le size _ large); rewrite -addrA (addrC _ c) mulr_natl mulr2n.
apply: (withinD size Z_le); apply: (withinD size).
  by rewrite -[d]mulr1; apply: norm_le_mul.
by rewrite -[d]mul1r; apply: norm_le_mul.
Qed.

Lemma sv_table : regular (2 ^ L) B -> table (@sv_rule R) L K e ->
  base_bounds L (fun t => e t 0%N) (fun d l r => sv_approx (walk M l r) d (base l r)) ->
  bounds L K e (fun d l r k => sv_approx (walk M l r) d (level M base l r k)).
Proof.
move=> B_regular; have doubly := walk_doubly_stochastic R B_regular.
have halves l m r : (l <= m <= r)%N -> (r <= 2 ^ L)%N ->
    doubly_stochastic (walk M l m) /\ doubly_stochastic (walk M m r).
  by case/andP=> _ m_le_r r_le_n; split; apply: doubly => //; apply: leq_trans r_le_n.
apply: (table_induction (within := fun l r => sv_within (walk M l r))
  (inner := fun l m r => inner_within (walk M l m) (walk M m r))).
- by move=> l r r_le_n; apply/sv_measure/doubly.
- by move=> l m r ordered /(halves _ _ _ ordered)[]; apply: inner_measure.
- by move=> t l m r d d' X Y _ ordered /(halves _ _ _ ordered)[? ?]; apply: inner_product.
- move=> l m r d c bound X Y Z ordered /(halves _ _ _ ordered)[? ?].
  by rewrite (walk_cat _ ordered); apply: sv_step.
Qed.
End Notions.
