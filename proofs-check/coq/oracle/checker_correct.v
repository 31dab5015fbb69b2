(* The checker is sound: the theorem of spec/certificates.v. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs approximations data certificates.
From Robp.proofs.lib Require Import dyadic_blocks level_equations matrix_norms program_matrices.
From Robp.proofs.lib Require Import weights weight_potential sv_errors.
From Robp.oracle Require Import operations arithmetic programs_correct.
From Robp.oracle Require Import checker checker_matrices checker_weights.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Section Certificate.
Variables (R : realFieldType) (c : certificate).
Local Notation w := (last_state c).
Local Notation n := (size (layers_of c)).
Local Notation L := (logn 2 n).
Local Notation B := (program_of w (layers_of c)).
Local Notation M := (layer R B).
Local Notation value := (value R).

Lemma lemma_bound_correct gamma t k : (1 <= L)%N ->
  value (lemma_bound gamma L t k) = growth R L t * epsilon (value gamma) L k.
Proof.
move: L => m m_gt0; rewrite value_mul epsilon_correct // /growth; congr (_ * _).
elim: t => [|t IH]; first by rewrite expr0 /data.value (integer_nat R 1) (integer_nat R 3).
rewrite iterS value_mul IH exprS mulrA; congr (_ * _ / _); rewrite /data.value.
cbn [Qnum Qden]; rewrite Z2Pos.id ?integer_nat; last lia.
by rewrite -addn1 natrD mulrDl divff ?mul1r // pnatr_eq0 -lt0n.
Qed.

Lemma subject_correct s : matrix_of R w (subject_rows c s) = subject_matrix R c s.
Proof.
rewrite /subject_rows /subject_matrix; case: about => // k.
case: and3P => [[/eqP-> long is_dyadic]|_]; last exact: approx_correct.
by have [t /level_base->] := dyadic_block long (leqnn _) is_dyadic.
Qed.

Lemma conditions_sound s h : all fst (conditions c s h) ->
  by_rule R (rule_of s) (value (eps_of s))
    (serves R c (notion_of s) (from s) (upto s) (subject_matrix R c s)).
Proof.
case/andP=> /andP[ordered _]; rewrite /serves; case: notion_of => [|Wstar] /andP[first].
  rewrite -(walk_rows_correct R w); apply: sv_sound.
  by rewrite matrix_of_sub subject_correct.
apply: weight_sound; rewrite ?matrix_of_sub ?subject_correct ?walk_rows_correct //.
by rewrite -(value0 R) -value_lt.
Qed.

Lemma gamma_sound s gamma : all fst (gamma_conditions c s) -> gamma_of s = Some gamma ->
  has_lemma_bound R c s gamma.
Proof.
rewrite /gamma_conditions /has_lemma_bound => + given; rewrite given.
case/and4P=> /andP[/eqP power L_gt0] /and4P[_ _ /dyadicP[t divides def_r] inside].
case: about => // k; rewrite /fst (value_eq R) lemma_bound_correct // => /eqP-> _.
by exists L, t, k; split=> //; rewrite def_r addKn pfactorK.
Qed.

Lemma accepted_true list hints s : accepts_all c list hints -> List.In s list -> is_true_in R c s.
Proof.
elim: list hints => // first rest IH hints /and3P[main of_gamma /IH others] [<-|//].
by split=> [|gamma]; [apply: conditions_sound main | apply: gamma_sound].
Qed.

Lemma all_blocksP shortest test t l r : n = (2 ^ L)%N -> all_blocks c shortest test ->
  block n t l r -> (shortest <= t)%N -> test l r.
Proof.
move=> power /allP every is_block long; have /every : t \in index_iota shortest L.+1.
  by rewrite mem_index_iota long ltnS (@block_height _ _ l r) // -power.
case: is_block => /dvdnP[i ->] -> inside /all_belowP; apply.
by rewrite leq_divRL ?expn_gt0 // mulSnr.
Qed.

Lemma program_sound notion : n = (2 ^ L)%N -> program_is_covered c notion ->
  if notion is Weight Wstar then
    0 < value Wstar /\ forall t l r y, block n t l r -> weight B l r y <= value Wstar * sup y
  else regular n B.
Proof.
move=> power; case: notion => [|Wstar]; first exact: is_regular_sound.
case/andP; rewrite (value_lt R) value0 => positive covered; split=> // t l r y is_block.
have /andP[/ltnW ordered inside] := block_bounds is_block.
case/orP: covered => [/andP[/is_regular_sound B_regular]|every].
  rewrite (value_le R) value_mul value_nat -natrM mulnn => /(ler_wpM2r (sup_ge0 y)).
  by apply/le_trans/(regular_weight _ B_regular); rewrite ordered.
exact/weighs_at_most_sound/(all_blocksP power every is_block).
Qed.

(* On a program that the lemma covers, a larger eps serves too, and 0 serves the walk itself. *)
Lemma serves_more notion l r X e e' : n = (2 ^ L)%N -> program_is_covered c notion -> (r <= n)%N ->
  e <= e' -> serves R c notion l r X e -> serves R c notion l r X e'.
Proof.
move=> power /(program_sound power) + inside more; case: notion => [|Wstar] /=.
  move=> /(walk_doubly_stochastic R)/(_ l _ inside) stochastic approx x y.
  apply: le_trans (approx x y) (ler_wpM2r _ more).
  by rewrite divr_ge0 ?ler0n // addr_ge0 ?energy_transpose_ge0 ?energy_ge0.
case=> /ltW positive _ approx y; apply: le_trans (approx y) (ler_wpM2r _ more).
by rewrite divr_ge0 ?weight_ge0.
Qed.

Lemma serves_walk notion l r : serves R c notion l r (walk M l r) 0.
Proof.
by case: notion => [x y|Wstar y]; rewrite subrr mul0r ?form0 ?normr0 ?mul0mx ?sup0.
Qed.

Lemma same_notionP a b l r X e : same_notion a b -> serves R c a l r X e -> serves R c b l r X e.
Proof. by case: a b => [|x] [|y] //=; rewrite (value_eq R) => /eqP->. Qed.

Lemma listed (T : Type) (U : eqType) (f : T -> U) (p : pred T) list u :
  u \in [seq f s | s <- list & p s] -> exists s, [/\ List.In s list, p s & f s = u].
Proof.
elim: list => //= s list IH; case: ifP => [ps /predU1P[->|]|_]; first by exists s; split=> //; left.
all: by case/IH=> s' [later ps' <-]; exists s'; split=> //; right.
Qed.

