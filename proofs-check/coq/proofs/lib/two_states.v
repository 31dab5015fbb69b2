(* A program of width 2 on which every level can be worked out by hand.

     parity  the program that flips its state on input 1
     lazy c  the symmetric 2 x 2 matrix with eigenvalues 1 and c

   Every walk matrix of parity is lazy 0. The base lazy e is an e-SV approximation of it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix ring.
From Robp.spec Require Import intervals levels programs approximations.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds matrix_norms.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Definition parity : program 2 := fun _ u b => if b then rev_ord u else u.

Lemma two_states (P : 'I_2 -> Prop) : P 0 -> P 1 -> forall u, P u.
Proof.
move=> P0 P1 u; have : (u == 0) || (u == 1) by case: u => -[|[]].
by case/pred2P=> ->.
Qed.

Lemma sum_two (V : zmodType) (f : 'I_2 -> V) : \sum_u f u = f 0 + f 1.
Proof. by rewrite big_ord_recl big_ord1; congr (_ + f _); apply: val_inj. Qed.

Lemma parity_regular n : regular n parity.
Proof.
move=> i v _; rewrite -sum1dep_card big_mkcond.
rewrite -(pair_bigA _ (fun u b => if parity i u b == v then 1 else 0)%N) /=.
by rewrite big_ord_recl big_ord1 !big_bool; elim/two_states: v.
Qed.

Section Lazy.
Variable R : realFieldType.
Implicit Types (a b c e : R) (x y : 'cV[R]_2).
Local Notation M := (layer R parity).

Definition lazy c : 'M[R]_2 := \matrix_(u, v) ((if u == v then 1 + c else 1 - c) / 2%:R).

Lemma lazy_inj : injective lazy.
Proof.
move=> a b /matrixP/(_ 0 0); rewrite !mxE /=.
by move/(mulIf (invr_neq0 (two_neq0 R)))/addrI.
Qed.

Lemma lazy_mul a b : lazy a * lazy b = lazy (a * b).
Proof.
by apply/matrixP; do 2!elim/two_states; rewrite mxE sum_two !mxE /=; field.
Qed.

Lemma lazy_affine a b c : lazy a + lazy b - lazy c = lazy (a + b - c).
Proof.
by apply/matrixP=> u v; rewrite !mxE -mulrDl -mulrBl; case: eqP => _; congr (_ / _); ring.
Qed.

Lemma lazy_transpose c : (lazy c)^T = lazy c.
Proof. by apply/matrixP=> u v; rewrite !mxE eq_sym. Qed.

Lemma lazy_doubly_stochastic c : 0 <= c <= 1 -> doubly_stochastic (lazy c).
Proof.
case/andP=> c_ge0 c_le1; split=> [u v|].
  by rewrite mxE divr_ge0 //; case: eqP => _; rewrite ?subr_ge0 // addr_ge0.
suff /row_sumsP rows : forall u, \sum_v lazy c u v = 1.
  by apply/sums_to_oneP; rewrite lazy_transpose.
by elim/two_states; rewrite sum_two !mxE /=; field.
Qed.

Lemma parity_step i (flip : bool) : step R parity i flip = lazy (if flip then -1 else 1).
Proof.
apply/matrixP; case: flip; do 2!elim/two_states;
  by rewrite !mxE /= ?opprK ?subrr ?mul0r ?divff ?two_neq0.
Qed.

Lemma parity_layer i : M i = lazy 0.
Proof.
by apply/matrixP; do 2!elim/two_states; rewrite !mxE /= ?subr0 ?addr0 ?add0r mulrC.
Qed.

Lemma parity_walk l r : (l < r)%N -> walk M l r = lazy 0.
Proof.
move: l r; apply: interval_ind => [l|l m r /is_lca_between/andP[/ltnW l_le /ltnW m_le] left right].
  by rewrite walk_single parity_layer.
by rewrite (@walk_cat _ _ l m) ?l_le // left right lazy_mul mul0r.
Qed.

Lemma parity_block n t l r : block n t l r -> walk M l r = lazy 0.
Proof. by case/block_bounds/andP=> /parity_walk. Qed.

(** * The error of lazy e *)

Definition half_gap y := (y 0 0 - y 1 0) / 2%:R.

Lemma lazy_error_apply e y u :
  ((lazy e - lazy 0) *m y) u 0 = (if u == 0 then 1 else -1) * (e * half_gap y).
Proof. by elim/two_states: u; rewrite mxE sum_two !mxE /half_gap /=; ring. Qed.

Lemma lazy_energy y : energy (lazy 0) y = 2%:R * half_gap y ^+ 2.
Proof. by rewrite /energy /dot /half_gap !sum_two !mxE !sum_two !mxE /=; field. Qed.

Lemma lazy_sv e : 0 <= e -> sv_approx (lazy 0) e (lazy e).
Proof.
move=> e_ge0 x y; rewrite lazy_transpose !lazy_energy.
apply: geometric_to_arithmetic; rewrite ?(mulr_ge0 _ (sqr_ge0 _)) //.
apply: (le_by_gap (lexx 0)); rewrite /form /dot sum_two !lazy_error_apply /= {1}/half_gap.
by move: (half_gap y) => gap; field.
Qed.

Lemma lazy_sv_base n e : 0 <= e -> on_base n (fun l r => sv_approx (walk M l r) e (lazy e)).
Proof. by move=> e_ge0 t l r /parity_block->; apply: lazy_sv. Qed.

(** * Level 1 on the base lazy e *)

Variable e : R.
Local Notation X := (level M (fun _ _ => lazy e)).

Lemma level1_halves n t l r a b : block n t.+1 l r ->
  (forall p q, block n t p q -> X p q 0 = lazy a /\ X p q 1 = lazy b) ->
  X l r 1 = lazy (a * b + b * a - a * a).
Proof.
move=> is_block halves; have [lca_m /halves[left0 left1] /halves[right0 right1]] :=
  block_halves is_block.
rewrite (level_split _ _ _ lca_m) /= /combine diag_first !diag1 left0 left1 right0 right1.
by rewrite !lazy_mul lazy_affine.
Qed.

Lemma level1_length2 n l r : block n 1 l r -> X l r 1 = lazy 0.
Proof.
move/(@level1_halves _ _ _ _ 0 0)->; first by rewrite mul0r addrK.
by move=> p q /block_single->; rewrite !level_single parity_layer.
Qed.

Lemma level1_length4 n l r : block n 2 l r -> X l r 1 = lazy (- e ^+ 2).
Proof.
move/(@level1_halves _ _ _ _ e 0)->; first by rewrite mul0r mulr0 !add0r.
by move=> p q half; rewrite (level_base _ _ half) (level1_length2 half).
Qed.

Lemma level1_length8 n l r : block n 3 l r -> X l r 1 = lazy (- e ^+ 2 * (1 + 2%:R * e)).
Proof.
move/(@level1_halves _ _ _ _ e (- e ^+ 2))->; first by congr lazy; ring.
by move=> p q half; rewrite (level_base _ _ half) (level1_length4 half).
Qed.
End Lazy.
