(* Permutation programs. The inner generator gives a base of SV approximations, and a term is itself
   a product of permutations. The start and accept vectors have 2-norm at most 1. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations graphs tables products wprg classes.
From Robp.spec Require Import theorems closed_plan.
From Robp.proofs.lib Require Import real_arithmetic dyadic_blocks field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices error_measures sv_errors table_bounds
  term_sums.
From Robp.proofs.lib Require Import graph_mixing inw_heights inw_streams sv_streams base_reduction.
From Robp.proofs.lib Require Import plan_errors closed_budget.
From Robp.proofs Require Import seed_length.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Accuracy.
Variables (R : realFieldType) (w : nat) (B : program w.+1).
Hypothesis permutes : forall i b, injective (B i ^~ b).

Lemma permutation_regular n : regular n B.
Proof. by move=> i v _; apply: injective_regular. Qed.

Lemma step_doubly i b : doubly_stochastic (step R B i b).
Proof.
have [positive rows] := step_stochastic R B i b; split=> //; split=> // v.
rewrite -[RHS](sum_select v (fun=> 1)) [RHS](reindex_inj (@permutes i b)).
by apply: eq_bigr => u _; rewrite mxE mulr1 eq_sym.
Qed.

Lemma factor_doubly G l lengths i s : doubly_stochastic (factor_at R G B l lengths i s).
Proof.
elim: lengths l i => [|count rest IH] l [|i] //=; try exact: doubly_stochastic1.
elim: (base_run G s count) l => [|b bits IHbits] l /=; first exact: doubly_stochastic1.
exact/doubly_stochastic_mul/IHbits/step_doubly.
Qed.

Lemma one_entry (W X : 'M[R]_w.+1) e start (accept : {set 'I_w.+1}) :
  (#|accept| <= 1)%N -> 0 <= e -> sv_within W e X -> `|(X *m indicator R accept) start 0| <= e.
Proof.
have unit Y (S : {set 'I_w.+1}) : (#|S| <= 1)%N -> energy Y (indicator R S) <= 1.
  move=> single; apply: le_trans (energy_le_dot _ _) _; rewrite /dot.
  under eq_bigr do rewrite mxE -natrM mulnb andbb.
  by rewrite -natr_sum lern1 (leq_trans _ single) // -sum1_card [X in (_ <= X)%N]big_mkcond.
move=> single e_ge0 near; rewrite -dot_start; apply: le_trans (near _ _) (ler_piMr e_ge0 _).
by rewrite half_ler lerD ?unit ?cards1.
Qed.

Lemma permutation_error p (eps : R) start (accept : {set 'I_w.+1}) :
  permutation_budget p eps -> (#|accept| <= 1)%N ->
  weighted_error R p (inw_base p) B start accept <= eps.
Proof.
move=> [formed [d [d' [top [inner_errors outer_errors [e [is_table above below]] small]]]]] single.
have outer_ok := well_formed_outer formed; have /and3P[outer_valid _ enough] := outer_ok.
apply: le_trans small.
apply: (reduction outer_ok (inw_reaches formed) (inner_exact R B formed)) =>
  [|lengths /andP[? few]].
  apply: le_trans below; apply: (one_entry _ single (is_table.1 _ _ _ _)) => //.
  apply: (sv_table (permutation_regular (n := _)) is_table _ (block_whole _) (leqnn _)).
  move=> t l r is_block; have height := block_height is_block.
  have /andP[_ r_le] := block_bounds is_block.
  apply: (within_le (sv_measure (walk_doubly_stochastic R (permutation_regular (n := _)) l r_le)) _
    (above t.+1 height)).
  rewrite (inner_block R B formed is_block) -walk_bit_step -(block_end is_block).
  apply: (stream_sv (inner_valid formed) _ inner_errors _ height (whole_half _)) => i a.
  exact: step_doubly.
apply: (one_entry _ single _ (stream_sv outer_valid _ outer_errors 0 (leqnn _) _)).
- have := product_errors_grow (fun _ => lambda_ge0 _ _ _) outer_errors.
  by case: (size _) => [_|t /(_ t (ltnSn t))/andP[/le_trans]]; [case: outer_errors | apply].
- by move=> i s; apply: factor_doubly.
- by rewrite (leq_trans few) // andbT.
Qed.
End Accuracy.

(** * The closed plan *)

Section Closed.
Variable R : realFieldType.

Lemma sum_rule_sv (d c e : R) : 0 <= d -> 0 <= c -> d + c <= e -> sv_rule d c e.
Proof. by split; nonlinear. Qed.

(* On graphs that are good enough, each height adds the same error. *)
Lemma even_errors T (lam : nat -> R) step : 0 <= step -> 4%:R * (T * T)%:R * step <= 1 ->
  (forall t, (t < T)%N -> 0 <= lam t <= step / 2%:R) ->
  product_errors T lam (fun t => t%:R * step).
Proof.
move=> step_ge0 small good; split=> [|t lower]; first by rewrite mul0r.
have square : 4%:R * (t * t)%:R * step <= 1.
  by apply: le_trans small; rewrite ler_wpM2r // ler_wpM2l // ler_nat leq_mul // ltnW.
have : t%:R * step <= (t * t)%:R * step by rewrite ler_wpM2r // ler_nat; nia.
move: (good t lower) (mulr_ge0 (ler0n _ t) step_ge0) square; rewrite natrM (mulrSr _ t) => *.
by apply: sum_rule_sv; nonlinear.
Qed.

Variables L E : nat.
Hypotheses (L_gt0 : (0 < L)%N) (E_gt0 : (0 < E)%N).
Local Notation p := (closed_plan L 1 E).
Local Notation k := (closed_level E).
Local Notation h := (outer_height L E).
Let inner_step : R := 1%:R / (2 ^ (gamma_bits E).+1 * (L * (2 * k + 1)) * L)%:R.
Let outer_step : R := 1%:R / (2 ^ E.+1 * 2 ^ (2 * k * L) * maxn h 1)%:R.

Let quarter (T den : nat) : (0 < den)%N -> (4 * (T * T) <= den)%N ->
  4%:R * (T * T)%:R * (1%:R / den%:R) <= 1 :> R.
Proof.
by move=> positive large; rewrite mulrA mulr1 -natrM ler_pdivrMr ?ltr0n // mul1r ler_nat.
Qed.

Let half_step (num den den' : nat) : (0 < den)%N -> (0 < den')%N -> (num * (den' * 2) <= den)%N ->
  num%:R / den%:R <= 1%:R / den'%:R / 2%:R :> R.
Proof. by move=> *; rewrite -mulrA -invfM -natrM ler_fraction ?muln_gt0 ?andbT ?mul1n. Qed.

Lemma closed_inner_sv : product_errors L (inw_lambda R 1 (inner p)) (fun t => t%:R * inner_step).
Proof.
have gamma : (2 <= 2 ^ gamma_bits E)%N by rewrite -{1}[2%N]expn1 leq_exp2l ?gamma_bits_gt0.
have positive : (0 < 2 ^ (gamma_bits E).+1 * (L * (2 * k + 1)) * L)%N.
  by rewrite !muln_gt0 expn_gt0 L_gt0 addn1.
apply: even_errors => [||t lower]; first exact: divr_ge0.
  apply: quarter => //; rewrite mulnA leq_mul // leq_mul ?leq_pmulr ?addn1 // expnS.
  exact: (leq_mul (leqnn 2) gamma).
rewrite lambda_ge0; apply: le_trans (uniform_lambda _ 0 _ (inner_field_gt0 L 1 E_gt0) lower) _.
apply: half_step; rewrite ?expn_gt0 // /inner_field (mulnC 3%N) 4!expnD (expnM 2 _ 3) expnS.
have := leq_mul (leq_mul (up_log2P L) (leq_mul (up_log2P L) (up_log2P L))) (up_log2P (2 * k + 1)).
move/(leq_mul (leqnn (8 * 2 ^ gamma_bits E))); rewrite -[root_bits 1]/1%N.
by move: (2 ^ gamma_bits E)%N (2 ^ up_log 2 L)%N (2 ^ up_log 2 _)%N; clear; lia.
Qed.

Lemma closed_outer_sv :
  product_errors h (inw_lambda R (symbol_bits p) (outer p)) (fun t => t%:R * outer_step).
Proof.
have positive : (0 < 2 ^ E.+1 * 2 ^ (2 * k * L) * maxn h 1)%N.
  by rewrite !muln_gt0 !expn_gt0 leq_maxr.
apply: even_errors => [||t lower]; first exact: divr_ge0.
  apply: quarter => //; rewrite mulnA leq_mul ?leq_maxl // leq_mul ?(@leq_exp2l 2 2) //.
  apply: leq_trans (ltnW (ltn_expl _ (ltnSn 1))); apply: up_log_min => //.
  by apply: leq_trans (ltn_expl _ (ltnSn 1)); lia.
rewrite lambda_ge0 closed_symbol_bits.
apply: le_trans (uniform_lambda _ _ _ (outer_field_gt0 L 1 E_gt0) lower) _.
have some : (0 < h)%N by apply: leq_trans lower.
apply: half_step; rewrite ?expn_gt0 // /outer_field (maxn_idPl some) 5!expnD expnS.
set m := (_ + 2 * h)%N; have two : (2 <= 2 ^ h)%N by rewrite (@leq_exp2l 2 1).
have := leq_mul (leq_mul two (up_log2P h)) (up_log2P m).
move/(leq_mul (leqnn (2 * 2 ^ E * 2 ^ (2 * k * L)))); rewrite -[root_bits 1]/1%N.
by move: (2 ^ E)%N (2 ^ (2 * k * L))%N (2 ^ h)%N (2 ^ up_log 2 h)%N (2 ^ up_log 2 m)%N; clear; lia.
Qed.

Lemma closed_permutation_budget : permutation_budget p (2%:R ^- E : R).
Proof.
split; first exact: closed_well_formed.
pose d t : R := t%:R * inner_step; have d_ge0 t : 0 <= d t by rewrite mulr_ge0 // divr_ge0.
exists d, (fun t => t%:R * outer_step), (2%:R ^- E.+1); rewrite size_nseq.
split; [exact: closed_inner_sv | exact: closed_outer_sv | |].
  have e_ge0 t j := error_table_ge0 t j d_ge0.
  exists (error_table d); split=> [|[]//|].
    split=> // t [|j] // _ _; apply: sum_rule_sv => //.
    by rewrite addr_ge0 // sumr_ge0 // => i _; rewrite mulr_ge0.
  have /andP[half_ge0 half_le1] : 0 <= (2%:R^-1 : R) <= 1 by linear.
  apply: le_trans (@flat_table _ d L k (2%:R ^- (gamma_bits E).+1) L_gt0 _ _ _ _) _ =>
    // [||t t_le|].
  - by rewrite -exprVn exprn_ge0 ?exprn_ile1.
  - exact: mul0r.
  - rewrite /d mulrA mulr1 -natrX -invfM -natrM -[X in _ <= X]mul1r.
    by apply: (@ler_fraction _ _ _ 1%N);
      rewrite ?muln_gt0 ?expn_gt0 ?L_gt0 ?addn1 // mul1n mulnC leq_mul.
  by rewrite -!exprVn -exprM ler_wiXn2l //; have := level_suffices E_gt0; lia.
suff : (size (plan_terms p))%:R * (h%:R * outer_step) <= 2%:R ^- E.+1.
  by rewrite exprS invfM; linear.
rewrite 2!mulrA mulr1 -natrM -natrX -[X in _ <= X]mul1r.
apply: (@ler_fraction _ _ _ 1%N); rewrite ?muln_gt0 ?expn_gt0 ?leq_maxr //.
by rewrite mul1n mulnC -mulnA leq_mul // leq_mul ?leq_maxl ?closed_terms.
Qed.

Lemma closed_permutation_seed (X := (L * Nat.sqrt E + E)%N) :
  (seed_bits p <= 14 * X * (up_log 2 X + 5))%N.
Proof.
apply: leq_trans (closed_seed_length _ _ _ L_gt0 (leqnn 1) E_gt0) _; rewrite /seed_bound.
have : (L * (1 + Nat.sqrt E) + E <= 2 * X)%N.
  have : (0 < Nat.sqrt E)%N by have := sqrtP E; nia.
  by rewrite /X; nia.
move: (_ + E)%N => Y twice; apply: leq_mul; first lia.
rewrite (addnS _ 4) -addSn leq_add2r up_log_min // expnS (leq_trans twice) //.
by rewrite leq_mul ?up_log2P.
Qed.
End Closed.

Theorem permutation_wprg : permutation_wprg_statement.
Proof.
split=> [R p eps budget|L E L_gt0 E_gt0]; last first.
  by split=> [|R]; [apply: closed_permutation_seed | apply: closed_permutation_budget].
have formed := budget.1; split=> [seed|w B start accept permutes single]; first exact: size_output.
(* The layers past n are never read. *)
pose B' : program w.+1 := fun i u b => if (1 <= i <= 2 ^ log_length p)%N then B i u b else u.
rewrite (@same_function _ _ _ _ B B' _ _ (well_formed_outer formed) (inw_reaches formed)).
  apply: permutation_error => // i b; rewrite /B'; have [/permutes|_] := boolP (_ && _).
    exact.
  exact: inj_id.
by move=> s size_s; apply: eq_run => i u b; rewrite size_s /B' => ->.
Qed.
