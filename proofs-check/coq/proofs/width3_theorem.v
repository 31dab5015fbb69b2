(* Every program of width 3. Given the rounds, the program reads the output as its restriction reads
   the plan's. The rounds keep the mean, and most likely leave a small weight. In width3/:

     Lemma 1  influence    the total influence of the bits is small against the mean
     Lemma 2  one_round    so the Fourier mass of degree j is at most 2 tau^j
     Lemma 3  small_bias   a round is nearly uniform on functions of small Fourier mass
     Lemma 4  one_round    so it keeps the mean of a program
     Lemma 5  ranges       a stretch with c bad layers weighs at most c + 4 times the range
     Lemma 6  pieces       a piece with any weight takes a share 2^-(c+1) off the range
     Lemma 7  strong_runs  a long run of such pieces most likely keeps halving the range
     Lemma 8  pieces       so the weight of a block is that of its pieces, each shrunk by the later
     Lemma 9  stages       after the rounds few pieces have many bad layers *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs generators graphs wprg classes width3.
From Robp.proofs.lib Require Import real_arithmetic field_bounds matrix_norms program_matrices.
From Robp.proofs.lib Require Import averages seed_means base_reduction plan_errors.
From Robp.proofs.width3 Require Import ranges pieces fourier small_bias one_round chances.
From Robp.proofs.width3 Require Import strong_runs stages sizes.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma run_restrict w (B : program w) rho z k : forall l u,
  run B l u [seq odflt (z i) (rho i) | i <- iota l k] = run (restrict B rho) l u (map z (iota l k)).
Proof. by elim: k => //= k IH l u; apply: IH. Qed.

Section Accuracy.
Variables (R : realFieldType) (g : rounds) (p : plan) (w : nat).
Variables (start : 'I_w.+1) (accept : {set 'I_w.+1}).
Local Notation q := (confidence g).
Local Notation f := (round_field g).
Local Notation L := (log_length p).
Local Notation n := (2 ^ L)%N.
Let rho (s : 'I_(2 ^ (2 * f))) := fixed g (N.of_nat s).
Local Notation next := (@after_round w _ rho).
Implicit Types B : program w.+1.

Let filled B := weighted_mean R p (inw_base p) (fun s => run B 0 start s \in accept).

Lemma mean_over_rounds r : well_formed p -> forall B,
  avg (fun seed : 'I_(2 ^ (2 * f * r + seed_bits p)) =>
    seed_weight p R (high_part (2 * f * r) (N.of_nat seed))
    * (run B 0 start (mkseq (restricted_bit g p r (N.of_nat seed)) n) \in accept)%:R)
  = over next r filled B.
Proof.
move=> formed; elim: r => [|r IH] B.
  rewrite muln0; apply: eq_avg => seed.
  by rewrite /high_part N.shiftr_0_r -(size_output (N.of_nat seed) formed) mkseq_nth.
pose weighted first rest := seed_weight p R (high_part (2 * f * r) rest)
  * (run (restrict B (fixed g first)) 0 start (mkseq (restricted_bit g p r rest) n) \in accept)%:R.
rewrite [RHS](eq_avg (fun s => esym (IH _))) -(avg_parts _ _ weighted) mulnS -addnA.
apply: eq_avg => seed; rewrite /weighted /high_part N.shiftr_shiftr -Nat2N.inj_add.
by congr (_ * (nat_of_bool (_ \in accept))%:R); apply: run_restrict.
Qed.

Hypotheses (width3 : (w.+1 <= 3)%N) (q_large : (16 <= q)%N) (L_gt0 : (0 < L)%N).
Hypothesis uniform : nearly_uniform n (2%:R ^- q / ((fourier_base L q)%:R ^+ q) ^+ 2 : R) rho.

Let half_weight := ((6 * stages q + 2) * (piece_limit q * 2 ^ stages q) + 8
                    + (piece_limit q + 4) * 2 ^ (piece_limit q + 1))%N.

(* Lemma 9. *)
Lemma likely_light B :
  likely next (round_count q) ((2 ^ 12 * stages q * n ^ 4)%:R / 2%:R ^+ q : R) B
  (fun B' => forall l r (y : 'cV[R]_w.+1), (l <= r <= n)%N ->
     exists A, live_weight B' (reach B' start) l r y <= half_weight%:R * range A y).
