(* Lemmas 2 and 4: the Fourier mass of a program of width 3 grows slowly with the degree, so one
   round keeps its mean. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs generators width3.
From Robp.proofs.lib Require Import real_arithmetic field_bounds matrix_norms averages
  sharp_recycling.
From Robp.proofs.width3 Require Import fourier influence small_bias.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Program.
Variables (R : realFieldType) (w : nat) (B : program w.+1) (L q l : nat).
Hypotheses (width3 : (w.+1 <= 3)%N) (q_large : (4 <= q)%N).
Local Notation n := (2 ^ L)%N.
Local Notation tau := ((fourier_base L q)%:R : R).
Local Notation tiny := (2%:R ^- q : R).
Local Notation state v := (indicator R [set v]).
Implicit Types y : 'cV[R]_w.+1.

Let tau_large : 5%:R <= tau. Proof. by rewrite ler_nat /fourier_base; nia. Qed.
Let n_large : 1 <= n%:R :> R. Proof. by rewrite ler1n expn_gt0. Qed.

Let sum_states (f : 'I_w.+1 -> R) c : 0 <= c -> (forall v, f v <= c) -> \sum_v f v <= 3%:R * c.
Proof.
move=> c_ge0 below; apply: le_trans (ler_sum _ (fun v _ => below v)) _.
by rewrite sumr_const card_ord -[X in X <= _]mulr_natl ler_wpM2r ?ler_nat.
Qed.

Definition level_mass j k u y := \sum_(a <- sets k) (degree a == j)%:R * `|coef B l k u y a|.

Lemma level_mass_mean u m j k y : (k <= n)%N -> unit_values y ->
  level_mass j k u y
  <= ((L + 1) * (m + 1) + 2)%:R ^+ j * (mean_value B l u k y + (2 * n)%:R ^+ j * 2%:R ^- m).
Proof.
have /andP[small_ge0 _] := halves_unit R m; set t : R := (_ + 2)%:R.
elim: j k y => [|j IH] k y short y_unit.
  have /andP[] := mean_value_unit B l u k y_unit.
  by rewrite /level_mass sum_degree0 /coef part_empty -mean_valueE !expr0; linear.
set slack := (2 * n)%:R ^+ j * 2%:R ^- m in IH.
have slack_large : 2%:R ^- m <= slack by rewrite ler_peMl // exprn_ege1 // ler1n muln_gt0 expn_gt0.
have t_ge0 : 0 <= t ^+ j by rewrite exprn_ge0 ?ler0n.
suff /le_trans :
  level_mass j.+1 k u y <= t ^+ j * (influence B l u k y + k%:R * (3%:R / 2%:R * slack)).
  apply; rewrite exprSr -(mulrA (t ^+ j)) (exprS _ j) -(mulrA (2 * n)%:R) -/slack natrM;
    apply: (ler_wpM2l t_ge0).
  have := influence_le B l u width3 m short y_unit; rewrite -/t.
  have : 2%:R <= t by rewrite ler_nat leq_addl.
  have : k%:R * slack <= n%:R * slack by rewrite ler_wpM2r ?ler_nat //; linear.
  have : 0 <= n%:R * slack by apply: mulr_ge0 => //; linear.
  by have := ler_wpM2l (ler0n R n) slack_large; move: (n%:R : R) => x; nonlinear.
elim: k y short y_unit => [|k IHk] y short y_unit; first by rewrite /level_mass sum_sets0 /=;
  linear.
rewrite /level_mass sum_setsS /= mulrSr mulrDl mul1r addrACA mulrDr; apply: lerD.
  by under eq_bigr do rewrite coef_cons; apply: IHk (ltnW short) (layer_unit _ _ y_unit).
set d := swing R B _ *m y; apply: (@le_trans _ _ (\sum_v `|d v 0| * level_mass j k u (state v))).
  under [X in _ <= X]eq_bigr do rewrite mulr_sumr.
  rewrite exchange_big; apply: ler_sum => a _ /=; under eq_bigr do rewrite mulrCA -normrM.
  by rewrite -mulr_sumr ler_wpM2l // coef_cons coef_states ler_norm_sum.
apply: le_trans
  (ler_sum _ (fun v _ => ler_wpM2l (normr_ge0 _) (IH _ _ (ltnW short) (indicator_unit _ _)))) _.
