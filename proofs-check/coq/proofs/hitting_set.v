(* The weighted mean is positive, so some accepted string has a positive total weight. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp Require Import compat.
From Robp.spec Require Import programs generators wprg hitting_sets.
From Robp.proofs Require Import wprg.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma positive_summand (R : realFieldType) (I : eqType) (s : seq I) (P : pred I) (F : I -> R) :
  0 < \sum_(i <- s | P i) F i -> exists i, [/\ i \in s, P i & 0 < F i].
Proof.
have [/hasP[i inside /andP[]]|/hasPn none] := boolP (has (fun i => P i && (0 < F i)) s).
  by exists i.
rewrite ltNge big_seq_cond => /negP[]; rewrite -oppr_ge0 -sumrN.
by apply: sumr_ge0 => i /andP[/none + Pi]; rewrite Pi oppr_ge0 leNgt.
Qed.

Lemma positive_mean_hits (R : realFieldType) (Seed : finType) (rho : Seed -> R) G
    (accepts : pred (seq bool)) :
  0 < \sum_seed rho seed * (accepts (G seed))%:R -> hits rho G accepts.
Proof.
have -> : \sum_seed rho seed * (accepts (G seed))%:R =
    \sum_(string <- undup (codom G) | accepts string) \sum_(s | G s == string) rho s.
  rewrite [RHS](exchange_big_dep xpredT) //; apply: eq_bigr => seed _ /=.
  rewrite big_mkcond (bigD1_seq (G seed)) ?undup_uniq ?mem_undup ?codom_f //= eqxx andbT big1.
    by case: accepts; rewrite addr0 ?mulr1 ?mulr0.
  by move=> string; rewrite eq_sym => /negPf->; rewrite andbF.
case/positive_summand=> string [_ accepted total].
by case/positive_summand: (total) => seed [_ /eqP same positive]; exists seed; rewrite same.
Qed.

Theorem hitting_set : hitting_set_statement.
Proof.
move=> R w B n start accept eps dense accepts.
have generic (Seed : finType) (rho : Seed -> R) G :
    `|avg (fun seed => rho seed * (accepts (G seed))%:R) - acceptance R B n start accept| <= eps ->
    hits rho G accepts.
  rewrite distrC => /(le_trans (ler_norm _))/le_lt_trans/(_ dense).
  rewrite -subr_gt0 opprB addrC subrK => mean_gt0; apply: positive_mean_hits.
  by move: mean_gt0; rewrite !ltNge; apply/contra/mulr_ge0_le0; rewrite invr_ge0 ler0n.
split=> // p width root /wprg[_ accurate] def_n narrow B_regular; apply: generic.
by rewrite def_n in B_regular *; apply: accurate.
Qed.
