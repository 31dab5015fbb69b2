(* The hypotheses on tables and on derandomized products can be met with an error that is not 0.
   The program is parity, of width 2, on n = 4 layers.

     two_levels c  the table for a base within c t at height t: level 1 is exact at height 1,
                   and within (c 1)^2 at height 2
     loops         the graph Loop at each height. Its product repeats one bit, so every base
                   block is the identity, lazy 1 *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix ring.
From Robp.spec Require Import intervals levels programs approximations generators graphs.
From Robp.spec Require Import tables products.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds averages two_states.
From Robp.proofs.lib Require Import weight_potential.
From Robp.proofs Require Import explicit_graphs.
From Robp.examples Require Import approximations.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Examples.
Variable R : realFieldType.
Local Notation M := (layer R parity).

(** * Tables *)

Let two_levels (c : nat -> R) t k : R :=
  match t, k with 0%N, _ => 0 | _, 0%N => c t | 1%N, _ => 0 | _, _ => c 1%N ^+ 2 end.

Let two_levels_table (rule : R -> R -> R -> Prop) c :
  (forall t, 0 <= c t) -> (forall a, rule 0 a a) -> table rule 2 1 (two_levels c).
Proof.
move=> c_ge0 obeys; split=> [[|[|t]] [|k] _ _|t [|[|k]] //]; rewrite /= ?sqr_ge0 //.
rewrite /products diag_first !diag1.
by case: t => [|[|t]] //= _ _; rewrite ?mulr0 ?mul0r !add0r; apply: obeys.
Qed.

Let sv_rule0 (a : R) : sv_rule 0 a a.
Proof. by rewrite /sv_rule subrr expr2 !mulr0. Qed.

(* The base is lazy c, for c = 1/240. One table serves all three notions. *)
Example error_table_example :
  let c : R := epsilon 4%:R^-1 2 0 / 3%:R in
  let base (l r : nat) := lazy c in
  let e := two_levels (fun _ => c) in
  let Wstar : R := (2 ^ 2)%:R in
  [/\ [/\ 0 < Wstar, on_base (2 ^ 2) (fun l r => forall y, weight parity l r y <= Wstar * sup y),
          table (@weight_rule R) 2 1 e
        & base_bounds 2 (fun t => e t 0%N)
            (fun d l r => weight_approx parity Wstar l r d (base l r))],
      table (@norm_rule R) 2 1 e /\
      base_bounds 2 (fun t => e t 0%N) (fun d l r => norm_le (base l r - walk M l r) d),
      [/\ regular (2 ^ 2) parity, table (@sv_rule R) 2 1 e
        & base_bounds 2 (fun t => e t 0%N) (fun d l r => sv_approx (walk M l r) d (base l r))]
    & delta M base 0 4 1 != 0].
Proof.
move=> c base e Wstar; have [c_ge0 _ in_norm inexact] := general_bound_example R.
have [_ is_regular in_weight _] := weight_main_example R; have [_ _ in_sv _] := sv_main_example R.
have level0 t : e t.+1 0%N = c by case: t.
split; [split | split | split | exact: inexact].
- by rewrite ltr0n.
- move=> t l r /block_bounds/andP[/ltnW l_le_r r_le_n] y.
  by apply: (regular_weight y is_regular); rewrite l_le_r.
- by apply: two_levels_table => // a; rewrite /weight_rule add0r.
- by move=> t; rewrite level0; apply: in_weight.
- by apply: two_levels_table => // a; rewrite /norm_rule mulr0 add0r.
- by move=> t; rewrite level0; apply: in_norm.
- exact: is_regular.
- exact: two_levels_table.
- by move=> t; rewrite level0; apply: in_sv.
Qed.

(** * Products *)

Let loops (t : nat) := Loop.
Let next t := neighbour (index_bits loops t) (loops t).
Let lam t := lambda R (index_bits loops t) (loops t).
Let base (l r : nat) : 'M[R]_2 := lazy 1.
Let d (t : nat) : R := (nth 5 [:: 0; 1] t)%N%:R.

Let loop_product (source : 'I_2 -> 'I_2 -> 'I_2) c :
  (forall u m, lazy c u m = avg (fun i => (source m i == u)%:R) :> R) ->
  (forall i, source 1 i = rev_ord (source 0 i)) ->
  derandomized (neighbour 1 Loop) (lazy c) (lazy c) (lazy 1).
Proof.
move=> edges opposite; exists source, source; split=> [//|m v|u v].
  by rewrite -edges !mxE eq_sym.
have stays i j : neighbour 1 Loop i j = i.
  by rewrite /neighbour BinNat.N.lxor_0_r Nnat.Nat2N.id valKd.
under eq_bigr do rewrite (eq_avg (fun edge => congr1 (fun j => (_ && (source _ j == v))%:R)
  (stays edge.1 edge.2))).
rewrite -avg_sum -[LHS](@avg_const _ [finType of 'I_2 * 'I_1]) ?card_prod ?card_ord //.
apply: eq_avg => edge; rewrite sum_two opposite mxE; move: (source 0 _) u v.
by do 3!elim/two_states; rewrite /= ?subrr ?mul0r ?divff ?two_neq0 ?addr0 ?add0r.
Qed.

Let is_product : product_base M base 2 next.
Proof.
move=> t l r is_block /=; have := block_height is_block.
have [_] := block_halves is_block; case: t {is_block} => [|[|//]] left_block right_block _.
  rewrite (block_single right_block) [(l + _)%N]addn1 !level_single !parity_layer.
  apply: (loop_product (fun m i => parity 0%N m (i == 1))) => [|i]; last first.
    by elim/two_states: i; apply: val_inj.
  by do 2!elim/two_states; rewrite /avg card_ord sum_two mxE /=; field.
rewrite (level_base _ _ left_block) (level_base _ _ right_block).
apply: (loop_product (fun m _ => m)) => [|_]; last exact: val_inj.
by do 2!elim/two_states; rewrite /avg card_ord sum_two mxE /=; field.
Qed.

Let d_large : product_errors 2 lam d.
Proof.
split=> [|t]; first exact: ler0n.
have -> : lam t = 1 by apply: divr1.
rewrite /d mul1r -natrX -natrM -mulrS -natrD /sv_rule.
by case: t => [|[|//]] _; rewrite -natrB // -natrX -natrM !ler_nat.
Qed.

Let inexact (c : R) : c != 0 -> lazy c - walk M 0 4 != 0.
Proof. by rewrite parity_walk // subr_eq0 (inj_eq (@lazy_inj R)). Qed.

Example sv_base_example :
  [/\ regular (2 ^ 2) parity, forall t, (t < 2)%N -> expander (next t) (lam t),
      product_base M base 2 next, product_errors 2 lam d
    & delta M base 0 4 0 != 0].
Proof.
split; [exact: parity_regular | | exact: is_product | exact: d_large |].
  by move=> t _; have [] := explicit_graphs R (index_bits loops t) Loop isT.
by rewrite /delta (level_base _ _ (block_whole 2)) inexact ?oner_neq0.
Qed.

(* Level 1 is lazy (-1), and the table gives it the bound 1. The paper's base is met by
   sv_main_example. *)
Example estimate_example :
  [/\ regular (2 ^ 2) parity /\ forall t, (t < 2)%N -> valid (loops t),
      product_base M base 2 next /\ product_errors 2 lam d,
      table (@sv_rule R) 2 1 (two_levels d),
      forall t, (1 <= t <= 2)%N -> d t <= two_levels d t 0%N
    & delta M base 0 4 1 != 0].
Proof.
split; [|exact: (conj is_product d_large)| |by case=> [|[]] //= *|].
- by split=> //; apply: parity_regular.
- by apply: two_levels_table => // t; apply: ler0n.
by rewrite /delta (level1_length4 1 (block_whole 2)) inexact // oppr_eq0 sqrf_eq0 oner_neq0.
Qed.
End Examples.
