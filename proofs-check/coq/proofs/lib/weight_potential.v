(* lemma:weight-bound, by a potential. Going back through a regular layer lowers the spread of
   the values by at least the weight of that layer, and the spread is at most w^2 |y|.
   The drop is counted for 0/1 values, and carries over to all values by thresholds.

     spread f  the sum of |f u - f v| over ordered pairs of states *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations.
From Robp.proofs.lib Require Import level_equations field_bounds matrix_norms program_matrices.
From Robp.proofs.lib Require Import weights.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Spread.
Variables (R : realFieldType) (w' : nat).
Local Notation w := w'.+1.
Implicit Types f : 'I_w -> R.

Definition spread f := \sum_u \sum_v `|f u - f v|.

Lemma distance_le (c p q : R) : `|p| <= c -> `|q| <= c -> c * `|p - q| <= c * c - p * q.
Proof.
wlog q_le_p : p q / q <= p => [sorted|].
  by case/orP: (le_total q p) => /sorted le ? ?; last rewrite distrC (mulrC p); apply: le.
rewrite !ler_norml => /andP[_ p_le] /andP[q_ge _]; rewrite ger0_norm ?subr_ge0 //.
have : 0 <= (c - p) * (q + c) by rewrite mulr_ge0 ?subr_ge0 // -lerBlDr sub0r.
rewrite mulrBl !mulrDr subr_ge0 mulrN (mulrC p c) => expanded.
by rewrite lerBrDr addrAC lerBlDr addrC (addrC (c * c)).
Qed.

(* Sum distance_le over all pairs; the products f u * f v add up to a square. *)
Lemma spread_le f c : (forall u, `|f u| <= c) -> spread f <= (w ^ 2)%:R * c.
Proof.
move=> f_le; have := le_trans (normr_ge0 _) (f_le 0); rewrite le0r => /predU1P[c_eq0|c_gt0].
  have f_eq0 u : f u = 0 by apply/eqP; rewrite -normr_le0 -c_eq0.
  rewrite c_eq0 mulr0 /spread big1 // => u _.
  by rewrite big1 // => v _; rewrite !f_eq0 subrr normr0.
have by_pairs : c * spread f <= \sum_u \sum_v (c * c - f u * f v).
  rewrite mulr_sumr; apply: ler_sum => u _; rewrite mulr_sumr; apply: ler_sum => v _.
  exact: distance_le.
rewrite -(ler_pM2l c_gt0); apply: le_trans by_pairs _.
under eq_bigr do rewrite sumrB -[X in _ - X]mulr_sumr.
rewrite sumrB -[X in _ - X]mulr_suml !sumr_const card_ord -mulrnA mulrCA mulr_natl mulnn.
by rewrite lerBlDr lerDl -expr2 sqr_ge0.
Qed.

(* f is a constant plus a nonnegative combination of nested 0/1 vectors: sort its values, and
   take the gaps between neighbours as the coefficients. *)
Lemma thresholds f : exists N (gap : 'I_N -> R) (above : 'I_N -> 'I_w -> bool),
  [/\ forall j, 0 <= gap j,
      forall u v, f u - f v = \sum_j gap j * ((above j u)%:R - (above j v)%:R)
    & forall u v, `|f u - f v| = \sum_j gap j * `|(above j u)%:R - (above j v)%:R|].
Proof.
pose values := sort <=%R (codom f); pose N := (size values).-1.
pose rank u := index (f u) values; pose gap j := values`_j.+1 - values`_j.
have listed u : f u \in values by rewrite mem_sort codom_f.
have def_N : size values = N.+1 by rewrite /N size_sort size_codom card_ord.
have rank_le u : (rank u <= N)%N by rewrite -ltnS -def_N index_mem.
have gap_ge0 (j : 'I_N) : 0 <= gap j.
  rewrite subr_ge0; apply: (sorted_leq_nth le_trans lexx); rewrite ?(sort_sorted le_total) //.
    by rewrite inE def_N ltnS ltnW.
  by rewrite inE def_N ltnS.
have telescope u : f u - values`_0 = \sum_(j < N) gap j * (j < rank u)%N%:R.
  rewrite -{1}(nth_index 0 (listed u)) -/(rank u) -(telescope_sumr (nth 0 values)) // big_mkord.
  rewrite (big_ord_widen N gap) // big_mkcond.
  by apply: eq_bigr => j _; case: ifP; rewrite ?mulr1 ?mulr0.
have difference u v : f u - f v = \sum_(j < N) gap j * ((j < rank u)%N%:R - (j < rank v)%N%:R).
  by under eq_bigr do rewrite mulrBr; rewrite sumrB -!telescope opprB addrA subrK.
exists N, (fun j => gap j), (fun j u => (j < rank u)%N); split=> // u v.
wlog v_below : u v / (rank v <= rank u)%N => [sorted|].
  case/orP: (leq_total (rank v) (rank u)) => /sorted //; rewrite distrC => ->.
  by apply: eq_bigr => j _; rewrite distrC.
have nested (j : nat) : 0 <= (j < rank u)%N%:R - (j < rank v)%N%:R :> R.
  by rewrite subr_ge0 ler_nat; case: (ltnP j (rank v)) => // /leq_trans->.
rewrite difference ger0_norm; last by apply: sumr_ge0 => j _; rewrite mulr_ge0.
by apply: eq_bigr => j _; rewrite ger0_norm.
Qed.

Lemma distance_nat (p q : nat) : `|p%:R - q%:R| = (p - q + (q - p))%:R :> R.
Proof.
wlog q_le_p : p q / (q <= p)%N => [sorted|].
  by case/orP: (leq_total q p) => /sorted //; rewrite distrC addnC.
by rewrite -natrB // normr_nat (eqP q_le_p) addn0.
Qed.

Variables (B : program w) (n i : nat).
Hypotheses (B_regular : regular n B) (in_range : (1 <= i <= n)%N).
Local Notation succ0 u := (B i u false).
Local Notation succ1 u := (B i u true).

(* The weight of layer i, and twice the values before it. *)
Let cut f := \sum_u `|f (succ0 u) - f (succ1 u)|.
Let pulled f u := f (succ0 u) + f (succ1 u).

(* If c states have one successor in S, the spread drops by c^2 / 2; and c is even. *)
Lemma spread_drop_01 (S : 'I_w -> bool) (f := fun u => (S u)%:R : R) :
  cut f *+ 2 + spread (pulled f) <= spread f *+ 2.
Proof.
have count_twice (g : 'I_w -> R) := regular_sum B_regular g in_range.
pose mixed u := S (succ0 u) (+) S (succ1 u); pose c := (\sum_u mixed u)%N.
have def_cut : cut f = c%:R.
  rewrite natr_sum; apply: eq_bigr => u _.
  by rewrite distance_nat /mixed; case: (S _); case: (S _).
have edges_into_S : (c + (\sum_u (S (succ0 u) && S (succ1 u))) * 2 = (\sum_u S u) * 2)%N.
  apply/eqP; rewrite -(eqr_nat R) [X in _ == X]natrM natr_sum mulr_natr -count_twice.
  rewrite big_distrl -big_split natr_sum; apply/eqP/eq_bigr => u _ /=.
  by rewrite -natrD /mixed; case: (S _); case: (S _).
have exact_drop : spread f *+ 2 *+ 2 = spread (pulled f) *+ 2 + (c * c)%:R *+ 2.
  rewrite natrM natr_sum big_distrlr /= -mulrnDl -big_split -count_twice -!sumrMnl /=.
  apply: eq_bigr => u _; rewrite -!big_split /= -count_twice -sumrMnl; apply: eq_bigr => v _.
  rewrite /pulled /f /mixed -!natrD !distance_nat -natrM -!natrD -mulrnA; congr _%:R.
  by case: (S (succ0 u)); case: (S (succ1 u)); case: (S (succ0 v)); case: (S (succ1 v)).
have c_even : ~~ odd c by move/(congr1 odd): edges_into_S; rewrite oddD !oddM !andbF addbF => ->.
rewrite -(@ler_pMn2r _ 2) // exact_drop mulrnDl addrC lerD2l ler_pMn2r // def_cut.
by rewrite -mulrnA ler_nat leq_mul2l; case: (c) c_even => [|[]].
Qed.

Lemma spread_drop f : cut f *+ 2 + spread (pulled f) <= spread f *+ 2.
Proof.
have [N [gap [above [gap_ge0 difference distance]]]] := thresholds f.
pose slice j u : R := (above j u)%:R.
have sum_slices (F : 'I_w -> R) (G : 'I_N -> 'I_w -> R) :
    (forall u, F u <= \sum_j gap j * G j u) -> \sum_u F u <= \sum_j gap j * (\sum_u G j u).
  move=> F_le; under [X in _ <= X]eq_bigr do rewrite mulr_sumr.
  by rewrite exchange_big; apply: ler_sum.
have -> : spread f = \sum_j gap j * spread (slice j).
  under [RHS]eq_bigr do rewrite mulr_sumr; rewrite exchange_big; apply: eq_bigr => u _.
  under [RHS]eq_bigr do rewrite mulr_sumr; rewrite exchange_big; apply: eq_bigr => v _.
  exact: distance.
have cut_le : cut f <= \sum_j gap j * cut (slice j) by apply: (sum_slices) => u; rewrite distance.
have pulled_le : spread (pulled f) <= \sum_j gap j * spread (pulled (slice j)).
  apply: (sum_slices) => u; apply: (sum_slices) => v.
  rewrite /pulled opprD addrACA !difference -big_split /=.
  apply: le_trans (ler_norm_sum _ _ _) _; apply: ler_sum => j _.
  by rewrite -mulrDr normrM (ger0_norm (gap_ge0 j)) opprD addrACA.
apply: le_trans (lerD (ler_wMn2r 2 cut_le) pulled_le) _; rewrite -!sumrMnl -big_split /=.
by apply: ler_sum => j _; rewrite -!mulrnAr -mulrDr ler_wpM2l // spread_drop_01.
Qed.

Lemma layer_weight_le_drop (y : 'cV[R]_w) :
  layer_weight B i y + spread (fun u => (layer R B i *m y) u 0) <= spread (fun u => y u 0).
Proof.
have halved : spread (fun u => (layer R B i *m y) u 0) *+ 2 = spread (pulled (fun u => y u 0)).
  rewrite -sumrMnl; apply: eq_bigr => u _; rewrite -sumrMnl; apply: eq_bigr => v _.
  by rewrite !layer_apply -mulrBl -normrMn -(mulr_natr (_ / _)) divfK ?two_neq0.
by rewrite -(@ler_pMn2r _ 2) // mulrnDl halved layer_weightE; apply: spread_drop.
Qed.
End Spread.

Lemma regular_weight (R : realFieldType) w (B : program w.+1) n l r (y : 'cV[R]_w.+1) :
  regular n B -> (l <= r <= n)%N -> weight B l r y <= (w.+1 ^ 2)%:R * sup y.
Proof.
move=> B_regular /andP[l_le_r r_le_n].
pose potential j := spread (fun u => (walk (layer R B) j r *m y) u 0).
have total_drop : weight B l r y <= potential r - potential l.
  rewrite -(telescope_sumr potential l_le_r) /weight big_add1 /=.
  apply: ler_sum_nat => j /andP[_ j_lt_r].
  rewrite lerBrDr /potential (walk_first _ j_lt_r) apply_mul.
  exact/(layer_weight_le_drop B_regular)/(leq_trans j_lt_r).
have at_end : potential r <= (w.+1 ^ 2)%:R * sup y.
  by apply: spread_le => u; rewrite walk_empty // mul1mx le_sup.
apply: le_trans total_drop (le_trans _ at_end).
by rewrite lerBlDr lerDl; do 2!apply: sumr_ge0 => ? _.
Qed.
