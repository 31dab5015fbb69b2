(* Each operation of the oracle equals the specification. The theorem is at the end. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp.spec Require Import data intervals terms levels programs approximations wprg closed_plan.
From Robp.spec Require Import graphs products certificates.
From Robp.proofs.lib Require Import dyadic_blocks term_lists.
From Robp.oracle Require Import operations arithmetic programs_correct.
From Robp.oracle Require Import generator generator_correct budget_correct closed.
From Robp.oracle Require Import classes_correct rounds.
From Robp.oracle Require Import checker checker_correct counted counted_correct.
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

(** The replies to approx, walk and weight are those of the specification, for the program that
    the lists describe, padded with identity layers. So are those to lca, epsilon, expansion,
    budget, wprg, slice and closed_plan. *)
Theorem replies_correct :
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
            forall seed, integer R (op_seed_weight p seed) = seed_weight p R seed
          & forall seed start count,
              op_slice p seed start count = take count (drop (N.to_nat start) (output p seed))]].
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
- exact: slice_correct.
Qed.

(** The oracle is built only if this assumes nothing. *)
Definition oracle_correct :=
  (replies_correct, classes_correct, rounds_correct, counted_correct, checker_correct).