Proof.
have [S_gt0 fit] := stages_fit q_large; have q_4 : (4 <= q)%N by apply: leq_trans q_large.
pose h := (piece_limit q * 2 ^ (stages q).-1)%N.
have def_h : (piece_limit q * 2 ^ stages q = 2 * h)%N by rewrite mulnCA -expnS prednK.
rewrite def_h in fit; have /andP[tiny_ge0 _] := halves_unit R q.
have later_ge0 := mulr_ge0 (ler0n R (stages q)) (stage_chance_ge0 R L q).
rewrite /round_count addnC; apply: likely_weaken (likely_then (card_strings _) later_ge0
  (first_round width3 q_4 L_gt0 fit uniform B start) _) _ (fun _ => id); last first.
  rewrite /stage_chance /round_chance (natrM _ _ (n ^ 4)) (natrM _ _ (stages q)) (natrX _ n)
    (natrX _ 2 12).
  suff : 3%:R / 2%:R * n%:R ^+ 2 + (stages q)%:R * (6%:R * 615%:R * n%:R ^+ 4 + 48%:R * n%:R ^+ 2)
      <= 2%:R ^+ 12 * (stages q)%:R * n%:R ^+ 4 :> R by move/(ler_wpM2r tiny_ge0); linear.
  have : 1 <= (stages q)%:R :> R by rewrite ler1n.
  have : 0 <= n%:R ^+ 2 :> R /\ n%:R ^+ 2 <= n%:R ^+ 4 :> R.
    by rewrite sqr_ge0 ler_weXn2l // ler1n expn_gt0.
  by move: (_ ^+ 2) (_ ^+ 4) (stages q)%:R => a b s; clear; nonlinear.
move=> B1 short; set S := reach B1 start in short; have S_live : live B1 S := reach_live _ _.
have first_cut : is_cut S 0 by rewrite /is_cut cards1.
apply: likely_weaken
  (stages_left width3 q_4 L_gt0 fit uniform first_cut (tracked := predT) S_live _ _) (lexx _) _.
- by rewrite def_h.
- by move=> i early _ _; rewrite def_h; apply: (short_stretch short); rewrite // leqW ?cut_le.
move=> B' [[refined _] light] l r y ordered; exists (S r).
have short' : short_pieces S B' n (2 * h).
  by move=> a b *; apply: leq_trans (refines_bad_layers _ _ refined) _; apply: short.
apply: le_trans (block_weight (refines_live refined S_live) first_cut width3 (set11 _) short' light
  y ordered) _.
rewrite -natrD ler_wpM2r ?range_ge0 // ler_nat /half_weight def_h addn1.
by move: (stages q) (h) (piece_limit q) (2 ^ _)%N; clear; lia.
Qed.

Lemma rounds_accuracy (root eps : R) B : ~~ odd q ->
  weight_budget p (restricted_weight q) root (eps - rounds_error g p R) ->
  `|over next (round_count q) filled B - acceptance R B n start accept| <= eps.
Proof.
move=> even budget; pose truth B' := acceptance R B' n start accept.
rewrite -(subrK (rounds_error g p R) eps) [X in _ <= _ + X]addrC addrA.
apply: le_trans (ler_distD (over next (round_count q) truth B) _ _) (lerD _ _).
  rewrite -overB natrM -mulrA add1n.
  apply: (likely_mean (card_strings _) _ _ (likely_light B)) => // [|B'|B'].
  - case/and4P: budget => _ root_ge0 _; apply: le_trans; exact: total_error_ge0.
  - by apply: (live_error _ width3 _ budget); rewrite addnAC addnS.
  - exact: weighted_error_le.
rewrite (mulnC 7%N) -mulnA natrM -mulrA natrM; apply: (over_drift (card_strings _)) => B'.
rewrite /= /truth; under eq_avg do rewrite acceptance_form /form dot_start.
rewrite acceptance_form /form dot_start.
by apply: (round_keeps_mean B' (l := 0%N) width3 _ uniform _ even _ (indicator_unit _ _)) => //;
  apply: leq_trans q_large.
Qed.
End Accuracy.

Theorem width3_theorem : width3_theorem_statement.
Proof.
split=> [R g p root eps|L E L_gt0 E_gt0]; last first.
  by split=> [//||R]; [apply: closed_restricted_seed | eexists; apply: closed_restrictions_budget].
case/and4P=> even q_large L_gt0 /and3P[is_field unbiased budget] w B start accept width3 /=.
rewrite mean_over_rounds; last by case/andP: budget.
apply: (rounds_accuracy _ _ width3 q_large L_gt0 _ _ even budget); apply: (round_uniform is_field).
rewrite -invfM -!natrX -natrM -[X in _ <= X]mul1r (@ler_fraction _ _ _ 1%N) ?expn_gt0 //.
  by rewrite muln_gt0 !expn_gt0 /fourier_base addn2.
by rewrite mul1n expnAC -expnMn.
Qed.
