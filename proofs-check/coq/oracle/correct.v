(* Each operation of the oracle equals the specification. The theorem is at the end. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp.spec Require Import intervals terms levels programs approximations wprg closed_plan.
From Robp.proofs.lib Require Import dyadic_blocks level_equations term_lists.
From Robp.proofs Require Import fast_method.
From Robp.oracle Require Import operations meaning arithmetic.
From Robp.oracle Require Import generator generator_correct budget_correct closed.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Close Scope Q_scope.

(** * The LCA in binary *)

Lemma logn2_double s : 0 < s -> logn 2 (2 * s) = (logn 2 s).+1.
Proof. by move=> s_gt0; rewrite lognM. Qed.

Lemma is_lca_double a m b : is_lca (a %/ 2) m (b %/ 2).+1 -> is_lca a (2 * m) b.+1.
Proof.
case=> m_inside m_max; split=> [|s s_inside s_neq]; first lia.
rewrite logn2_double ?ltnS; last lia.
have [/dvdnP[half def_s]|odd_s] := boolP (2 %| s); last by rewrite lognE (negPf odd_s) !andbF.
by rewrite def_s mulnC logn2_double; first apply: m_max; lia.
Qed.

Lemma most_even_is_lca b a : a < Pos.to_nat b ->
  is_lca a (Pos.to_nat (most_even (Z.of_nat a) b)) (Pos.to_nat b).+1.
Proof.
have only_point l s : s = l.+1 -> is_lca l s s.+1 by move=> ->; split=> *; lia.
have halve l : (Z.of_nat l / 2)%Z = Z.of_nat (l %/ 2).
  by apply/esym/(Z.div_unique _ _ _ (Z.of_nat (l %% 2))); lia.
elim: b a => [half IH|half IH|] a a_lt_b; cbn [most_even]; last by apply: only_point; lia.
all: rewrite halve; case: Z.ltb_spec => [some_even|no_even]; last by apply: only_point; lia.
all: rewrite Pos2Nat.inj_xO; apply: is_lca_double.
all: by rewrite [X in is_lca _ _ X.+1](_ : _ = Pos.to_nat half); first apply: IH; lia.
Qed.

Lemma lca_correct l r : l.+1 < r -> op_lca (Z.of_nat l) (Z.of_nat r) = Z.of_nat (LCA l r).
Proof.
move=> long; rewrite /op_lca; set b := Z.to_pos _; have def_r : r = (Pos.to_nat b).+1 by lia.
by rewrite [in RHS]def_r (LCA_unique (most_even_is_lca _)) ?positive_nat_Z // -ltnS -def_r.
Qed.

Lemma terms_shift l t : forall l' k,
  [seq (map (addn l) p.1, p.2) | p <- terms t l' k] = terms t (l + l') k.
Proof.
elim: t => [|t IH] l' [|k]; try by rewrite /= addnA.
rewrite !termsS -addnA; apply: map_expand => [i|j|minus i j p q _ _ _]; try exact: IH.
by rewrite /= map_cat.
Qed.

Lemma expansion_correct n t l r k : block n t l r ->
  op_expansion (Z.of_nat l) (r - l) k = [seq (map Z.of_nat (l :: p.1), p.2) | p <- terms t l k].
Proof.
move=> is_block; rewrite /op_expansion (block_length is_block) pfactorK //.
have := terms_shift l t 0 k; rewrite addn0 => <-; rewrite -[RHS]map_comp; apply: eq_map => p /=.
by rewrite -map_comp; congr (_ :: _, _); [lia | apply: eq_map => cut /=; lia].
Qed.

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

(** The replies to approx, walk and weight are those of the specification, for the program that
    the lists describe, padded with identity layers. So are those to lca, epsilon, expansion,
    budget, wprg and closed_plan. *)
Theorem oracle_correct :
  [/\ forall R w layers,
        let B := program_of w layers in
        [/\ forall base l r k,
              matrix_of R w (op_approx w.+1 layers base l r k) =
              level (layer R B) (fun a b => matrix_of R w (base a b)) l r k,
            forall l r, matrix_of R w (op_walk w.+1 layers l r) = walk (layer R B) l r,
            forall l r y, (l <= r)%N ->
              value R (op_weight w.+1 layers l r y) = weight B l r (vector_of R w y)
          & forall i u b, (size layers < i)%N -> B i u b = u],
      forall l r, (l.+1 < r)%N -> op_lca (Z.of_nat l) (Z.of_nat r) = Z.of_nat (LCA l r),
      forall R gamma L i, (1 <= L)%N ->
        value R (op_epsilon gamma L i) = epsilon (value R gamma) L i,
      forall n t l r k, block n t l r ->
        op_expansion (Z.of_nat l) (r - l) k =
        [seq (map Z.of_nat (l :: p.1), p.2) | p <- terms t l k]
    & (forall L b E, (0 < E)%N -> op_closed_plan L b E = closed_plan L b E) /\ forall R p,
        [/\ forall w root eps,
              op_budget p w root eps = within_budget p (N.to_nat w) (value R root) (value R eps),
            op_seed_bits p = seed_bits p,
            forall seed, integer R (op_wprg p seed).1 = seed_weight p R seed
          & forall seed, (op_wprg p seed).2 = output p seed]].
Proof.
split=> [R w layers||||]; [split | exact: lca_correct | exact: epsilon_correct | |
  split=> [|R p]; [exact: closed_plan_correct | split]].
- exact: approx_correct.
- exact: walk_correct.
- exact: weight_correct.
- exact: padding_correct.
- exact: expansion_correct.
- exact: budget_correct.
- exact: seed_bits_correct.
- exact: seed_weight_correct.
- exact: output_correct.
Qed.
