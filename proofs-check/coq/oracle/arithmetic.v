(* Arithmetic on fractions and on lists of them agrees with that of any ordered field. *)
From Coq Require Import ZArith QArith Qabs.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix ssrZ zify.
From Robp Require Import compat.
From Robp.spec Require Import data.
From Robp.oracle Require Import operations.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Delimit Scope Z_scope with Z.
Local Open Scope ring_scope.

Lemma common_denominator_gt0 x : (0 < common_denominator x)%Z.
Proof.
elim: x => [//|a x IH]; rewrite /= -/(common_denominator x).
have := Z.lcm_nonneg (QDen a) (common_denominator x).
by have := Z.lcm_eq_0 (QDen a) (common_denominator x); lia.
Qed.

Lemma common_denominator_multiple x u : (QDen (item x u) | common_denominator x)%Z.
Proof.
elim: x u => [|a x IH] [|u]; try exact: Z.divide_1_l; first exact: Z.divide_lcm_l.
exact: Z.divide_trans (IH u) (Z.divide_lcm_r _ _).
Qed.

Section Fractions.
Variable R : realFieldType.
Local Notation integer := (integer R).
Local Notation value := (value R).

Lemma integerD a b : integer (a + b)%Z = integer a + integer b.
Proof. by rewrite /integer -intrD; congr _%:~R; lia. Qed.

Lemma integerM a b : integer (a * b)%Z = integer a * integer b.
Proof. by rewrite /integer -intrM; congr _%:~R; lia. Qed.

Lemma integerN a : integer (- a)%Z = - integer a.
Proof. by rewrite /integer -mulrNz; congr _%:~R; lia. Qed.

Lemma integer_abs a : integer (Z.abs a) = `|integer a|.
Proof. by rewrite /integer -intr_norm; congr _%:~R; lia. Qed.

Lemma integer_nat n : integer (Z.of_nat n) = n%:R.
Proof. by rewrite /integer pmulrn; congr _%:~R; lia. Qed.

Lemma integer_neq0 d : (0 < d)%Z -> integer d != 0.
Proof. by rewrite intr_eq0; lia. Qed.

Lemma same_ratio n d n' d' : (0 < d)%Z -> (0 < d')%Z -> (n * d' = n' * d)%Z ->
  integer n / integer d = integer n' / integer d'.
Proof.
by move=> d_gt0 d'_gt0 cross; apply/eqP; rewrite eqr_div ?integer_neq0 // -!integerM cross.
Qed.

Lemma value_fraction n d : (0 < d)%Z -> value (fraction n d) = integer n / integer d.
Proof.
move=> d_gt0; rewrite /fraction; move: (Z.gcd_nonneg n d) (Z.gcd_divide_l n d) (Z.gcd_divide_r n d).
move: (Z.gcd n d) => g g_ge0 [n' def_n] [d' def_d].
have [g_neq0 d'_gt0] : (g <> 0 /\ 0 < d')%Z by nia.
apply: same_ratio => //=; rewrite def_n def_d !Z.div_mul // Z2Pos.id //; lia.
Qed.

Lemma value_bit b : value (qbit b) = b%:R.
Proof. by case: b; rewrite /value divr1. Qed.

Lemma value_add a b : value (qadd a b) = value a + value b.
Proof. by rewrite value_fraction // /value addf_div ?integer_neq0 // -!integerM -integerD. Qed.

Lemma value_opp a : value (Qopp a) = - value a.
Proof. by rewrite /value -mulNr -integerN. Qed.

Lemma value_sub a b : value (qsub a b) = value a - value b.
Proof. by rewrite value_add value_opp. Qed.

Lemma value_mul a b : value (Qmult a b) = value a * value b.
Proof. by rewrite /value mulf_div -!integerM. Qed.

Lemma value_abs a : value (Qabs a) = `|value a|.
Proof. by case: a => n d; rewrite /value normf_div -!integer_abs. Qed.

Lemma value_mean a b : value (qmean a b) = 2%:R^-1 * (value a + value b).
Proof. by rewrite value_mul value_add; congr (_ * _); apply: div1r. Qed.

Lemma ratio_le n d n' d' : (0 < d)%Z -> (0 < d')%Z ->
  (integer n / integer d <= integer n' / integer d') = (n * d' <=? n' * d)%Z.
Proof.
have positive a : (0 < a)%Z -> 0 < integer a by rewrite ltr0z; lia.
move=> /positive d_gt0 /positive d'_gt0.
by rewrite ler_pdivrMr // mulrAC ler_pdivlMr // -!integerM ler_int; lia.
Qed.

Lemma value_le a b : Qle_bool a b = (value a <= value b).
Proof. by rewrite ratio_le. Qed.

Lemma value_sum n f : value (qsum n f) = \sum_(u < n) value (f u).
Proof.
rewrite -(big_mkord xpredT (fun u => value (f u))) /qsum.
elim: (index_iota 0 n) => [|u range IH]; first by rewrite big_nil (value_bit false).
by rewrite big_cons -IH -value_add.
Qed.

Lemma value_scaled x u : (u < size x)%N ->
  value (item x u) = integer (nth 0%Z (scaled x).1 u) / integer (scaled x).2.
Proof.
move=> in_range; rewrite /= (nth_map (Qmake 0 1)) // -/(item x u).
apply: same_ratio => //; first exact: common_denominator_gt0.
by have [c ->] := common_denominator_multiple x u; rewrite Z.div_mul // Z.mul_assoc.
Qed.

Lemma integer_dot_sum n x y : size x = n -> size y = n ->
  integer (integer_dot x y) = \sum_(u < n) integer (nth 0%Z x u) * integer (nth 0%Z y u).
Proof.
elim: n x y => [|n IH] [|a x] [|b y] //; first by rewrite big_ord0.
by case=> size_x [size_y]; rewrite big_ord_recl /= integerD integerM IH.
Qed.

Lemma value_dot n f g : value (scaled_dot (scaled (mkseq f n)) (scaled (mkseq g n))) =
  \sum_(u < n) value (f u) * value (g u).
Proof.
rewrite value_fraction; last by apply: Z.mul_pos_pos; apply: common_denominator_gt0.
rewrite (@integer_dot_sum n) ?size_map ?size_iota // integerM mulr_suml; apply: eq_bigr => u _.
by rewrite -mulf_div -!value_scaled ?size_mkseq // /item !nth_mkseq.
Qed.
End Fractions.

Section Matrices.
Variables (R : realFieldType) (w : nat).
Local Notation matrix_of := (matrix_of R w).

Lemma matrix_of_nil : matrix_of [::] = 0.
Proof. by apply/matrixP=> u v; rewrite !mxE /entry /item !nth_nil (value_bit R false). Qed.

Lemma matrix_of_nth matrices i : matrix_of (nth [::] matrices i) = (map matrix_of matrices)`_i.
Proof. by elim: matrices i => [|X matrices IH] [|i] //=; apply: matrix_of_nil. Qed.

Lemma matrix_of_tabulate f : matrix_of (tabulate w.+1 f) = \matrix_(u, v) value R (f u v).
Proof. by apply/matrixP=> u v; rewrite !mxE /entry /item !nth_mkseq. Qed.

Lemma matrix_of_identity : matrix_of (identity_matrix w.+1) = 1.
Proof. by rewrite matrix_of_tabulate; apply/matrixP=> u v; rewrite !mxE value_bit. Qed.

Lemma matrix_of_add X Y : matrix_of (matrix_add w.+1 X Y) = matrix_of X + matrix_of Y.
Proof. by rewrite matrix_of_tabulate; apply/matrixP=> u v; rewrite !mxE value_add. Qed.

Lemma matrix_of_opp X : matrix_of (matrix_opp w.+1 X) = - matrix_of X.
Proof. by rewrite matrix_of_tabulate; apply/matrixP=> u v; rewrite !mxE value_opp. Qed.

Lemma matrix_of_sum summands :
  matrix_of (matrix_sum w.+1 summands) = \sum_(X <- summands) matrix_of X.
Proof.
elim: summands => [|X summands IH]; first by rewrite big_nil matrix_of_nil.
by rewrite big_cons -IH -matrix_of_add.
Qed.

Lemma matrix_of_mul X Y : matrix_of (matrix_mul w.+1 X Y) = matrix_of X * matrix_of Y.
Proof.
apply/matrixP=> u v; rewrite !mxE {1}/entry /item nth_mkseq //.
rewrite (nth_map (scaled [::])) ?size_mkseq // nth_mkseq // value_dot.
by apply: eq_bigr => s _; rewrite !mxE.
Qed.
End Matrices.
