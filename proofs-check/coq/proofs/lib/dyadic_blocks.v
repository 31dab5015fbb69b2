(* Dyadic blocks and the LCA.

     is_lca l m r  m lies strictly between l and r, and has more factors of 2 than any other
                   point there

   LCA_is_lca and LCA_unique tie this to the function LCA, and interval_ind is induction along
   the splits that the recursion makes. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import intervals.
Set Implicit Arguments.
Unset Strict Implicit.

Definition is_lca l m r := l < m < r /\ forall s, l < s < r -> s != m -> logn 2 s < logn 2 m.

Lemma pow2_gt0 t : 0 < 2 ^ t.
Proof. by rewrite expn_gt0. Qed.

Lemma leq_logn2 t s : 0 < s -> (t <= logn 2 s) = (2 ^ t %| s).
Proof. by move=> s_gt0; rewrite pfactor_dvdn. Qed.

Lemma dvdn_pow2_half t l : 2 ^ t.+1 %| l -> 2 ^ t %| l.
Proof. by apply: dvdn_trans; rewrite dvdn_exp2l. Qed.

(** * The LCA *)

(* The footnote of section 4.1: two odd multiples of 2^t have an even one between them. *)
Lemma more_even_between a b : 0 < a < b -> logn 2 a = logn 2 b ->
  exists2 c, a < c < b & logn 2 a < logn 2 c.
Proof.
case/andP=> a_gt0 a_lt_b same_log.
have [p] := pfactor_coprime (isT : prime 2) a_gt0.
have [q] := pfactor_coprime (isT : prime 2) (ltn_trans a_gt0 a_lt_b).
rewrite -same_log !coprime2n; move: (logn 2 a) => t odd_q def_b odd_p def_a.
have p_lt_q : p < q by rewrite -(ltn_pmul2r (pow2_gt0 t)) -def_a -def_b.
exists (p.+1 * 2 ^ t).
  by rewrite def_a def_b !ltn_pmul2r ?pow2_gt0 //; clear def_a def_b; lia.
by rewrite leq_logn2 ?muln_gt0 ?pow2_gt0 // expnS dvdn_pmul2r ?pow2_gt0 // dvdn2 /= odd_p.
Qed.

Lemma LCA_maximal l r : l.+1 < r ->
  l < LCA l r < r /\ forall s, l < s < r -> logn 2 s <= logn 2 (LCA l r).
Proof.
move=> long; pose best := foldr (fun s m => if logn 2 m < logn 2 s then s else m) l.+1.
have best_in points : (best points == l.+1) || (best points \in points).
  elim: points => [|a points IH] /=; first by rewrite eqxx.
  by rewrite inE orbCA; case: ifP; rewrite ?eqxx ?IH ?orbT.
have best_max points s : s \in points -> logn 2 s <= logn 2 (best points).
  elim: points => //= a points IH; rewrite inE => /predU1P[->|/IH s_le].
    by case: (ltnP _ (logn 2 a)).
  by case: ifP => // /ltnW; apply: leq_trans.
split=> [|s inside]; last by apply: best_max; rewrite mem_index_iota.
by have := best_in (index_iota l.+1 r); rewrite mem_index_iota -[best _]/(LCA l r); lia.
Qed.

Lemma LCA_is_lca l r : l.+1 < r -> is_lca l (LCA l r) r.
Proof.
case/LCA_maximal; move: (LCA l r) => m m_inside maximal; split=> // s s_inside s_neq_m.
rewrite ltn_neqAle maximal // andbT; apply/eqP=> tie.
have [s_first|m_first] : 0 < s < m \/ 0 < m < s by lia.
  by have [c c_inside] := more_even_between s_first tie; rewrite tie ltnNge maximal //; lia.
by have [c c_inside] := more_even_between m_first (esym tie); rewrite ltnNge maximal //; lia.
Qed.

Lemma is_lca_between l m r : is_lca l m r -> l < m < r.
Proof. by case. Qed.

Lemma is_lca_long l m r : is_lca l m r -> l.+1 < r.
Proof. by case=> inside _; lia. Qed.

Lemma LCA_unique l m r : is_lca l m r -> LCA l r = m.
Proof.
move=> lca_m; have [m_inside m_max] := lca_m.
have [LCA_inside LCA_max] := LCA_is_lca (is_lca_long lca_m).
have [//|differ] := eqVneq (LCA l r) m.
by have := m_max _ LCA_inside differ; rewrite ltnNge ltnW // LCA_max // eq_sym.
Qed.

Lemma is_lca_shrink l m r l' r' : is_lca l m r -> l <= l' < m -> m < r' <= r -> is_lca l' m r'.
Proof. by case=> _ m_max new_l new_r; split=> [|s inside]; [lia | apply: m_max; lia]. Qed.

Lemma single_or_split l r : l < r -> r = l.+1 \/ exists m, is_lca l m r.
Proof.
by rewrite leq_eqVlt => /predU1P[<-|/LCA_is_lca]; [left | right; exists (LCA l r)].
Qed.

Lemma interval_ind (P : nat -> nat -> Prop) :
  (forall l, P l l.+1) ->
  (forall l m r, is_lca l m r -> P l m -> P m r -> P l r) ->
  forall l r, l < r -> P l r.
Proof.
move=> single joined l r; have [n] := ubnP (r - l).
elim: n l r => // n IH l r short /single_or_split[->//|[m lca_m]].
by have inside := is_lca_between lca_m; apply: (joined _ _ _ lca_m); apply: IH; lia.
Qed.

(** * Blocks *)

Lemma dyadicP l r : reflect (exists2 t, 2 ^ t %| l & r = l + 2 ^ t) (dyadic l r).
Proof.
apply: (iffP andP) => [[/eqP length aligned]|[t aligned ->]]; last by rewrite addKn pfactorK.
move: (logn _ _) length => t length; exists t; first by rewrite -length.
by rewrite -length subnKC // ltnW // -subn_gt0 length pow2_gt0.
Qed.

Lemma dyadic_single l : dyadic l l.+1.
Proof. by apply/dyadicP; exists 0; rewrite ?addn1. Qed.

Lemma midpoint_is_lca t l : 2 ^ t.+1 %| l -> is_lca l (l + 2 ^ t) (l + 2 ^ t.+1).
Proof.
move=> /dvdn_pow2_half/dvdnP[b ->]; rewrite expnS -mulnDl -mulSnr.
split=> [|s inside not_mid]; first by rewrite !ltn_pmul2r ?pow2_gt0 //; lia.
apply: (@leq_trans t); last by rewrite leq_logn2 ?muln_gt0 ?pow2_gt0 // dvdn_mull.
have s_gt0 : 0 < s by case/andP: inside => /(leq_trans _)->.
rewrite ltnNge leq_logn2 //; apply/dvdnP=> -[a def_s]; move: inside not_mid.
by rewrite def_s !ltn_pmul2r ?eqn_pmul2r ?pow2_gt0 //; clear; lia.
Qed.

Lemma block_whole L : block (2 ^ L) L 0 (2 ^ L).
Proof. by split; rewrite ?dvdn0. Qed.

Lemma block_bounds n t l r : block n t l r -> l < r <= n.
Proof. by case=> _ -> ->; rewrite -{1}[l]addn0 ltn_add2l pow2_gt0. Qed.

Lemma block_dyadic n t l r : block n t l r -> dyadic l r.
Proof. by case=> aligned def_r _; apply/dyadicP; exists t. Qed.

Lemma block_end n t l r : block n t l r -> l + 2 ^ t = r.
Proof. by case. Qed.

Lemma block_single n l r : block n 0 l r -> r = l.+1.
Proof. by move/block_end<-; rewrite addn1. Qed.

Lemma block_length n t l r : block n t l r -> r - l = 2 ^ t.
Proof. by move/block_end<-; rewrite addKn. Qed.

Lemma block_height L t l r : block (2 ^ L) t l r -> t <= L.
Proof. by case=> _ -> fits; rewrite -(@leq_exp2l 2) // (leq_trans _ fits) ?leq_addl. Qed.

Lemma block_halves n t l r : block n t.+1 l r ->
  [/\ is_lca l (l + 2 ^ t) r, block n t l (l + 2 ^ t) & block n t (l + 2 ^ t) r].
Proof.
case=> aligned def_r fits; have half_aligned := dvdn_pow2_half aligned.
have two_halves : r = l + 2 ^ t + 2 ^ t by rewrite def_r expnS mul2n -addnn addnA.
split; first by rewrite def_r; apply: midpoint_is_lca.
  by split=> //; apply: leq_trans fits; rewrite two_halves leq_addr.
by split; rewrite ?dvdn_add.
Qed.

Lemma block_midpoint n t l r : block n t.+1 l r -> (l + r) %/ 2 = l + 2 ^ t.
Proof. by move/block_end<-; rewrite expnS; move: (2 ^ t) => half; lia. Qed.

Lemma dyadic_block n l r : l.+1 < r -> r <= n -> dyadic l r -> exists t, block n t.+1 l r.
Proof.
move=> long fits /dyadicP[[|t] aligned def_r]; last by exists t.
by rewrite def_r addn1 ltnn in long.
Qed.

(* The ends of a dyadic block have more factors of 2 than its middle. *)
Lemma dyadic_ends l m r : is_lca l m r -> dyadic l r ->
  2 ^ (logn 2 m).+1 %| l /\ 2 ^ (logn 2 m).+1 %| r.
Proof.
move=> lca_m /(dyadic_block (is_lca_long lca_m) (leqnn r))[t [aligned def_r _]].
have def_m : m = l + 2 ^ t.
  by rewrite -(LCA_unique lca_m) def_r (LCA_unique (midpoint_is_lca aligned)).
have log_m : logn 2 m <= t.
  rewrite leqNgt leq_logn2 def_m ?addn_gt0 ?pow2_gt0 ?orbT //.
  by rewrite dvdn_addr // dvdn_Pexp2l // ltnn.
by split; apply: (@dvdn_trans (2 ^ t.+1)); rewrite ?dvdn_exp2l // def_r dvdn_add.
Qed.

(* Moving an end inwards, but not up to the LCA, keeps the LCA and gives no dyadic block. *)
Lemma move_left_end l m r s : is_lca l m r -> l < s < m -> is_lca s m r /\ ~~ dyadic s r.
Proof.
move=> lca_m s_inside; have [m_inside m_max] := lca_m.
have still_lca : is_lca s m r by apply: (is_lca_shrink lca_m); lia.
have [s_gt0 less_even] : 0 < s /\ logn 2 s < logn 2 m by split; [|apply: m_max]; lia.
split=> //; apply/negP=> /(dyadic_ends still_lca)[].
by rewrite -leq_logn2 // ltnNge (ltnW less_even).
Qed.

Lemma move_right_end l m r s : is_lca l m r -> m < s < r -> is_lca l m s /\ ~~ dyadic l s.
Proof.
move=> lca_m s_inside; have [m_inside m_max] := lca_m.
have still_lca : is_lca l m s by apply: (is_lca_shrink lca_m); lia.
have [s_gt0 less_even] : 0 < s /\ logn 2 s < logn 2 m by split; [|apply: m_max]; lia.
split=> //; apply/negP=> /(dyadic_ends still_lca)[_].
by rewrite -leq_logn2 // ltnNge (ltnW less_even).
Qed.

(** * Chains *)

Lemma chain_single l r : dyadic l r -> chain l r [:: r].
Proof. by rewrite /chain /= eqxx => ->. Qed.

Lemma chain_cat l m r p q : chain l m p -> chain m r q -> chain l r (p ++ q).
Proof. by rewrite /chain cat_path last_cat => /andP[-> /eqP->]. Qed.