under eq_bigr do rewrite mulrCA mulrDr.
rewrite -mulr_sumr ler_wpM2l // big_split -mulr_suml; apply: lerD.
  apply: ler_sum => v _;
    rewrite mulrC ler_wpM2r // /mean_value /expect -(sum_select v (walk (layer R B) l (l + k) u)).
  by apply: ler_sum => x _; rewrite mxE inE eq_sym mulrC.
apply: ler_wpM2r; first linear.
apply: sum_states => [|v]; first linear.
by rewrite swing_apply; have := y_unit (B (l + k).+1 v false); have :=
  y_unit (B (l + k).+1 v true); linear.
Qed.

(* Lemma 2. *)
Lemma level_mass_le u j k y : (j <= q)%N -> (k <= n)%N -> unit_values y ->
  level_mass j k u y <= 2%:R * tau ^+ j.
Proof.
move=> low short y_unit; apply: le_trans (level_mass_mean u (q * (L + 1)) j short y_unit) _.
rewrite [X in _ <= X]mulrC ler_wpM2l ?exprn_ge0 //; apply: lerD.
  by case/andP: (mean_value_unit B l u k y_unit).
rewrite ler_pdivrMr ?exprn_gt0 ?ltr0n // mul1r -!natrX ler_nat -expnS -expnM leq_exp2l //.
by rewrite addn1 mulnC leq_mul.
Qed.

Definition small_set (a : seq bool) := (degree a < q)%N.

Lemma low_mass u k y : (k <= n)%N -> unit_values y ->
  mass k (only small_set (coef B l k u y)) <= tau ^+ q / 2%:R.
Proof.
move=> short y_unit.
suff : forall j, (j <= q)%N ->
  mass k (only (fun a => degree a < j)%N (coef B l k u y)) <= tau ^+ j / 2%:R by apply.
elim=> [_|j IH early].
  by rewrite /mass big1 ?expr0 => [|a _]; [linear | rewrite /only mul0r normr0].
apply: (@le_trans _ _
  (mass k (only (fun a => degree a < j)%N (coef B l k u y)) + level_mass j k u y)).
  rewrite -big_split; apply: ler_sum => a _; rewrite /only ltnS /=.
  by case: ltngtP => _ /=; linear.
have := level_mass_le u (ltnW early) short y_unit; have := IH (ltnW early).
by have := ler_wpM2r (exprn_ge0 j (ler0n R (fourier_base L q))) tau_large; rewrite exprS; linear.
Qed.

Variables (T : finType) (rho : T -> nat -> option bool).
Local Notation delta := (tiny / (tau ^+ q) ^+ 2).
Hypothesis uniform : nearly_uniform n delta rho.

Let tiny_ge0 : 0 <= tiny. Proof. by case/andP: (halves_unit R q). Qed.
Let tau_power : 1 <= tau ^+ q. Proof. by apply: exprn_ege1; linear. Qed.

Lemma mean_square k c (times : R) : (l + k <= n)%N -> noise k c <= tiny ->
  mass k c <= times * tau ^+ q ->
  avg (fun s => value_at (rho s) l k c ^+ 2) <= (1 + times ^+ 2) * tiny.
Proof.
move=> inside quiet light; apply: le_trans (round_square uniform c inside) _.
rewrite mulrDl mul1r lerD // -mulrA [X in _ <= X]mulrC ler_wpM2l // ler_pdivrMl; last first.
  by apply: exprn_gt0; linear.
have mass_ge0 : 0 <= mass k c by apply: sumr_ge0.
by rewrite -exprMn (mulrC _ times) !expr2 ler_pM.
Qed.

Definition high_value s k u y := value_at (rho s) l k (only (predC small_set) (coef B l k u y)).

(* Sort the large sets by their q-th position. What comes after it is a program, so at most 1. *)
Lemma high_square k u y : (l + k <= n)%N -> unit_values y ->
  avg (fun s => high_value s k u y ^+ 2) <= 45%:R * (n%:R ^+ 2 * tiny).
