(* The accuracy of the estimator's last stage, and its rounding. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv zmodp matrix zify ring.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs approximations generators tables products.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds program_matrices.
From Robp.proofs.lib Require Import error_measures sv_errors.
From Robp.proofs Require Import exact_level sv_base estimate.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import runs digits estimator ranges.
From Robp.proofs.space Require Import small_bias rotations stages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

(** * The graphs are long enough and mix well enough *)

Lemma side_suffices L : vertex_bits L L <= 2 ^ side L /\ 240 * (L * L) * side L <= 2 ^ side L.
Proof.
have L_lt := bits_lt L; have side_le : side L < 11 * 2 ^ bits L.
  by rewrite /side /bits expnS; move: (trunc_log 2 L) => t; move: (ltn_expl t (ltnSn 1)); lia.
have -> : 2 ^ side L = 2 ^ 12 * (2 ^ bits L) ^ 4 by rewrite /side expnD mulnC -expnM (mulnC 4).
rewrite /vertex_bits /edge_bits; move: (2 ^ bits L) (side L) L_lt side_le => p f L_lt f_lt.
have f_le := ltnW f_lt; have L_le := ltnW L_lt; split.
  apply: (@leq_trans (p * (11 * p * (11 * p) * (11 * p)))); last by clear; lia.
  apply: leq_ltn_trans (leq_mul (leqnn L) (leq_mul (leq_mul f_le f_le) f_lt)) _.
  by rewrite ltn_mul2r L_lt !muln_gt0 (leq_trans _ L_lt).
apply: leq_trans (leq_mul (leq_mul (leqnn 240) (leq_mul L_le L_le)) f_le) _.
by case: p {L_lt L_le f_lt f_le} => // p; nia.
Qed.

Local Open Scope ring_scope.

Section Accuracy.
Variable R : realFieldType.

Let pow_gt0 k : 0 < 2%:R ^+ k :> R.
Proof. by rewrite exprn_gt0 ?ltr0n. Qed.

Section Program.
Variables (w : nat) (B : program w.+1) (L : nat).
Hypothesis B_regular : regular (2 ^ L) B.
Local Notation M := (layer R B).
Local Notation base := (rotation_base B L R).

Lemma base_accuracy : (0 < L)%N ->
  on_base (2 ^ L) (fun l r => sv_approx (walk M l r) (epsilon 4%:R^-1 L 0 / 3%:R) (base l r)).
Proof.
move=> L_gt0 t l r is_block; have [long mixes] := side_suffices L.
pose lam : R := (side L)%:R / 2%:R ^+ side L.
have lam_ge0 : 0 <= lam by rewrite divr_ge0 ?ler0n ?ltW.
have small (c : nat) : (c <= 240 * (L * L))%N -> c%:R * lam <= 1.
  move=> le; rewrite mulrA ler_pdivrMr // mul1r -natrM -natrX ler_nat.
  by apply: leq_trans mixes; rewrite leq_mul.
have /andP[_ r_le] := block_bounds is_block.
apply: (within_le (sv_measure (walk_doubly_stochastic R B_regular l r_le))
  (e := (2 * t.+1)%:R * lam)).
  rewrite -(level_base M base is_block).
  apply: (sv_base _ _ _ _ _ _ _ _ (fun=> lam) (fun t => (2 * t)%:R * lam) B_regular _
    (rotation_products B_regular R) _ _ _ _ is_block) => [s /ltnW sL|].
    by apply: shift_expander; rewrite ?(leq_trans (vertex_bits_le L sL)) // addn_gt0 orbT.
  split=> [|s sL]; first by rewrite mul0r.
  set d := (2 * s)%:R * lam; set c := _ + _; have d_ge0 : 0 <= d by rewrite mulr_ge0 ?ler0n.
  have c_ge0 : 0 <= c by rewrite addr_ge0 ?sqr_ge0 // mulr_ge0 // addr_ge0 // mulr_ge0 ?ler0n.
  have enough : d + c <= (2 * s.+1)%:R * lam.
    apply: (@le_by_gap _ (lam * (1 - (4 * (s * s.+1))%:R * lam))).
      by rewrite mulr_ge0 // subr_ge0 small // leq_mul // leq_mul // ltnW.
    by rewrite /c /d -[s.+1]addn1 !(natrM, natrD); move: (lam) => x; ring.
  split; first by apply: le_trans enough; rewrite lerDr.
  by rewrite expr2 ler_pM ?lerBrDr // (le_trans _ enough) // lerDl.
have -> : epsilon 4%:R^-1 L 0 / 3%:R = 1 / (120 * L)%:R :> R.
  by rewrite /epsilon expr1 muln1 -!invfM -!natrM mul1r; congr (_%:R^-1); clear; lia.
rewrite ler_pdivlMr ?ltr0n ?muln_gt0 // mulrAC -natrM small //.
by move: (block_height is_block); clear; nia.
Qed.

(* The level is capped: from half the length on, it is exact. *)
Definition top_level E := (2 ^ minn L (bits (E + bits w.+1))).-1.

Lemma level_errors E (X := level M base 0 (2 ^ L) (top_level E)) :
  sv_approx (walk M 0 (2 ^ L)) (2%:R ^- E.+1) X /\
  forall start accept, `|form (indicator R [set start]) X (indicator R accept)
    - acceptance R B (2 ^ L) start accept| <= 2%:R ^- E.+1.
Proof.
have size := sv_measure (walk_doubly_stochastic R B_regular 0 (leqnn _)).
have bound_ge0 : 0 <= 2%:R ^- E.+1 :> R by rewrite invr_ge0 ltW.
rewrite {}/X /top_level; case: leqP => [_|/(leq_trans (ltn0Sn _)) L_gt0].
  rewrite exact_level; last by move: (2 ^ L)%N (expn_gt0 2 L); clear; lia.
  split=> [|start accept]; last by rewrite -acceptance_form subrr normr0.
  by apply: (within_le size _ bound_ge0); rewrite subrr; apply: (within0 size).
have gamma_range : 0 < (4%:R^-1 : R) < 2%:R^-1 by rewrite invr_gt0 ltf_pV2 ?posrE ?ltr0n ?ltr_nat.
have [_ /(_ _ gamma_range L_gt0 (base_accuracy L_gt0))] := estimate base B_regular.
set h := (2 ^ bits _)%N; case/(_ h.-1) => approximates estimates.
have small : w.+1%:R * epsilon 4%:R^-1 L h.-1 <= 2%:R ^- E.+1 :> R.
  rewrite /epsilon prednK ?expn_gt0 // exprVn -invfM -!natrX -natrM -[X in _ <= X]mul1r.
  rewrite (@ler_fraction _ _ _ 1%N) ?muln_gt0 ?expn_gt0 ?L_gt0 // mul1n.
  apply: leq_trans (leq_pmulr _ _); last by rewrite !muln_gt0 !expn_gt0 L_gt0.
  apply: leq_trans (leq_mul (ltnW (bits_lt w.+1)) (leqnn _)) _.
  rewrite -expnD -[4%N]/(2 ^ 2)%N -expnM leq_exp2l // addnS addnC.
  by rewrite (leq_trans (bits_lt _)) ?leq_pmull.
split=> [|start accept].
  apply: (within_le size approximates); apply: le_trans small.
  by rewrite ler_peMl ?ler1n // divr_ge0 // exprn_ge0 // invr_ge0.
by apply: le_trans small; apply: estimates; rewrite // -natrX ler_nat leq_pmulr.
Qed.

Lemma acceptance_range n start accept : 0 <= acceptance R B n start accept <= 1.
Proof.
rewrite /acceptance -natr_sum divr_ge0 ?ler0n ?(ltW (pow_gt0 _)) // ler_pdivrMr // mul1r -natrX
  ler_nat.
by rewrite -[X in (X ^ _)%N]card_bool -card_tuple -sum1_card leq_sum // => s _; apply: leq_b1.
Qed.
End Program.

(* Cutting z / 2^D after E + 1 binary places, and raising it to 0 if it is negative. *)
Lemma rounding (z : int) D E (p : R) : 0 <= p <= 1 -> `|z%:~R / 2%:R ^+ D - p| <= 2%:R ^- E.+1 ->
  `|(pack E.+2 (fun i => [&& ~~ digit z D.+1, (E < i + D)%N & digit z (i + D - E.+1)]))%:R
    / 2%:R ^+ E.+1 - p| <= 2%:R ^- E.
Proof.
move=> /andP[p_ge0 p_le1] close.
have halves : 2%:R ^- E = 2%:R ^- E.+1 + 2%:R ^- E.+1 :> R.
  by rewrite exprS; move: (2%:R ^+ E) (lt0r_neq0 (pow_gt0 E)) => x x_neq0; field.
have z_lt : (`|z| < 2 ^ D.+1)%N.
  rewrite -(ltr_nat R) natr_absz intr_norm natrX exprS -ltr_pdivrMr // -[2%:R ^+ D]gtr0_norm //
    -normf_div.
  rewrite -[_ / _](subrK p); apply: le_lt_trans (ler_normD _ _) (ltr_leD _ _);
    last by rewrite ger0_norm.
  by apply: le_lt_trans close _; rewrite invf_lt1 // exprn_egt1 // ltr1n.
