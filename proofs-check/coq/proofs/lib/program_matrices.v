(* The matrices of a branching program: how they act on a vector, and that they are stochastic,
   doubly so if the program is regular. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import levels programs.
From Robp.proofs.lib Require Import field_bounds matrix_norms.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma sum_by_first_bit (V : zmodType) n (F : seq bool -> V) :
  \sum_(s : n.+1.-tuple bool) F s = \sum_b \sum_(s : n.-tuple bool) F (b :: s).
Proof.
rewrite pair_big /= (reindex (fun p : bool * n.-tuple bool => [tuple of p.1 :: p.2])) //=.
exists (fun s => (thead s, [tuple of behead s])) => [[b s] _|s _] /=; last by rewrite -tuple_eta.
by rewrite theadE; congr pair; apply: val_inj.
Qed.

Lemma eq_run w (B B' : program w) s : forall l u,
  (forall i u b, (l < i <= l + size s)%N -> B i u b = B' i u b) -> run B l u s = run B' l u s.
Proof.
elim: s => //= b s IH l u same; rewrite same ?leqnn ?addnS ?ltnS ?leq_addr //.
by apply: IH => i v a /andP[/ltnW later]; rewrite addSnnS => inside; rewrite same ?later.
Qed.

Lemma injective_regular w (next : 'I_w -> bool -> 'I_w) v : (forall b, injective (next ^~ b)) ->
  #|[set edge : 'I_w * bool | next edge.1 edge.2 == v]| = 2%N.
Proof.
move=> permutes; pose edge (e : 'I_w * bool) := (next e.1 e.2, e.2).
have edge_inj : injective edge by move=> [u b] [u' b'] [+ same]; rewrite /= same => /permutes->.
rewrite -[RHS]card_bool -[RHS]mul1n -(cards1 v) -cardsT -cardsX -[RHS](card_preimset _ edge_inj).
by apply: eq_card => e; rewrite !inE andbT.
Qed.

Section Programs.
Variables (R : realFieldType) (w' : nat) (B : program w'.+1).
Local Notation w := w'.+1.
Local Notation M := (layer R B).
Implicit Types y : 'cV[R]_w.

Lemma step_apply i b y u : (step R B i b *m y) u 0 = y (B i u b) 0.
Proof. by rewrite mxE -(sum_select (B i u b) (y^~ 0)); apply: eq_bigr => v _; rewrite mxE. Qed.

Lemma layer_apply i y u : (M i *m y) u 0 = (y (B i u false) 0 + y (B i u true) 0) / 2%:R.
Proof. by rewrite -scalemxAl mulmxDl 2!mxE !step_apply mulrC. Qed.

Lemma steps_apply l s y u : (steps R B l s *m y) u 0 = y (run B l u s) 0.
Proof. by elim: s l u => [|b s IH] l u /=; rewrite ?mul1mx // apply_mul step_apply IH. Qed.

Lemma steps_cat l s s' : steps R B l s * steps R B (l + size s) s' = steps R B l (s ++ s').
Proof. by elim: s l => [|b s IH] l /=; rewrite ?mul1r ?addn0 // -mulrA -addSnnS IH. Qed.

Lemma steps_mean l n :
  (2%:R ^+ n)^-1 *: (\sum_(s : n.-tuple bool) steps R B l s) = walk M l (l + n).
Proof.
elim: n l => [|n IH] l.
  rewrite /walk big_geq ?addn0 // expr0 invr1 scale1r (big_pred1 [tuple]) // => s.
  exact/esym/eqP/tuple0.
rewrite /walk big_ltn -?addSnnS ?leq_addr // -/(walk M _ _) -IH.
rewrite (sum_by_first_bit _ (steps R B l)) big_bool /= -!mulr_sumr -mulrDl.
by rewrite -scalerAr -scalerAl scalerA exprSr invfM addrC.
Qed.

Lemma run_form l s start (accept : {set 'I_w}) :
  (run B l start s \in accept)%:R =
  form (indicator R [set start]) (steps R B l s) (indicator R accept).
Proof. by rewrite /form dot_start steps_apply mxE. Qed.

Lemma acceptance_form n start accept :
  acceptance R B n start accept = form (indicator R [set start]) (walk M 0 n) (indicator R accept).
Proof.
rewrite -[in RHS](add0n n) -steps_mean /form dot_start -scalemxAl mxE mulmx_suml summxE mulrC.
by congr (_ * _); apply: eq_bigr => s _; rewrite steps_apply mxE.
Qed.

Lemma step_stochastic i b : stochastic (step R B i b).
Proof. by split=> [u v|]; [rewrite mxE | apply/row_sumsP/colP=> u; rewrite step_apply !mxE]. Qed.

Lemma layer_stochastic i : stochastic (M i).
Proof.
split=> [u v|]; first by rewrite !mxE mulr_ge0 ?invr_ge0 // addr_ge0.
by apply/row_sumsP/colP=> u; rewrite layer_apply !mxE divff ?two_neq0.
Qed.

Lemma walk_stochastic l r : stochastic (walk M l r).
Proof. exact/stochastic_walk/layer_stochastic. Qed.

Variable n : nat.
Hypothesis B_regular : regular n B.

(* A sum over the heads of all edges counts each state twice. *)
Lemma regular_sum (V : zmodType) i (f : 'I_w -> V) : (1 <= i <= n)%N ->
  \sum_u (f (B i u false) + f (B i u true)) = (\sum_v f v) *+ 2.
Proof.
move=> in_range; transitivity (\sum_u \sum_b f (B i u b)).
  by apply: eq_bigr => u _; rewrite big_bool addrC.
rewrite pair_big /= (partition_big (fun edge => B i edge.1 edge.2) xpredT) //= -sumrMnl.
apply: eq_bigr => v _; rewrite -(B_regular v in_range) -sumr_const.
by apply: eq_big => [edge|edge /eqP->]; rewrite ?inE.
Qed.

Lemma layer_doubly_stochastic i : (1 <= i <= n)%N -> doubly_stochastic (M i).
Proof.
move=> in_range; have [M_ge0 rows] := layer_stochastic i; do 2!split=> //; move=> v.
under eq_bigr do rewrite !mxE.
rewrite -mulr_sumr (regular_sum (fun u => (u == v)%:R) in_range) (bigD1 v) //= eqxx.
by rewrite big1 ?addr0 ?mulVf ?two_neq0 // => u /negPf->.
Qed.

Lemma walk_doubly_stochastic l r : (r <= n)%N -> doubly_stochastic (walk M l r).
Proof.
move=> r_le_n; rewrite /walk big_nat; apply: big_ind => [||i /andP[_ i_lt_r]].
- exact: doubly_stochastic1.
- exact: doubly_stochastic_mul.
- exact/layer_doubly_stochastic/(leq_trans i_lt_r).
Qed.
End Programs.