Proof.
move=> inside y_unit; pose entering a := head false a && (degree a == q).
pose H s i y := value_at (rho s) l i.+1 (only entering (coef B l i.+1 u y)).
have parts s : `|high_value s k u y| <= \sum_(i < k) \sum_v `|H s i (state v)|.
  elim: (k) y y_unit => [|i IH] y y_unit.
    by rewrite /high_value /value_at sum_sets0 /only /= /small_set (leq_trans _ q_large) // mul0r
      mulr0 normr0 big_ord0.
  have -> : high_value s i.+1 u y =
    high_value s i u (layer R (restrict B (rho s)) (l + i).+1 *m y) + H s i y.
    rewrite /high_value /H !value_atS -value_atD; apply: eq_value_at => a.
    rewrite /only -coef_restricted /entering /small_set /= add0n add1n -!leqNgt
      (leq_eqVlt q (degree a).+1) ltnS eq_sym.
    by case: eqP => [<-|_]; rewrite ?ltnn /=; linear.
  rewrite big_ord_recr; apply: le_trans (ler_normD _ _) (lerD (IH _ (layer_unit _ _ y_unit)) _).
  have -> : H s i y = \sum_v y v 0 * H s i (state v).
    under [RHS]eq_bigr do rewrite mulr_sumr.
    rewrite exchange_big; apply: eq_bigr => a _; rewrite /only coef_states !mulr_sumr.
    by apply: eq_bigr => v _; linear.
  apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => v _.
  by rewrite normrM ler_piMl //; have := y_unit v; linear.