case: z close z_lt => a close a_lt; last first.
  have -> : digit (Negz a) D.+1 by rewrite /digit pow2z divNz_nat ?expn_gt0 // divn_small // ltnW.
  rewrite /pack big1 // mul0r sub0r normrN ger0_norm // halves ler_wpDr ?invr_ge0
    ?(ltW (pow_gt0 _)) //.
  apply: le_trans close; rewrite distrC (le_trans _ (ler_norm _)) // lerDl oppr_ge0.
  by rewrite mulr_le0_ge0 ?lerz0 // invr_ge0 ltW.
rewrite (@eq_pack _ _ (nbit (a * 2 ^ E.+1 %/ 2 ^ D))) => [|i _]; last first.
  rewrite !digit_nat (nbit_small a_lt) // nbit_div /nbit (addnC D) /=.
  case: leqP => [/subnK|/subnK]; last by move=> {2}<-; rewrite expnD divnMr ?expn_gt0.
  by move<-; rewrite -addSn expnD mulnA mulnK ?expn_gt0 // oddM oddX andbF.
rewrite pack_nbit modn_small; last first.
  by rewrite ltn_divLR ?expn_gt0 // (expnS _ E.+1) mulnAC -expnS ltn_mul2r expn_gt0.
rewrite halves; apply: le_trans (ler_distD (a%:R / 2%:R ^+ D) _ _) (lerD _ close).
rewrite distrC ger0_norm ?subr_ge0 -!natrX ?ler_fraction ?expn_gt0 ?leq_trunc_div //.
rewrite lerBlDl -[X in _ + X]mul1r -mulrDl -mulrSr ler_fraction ?expn_gt0 //.
by rewrite ltnW // ltn_ceil ?expn_gt0.
Qed.
End Accuracy.
