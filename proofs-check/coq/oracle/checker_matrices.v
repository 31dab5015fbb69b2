(* The checker's matrices are those of the specification, and its tests of semidefiniteness are
   sound. *)
From Coq Require Import ZArith QArith Qabs.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import programs approximations data certificates.
From Robp.proofs.lib Require Import matrix_norms sv_errors semidefinite.
From Robp.oracle Require Import operations arithmetic checker.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Lemma all_belowP n (p : pred nat) i : all_below n p -> (i < n)%N -> p i.
Proof. by move=> /allP every i_lt; apply: every; rewrite mem_iota. Qed.

Section Numbers.
Variable R : realFieldType.
Local Notation value := (value R).

Lemma value0 : value (Qmake 0 1) = 0. Proof. exact: (value_bit R false). Qed.

Lemma value1 : value (Qmake 1 1) = 1. Proof. exact: (value_bit R true). Qed.

Lemma value_nat n : value (qnat n) = n%:R.
Proof. by rewrite /data.value integer_nat divr1. Qed.

Lemma value_lt a b : qlt a b = (value a < value b).
Proof. by rewrite /qlt (value_le R) ltNge. Qed.

Lemma value_eq a b : qeq a b = (value a == value b).
Proof. by rewrite /qeq !(value_le R) eq_le. Qed.
End Numbers.

Section Matrices.
Variables (R : realFieldType) (w : nat).
Local Notation value := (value R).
Local Notation matrix_of := (matrix_of R w).
Local Notation vector_of := (vector_of R w).

Lemma matrix_of_transposed X : matrix_of (transposed w.+1 X) = (matrix_of X)^T.
Proof. by rewrite matrix_of_tabulate; apply/matrixP=> u v; rewrite !mxE. Qed.

Lemma matrix_of_sub X Y : matrix_of (matrix_sub w.+1 X Y) = matrix_of X - matrix_of Y.
Proof. by rewrite matrix_of_add matrix_of_opp. Qed.