have each (i : 'I_k) v : avg (fun s => H s i (state v) ^+ 2) <= (1 + 2%:R ^+ 2) * tiny.
  have early : (l + i.+1 <= n)%N by apply: leq_trans inside; rewrite leq_add2l.
  apply: mean_square => //; last first.
    apply: le_trans
      (level_mass_le u (leqnn q) (leq_trans (leq_addl _ _) early) (indicator_unit _ [set v])).
    by apply: ler_sum => a _; rewrite /only /entering; case: (head _ _); case: eqP => _ /=; linear.
  have zero_unit : 0 <= (0 : R) <= 1 by linear.
  apply: le_trans
    (ler_piMr tiny_ge0 (coef_squares B l i.+1 u u zero_unit (indicator_unit _ [set v]))).
  rewrite mulr_sumr; apply: ler_sum => a _; rewrite /only /entering mul0r subr0.
  by case: andP => [[_ /eqP->]|_]; rewrite ?mul1r // mul0r expr2 !mulr0 mulr_ge0 ?sqr_ge0.
apply: (@le_trans _ _ (avg (fun s => k%:R * \sum_(i < k) 3%:R * \sum_v H s i (state v) ^+ 2))).
  apply: ler_avg => s; have := parts s; rewrite ler_norm_sqr; last by do 2!apply: sumr_ge0 => ? _.
  move/le_trans; apply; apply: le_trans (sqr_sum_le _) (ler_wpM2l _ (ler_sum _ _)) => // i _.
  apply: le_trans (sqr_sum_le _) _; under eq_bigr do rewrite real_normK ?num_real //.
  by rewrite ler_wpM2r ?ler_nat // sumr_ge0 // => v _; apply: sqr_ge0.
rewrite avgZ avg_sum; apply: (@le_trans _ _ (k%:R * \sum_(i < k) 45%:R * tiny)).
  apply: ler_wpM2l => //; apply: ler_sum => i _; rewrite avgZ avg_sum.
  by apply: le_trans (ler_wpM2l _ (sum_states _ (each i))) _ => //; linear.
rewrite sumr_const card_ord -[_ * tiny *+ k]mulr_natl.
have /(ler_wpM2r tiny_ge0) : k%:R * k%:R <= n%:R * n%:R :> R by rewrite ler_pM // ler_nat; lia.
linear.
Qed.

Local Notation restricted s k y := (walk (layer R (restrict B (rho s))) l (l + k) *m y).

Lemma low_and_high s k u y :
  restricted s k y u 0 =
    value_at (rho s) l k (only small_set (coef B l k u y)) + high_value s k u y.
Proof.
rewrite restricted_value -value_atD; apply: eq_value_at => a.
by rewrite /only /=; case: (small_set a) => /=; linear.
Qed.

(* Lemma 4 (i). A round keeps the mean. *)
Theorem round_keeps_mean k u y : ~~ odd q -> (l + k <= n)%N -> unit_values y ->
  `|avg (fun s => restricted s k y u 0) - (walk (layer R B) l (l + k) *m y) u 0| <= 7%:R * n%:R *
    2%:R ^- q./2.
Proof.
move=> even inside y_unit; have [nonempty delta_ge0 _] := uniform; set z := 2%:R ^- q./2.
have def_tiny : tiny = z ^+ 2 by rewrite exprVn -exprM; congr (_ ^- _); lia.
have z_small : 0 <= z <= 4%:R^-1.
  rewrite /z -(@subnKC 2 q./2) 1?exprD 1?invfM -1?(natrX _ 2 2); last lia.
  by have := halves_unit R (q./2 - 2); rewrite -[(2 ^ 2)%N]/4%N; linear.
have := round_mean uniform (only small_set (coef B l k u y)) inside.
rewrite {2}/only {2}/small_set count_nseq (leq_trans _ q_large) // mul1r {2}/coef part_empty.
have : delta * mass k (only small_set (coef B l k u y)) <= z ^+ 2.
  apply: le_trans (ler_wpM2l delta_ge0 (low_mass u (leq_trans (leq_addl _ _) inside) y_unit)) _.
  rewrite -def_tiny -mulrA ler_piMr // ler_pdivrMl; last by apply: exprn_gt0; linear.
  by move: (tau ^+ q) tau_power => x; clear; nonlinear.
have : `|avg (fun s => high_value s k u y)| <= 27%:R / 4%:R * (n%:R * z).
  apply: le_trans (norm_avg _) (avg_le_root nonempty _ _); first by rewrite !mulr_ge0 //; linear.
  under eq_avg do rewrite real_normK ?num_real //.
  by apply: le_trans (high_square u inside y_unit) _; rewrite def_tiny; have :=
    sqr_ge0 (n%:R * z); linear.
have : z ^+ 2 <= n%:R * z / 4%:R by move: (z) (n%:R : R) z_small n_large => x y'; clear; nonlinear.
by rewrite (eq_avg (fun s => low_and_high s k u y)) avgD; linear.
Qed.

(* Lemma 4 (ii). A difference of two programs with little noise stays small after a round. *)
Theorem quiet_difference k u v y : (0 < L)%N -> (l + k <= n)%N -> unit_values y ->
  noise k (fun a => coef B l k u y a - coef B l k v y a) <= tiny ->
  avg (fun s => (restricted s k y u 0 - restricted s k y v 0) ^+ 2) <= 205%:R * (n%:R ^+ 2 * tiny).
Proof.
move=> L_gt0 inside y_unit; set c := fun a => _ - _ => quiet; have short :=
  leq_trans (leq_addl _ _) inside.
have : avg (fun s => value_at (rho s) l k (only small_set c) ^+ 2) <= (1 + 1 ^+ 2) * tiny.
  apply: mean_square => //.
    apply: le_trans quiet; apply: ler_sum => a _; have /andP[/ler_wpM2l share _] :=
      halves_unit R (degree a).
    by apply: share; rewrite /only; case: (small_set a);
      rewrite ?mul1r // mul0r expr2 mul0r sqr_ge0.
  apply: le_trans (le_trans (lerD (low_mass u short y_unit) (low_mass v short y_unit)) _);
    last linear.
  by rewrite -big_split; apply: ler_sum => a _; rewrite /only /c mulrBr ler_normB.
have : avg (fun s => (restricted s k y u 0 - restricted s k y v 0) ^+ 2)
    <= 10%:R * avg (fun s => value_at (rho s) l k (only small_set c) ^+ 2)
       + 20%:R / 9%:R *
           (avg (fun s => high_value s k u y ^+ 2) + avg (fun s => high_value s k v y ^+ 2)).
  rewrite -avgD -!avgZ -avgD; apply: ler_avg => s; rewrite !low_and_high.
  rewrite (@eq_value_at _ _ _ _ (only small_set (coef B l k u y)) (fun a =>
    only small_set c a + only small_set (coef B l k v y) a));
    last by move=> a; rewrite /only /c; linear.
  rewrite value_atD;
    move: (value_at _ _ _ (only small_set c)) (high_value s k u y) (high_value s k v y) => x h h'.
  by have := sqr_ge0 (9%:R * x - (h - h')); have := sqr_ge0 (h + h'); linear.
have /(ler_wpM2r tiny_ge0) :
  2%:R * 2%:R <= n%:R * n%:R :> R by rewrite ler_pM // ler_nat (@leq_exp2l 2 1).
by have := high_square u inside y_unit; have := high_square v inside y_unit; linear.
Qed.
End Program.
