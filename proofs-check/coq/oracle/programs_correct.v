(* The operations on a program, and epsilon, equal the specification. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp.spec Require Import intervals levels programs approximations data.
From Robp.proofs.lib Require Import level_equations.
From Robp.proofs Require Import fast_method.
From Robp.oracle Require Import operations arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Lemma epsilon_correct R gamma L i : (1 <= L)%N ->
  value R (op_epsilon gamma L i) = epsilon (value R gamma) L i.
Proof.
move=> L_gt0; rewrite /op_epsilon value_fraction; last by do !apply: Z.mul_pos_pos; lia.
rewrite integerM invfM mulrA -/(value R _); congr (_ / _).
  by elim: i.+1 => [|n IH]; rewrite ?(value_bit R true) // iterS value_mul IH exprS.
by rewrite -integer_nat -mulnn; congr integer; lia.
Qed.

(** * Operations on a program *)

Section Programs.
Variables (R : realFieldType) (w : nat) (layers : seq (seq (nat * nat))).
Local Notation B := (program_of w layers).
Local Notation M := (layer R B).
Local Notation matrix_of := (matrix_of R w).
Local Notation vector_of := (vector_of R w).

Lemma successor_correct i (u : 'I_w.+1) b : successor w.+1 layers i u b = B i u b.
Proof. by rewrite inordK // /successor; case: ifP. Qed.

Lemma padding_correct i u b : (size layers < i)%N -> B i u b = u.
Proof.
case: i => // i past_end; apply: ord_inj.
by rewrite -successor_correct /successor (nth_default [::]) // nth_nil /= !if_same.
Qed.

Lemma layer_correct i : matrix_of (layer_matrix w.+1 layers i) = M i.
Proof.
rewrite matrix_of_tabulate; apply/matrixP=> u v.
by rewrite !mxE value_mean !value_bit !successor_correct.
Qed.

Lemma walk_correct l r : matrix_of (op_walk w.+1 layers l r) = walk M l r.
Proof.
rewrite /op_walk /walk; elim: (index_iota l r) => [|i range IH].
  by rewrite big_nil matrix_of_identity.
by rewrite big_cons -IH -layer_correct -matrix_of_mul.
Qed.

Lemma series_correct base K fuel l r :
  map matrix_of (matrix_series w.+1 layers base K fuel l r) =
  series_rec M (fun a b => matrix_of (base a b)) K fuel l r.
Proof.
elim: fuel l r => [|f IH] l r; cbn [matrix_series series_rec]; first by rewrite -matrix_of_identity.
case: ifP => _; first by rewrite -layer_correct.
rewrite -!IH !size_map -map_comp; apply: eq_map => d; rewrite /comp matrix_of_add; congr (_ + _).
  by rewrite matrix_of_sum big_map; apply: eq_bigr => i _; rewrite matrix_of_mul !matrix_of_nth.
rewrite matrix_of_nth; cbn [map]; rewrite matrix_of_opp (fun_if matrix_of) matrix_of_nil.
by rewrite matrix_of_add matrix_of_opp matrix_of_mul !matrix_of_nth.
Qed.

Lemma approx_correct base l r k :
  matrix_of (op_approx w.+1 layers base l r k) = level M (fun a b => matrix_of (base a b)) l r k.
Proof.
have [<- _] := fast_method M (fun a b => matrix_of (base a b)) l r k.
by rewrite /series -series_correct big_map matrix_of_sum.
Qed.

Lemma layer_apply_correct i y : vector_of (layer_apply w.+1 layers i y) = M i *m vector_of y.
Proof.
have follow u b : (step R B i b *m vector_of y) u 0 = value R (item y (B i u b)).
  rewrite mxE (bigD1 (B i u b)) //= !mxE eqxx mul1r big1 ?addr0 // => v other.
  by rewrite mxE eq_sym (negPf other) mul0r.
apply/colP=> u; rewrite -scalemxAl mulmxDl 3!mxE !follow.
by rewrite {1}/item nth_mkseq // value_mean !successor_correct.
Qed.

Lemma layer_distance_correct i y :
  value R (layer_distance w.+1 layers i y) = layer_weight B i (vector_of y).
Proof.
rewrite value_sum; apply: eq_bigr => u _; rewrite -layer_apply_correct big_bool !mxE.
by rewrite value_add 2!value_abs 2!value_sub !successor_correct.
Qed.

Lemma sweep_correct y n l : let result := sweep w.+1 layers l n y in
  value R result.1 = weight B l (l + n) (vector_of y) /\
  vector_of result.2 = walk M l (l + n) *m vector_of y.
Proof.
elim: n l => [|n IH] l; cbn [sweep].
  by rewrite addn0 /weight big_geq // walk_empty // mul1mx (value_bit R false).
have inside : (l < l.+1 + n)%N by apply: leq_addr.
case: (sweep _ _ l.+1 n y) (IH l.+1) => total z; cbn [fst snd] => -[def_total def_z].
rewrite -addSnnS; split; last by rewrite layer_apply_correct def_z mulmxA (walk_first _ inside).
by rewrite value_add layer_distance_correct def_total def_z [RHS]big_ltn.
Qed.

Lemma weight_correct l r y : (l <= r)%N ->
  value R (op_weight w.+1 layers l r y) = weight B l r (vector_of y).
Proof. by move=> l_le_r; have [-> _] := sweep_correct y (r - l) l; rewrite subnKC. Qed.
End Programs.