Lemma same_rowP X Y (u v : 'I_w.+1) : same_row w.+1 X Y u -> matrix_of X u v = matrix_of Y u v.
Proof. by move=> /all_belowP/(_ (ltn_ord v)); rewrite (value_eq R) !mxE => /eqP. Qed.

Lemma same_matrixP X Y : same_matrix w.+1 X Y -> matrix_of X = matrix_of Y.
Proof. by move=> same; apply/matrixP=> u v; apply/same_rowP/(all_belowP same). Qed.

Lemma value_qdot x y : value (qdot w.+1 x y) = dot (vector_of x) (vector_of y).
Proof. by rewrite value_dot; apply: eq_bigr => u _; rewrite !mxE. Qed.

Lemma vector_of_apply X y : vector_of (qapply w.+1 X y) = matrix_of X *m vector_of y.
Proof.
apply/colP=> u; rewrite !mxE {1}/item nth_mkseq // value_dot.
by apply: eq_bigr => v _; rewrite !mxE.
Qed.

Lemma value_energy W y : value (qenergy w.+1 W y) = energy (matrix_of W) (vector_of y).
Proof. by rewrite value_sub !value_qdot vector_of_apply. Qed.

Lemma squares_sound F list : all fst (square_conditions w.+1 F list) -> semidefinite (matrix_of F).
Proof.
rewrite all_cat all_map => /andP[positive /andP[/same_matrixP-> _]].
have {positive} : all (fun square => qlt 0%Q square.1) list.
  by apply/(all_nthP (0%Q, [::])) => i; apply: all_belowP positive.
rewrite matrix_of_sum big_map; elim: list => [_|[pivot column] list IH /andP[/= positive /IH rest]].
  by rewrite big_nil; apply: semidefinite0.
rewrite big_cons; apply: semidefiniteD rest; rewrite (value_lt R) value0 in positive.
have := semidefinite_square (fun i : 'I_w.+1 => value (item column i)) (ltW positive).
congr semidefinite; rewrite matrix_of_tabulate.
by apply/matrixP=> i j; rewrite !mxE !value_mul.
Qed.

Lemma dominant_sound X : is_dominant w.+1 X -> semidefinite (matrix_of X).
Proof.
move=> dominant; apply: semidefinite_dominant => i; have := all_belowP dominant (ltn_ord i).
rewrite (value_le R) value_sum value_mul value_nat mxE; apply: le_trans.
by apply: ler_sum => j _; rewrite value_add !value_abs !mxE.
Qed.

Lemma factor_sound F groups s L : (matrix_of F)^T = matrix_of F ->
  all fst (factor_conditions w.+1 F groups s L) -> semidefinite (matrix_of F).
Proof.
move=> symmetric /and3P[/andP[_ /same_matrixP kernel] /andP[scaled /dominant_sound rest] _].
apply: (@semidefinite_grounded _ _ _ (fun j => nth 0%N groups j) (fun i => value (item s i))) => //.
- rewrite -(matrix_of_nil R w) -kernel matrix_of_mul matrix_of_tabulate; congr (_ * _).
  by apply/matrixP=> i j; rewrite !mxE value_bit.
- by move=> i; rewrite -(value0 R) -value_lt; apply: all_belowP scaled (ltn_ord i).
have := semidefiniteD rest (semidefinite_gram (matrix_of L)).
rewrite matrix_of_sub matrix_of_mul matrix_of_transposed subrK matrix_of_tabulate.
by congr semidefinite; apply/matrixP=> i j; rewrite !mxE !value_mul.
Qed.
End Matrices.

Section SV.
Variables (R : realFieldType) (w : nat).
Local Notation value := (value R).

Lemma sv_matrix_correct W D eps :
  matrix_of R (w + w.+1) (sv_matrix w.+1 W D eps) =
  sv_block (matrix_of R w W) (matrix_of R w D) (value eps).
Proof.
have scaled Z (u v : 'I_w.+1) :
    value (entry (tabulate w.+1 (fun u v => Qmult eps (entry Z u v))) u v) =
    (value eps *: matrix_of R w Z) u v.
  by rewrite {1}/entry /item !nth_mkseq // value_mul !mxE.
rewrite (@matrix_of_tabulate _ (w + w.+1)); apply/matrixP=> i j; rewrite mxE.
rewrite /sv_block /block_mx (@mxE _ (w.+1 + w.+1) (w.+1 + w.+1)).
case: (@splitP w.+1 w.+1 i) => u ->; rewrite [RHS]mxE; case: (@splitP w.+1 w.+1 j) => v ->;
  rewrite ?addKn ?scaled ?matrix_of_sub ?matrix_of_identity ?matrix_of_mul ?matrix_of_transposed //;
  by rewrite !mxE.
Qed.

Lemma breaks_sound rule eps seen room (serving : R -> Prop) :
  breaks rule eps seen room -> (forall e, serving e -> value seen <= e * value room) ->
  if rule is Bound then True else by_rule R rule (value eps) serving.
Proof.
rewrite /breaks (value_lt R) (value_le R) value0 => /and3P[seen_gt0 room_ge0] + bounded.
have no_room e : value room = 0 -> ~ serving e.
  by move=> zero /bounded; rewrite zero mulr0 leNgt seen_gt0.
case: rule => //=; rewrite ?(value_lt R) ?(value_le R) ?value_mul ?value0.
- by move=> above /bounded; rewrite leNgt above.
- move=> reached e below; move: room_ge0; rewrite le0r => /orP[/eqP/no_room//|room_gt0].
  by move=> /bounded/(le_trans reached); rewrite ler_pM2r // leNgt below.
by move=> room_le0 e; apply/no_room/eqP; rewrite eq_le room_le0.
Qed.

(* Scaling up the vector whose energy is 0 passes every bound. *)
Lemma no_multiple (seen bound : R) : 0 < seen -> ~ (forall c : R, `|c| * seen <= bound).
Proof.
move=> seen_gt0 /(_ ((bound + 1) / seen)); rewrite -{2}(gtr0_norm seen_gt0) -normrM.
by rewrite divfK ?lt0r_neq0 // => /(le_trans (ler_norm _)); rewrite gerDl ler10.
Qed.

Lemma sv_sound W D X rule eps h : matrix_of R w D = X - matrix_of R w W ->
  all fst (sv_conditions w.+1 W D rule eps h) ->
  by_rule R rule (value eps) (sv_approx (matrix_of R w W) ^~ X).
Proof.
move=> def_D; pose x := vector_of R w (left_vector h); pose y := vector_of R w (right_vector h).
have at_vectors e : sv_approx (matrix_of R w W) e X ->
    value (Qabs (qdot w.+1 (left_vector h) (qapply w.+1 D (right_vector h)))) <=
    e * value (qmean (qenergy w.+1 (transposed w.+1 W) (left_vector h))
      (qenergy w.+1 W (right_vector h))).
  rewrite value_abs value_qdot vector_of_apply value_mean !value_energy matrix_of_transposed def_D.
  by rewrite [_^-1 * _]mulrC; apply.
have refuted other broken := @breaks_sound other eps _ _ _ broken at_vectors.
case: rule; rewrite /sv_conditions; cbn [all fst]; rewrite ?andbT;
  [|exact: (refuted Refutation) | exact: (refuted Least)|].
  move=> conditions; apply: semidefinite_sv; rewrite -def_D -sv_matrix_correct.
  case: ground conditions => [groups|]; last exact: (@squares_sound _ (w + w.+1)).
  by apply: (@factor_sound _ (w + w.+1)); rewrite sv_matrix_correct sv_block_symmetric.
rewrite (value_lt R) (value_eq R) value0 value_abs value_qdot vector_of_apply.
rewrite value_mul !value_energy matrix_of_transposed def_D mulf_eq0 -/x -/y -/(form _ _ _).
case/andP=> /no_multiple never /orP[]/eqP zero e approx; apply: never => c; rewrite -normrM.
  by rewrite -formZl; apply: le_trans (approx _ _) _; rewrite energyZ zero mulr0; apply: lexx.
rewrite /form -dotZr scalemxAr; apply: le_trans (approx _ _) _.
by rewrite energyZ zero mulr0; apply: lexx.
Qed.
End SV.
