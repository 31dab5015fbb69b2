(* The closed plan is within its budget. Each base block errs by at most gamma / (L (2k + 1)), so
   level k errs by at most gamma^(k+1), as in the footnote before lemma:error. The outer generator
   errs by at most 2^-E over the number of terms, which is at most 2^(2kL) by lemma:expand. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp Require Import compat.
From Robp.spec Require Import terms levels tables graphs wprg closed_plan.
From Robp.proofs.lib Require Import field_bounds graph_mixing term_sums plan_errors moduli.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Lemma up_log2P a : a <= 2 ^ up_log 2 a.
Proof. exact: up_logP. Qed.

Lemma sqrtP E : Nat.sqrt E * Nat.sqrt E <= E < (Nat.sqrt E).+1 * (Nat.sqrt E).+1.
Proof. by have := PeanoNat.Nat.sqrt_specif E; lia. Qed.

Lemma gamma_bits_gt0 E : 0 < E -> 0 < gamma_bits E.
Proof. by have := sqrtP E; rewrite /gamma_bits; nia. Qed.

Lemma uniform_bits m T f modulus t :
  t <= T -> inw_bits m (nseq T (ReedSolomon f modulus)) t = m + 2 * f * t.
Proof. by elim: t => [|t IH] /= le; rewrite ?nth_nseq ?le ?IH ?(ltnW le) //=; lia. Qed.

Section Sizes.
Variables L b E : nat.
Local Notation p := (closed_plan L b E).
Local Notation k := (closed_level E).

Lemma closed_term_bits : term_bits p = 2 * k * L.
Proof. by rewrite /term_bits /term_height subn0. Qed.

Lemma closed_terms : size (plan_terms p) <= 2 ^ (2 * k * L).
Proof. by rewrite (leq_trans (terms_count _ _ _)) // /term_height subn0 expnAC !expnM. Qed.

Lemma closed_symbol_bits : symbol_bits p = 1 + 2 * inner_field L b E * L.
Proof. by rewrite /symbol_bits size_nseq uniform_bits. Qed.

Lemma closed_seed_bits : seed_bits p =
  2 * k * L + (1 + 2 * inner_field L b E * L + 2 * outer_field L b E * outer_height L E).
Proof.
by rewrite /seed_bits /seed_bits_on /= closed_term_bits closed_symbol_bits size_nseq uniform_bits.
Qed.

Hypothesis E_gt0 : 0 < E.

Lemma inner_field_gt0 : 0 < inner_field L b E.
Proof. by rewrite 4?ltn_addr ?gamma_bits_gt0. Qed.

Lemma outer_field_gt0 : 0 < outer_field L b E.
Proof. by rewrite !ltn_addr. Qed.

Lemma level_suffices : E <= gamma_bits E * k.+1.
Proof. by have := ltn_ceil (E - 1) (gamma_bits_gt0 E_gt0); rewrite -/k mulnC; lia. Qed.

Lemma closed_well_formed : well_formed p.
Proof.
rewrite /well_formed /most_factors /term_height /= all_cat !all_nseq /= !size_nseq take0 subn0.
by rewrite !least_modulus_valid ?inner_field_gt0 ?outer_field_gt0 // !orbT eqxx up_log2P.
Qed.
End Sizes.

Local Open Scope ring_scope.

Section Errors.
Variable R : realFieldType.

Lemma uniform_lambda m T f modulus t : (0 < f)%N -> (t < T)%N ->
  inw_lambda R m.+1 (nseq T (ReedSolomon f modulus)) t <= (m + 2 * T)%:R / (2 ^ f)%:R.
Proof.
move=> f_gt0 t_lt; rewrite /inw_lambda nth_nseq t_lt uniform_bits 1?ltnW //.
apply: ler_fraction; rewrite ?expn_gt0 // leq_mul //= -subn1 leq_subLR -ltnS ltn_divLR //; nia.
Qed.

Lemma sum_le n (F : nat -> R) c : (forall i, (i < n)%N -> F i <= c) ->
  \sum_(0 <= i < n) F i <= n%:R * c.
Proof. by move=> le; rewrite mulr_natl -[n in _ *+ n]subn0 -sumr_const_nat; apply: ler_sum_nat. Qed.

Lemma flat_table (base : nat -> R) L K gamma (delta := gamma / (L * (2 * K + 1))%:R) :
  (0 < L)%N -> 0 <= gamma <= 1 -> base 0%N = 0 -> (forall t, 0 <= base t) ->
  (forall t, (t <= L)%N -> base t <= delta) -> error_table base L K <= gamma ^+ K.+1.
Proof.
move=> L_gt0 /andP[gamma_ge0 gamma_le1] exact_layers base_ge0 base_le.
have delta_ge0 : 0 <= delta by rewrite divr_ge0.
pose bound k := delta * gamma ^+ k; have bound_ge0 k : 0 <= bound k by rewrite mulr_ge0 ?exprn_ge0.
have whole t : (t <= L)%N ->
  (forall k, (k < K)%N -> error_table base t k.+1 <= t%:R * (bound k.+1 / L%:R)) ->
    forall k, (k <= K)%N -> error_table base t k <= bound k.
  move=> t_le grows [_|k /grows/le_trans]; first by rewrite /bound mulr1; case: t t_le {grows} => *;
    apply: base_le.
  by apply; rewrite mulrCA ler_piMr // ler_pdivrMr ?ltr0n // mul1r ler_nat.
apply: le_trans (whole L _ _ K _) _ => //; last first.
  rewrite exprS ler_wpM2r ?exprn_ge0 // ler_piMr // invf_le1 ?ltr0n ?ler1n //; nia.
suff grows t : (t <= L)%N ->
    forall k, (k < K)%N -> error_table base t k.+1 <= t%:R * (bound k.+1 / L%:R) by apply: grows.
elim: t => [|t IH] t_le k k_lt; first by rewrite /= exact_layers mul0r.
have below := whole t (ltnW t_le) (IH (ltnW t_le)).
rewrite [t.+1%:R]mulrSr mulrDl mul1r; apply: lerD (IH (ltnW t_le) k k_lt) _.
(* Each of the 2k + 3 products is at most delta^2 gamma^k. *)
have diagonal n : (k < n <= k.+2)%N ->
    diag n (fun i j => error_table base t i * error_table base t j) <= n%:R * (delta * bound k).
  move=> n_range; apply: sum_le => i i_lt.
  apply: le_trans (ler_pM _ _ (below i _) (below (n - i.+1)%N _)) _; rewrite ?error_table_ge0 //;
    try lia.
  by rewrite mulrACA -exprD -mulrA !ler_wpM2l // ler_wiXn2l //; lia.
apply: le_trans (lerD (diagonal k.+2 _) (diagonal k.+1 _)) _; try lia.
rewrite -mulrDl -natrD mulrA /bound exprSr [delta * (_ * gamma)]mulrA -[X in _ <= X]mulrA
  [X in _ <= X]mulrC.
rewrite ler_wpM2r ?bound_ge0 // mulrCA ler_wpM2l // -[L%:R^-1]mul1r (@ler_fraction _ _ _ 1%N) //;
  nia.
Qed.

Variables L b E : nat.
Hypotheses (L_gt0 : (0 < L)%N) (E_gt0 : (0 < E)%N).
Local Notation p := (closed_plan L b E).
Local Notation k := (closed_level E).
Local Notation root := ((2 ^ root_bits b)%:R : R).
Local Notation gamma := (2%:R ^- gamma_bits E : R).

Lemma closed_inner_error t :
  (t <= L)%N -> inner_error p ((2 ^ b) ^ 2)%:R root t <= gamma / (L * (2 * k + 1))%:R.
Proof.
move=> t_le; have lambdas := sum_le (fun s s_lt =>
  uniform_lambda 0 (least_modulus (inner_field L b E)) (inner_field_gt0 L b E_gt0)
    (@leq_trans t s.+1 L s_lt t_le)).
apply: le_trans (ler_wpM2l _ lambdas) _; first by rewrite mulr_ge0 // divr_ge0.
rewrite [t%:R * _]mulrA [_%:R * (root / _)]mulrA -!natrM mulf_div -invfM -natrX -!natrM
  -[X in _ <= X]mul1r.
apply: (@ler_fraction _ _ _ 1%N); rewrite ?muln_gt0 ?expn_gt0 ?L_gt0 ?addn1 //.
rewrite /inner_field (mulnC 2%N b) (mulnC 3%N) 4!expnD (expnM 2 b) (expnM 2 _ 3).
have := leq_mul (leq_mul (leq_trans t_le (up_log2P L)) (leq_mul (up_log2P L) (up_log2P L)))
  (up_log2P (2 * k + 1)).
move/(leq_mul (leqnn (2 * (2 ^ gamma_bits E * (2 ^ b) ^ 2 * 2 ^ root_bits b)))).
by move: (2 ^ gamma_bits E)%N (2 ^ b)%N (2 ^ root_bits b)%N (2 ^ up_log 2 L)%N (2 ^ up_log 2 _)%N;
  clear; lia.
Qed.

Lemma closed_outer_error : (size (plan_terms p))%:R * outer_error p root <= 2%:R ^- E.
Proof.
set h := outer_height L E; set m := (2 * inner_field L b E * L + 2 * h)%N.
have few_terms := closed_terms L b E.
have merged t : (t < h)%N ->
  (merges (most_factors p) t)%:R * inw_lambda R (symbol_bits p) (outer p) t
    <= (2 ^ h)%:R * (m%:R / (2 ^ outer_field L b E)%:R).
  move=> t_lt; apply: ler_pM; rewrite ?lambda_ge0 //.
    rewrite ler_nat (leq_trans _ (up_log2P _)) // /most_factors /term_height subn0 /= -ltnS.
    by rewrite ltn_divLR ?expn_gt0 // expnS; move: (2 ^ t)%N (expn_gt0 2 t) (k * L)%N; clear; nia.
  by rewrite closed_symbol_bits uniform_lambda ?outer_field_gt0.
rewrite /outer_error /merge_error size_nseq mulrA -natrM;
  apply: le_trans (ler_wpM2l _ (sum_le merged)) _ => //.
rewrite !mulrA -!natrM -natrX -[X in _ <= X]mul1r (@ler_fraction _ _ _ 1%N) ?expn_gt0 // mul1n.
rewrite /outer_field !expnD -/h -/m mulnC -!mulnA !leq_mul2l; apply/orP; right.
apply: leq_mul; first by rewrite mulnA.
by rewrite leq_mul // mulnCA !leq_mul ?up_log2P.
Qed.

Theorem closed_budget : within_budget p (2 ^ b) root (2%:R ^- E).
Proof.
rewrite /within_budget closed_well_formed //= ler0n /=; apply/andP; split.
  rewrite lerBlDr -natrX -mulrSr ler_nat -expnM leqW // leq_exp2l // /root_bits; lia.
rewrite half_ler lerD ?closed_outer_error //.
have half_range : 0 <= (2%:R^-1 : R) <= 1 by rewrite invr_ge0 ler0n invf_le1 ?ltr0n ?ler1n.
have /andP[half_ge0 half_le1] := half_range.
apply: le_trans (flat_table L_gt0 _ _ _ closed_inner_error) _ => [||t|].
- by rewrite -exprVn exprn_ge0 ?exprn_ile1.
- by rewrite /inner_error big_geq // mulr0.
- exact: inner_error_ge0.
- by rewrite -!exprVn -exprM ler_wiXn2l ?level_suffices.
Qed.
End Errors.
