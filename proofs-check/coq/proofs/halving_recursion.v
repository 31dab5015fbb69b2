(* lemma:new-recursion, by induction on the interval, with a = h - 1 and b = k - h.
   The proof runs the paper's steps backwards: it splits the sums of equation (1) by the side
   of m on which ball h lies, applies the induction hypothesis, and collects the products. *)
From mathcomp Require Import all_ssreflect ssralg zify.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import dyadic_blocks level_equations.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Halving.
Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A).
Local Notation X := (level M base).

(* The proof's last display: the left level exceeds a, or the right level exceeds b. *)
Lemma combine_by_side (F G : nat -> A) a b :
  combine F G (a + b).+1 =
  combine (fun i => F (a + i).+1) G b + combine F (fun j => G (j + b).+1) a - F a * G b.
Proof.
rewrite /combine addrACA -opprD -[RHS]addrA -opprD; congr (_ - _).
  rewrite -addSn -addnS diag_split addrC; congr (_ + _).
  by apply: eq_diag => i j _; rewrite addnS.
by rewrite -addSn diag_split addrC -addrA diag_last.
Qed.

(* Each part that reaches m splits there, at every level. The part that ends at m is the
   paper's "dummy expansion". *)
Lemma suffix_splits l m r s k : is_lca l m r -> (l < s <= m)%N ->
  X s r k = combine (X s m) (X m r) k.
Proof.
move=> lca_m s_range; have [->|s_inside] : s = m \/ (l < s < m)%N by lia.
  rewrite -[LHS]mul1r -combine_constl.
  by apply: eq_combine => // i; rewrite level_empty.
have [still_lca /negPf not_dyadic] := move_left_end lca_m s_inside.
by rewrite (level_split _ _ _ still_lca) not_dyadic andbF.
Qed.

Lemma prefix_splits l m r s k : is_lca l m r -> (m <= s < r)%N ->
  X l s k = combine (X l m) (X m s) k.
Proof.
move=> lca_m s_range; have [->|s_inside] : s = m \/ (m < s < r)%N by lia.
  rewrite -[LHS]mulr1 -combine_constr.
  by apply: eq_combine => // j; rewrite level_empty.
have [still_lca /negPf not_dyadic] := move_right_end lca_m s_inside.
by rewrite (level_split _ _ _ still_lca) not_dyadic andbF.
Qed.

(* The right side of the lemma, with s running over from..to only. *)
Let halves l r a b from to :=
  \sum_(from <= s < to) X l s a * M s.+1 * X s.+1 r b - \sum_(from.+1 <= s < to) X l s a * X s r b.

Lemma collect_left l m r a b : is_lca l m r ->
  combine (fun i => halves l m a i l m) (X m r) b = halves l r a b l m.
Proof.
move=> lca_m; rewrite combineBl !combine_suml.
by congr (_ - _); apply: eq_big_nat => s s_range; rewrite -(suffix_splits _ lca_m) //; lia.
Qed.

Lemma collect_right l m r a b : is_lca l m r ->
  combine (X l m) (fun j => halves m r j b m r) a = halves l r a b m r.
Proof.
move=> lca_m; rewrite combineBr; congr (_ - _); last first.
  by rewrite combine_sumr; apply: eq_big_nat => s s_range; rewrite -(prefix_splits _ lca_m) //; lia.
under [RHS]eq_big_nat => s s_range do rewrite -mulrA (prefix_splits _ lca_m s_range).
by rewrite -combine_sumr; apply: eq_combine => // j; apply: eq_bigr => s _; rewrite mulrA.
Qed.

Lemma halves_cat l m r a b : (l < m < r)%N ->
  halves l r a b l r = halves l r a b l m + halves l r a b m r - X l m a * X m r b.
Proof.
case/andP=> l_lt_m m_lt_r; rewrite /halves addrACA -opprD -[RHS]addrA -opprD.
congr (_ - _); first by rewrite -big_cat_nat // ltnW.
by rewrite (@big_cat_nat _ _ _ m) ?(ltnW m_lt_r) //= (big_ltn m_lt_r) addrA addrAC.
Qed.

Lemma level_halves l r : (l < r)%N -> forall a b,
  X l r (a + b).+1 =
  \sum_(l <= s < r) X l s a * M s.+1 * X s.+1 r b - \sum_(l.+1 <= s < r) X l s a * X s r b.
Proof.
move: l r; apply: interval_ind => [l|l m r lca_m IH_left IH_right] a b.
  by rewrite big_nat1 big_geq // level_single !level_empty // mul1r mulr1 subr0.
rewrite (level_split _ _ _ lca_m) /= combine_by_side.
rewrite (eq_combine _ (IH_left a) (frefl _)) (collect_left _ _ lca_m).
rewrite (eq_combine _ (frefl _) (IH_right^~ b)) (collect_right _ _ lca_m).
by rewrite -halves_cat // (is_lca_between lca_m).
Qed.
End Halving.

Theorem halving_recursion : halving_recursion_statement.
Proof.
move=> A M base l r h k l_lt_r h_range /=.
by rewrite big_add1 /= -level_halves //; congr level; lia.
Qed.
