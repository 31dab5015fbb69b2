(* Lemma 7. A run of pieces is strong if its |kappa| is at most 1/2. A run of many strong runs has
   little noise, so one round most likely leaves it strong.

     refines B B'             B' is B with some more positions fixed
     run_noise B l r          N(X) for the run of the pieces that end in l..r
     members member l r       how many of the chosen pieces end in l..r
     dense B member K         every run with K of them is strong
     improves j B B'          B' refines B, and j rounds have cost a factor of 2^(b j) in K *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs generators classes width3.
From Robp.proofs.lib Require Import real_arithmetic field_bounds matrix_norms program_matrices
  averages.
From Robp.proofs.width3 Require Import ranges pieces fourier small_bias one_round chances.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Section Refinement.
Variable w : nat.
Implicit Types B : program w.

Definition refines B B' :=
  (forall i u b, exists a, B' i u b = B i u a) /\ forall i, is_bad B' i -> is_bad B i.

Lemma refines_refl B : refines B B.
Proof. by split=> // i u b; exists b. Qed.

Lemma refines_trans B B' B'' : refines B B' -> refines B' B'' -> refines B B''.
Proof.
move=> [edges bad] [edges' bad']; split=> [i u b|i /bad'/bad//].
by have [a ->] := edges' i u b.
Qed.

Lemma restrict_bad B rho i : is_bad (restrict B rho) i.+1 = is_bad B i.+1 && (rho i == None).
Proof.
rewrite /is_bad /restrict /=; case: (rho i) => [a|] /=; rewrite ?andbT // andbF.
by case: existsP => // -[u]; rewrite eqxx.
Qed.

Lemma restrict_refines B rho : refines B (restrict B rho).
Proof.
split=> [i u b|i]; first by eexists.
by rewrite /is_bad /restrict; case: (rho _) => //= a /andP[/existsP[u]]; rewrite eqxx.
Qed.

Lemma refines_live B B' S : refines B B' -> live B S -> live B' S.
Proof.
by move=> [edges _] [some forward]; split=> // i u b; have [a ->] := edges i.+1 u b; apply: forward.
Qed.

Lemma refines_bad_layers B B' l r : refines B B' -> bad_layers B' l r <= bad_layers B l r.
Proof. by case=> _ bad; apply: leq_sum => i _; case: (is_bad B' _) (bad i.+1) => // ->. Qed.
End Refinement.

Definition members (member : pred nat) l r := \sum_(l <= i < r) member i.

Lemma count_members (P : pred nat) l r : size [seq i <- index_iota l r | P i] = members P l r.
Proof. by rewrite size_filter -sum1_count big_mkcond. Qed.

Lemma last_members member l r K : l <= r -> K <= members member l r ->
  exists2 m, l <= m <= r & members member m r = K /\ members member l m = members member l r - K.
Proof.
move=> ordered enough; suff [m inside exactly] : exists2 m, l <= m <= r & members member m r = K.
  exists m => //; split=> //; case/andP: inside => l_le m_le.
  by rewrite [members _ l r](big_cat_nat _ _ _ l_le m_le) /= -/(members _ m r) exactly addnK.
move: l ordered enough; apply: left_ind => [|l early IH enough].
  by rewrite {1}/members big_geq // leqn0 => /eqP->; exists r; rewrite ?leqnn // /members big_geq.
have [/IH[m ? ?]|fewer] := leqP K (members member l.+1 r); first by exists m; first lia.
by exists l; [lia | move: enough fewer; rewrite /members big_ltn //; lia].
Qed.

Local Open Scope ring_scope.

(* A measure that multiplies over adjacent runs. *)
Lemma powers_of_runs (R : realFieldType) (g : nat -> nat -> R) member n K x :
  (forall l m r, (l <= m <= r)%N -> g l r = g l m * g m r) ->
  (forall l r, (l <= r)%N -> 0 <= g l r <= 1) ->
  (forall l r, (l <= r <= n)%N -> (K <= members member l r)%N -> g l r <= x) ->
  forall k l r, (l <= r <= n)%N -> (K * k <= members member l r)%N -> g l r <= x ^+ k.
Proof.
move=> multiplies bounded small; elim=> [|k IH] l r /andP[ordered r_le] enough.
  by case/andP: (bounded l r ordered).
have [|m inside [late early]] := @last_members member l r K ordered; first lia.
have /andP[/bounded/andP[? _] /bounded/andP[? _]] := inside.
by rewrite (multiplies _ _ _ inside) exprSr ler_pM ?IH ?small ?late ?early //; lia.
Qed.

Section Noise.
Variables (R : realFieldType) (w : nat) (B : program w.+1) (S : nat -> {set 'I_w.+1}).
Hypotheses (S_live : live B S) (first_cut : is_cut S 0).
Implicit Types y : 'cV[R]_w.+1.

Definition gap_noise l m y := noise m (fun a => gap S l (part R B l m a *m y)).

Definition run_noise l r := gap_noise (cut S l) (cut S r - cut S l) (mark R S (cut S r)).

Lemma part_keeps_flat l m a : keeps_flat S l (l + m) (part R B l m a).
Proof.
elim: m a => [|m IH] a /=; first by rewrite addn0; apply: keeps_flat1.
apply: keeps_flat_mul (IH _) _; rewrite addnS => y flat u v u_in v_in.
have same x b : x \in S (l + m)%N -> y (B (l + m).+1 x b) 0 = y (B (l + m).+1 u false) 0.
  by move=> inside; apply: flat; apply: S_live.2.
by case: head; rewrite ?swing_apply ?layer_apply !(same v) // (same u true).
Qed.

Lemma gap_noise_cat l m k y : is_cut S (l + m) ->
  gap_noise l (m + k) y = gap_noise l m (mark R S (l + m)) * gap_noise (l + m) k y.
Proof.
move=> narrow; elim: k y => [|k IH] y.
  rewrite addn0 {3}/gap_noise [noise 0 _]sum_sets0 /= mul1mx expr0 invr1 mul1r mulr_suml.
  by apply: eq_bigr => a _;
    rewrite (gap_through S_live.1 y narrow (part_keeps_flat a)) exprMn mulrA.
have step i j z : gap_noise i j.+1 z =
    gap_noise i j (layer R B (i + j).+1 *m z) + gap_noise i j (swing R B (i + j).+1 *m z) / 2%:R.
  by rewrite [LHS]noiseS; congr (_ + _ / _); apply: eq_noise => a; rewrite /= apply_mul.
by rewrite addnS !step !IH addnA; linear.
Qed.

Lemma run_noise_mul l m r : (l <= m <= r)%N -> run_noise l r = run_noise l m * run_noise m r.
Proof.
case/andP=> /(cut_monotone S) l_le /(cut_monotone S) m_le; rewrite /run_noise.
have -> : (cut S r - cut S l = cut S m - cut S l + (cut S r - cut S m))%N by lia.
by rewrite gap_noise_cat subnKC ?cut_is_cut.
Qed.

Lemma run_noise_le l r : (l <= r)%N -> run_noise l r <= (1 + shrink R B S l r ^+ 2) / 2%:R.
Proof.
move=> /(cut_monotone S) ordered; apply: le_trans (noise_le _ _) _.
rewrite part_empty subnKC // real_normK ?num_real // ler_wpM2r ?invr_ge0 // lerD2r.
have one_unit : 0 <= (1 : R) <= 1 by linear.
apply: le_trans (coef_squares B (cut S l) (cut S r - cut S l) (high S (cut S l)) (low S (cut S l))
  one_unit (indicator_unit _ [set high S (cut S r)])).
by apply: ler_sum => a _; rewrite mul1r.
Qed.
End Noise.

Section Rounds.
Variables (R : realFieldType) (w L q : nat) (S : nat -> {set 'I_w.+1}).
Variables (T : finType) (rho : T -> nat -> option bool).
Local Notation n := (2 ^ L)%N.
Local Notation tiny := (2%:R ^- q : R).
Hypotheses (width3 : (w.+1 <= 3)%N) (first_cut : is_cut S 0).
Implicit Types B : program w.+1.

Definition after_round B s := restrict B (rho s).

Definition dense B member K :=
  forall l r, (l <= r <= n)%N -> (K <= members member l r)%N -> shrink R B S l r <= 2%:R^-1.

Definition improves j B B' := refines B B' /\
  forall member K, (0 < K)%N -> dense B member K ->
    dense B' member (K * 2 ^ (up_log 2 (2 * q) * j)).

Lemma improves_refl B : improves 0 B B.
Proof. by split=> [|member K]; [apply: refines_refl | rewrite muln0 muln1]. Qed.

Lemma improves_trans i j B B' B'' : improves i B B' -> improves j B' B'' -> improves (i + j) B B''.
Proof.
move=> [first keeps] [second keeps']; split=> [|member K K_gt0 /(keeps _ _ K_gt0)].
  exact: refines_trans second.
by rewrite mulnDr expnD mulnA; apply: keeps'; rewrite muln_gt0 K_gt0 expn_gt0.
Qed.

Lemma active_dense B (member : pred nat) c : live B S ->
  (forall i, (i < n)%N -> member i -> active R B S i /\ (piece_bad B S i <= c)%N) ->
    dense B member (2 ^ c.+1).
Proof.
move=> S_live few l r ordered enough; pose e : R := 2%:R ^- c.+1.
have bounded a b : (a <= b)%N ->
  0 <= shrink R B S a b <= 1 by move=> ?; rewrite normr_ge0 shrink_le1.
apply: le_trans (@powers_of_runs _ _ member n 1 (1 - e) (shrink_mul R S_live first_cut) bounded _
  (2 ^ c.+1) _ _ ordered _) _; rewrite ?mul1n //; last first.
  have e_unit : 0 <= e <= 1 := halves_unit R c.+1.
  have bernoulli k : (1 - e) ^+ k * (1 + k%:R * e) <= 1.
    elim: k => [|k]; first by rewrite expr0; linear.
    apply: le_trans; rewrite exprSr -mulrA ler_wpM2l ?exprn_ge0 ?subr_ge0 //; first linear.
    by have := mulr_ge0 (ler0n R k.+1) (sqr_ge0 e); rewrite mulrSr; linear.
  by have := bernoulli (2 ^ c.+1)%N; rewrite natrX mulfV ?expf_neq0 ?two_neq0 //; linear.
move=> a b /andP[_ b_le]; rewrite -count_members size_filter -has_count => /hasP[i].
rewrite mem_index_iota => /andP[a_le early] /(few _ (leq_trans early b_le))[alive small].
rewrite (@shrink_mul R _ _ _ S_live first_cut a i b) ?a_le 1?ltnW //.
rewrite (@shrink_mul R _ _ _ S_live first_cut i i.+1 b) ?leqnSn //.
apply: le_trans (ler_piMl _ (shrink_le1 R S_live first_cut a_le)) _;
  first exact: mulr_ge0 (normr_ge0 _) (normr_ge0 _).
apply: le_trans (ler_piMr (normr_ge0 _) (shrink_le1 R S_live first_cut early)) _.
apply: le_trans (active_shrinks S_live first_cut width3 alive) _.
suff : e <= 2%:R ^- (piece_bad B S i).+1 by linear.
by rewrite /e -!exprVn ler_wiXn2l //; linear.
Qed.

Lemma likely_refines r B : (0 < #|T|)%N -> likely after_round r (0 : R) B (refines B).
Proof.
move=> nonempty; apply: likely_always => // [B' s refined|]; last by right; apply: refines_refl.
exact: refines_trans refined (restrict_refines _ _).
Qed.

Hypotheses (q_large : (4 <= q)%N) (L_gt0 : (0 < L)%N).
Hypothesis uniform : nearly_uniform n (tiny / ((fourier_base L q)%:R ^+ q) ^+ 2) rho.

Let nonempty : (0 < #|T|)%N. Proof. by case: uniform. Qed.
Let tiny_ge0 : 0 <= tiny. Proof. by case/andP: (halves_unit R q). Qed.

Lemma quiet_run B l r : (l <= r <= n)%N ->
  likely after_round 1 (820%:R * (n%:R ^+ 2 * tiny)) B
    (fun B' => run_noise R B S l r <= tiny -> shrink R B' S l r <= 2%:R^-1).
Proof.
case/andP=> /(cut_monotone S) ordered r_le; have [quiet|_] :=
  leP (run_noise R B S l r) tiny; last first.
  by apply: likely_always; rewrite ?mulr_ge0 //; right.
apply: likely_weaken (likely_small _ 1 (F := fun B' => 4%:R * shrink R B' S l r ^+ 2) B _ _) _
  (fun _ => id).
- by move=> B'; rewrite mulr_ge0 ?sqr_ge0.
- by move=> B'; move: (shrink _ _ _ _ _) => x small _; move: small; clear; nonlinear.
have inside : (cut S l + (cut S r - cut S l) <= n)%N by rewrite subnKC // (leq_trans (cut_le _ _)).
have := quiet_difference width3 q_large uniform L_gt0 inside (indicator_unit _ _) quiet.
rewrite subnKC //= avgZ; set mean := avg _; rewrite (_ : avg _ = mean); first linear.
by apply: eq_avg => s; rewrite real_normK ?num_real.
Qed.

Definition round_chance := 615%:R * (n%:R ^+ 4 * tiny).

Lemma round_chance_ge0 : 0 <= round_chance.
Proof. by rewrite !mulr_ge0. Qed.

(* A good round. *)
Lemma round_improves B : live B S -> likely after_round 1 round_chance B (improves 1 B).
Proof.
move=> S_live; have two : (2 <= n)%N by rewrite (@leq_exp2l 2 1).
have each a b : (a < b <= n)%N -> (a <= b <= n)%N by lia.
have /(_ _)good :=
  likely_intervals nonempty two _ (fun a b inside => quiet_run B (each a b inside)).
apply: likely_weaken (likely_and (likely_refines 1 B nonempty) (good _)) _ _; rewrite ?mulr_ge0 //.
  by rewrite /round_chance; linear.
move=> B' [refined strong]; split=> // member K K_gt0 is_dense l r ordered; rewrite muln1 => enough.
apply: strong.
  case/andP: (ordered) => _ ->; rewrite andbT; apply: contraLR enough;
    rewrite -leqNgt -ltnNge => empty.
  by rewrite /members big_geq // muln_gt0 K_gt0 expn_gt0.
have noise_le a b (a_le : (a <= b)%N) := run_noise_le R B S a_le.
apply: le_trans (@powers_of_runs _ _ member n K (5%:R / 8%:R) (run_noise_mul R S_live first_cut) _ _
  (2 * q) _ _ ordered _) _.
- move=> a b a_le; rewrite noise_ge0 /=; apply: le_trans (noise_le a b a_le) _.
  have : 0 <= shrink R B S a b <= 1 by rewrite normr_ge0 shrink_le1.
  by move: (shrink _ _ _ _ _) => x; clear; nonlinear.
- move=> a b inside /(is_dense _ _ inside); case/andP: inside => /noise_le + _.
  have : 0 <= shrink R B S a b := normr_ge0 _.
  by move: (shrink _ _ _ _ _) (run_noise _ _ _ _ _) => x z; clear; nonlinear.
- by apply: leq_trans enough; rewrite leq_mul // up_logP.
by rewrite exprM -exprVn lerXn2r ?nnegrE //; linear.
Qed.

Lemma rounds_improve j B : live B S -> likely after_round j (j%:R * round_chance) B (improves j B).
Proof.
move=> S_live; elim: j => [|j IH]; first by split=> [|_]; [rewrite mul0r | apply: improves_refl].
rewrite mulrSr mulrDl mul1r -[j.+1]addn1; apply: (likely_then nonempty round_chance_ge0 IH) =>
  B' better.
apply: likely_weaken (round_improves (refines_live better.1 S_live)) _ _ => // B''.
exact: improves_trans.
Qed.
End Rounds.
