(* Appendix C. Split the interval at its LCA. Each side then sheds one dyadic block at a time, and
   the number of factors of 2 in the cut falls at every step. *)
From mathcomp Require Import all_ssreflect ssralg zify.
From Robp.spec Require Import intervals levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations.
Set Implicit Arguments.
Unset Strict Implicit.

(* Level 0 of l..r is a product of at most c base blocks. *)
Definition factors l r c := exists sq,
  [/\ chain l r sq, size sq <= c
    & forall (A : ringType) (M : nat -> A) base, level M base l r 0 = word M base l sq].

Lemma factors_dyadic l r c : dyadic l r -> factors l r c.+1.
Proof. by exists [:: r]; split=> // [|A M base]; rewrite ?chain_single ?word_single. Qed.

Lemma factors_split l m r a b c : is_lca l m r ->
  factors l m a -> factors m r b -> a + b <= c.+1 -> factors l r c.+1.
Proof.
move=> lca_m [p [chain_p size_p word_p]] [q [chain_q size_q word_q]] few.
have [/factors_dyadic//|/negPf not_dyadic] := boolP (dyadic l r).
exists (p ++ q); split=> [||A M base]; [exact: chain_cat chain_q | rewrite size_cat; lia |].
by rewrite (level_split _ _ _ lca_m) not_dyadic /= combine0 (word_cat _ _ _ chain_p) word_p word_q.
Qed.

(* No multiple of 2^t lies strictly between l and r. *)
Definition gap t l r := forall s, l < s < r -> logn 2 s < t.

Lemma lca_gaps l m r : is_lca l m r -> gap (logn 2 m) l m /\ gap (logn 2 m) m r.
Proof. by case=> inside m_max; split=> s s_inside; apply: m_max; lia. Qed.

(* The paper's claim that m = m' + 2^t'. *)
Lemma gap_dyadic t l r : l < r -> 2 ^ t %| l -> 2 ^ t %| r -> gap t l r -> dyadic l r.
Proof.
move=> l_lt_r l_aligned r_aligned no_multiple; apply/dyadicP; exists t => //.
have long : 2 ^ t <= r - l by rewrite dvdn_leq ?subn_gt0 ?dvdn_sub.
have next_multiple : t <= logn 2 (l + 2 ^ t).
  by rewrite leq_logn2 ?addn_gt0 ?pow2_gt0 ?orbT // dvdn_add.
by move: (no_multiple (l + 2 ^ t)) (pow2_gt0 t) long next_multiple l_lt_r; clear; lia.
Qed.

Lemma factors_one_side t l r :
  l < r -> 2 ^ t %| l \/ 2 ^ t %| r -> gap t l r -> factors l r t.+1.
Proof.
elim/ltn_ind: t l r => t IH l r /single_or_split[->|[m lca_m]] aligned no_multiple.
  exact/factors_dyadic/dyadic_single.
have /andP[l_lt_m m_lt_r] := is_lca_between lca_m.
have [gap_left gap_right] := lca_gaps lca_m.
have falls : logn 2 m < t by apply: no_multiple; rewrite l_lt_m.
have m_aligned := pfactor_dvdnn 2 m.
have coarser : 2 ^ logn 2 m %| 2 ^ t by rewrite dvdn_exp2l // ltnW.
case: aligned => /(dvdn_trans coarser) aligned.
  have shed : factors l m 1 by apply/factors_dyadic/(gap_dyadic l_lt_m aligned).
  have rest : factors m r (logn 2 m).+1 by apply: IH => //; left.
  exact: factors_split lca_m shed rest _.
have shed : factors m r 1 by apply/factors_dyadic/(gap_dyadic m_lt_r m_aligned).
have rest : factors l m (logn 2 m).+1 by apply: IH => //; right.
by apply: factors_split lca_m rest shed _; rewrite addn1.
Qed.

Theorem base_factors : base_factors_statement.
Proof.
move=> [//|L] l r _ /andP[/single_or_split[->|[m lca_m]] fits]; rewrite mulnS.
  exact/factors_dyadic/dyadic_single.
have /andP[l_lt_m m_lt_r] := is_lca_between lca_m.
have [gap_left gap_right] := lca_gaps lca_m.
have m_gt0 : 0 < m by apply: leq_trans l_lt_m.
have below_top : logn 2 m < L.+1 by rewrite ltnNge leq_logn2 // gtnNdvd // (leq_trans m_lt_r).
have left_side := factors_one_side l_lt_m (or_intror (pfactor_dvdnn 2 m)) gap_left.
have right_side := factors_one_side m_lt_r (or_introl (pfactor_dvdnn 2 m)) gap_right.
by apply: factors_split lca_m left_side right_side _; move: below_top; clear; lia.
Qed.
