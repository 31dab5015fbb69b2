(* Lemma 9: the rounds leave a program of small weight. The first round cuts it into short pieces.
   Each stage of six rounds then halves the bad layers of most pieces. A piece for which it does not
   is late, and is tracked no further: few of any window are late, and each full window ends strong.

     bad_positions B i      the positions that the bad layers of piece i read *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs generators classes width3.
From Robp.proofs.lib Require Import real_arithmetic field_bounds program_matrices averages.
From Robp.proofs.width3 Require Import ranges pieces fourier small_bias chances strong_runs.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Section Positions.
Variables (w : nat) (S : nat -> {set 'I_w.+1}).
Implicit Types B : program w.+1.

Definition bad_positions B i := [seq x <- index_iota (cut S i) i.+1 | is_bad B x.+1].

Lemma size_bad_positions B i : size (bad_positions B i) = piece_bad B S i.
Proof. exact: count_members. Qed.

Lemma pieces_disjoint B pieces : uniq pieces -> all (fun i => is_cut S i.+1) pieces ->
  uniq (flatten (map (bad_positions B) pieces)).
Proof.
elim: pieces => //= i rest IH /andP[fresh distinct] /andP[closing others].
rewrite cat_uniq IH // filter_uniq ?iota_uniq // andbT; apply/hasPn => x /flatten_mapP[j later].
have inside k : x \in bad_positions B k -> cut S k <= x <= k.
  by rewrite mem_filter mem_index_iota => /andP[].
move=> /inside in_j; apply: contra fresh => /inside in_i.
have := @cut_last _ S _ j closing; have := @cut_last _ S _ i (allP others _ later).
by move=> ? ?; rewrite (_ : i = j) //; lia.
Qed.
End Positions.

Local Open Scope ring_scope.

Section Stages.
Variables (R : realFieldType) (w L q h : nat) (T : finType) (rho : T -> nat -> option bool).
Local Notation n := (2 ^ L)%N.
Local Notation tiny := (2%:R ^- q : R).
Local Notation delta := (tiny / ((fourier_base L q)%:R ^+ q) ^+ 2).
Local Notation likely := (likely (@after_round w T rho)).
Local Notation l0 := (piece_limit q).

Definition stage_chance := 6%:R * round_chance R L q + 3%:R / 4%:R * n%:R ^+ 2 * (64%:R * tiny).

Lemma stage_chance_ge0 : 0 <= stage_chance.
Proof. by apply: addr_ge0; rewrite !mulr_ge0 ?invr_ge0 ?exprn_ge0. Qed.

(* 2 h is the most bad layers that a piece has after the first round. *)
Hypotheses (width3 : (w.+1 <= 3)%N) (q_large : (4 <= q)%N) (L_gt0 : (0 < L)%N).
Hypotheses (h_range : (3 * q <= 2 * h <= 6 * q)%N) (uniform : nearly_uniform n delta rho).
Implicit Types B : program w.+1.

Let nonempty : (0 < #|T|)%N. Proof. by case: uniform. Qed.
Let tiny_ge0 : 0 <= tiny. Proof. by case/andP: (halves_unit R q). Qed.
Let two : (2 <= n)%N. Proof. by rewrite (@leq_exp2l 2 1). Qed.

Let delta_small : delta * 2%:R ^+ (2 * h) * 2%:R ^+ q <= 1.
Proof.
have : (8 <= fourier_base L q)%N by rewrite /fourier_base; nia.
move: (fourier_base L q) => tau tau_large; have tau_gt0 : (0 < tau)%N by lia.
rewrite mulrAC (mulrAC tiny) mulVf ?expf_neq0 ?two_neq0 // mul1r -!natrX ler_pdivrMl ?ltr0n
  ?expn_gt0 ?tau_gt0 //.
rewrite mulr1 ler_nat (@leq_trans ((8 ^ q) ^ 2)) ?leq_exp2r //; last lia.
by rewrite -[8%N]/(2 ^ 3)%N -!expnM leq_exp2l //; lia.
Qed.

Let delta_le k : (k <= 2 * h + q)%N -> delta <= 2%:R ^- k.
Proof.
move=> small; apply: (@le_trans _ _ (2%:R ^- (2 * h + q))); last by rewrite -!exprVn ler_wiXn2l //;
  linear.
by rewrite -[X in _ <= X]mul1r ler_pdivlMr ?exprn_gt0 ?ltr0n // exprD mulrA.
Qed.

(** * The first round *)

Lemma merging_bit B i : is_bad B i -> ~~ injectiveb (B i ^~ (~~ injectiveb (B i ^~ true))).
Proof.
case/andP=> _ /existsP[v]; apply: contra => merges; apply/eqP/injective_regular => b;
  apply/injectiveP.
by case on_true: (injectiveb (B i ^~ true)) merges; case: b; rewrite //= on_true.
Qed.

Lemma first_round B start : likely 1 (3%:R / 4%:R * n%:R ^+ 2 * (2%:R * tiny)) B
  (fun B' => short_pieces (reach B' start) B' n (2 * h)).
Proof.
pose P l r B' := (forall i, l < i < r -> 2 < #|reach B' start i|)%N ->
  (bad_layers B' l r <= 2 * h)%N.
apply: likely_weaken (likely_intervals nonempty (P := P) two _ _) (lexx _) _; rewrite ?mulr_ge0 //;
  last first.
  move=> B' short l r /andP[_ r_le]; have [ordered|empty _] :=
    ltnP l r; last by rewrite /bad_layers big_geq.
  by apply: short; rewrite ordered.
move=> l [//|r] /andP[ordered r_lt]; pose inner := [seq x <- index_iota l r | is_bad B x.+1].
have [few|many] := ltnP (size inner) (2 * h).
  apply: likely_weaken (likely_refines R rho 1 B nonempty) _ _;
    rewrite ?mulr_ge0 // => B' refined _.
  apply: leq_trans (refines_bad_layers _ _ refined) (leq_trans _ few).
  by rewrite count_members /bad_layers big_nat_recr //= -[X in (_ <= X)%N]addn1 leq_add2l leq_b1.
pose A := take (2 * h) inner; pose merging x := ~~ injectiveb (B x.+1 ^~ true).
have in_A x : x \in A ->
  is_bad B x.+1 && (l <= x < r)%N by move/mem_take; rewrite mem_filter mem_index_iota.
exists (fun s => (all (fun x => rho s x != Some (merging x)) A)%:R) => [|s].
  apply: le_trans (avoid_bits uniform _ _ _) _; first exact/take_uniq/filter_uniq/iota_uniq.
    by apply/allP => x /in_A /=; lia.
  rewrite size_takel // (mulr_natl tiny) (mulr2n tiny); apply: lerD.
    apply: le_trans (ler_wiXn2l _ _ (proj1 (andP h_range))) _; try linear.
    by rewrite exprM -exprVn lerXn2r ?nnegrE //; linear.
  rewrite -[X in _ <= X]mul1r ler_pdivlMr ?exprn_gt0 ?ltr0n //; apply: le_trans delta_small.
  rewrite ler_wpM2r ?exprn_ge0 //; apply: ler_wpM2l; first by case: uniform.
  by rewrite lerXn2r ?nnegrE //; linear.
split=> //; rewrite ltrn1 ltnS leqn0 eqb0 =>
  /allPn[x /in_A/andP[/merging_bit merges inside] /negPn/eqP fixed].
move=> /(_ x.+1 inside) wide; case/negP: merges; apply/injectiveP => u v.
suff /imset_injP : #|[set B x.+1 u (merging x) | u : 'I_w.+1]| == #|'I_w.+1| by apply.
rewrite eqn_leq leq_imset_card card_ord (leq_trans width3) // (leq_trans wide) //
  subset_leq_card //.
by apply/subsetP => _ /imset2P[z b _ _ ->]; rewrite /after_round /restrict /= fixed; apply/imsetP;
  exists z.
Qed.

(** * The stages *)

Variable S : nat -> {set 'I_w.+1}.
Hypothesis first_cut : is_cut S 0.

Lemma stay_bad B A : likely 6 ((2%:R * 2%:R ^- h) ^+ 6 : R) B
  (fun B' => ~~ [&& uniq A, h <= size A, all (gtn n) A & all (fun x => is_bad B' x.+1) A]%N).
Proof.
have c_ge0 : 0 <= 2%:R * 2%:R ^- h :> R by have := halves_unit R h; linear.
have [/and3P[distinct long inside]|no] := boolP [&& uniq A, h <= size A & all (gtn n) A]%N;
  last first.
  apply: likely_weaken (likely_refines R rho 6 B nonempty) (exprn_ge0 _ c_ge0) _ => B' _.
  by apply: contra no => /and4P[-> -> ->].
pose F B' : R := (all (fun x => is_bad B' x.+1) A)%:R.
apply: likely_weaken (likely_small _ 6 (F := F) B _ _) _ (fun _ => id) => [B'|B'|];
  first exact: ler0n.
  by rewrite distinct long inside ltrn1; case: all.
apply: le_trans (over_decay _ _ c_ge0 _) _ => [B'|];
  last by rewrite ler_piMr ?exprn_ge0 // lern1 leq_b1.
have both s : F (after_round rho B' s) = F B' * (all (fun x => rho s x == None) A)%:R.
  by rewrite -natrM mulnb -all_predI; congr (nat_of_bool _)%:R; apply: eq_all => x;
    apply: restrict_bad.
rewrite /= (eq_avg both) avgZ mulrC ler_wpM2r ?ler0n // mulr_natl mulr2n.
apply: le_trans (stay_free uniform distinct inside) (lerD _ (delta_le _)); last lia.
by rewrite -exprVn ler_wiXn2l //; linear.
Qed.

(* If k pieces keep more than c bad layers each, one of few sets of h positions has stayed free. *)
Lemma few_late B k c pieces : (k * c = h)%N -> uniq pieces -> (size pieces <= 2 ^ (3 * c))%N ->
  {in pieces, forall i, [/\ i < n, is_cut S i.+1 & piece_bad B S i <= 2 * c]%N} ->
  likely 6 (64%:R * tiny) B (fun B' => count (fun i => c < piece_bad B' S i) pieces < k)%N.
Proof.
move=> def_h distinct few each.
pose letters := [seq mask m (bad_positions S B i) | i <- pieces, m <- sets (piece_bad B S i)].
have few_letters : (size letters <= 2 ^ (5 * c))%N.
  rewrite size_allpairs_dep sumnE big_map (mulnDl 3%N 2%N) expnD
    (leq_trans _ (leq_mul few (leqnn _))) //.
  rewrite -sum1_size big_distrl !big_seq; apply: leq_sum => i /each[_ _].
  by rewrite size_words /= mul1n leq_exp2l.
have all_words :=
  likely_all nonempty (items := words k letters) (fun word _ => stay_bad B (flatten word)).
apply: likely_weaken (likely_and (likely_refines R rho 6 B nonempty) all_words) _ _ =>
  [|B' [[_ refined] none]].
  have : (size (words k letters))%:R <= (2%:R ^+ h) ^+ 5 :> R.
    rewrite size_words -!natrX ler_nat -def_h -expnM -mulnA (mulnC k) (mulnC c) expnM.
    by case: (k) => // j; rewrite leq_exp2r.
  move/(ler_wpM2r (exprn_even_ge0 (2%:R * 2%:R ^- h) (isT : ~~ odd 6))); rewrite add0r => /le_trans;
    apply.
  rewrite (exprSr _ 5) (mulrA (_ ^+ 5)) -exprMn (mulrCA (2%:R ^+ h)) mulfV ?expf_neq0 ?two_neq0 //.
  suff : 2%:R ^- h <= tiny by linear.
  by rewrite -!exprVn ler_wiXn2l //; [linear | linear | lia].
rewrite ltnNge -size_filter; apply/negP; set late := filter _ _ => many.
have chosen i : i \in take k late -> (c < piece_bad B' S i)%N /\ i \in pieces.
  by move/mem_take; rewrite mem_filter => /andP.
have /none/negP[] : map (bad_positions S B') (take k late) \in words k letters.
  rewrite -{2}(size_takel many) -(size_map (bad_positions S B'));
    apply: mem_words => _ /mapP[i /chosen[_ inside] ->].
  apply/allpairsPdep; exists i, [seq is_bad B' x.+1 | x <- bad_positions S B i]; split=> //.
    by rewrite -size_bad_positions -(size_map (fun x => is_bad B' x.+1)); apply: mem_words => -[].
  rewrite -filter_mask -filter_predI; apply: eq_filter => x /=.
  by case: (is_bad B' _) (refined x.+1) => // ->.
apply/and4P; split.
- by apply: pieces_disjoint; [apply/take_uniq/filter_uniq | apply/allP => i /chosen[_ /each[]]].
- rewrite size_flatten sumnE !big_map -def_h -{1}(size_takel many) -sum1_size big_distrl !big_seq.
  by apply: leq_sum => i /chosen[/ltnW]; rewrite /= mul1n size_bad_positions.
- by apply/allP => x /flatten_mapP[i /chosen[_ /each[? _ _]]]; rewrite mem_filter mem_index_iota /=;
    lia.
by apply/allP => x /flatten_mapP[i _]; rewrite mem_filter => /andP[].
Qed.

(* Each full window halves what the windows before it weigh. *)
Lemma window_load B member late W K : live B S -> (0 < W)%N -> dense R L S B member W ->
  (forall l r, l < r <= n -> members member l r <= W -> \sum_(l <= i < r) cost R B S late i <= K)%N
    ->
  forall l r, (l <= r <= n)%N -> load R B S late l r <= 2%:R * K%:R.
Proof.
move=> S_live W_gt0 is_dense light.
have window l r : (l <= r <= n)%N -> (members member l r <= W)%N -> load R B S late l r <= K%:R.
  case/andP=> _ r_le few; have [ordered|empty] := ltnP l r; last by rewrite /load big_geq.
  apply: (@le_trans _ _ (\sum_(l <= i < r) cost R B S late i)%N%:R);
    last by rewrite ler_nat light ?ordered.
  by rewrite natr_sum; apply: ler_sum_nat => i /andP[_ early]; rewrite ler_piMr ?shrink_le1.
move=> l r; elim/ltn_ind: r => r IH ordered; have [/(window _ _ ordered)|many] :=
  leqP (members member l r) W.
  by have := ler0n R K; linear.
have [|m inside [full _]] := last_members _ (ltnW many); first by case/andP: ordered.
have early :
  (m < r)%N by apply: contraLR W_gt0; rewrite -!leqNgt -full => ?; rewrite /members big_geq.
have [before after] : (l <= m <= n /\ m <= r <= n)%N by lia.
have := ler_pM (load_ge0 R B S late l m) (normr_ge0 _) (IH m early before)
  (is_dense _ _ after (eq_leq (esym full))).
by have := window _ _ after (eq_leq full); rewrite (load_cat R S_live first_cut _ inside) /shrink;
  linear.
Qed.

Lemma stays_active B B' i : live B S -> refines B B' -> active R B' S i -> active R B S i.
Proof.
move=> S_live [edges _] /[dup] /andP[closing _]; apply: contraLR => idle; move: (idle).
by rewrite /active /shrink (cut_id closing) (stays_idle S_live first_cut edges closing idle).
Qed.

(* s stages are left, and a tracked piece has at most 2^s times the bad layers that it may keep. *)
Lemma stages_left s : forall B (tracked : pred nat), live B S -> (l0 * 2 ^ s %| 2 * h)%N ->
  (forall i, (i < n)%N -> tracked i -> active R B S i -> (piece_bad B S i <= l0 * 2 ^ s)%N) ->
  likely (6 * s) (s%:R * stage_chance) B (fun B' => improves R L q S (6 * s) B B' /\
    forall l r, (l <= r <= n)%N -> load R B' S tracked l r <= (s * (4 * h) + l0 * 2 ^ l0.+1)%:R).
Proof.
elim: s => [|s IH] B tracked S_live.
  move=> _ few; split=> [|_]; first by rewrite mul0r.
  split=> [|l r /andP[ordered r_le]]; first exact: improves_refl.
  by apply: small_load => // i early; rewrite -[l0]muln1; apply/few/(leq_trans early).
rewrite expnS mulnCA; set c := (l0 * 2 ^ s)%N; rewrite dvdn_pmul2l // => /dvdnP[k /esym def_h] few.
pose member i := tracked i && active R B S i; pose W := (2 ^ (3 * c))%N.
pose late B' i := member i && (c < piece_bad B' S i)%N.
have one_window l r : (l < r <= n)%N ->
    likely 6 (64%:R * tiny) B (fun B' => members member l r <= W -> members (late B') l r < k)%N.
  move=> ordered; have [small|_] := leqP (members member l r) W; last first.
    by apply: likely_always; rewrite ?mulr_ge0 //; right.
  apply: likely_weaken (@few_late B k c [seq i <- index_iota l r | member i] def_h _ _ _) (lexx _)
    _.
  - exact/filter_uniq/iota_uniq.
  - by rewrite count_members.
  - move=> i; rewrite mem_filter mem_index_iota => /andP[/andP[kept alive] inside].
    have early : (i < n)%N by lia.
    by split; [| case/andP: alive | apply: few].
  by move=> B' + _; rewrite count_filter -count_members size_filter;
    apply/leq_ltn_trans/sub_count => i; rewrite /= andbC.
have := likely_and (rounds_improve width3 first_cut q_large L_gt0 uniform 6 S_live)
  (likely_intervals nonempty two (mulr_ge0 (ler0n _ 64) tiny_ge0) one_window).
rewrite mulnS (mulrS _ s) [(1 + _) * _]mulrDl mul1r =>
  /(likely_then nonempty (mulr_ge0 (ler0n _ s) stage_chance_ge0)).
apply=> B6 [better rarely_late]; have live6 := refines_live better.1 S_live.
apply: likely_weaken (IH B6 (fun i => member i && (piece_bad B6 S i <= c)%N) live6 _ _) (lexx _) _.
- by rewrite -def_h mulnA dvdn_mull.
- by move=> i _ /andP[].
move=> B' [/(improves_trans better) best rest]; split=> // l r ordered; have live' :=
  refines_live best.1 S_live.
have strong : dense R L S B' member W.
  have /best.2 : dense R L S B member (2 ^ (2 * c).+1).
    by apply: active_dense => // i early /andP[kept alive]; split=> //; apply: few.
  rewrite expn_gt0 -expnD => /(_ isT) is_dense a b inside /(leq_trans _) enough;
    apply/is_dense/enough => //.
  rewrite leq_exp2l // /c /piece_limit; move: (up_log 2 _) (2 ^ s)%N (ltn_expl s (ltnSn 1)); clear;
    nia.
have /(_ (late B6) (2 * h)%N _ _ _ ordered) late_load := window_load live' (expn_gt0 2 _) strong.
rewrite (mulSn s) -addnA natrD -[(4 * h)%N in X in X%:R + _](mulnA 2%N 2%N) natrM.
apply: le_trans (lerD (late_load _) (rest _ _ ordered)).
  rewrite -big_split; apply: ler_sum => i _;
    rewrite /= -mulrDl -natrD ler_wpM2r ?normr_ge0 // ler_nat.
  rewrite /cost /late /member; have [/(stays_active S_live best.1)->|] :=
    boolP (active R B' S i); rewrite ?andbF //.
  by case: (tracked i); case: ltnP; rewrite /= ?addn0.
move=> a b inside /(rarely_late _ _ inside)/ltnW at_most;
  rewrite -def_h mulnCA (leq_trans _ (leq_mul at_most (leqnn _))) //.
rewrite big_distrl !big_nat; apply: leq_sum => i i_in; rewrite /cost /=.
case is_late: (late B6 i) => //; case/andP: is_late => /andP[kept alive] _;
  apply: leq_mul (leq_b1 _) _.
by apply: leq_trans (refines_bad_layers _ _ best.1) (few _ _ kept alive); lia.
Qed.
End Stages.