Lemma names_lemma_sound notion gamma : (forall s, List.In s (statements c) -> is_true_in R c s) ->
  names_lemma c notion gamma -> meets_lemma R c notion gamma.
Proof.
move=> truths /and5P[/andP[/eqP power L_gt0]]; rewrite !(value_lt R) value0.
move=> gamma_gt0 gamma_lt covered base_within; exists L => //; split.
- by rewrite gamma_gt0 -[_^-1]div1r.
- exact: program_sound.
move=> t l r is_block; have /andP[_ inside] := block_bounds is_block.
have most : epsilon (value gamma) L 0 / 3%:R = value (lemma_bound gamma L 0 0).
  by rewrite lemma_bound_correct // /growth expr0 div1r mulrC.
case/orP: (all_blocksP power base_within is_block isT) => [|/andP[_ /(same_matrixP R) exact]].
  case/listed=> s [/truths[+ _] + [def_l def_r]]; rewrite /subject_matrix def_l def_r.
  case: about => [|[]] //; case: rule_of => //= approx /andP[same]; rewrite (value_le R) -most.
  move/serves_more; apply=> //; apply: same_notionP same _.
  by rewrite -(level_base M _ is_block).
rewrite /base_matrix exact walk_rows_correct; apply: serves_more (serves_walk _ _ _) => //.
by do 2![apply: divr_ge0; rewrite ?ler0n //]; apply/exprn_ge0/ltW.
Qed.
End Certificate.

Theorem checker_correct : sound_checker _ accepts names_lemma.
Proof.
move=> c hints accepted R; have truths s := @accepted_true R c _ _ s accepted.
by split=> // notion gamma; apply: names_lemma_sound.
Qed.
