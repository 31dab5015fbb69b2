(* thm:SV. The matrix is the estimator's stage before the accepting states are added up. It is
   within 1 of a stochastic matrix in every entry, so two digits before the point hold it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix rat zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations machine theorems.
From Robp.proofs.lib Require Import field_bounds matrix_norms program_matrices error_measures.
From Robp.proofs.lib Require Import sv_errors.
From Robp.proofs.space Require Import estimator ranges estimator_calls estimator_space stages.
From Robp.proofs.space Require Import accuracy.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma sv_entry {R : realFieldType} {w} {W X : 'M[R]_w.+1} {e} u v :
  stochastic W -> 0 <= e <= 1 -> sv_approx W e X -> `|X u v| <= 2%:R.
Proof.
move=> W_stochastic /andP[e_ge0 e_le1] approximates.
have unit_energy Y x : energy Y (indicator R [set x : 'I_w.+1]) <= 1.
  by rewrite (le_trans (energy_le_dot _ _)) // dot_start mxE set11.
have close : `|(X - W) u v| <= 1.
  have := approximates (indicator R [set u]) (indicator R [set v]).
  rewrite /form dot_start mxE (bigD1 v) //= big1 => [|x /negPf other]; last first.
    by rewrite [X in _ * X]mxE inE other mulr0.
  rewrite [X in _ * X]mxE set11 mulr1 addr0 => /le_trans; apply; apply: le_trans e_le1.
  by apply: ler_piMr; rewrite // half_ler lerD.
rewrite -[X](subrK W) mxE; apply: le_trans (ler_normD _ _) (lerD close _).
by rewrite ger0_norm ?W_stochastic.1 // stochastic_le1.
Qed.

Theorem sv_space : sv_space_statement.
Proof.
have [C runs] := estimator_computes.
exists estimator, Scale, EntryDigit, C => w B L start accept E B_regular gives.
pose k := stages L w.+1 E; pose Z (u v : 'I_w.+1) := entry B L accept E k u (2 ^ L * w.+1 + v).
have approximates (R : realFieldType) : sv_approx (walk (layer R B) 0 (2 ^ L)) (2%:R ^- E)
  (\matrix_(u, v) ((Z u v)%:~R / 2%:R ^+ scale L k)).
  have [+ _] := level_errors R B_regular E; rewrite -(@Z_levels _ _ _ _ accept E) ?leqnn //.
  move/(within_le (sv_measure (walk_doubly_stochastic R B_regular 0 (leqnn _)))); apply.
  by rewrite -!exprVn ler_wiXn2l ?invr_ge0 // invf_le1 ?ltr0n ?ler1n.
exists (scale L k), Z; split=> // [|u v|u v j j_le].
- apply: runs => // word X room X_large; apply: scale_gives => //.
  by rewrite /depth_needed ltn_addl.
- have small : 0 <= (2%:R ^- E : rat) <= 1 by rewrite -exprVn exprn_ge0 ?exprn_ile1.
  have := sv_entry u v (walk_stochastic _ _ _ _) small (approximates _).
  rewrite mxE normf_div -natrX normr_nat -intr_norm -natr_absz ler_pdivrMr ?ltr0n ?expn_gt0 //.
  by rewrite -natrM ler_nat -expnS => /leq_ltn_trans; apply; rewrite ltn_exp2l.
apply: runs => // [X X_large|word X room X_large]; last exact: entry_digit_gives.
have [walkers _ _ carries] := X_large; have state (x : 'I_w.+1) : (x <= X)%N.
  by apply: leq_trans walkers; rewrite ltnW // (leq_trans (ltn_ord x)) // leq_pmull ?expn_gt0.
rewrite /= !state andbT; apply: leq_trans carries.
do 4![apply: leq_trans (leq_pmull _ _) => //].
by move: j_le; rewrite scaleS -/k; move: (scale _ _); clear; lia.
Qed.
