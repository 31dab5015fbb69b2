(* The weight of a program of width at most 3, against the range of its values. Only live states
   count, as the others can be made to ignore their bit.

     range A y                the largest value of y on the states A, less the least
     live B S                 each S i has a state, and holds the successors of S (i - 1)
     sway B A i y             the weight of layer i on the states A
     live_weight B S l r y    the weight of l..r on the states S i *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations wprg classes.
From Robp.proofs.lib Require Import real_arithmetic level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices weights weight_potential base_reduction.
From Robp.proofs.lib Require Import plan_errors.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

(* Induction on the left end of an interval, from its right end r down. *)
Lemma left_ind r (P : nat -> Prop) :
  P r -> (forall l, l < r -> P l.+1 -> P l) -> forall l, l <= r -> P l.
Proof.
move=> last step l /subnK; move: (r - l) => d; elim: d l => [|d IH] l def_r;
  first by rewrite -[l]add0n def_r.
by apply: step; [lia | apply: IH; lia].
Qed.

Lemma three_states w (a b c u : 'I_w) : w <= 3 -> uniq [:: a; b; c] -> u \in [:: a; b; c].
Proof.
rewrite /= !inE -!val_eqE /=.
by move: (ltn_ord a) (ltn_ord b) (ltn_ord c) (ltn_ord u); lia.
Qed.

Section Live.
Variables (w : nat) (B : program w).

Definition live (S : nat -> {set 'I_w}) :=
  (forall i, exists u, u \in S i) /\ forall i u b, u \in S i -> B i.+1 u b \in S i.+1.

Lemma reach_live start : live (reach B start).
Proof.
have closed i u b : u \in reach B start i -> B i.+1 u b \in reach B start i.+1.
  by move=> reached; apply/imset2P; exists u b; rewrite ?inE.
split=> //; elim=> [|i [u /(closed _ _ true)]]; last by exists (B i.+1 u true).
by exists start; rewrite inE.
Qed.

Lemma reach_least S start : live S -> start \in S 0 -> forall i, {subset reach B start i <= S i}.
Proof.
case=> _ closed first; elim=> [u /set1P->//|i IH _ /imset2P[u b /IH inside _ ->]].
exact: closed.
Qed.

Lemma bad_layers_first l r : l < r -> bad_layers B l r = is_bad B l.+1 + bad_layers B l.+1 r.
Proof. exact: big_ltn. Qed.
End Live.

Local Open Scope ring_scope.

Section Ranges.
Variables (R : realFieldType) (w : nat).
Implicit Types (A : {set 'I_w.+1}) (y : 'cV[R]_w.+1).

Definition range A y := \big[Num.max/0]_(e | (e.1 \in A) && (e.2 \in A)) (y e.1 0 - y e.2 0).

Lemma range_le A y c : 0 <= c -> {in A &, forall u v, y u 0 - y v 0 <= c} -> range A y <= c.
Proof.
move=> c_ge0 close; apply: (big_ind (fun x => x <= c)) => // [x z|e /andP[]]; last exact: close.
by rewrite ge_max => ->.
Qed.

Lemma le_range A y u v : u \in A -> v \in A -> y u 0 - y v 0 <= range A y.
Proof.
move=> u_in v_in; rewrite /range; elim: (index_enum _) (mem_index_enum (u, v)) => // e rest IH.
rewrite inE big_cons => /orP[/eqP<-|/IH later]; first by rewrite u_in v_in le_max lexx.
by case: ifP; rewrite // le_max later orbT.
Qed.

Lemma range_ge0 A y : 0 <= range A y.
Proof. by apply: (big_rec (fun x => 0 <= x)) => // e x _; rewrite le_max orbC => ->. Qed.

Lemma range_ends A y : (exists u, u \in A) -> exists a b,
  [/\ a \in A, b \in A, range A y = y b 0 - y a 0 & {in A, forall u, y a 0 <= y u 0 <= y b 0}].
Proof.
case=> x inside; have [a a_in least] := arg_minP (fun u => y u 0) inside.
have [b b_in most] := arg_maxP (fun u => y u 0) inside.
have between u : u \in A -> y a 0 <= y u 0 <= y b 0 by move=> u_in; rewrite least //; apply: most.
exists a, b; split=> //; apply/le_anti; rewrite le_range // andbT.
by apply: range_le => [|u v /between + /between]; have := between _ a_in; linear.
Qed.

Lemma range_sup A y : range A y <= 2%:R * sup y.
Proof.
by apply: range_le => [|u v _ _]; [have := sup_ge0 y | have := le_sup y u; have := le_sup y v];
  linear.
Qed.

Variable B : program w.+1.
Local Notation M := (layer R B).

Definition sway A i y := \sum_(u in A) `|y (B i u false) 0 - y (B i u true) 0|.

Definition live_weight (S : nat -> {set 'I_w.+1}) l r y :=
  \sum_(l <= i < r) sway (S i) i.+1 (walk M i.+1 r *m y).

Lemma walk_none l y : walk M l l *m y = y.
Proof. by rewrite walk_empty // mul1mx. Qed.

Lemma live_weight_cat S l m r y : (l <= m <= r)%N ->
  live_weight S l r y = live_weight S l m (walk M m r *m y) + live_weight S m r y.
Proof.
case/andP=> l_le m_le; rewrite /live_weight (big_cat_nat _ _ _ l_le m_le) /=; congr (_ + _).
by apply: eq_big_nat => i /andP[_ early]; rewrite -apply_mul -walk_cat ?early.
Qed.

Variable S : nat -> {set 'I_w.+1}.
Hypothesis S_live : live B S.

Lemma walk_between y lo hi r : {in S r, forall v, lo <= y v 0 <= hi} ->
  forall l, (l <= r)%N -> {in S l, forall u, lo <= (walk M l r *m y) u 0 <= hi}.
Proof.
move=> between; apply: left_ind => [|l early IH u inside]; first by rewrite walk_none.
rewrite walk_first // apply_mul layer_apply.
by have := IH _ (S_live.2 _ _ false inside); have := IH _ (S_live.2 _ _ true inside); linear.
Qed.

Lemma range_shrinks l r y : (l <= r)%N -> range (S l) (walk M l r *m y) <= range (S r) y.
Proof.
move=> ordered; have := range_ge0 (S r) y.
have [a [b [_ _ -> /walk_between/(_ _ ordered) between]]] := range_ends y (S_live.1 r).
by move=> some; apply: range_le => // u v /between + /between; linear.
Qed.

Hypothesis width3 : (w.+1 <= 3)%N.

(* Lemma 5, for one layer. The lowest and the highest state weigh at most twice the drop in range.
   So does a third state, unless the layer is bad. *)
Lemma sway_le i y : sway (S i) i.+1 y
  <= 4%:R * (range (S i.+1) y - range (S i) (M i.+1 *m y)) + (is_bad B i.+1)%:R * range (S i.+1) y.
Proof.
have := mulr_ge0 (ler0n _ (is_bad B i.+1)) (range_ge0 (S i.+1) y).
have [lo [hi [_ _ -> between]]] := range_ends y (S_live.1 i.+1).
have [a [b [a_in b_in -> inner]]] := range_ends (M i.+1 *m y) (S_live.1 i).
pose own u := `|y (B i.+1 u false) 0 - y (B i.+1 u true) 0|; set z := _ *m y in inner *.
have own_le u : u \in S i ->
  0 <= own u /\ own u <= 2%:R * (z u 0 - y lo 0) /\ own u <= 2%:R * (y hi 0 - z u 0).
  move=> inside; rewrite /own layer_apply; have := between _ (S_live.2 _ _ false inside).
  by have := between _ (S_live.2 _ _ true inside); linear.
rewrite -[sway _ _ _]/(\sum_(u in S i) own u); move: (own_le _ a_in) (own_le _ b_in).
have [<-|different] := eqVneq a b.
  suff : \sum_(u in S i) own u <= 3%:R * (y hi 0 - y lo 0) by linear.
  apply: le_trans (ler_sum _ (fun u inside => _ : own u <= y hi 0 - y lo 0)) _ => [u /own_le|].
    linear.
  rewrite sumr_const -[X in X <= _]mulr_natl ler_wpM2r ?ler_nat //; first by have :=
    own_le _ a_in; linear.
  by rewrite (leq_trans (max_card _)) ?card_ord.
case: (pickP (fun c => (c \in S i) && (c != a) && (c != b))) => [c /andP[/andP[c_in ? ?]]|none];
  last first.
  by rewrite (bigD1 a) // (bigD1 b) /= ?b_in 1?eq_sym // big_pred0 //; linear.
have distinct : uniq [:: c; a; b] by rewrite /= !inE negb_or different !andbT; apply/andP.
have each u := three_states u width3 distinct.
have sum3 (F : 'I_w.+1 -> R) : \sum_u F u = F c + F a + F b.
  by rewrite -(eq_bigl _ _ each) -big_uniq // !big_cons big_nil /= addr0 addrA.
have all_live u : u \in S i by move: (each u); rewrite !inE => /or3P[] /eqP->.
rewrite (eq_bigl _ _ all_live) sum3; have := own_le _ c_in; have := inner _ c_in.
case bad: (is_bad B i.+1); first by rewrite mul1r; linear.
case/nandP: bad => /existsPn same.
  by rewrite /own !(eqP (negbNE (same _))) !subrr normr0; linear.
(* In a regular layer the weight is at most the drop of the spread, which is 4 times the range. *)
have regular_layer : regular 1 (fun _ => B i.+1) by move=> _ v _; apply/eqP/negbNE.
have all_between v : y lo 0 <= y v 0 <= y hi 0.
  have /card_gt0P[[u bit]] : (0 < #|[set edge : 'I_w.+1 * bool | B i.+1 edge.1 edge.2 == v]|)%N.
    by rewrite (regular_layer 1%N).
  by rewrite inE => /eqP<-; apply/between/S_live.2.
have := layer_weight_le_drop regular_layer (isT : (1 <= 1 <= 1)%N) y.
rewrite layer_weightE -[layer R _ 1 *m y]/z /spread !sum3 -!/(own _) !subrr normr0.
have spread3 (p q r : R) :
  0 + `|p - q| + `|p - r| + (`|q - p| + 0 + `|q - r|) + (`|r - p| + `|r - q| + 0)
    = 2%:R * (`|p - q| + `|p - r| + `|q - r|) by rewrite !(distrC _ p) (distrC r q); linear.
rewrite !spread3; set new := `|z c 0 - _| + _ + _; set old := `|y c 0 - _| + _ + _.
have : 2%:R * (z b 0 - z a 0) <= new by rewrite /new; linear.
have : old <= 2%:R * (y hi 0 - y lo 0).
  by move: (all_between a) (all_between b) (all_between c); rewrite /old; linear.
linear.
Qed.

(* Lemma 5. The drops add up. *)
Lemma stretch_weight l r y : (l <= r)%N -> live_weight S l r y
  <= 4%:R * (range (S r) y - range (S l) (walk M l r *m y)) + (bad_layers B l r)%:R * range (S r) y.
Proof.
move: l; apply: left_ind => [|l early];
  first by rewrite /live_weight /bad_layers !big_geq // walk_none; linear.
rewrite [live_weight S l r y]big_ltn // (bad_layers_first _ early) natrD (walk_first _ early)
  apply_mul.
have := ler_wpM2l (ler0n _ (is_bad B l.+1)) (range_shrinks y early).
by have := sway_le l (walk M l.+1 r *m y); rewrite -/(live_weight S l.+1 r y); linear.
Qed.
End Ranges.

(** * Pruning *)

Lemma live_error (R : realFieldType) p Wstar (root eps : R) w (B : program w.+1) start accept :
  (w.+1 <= 3)%N -> (0 < Wstar)%N -> weight_budget p (2 * Wstar) root eps ->
  (forall l r (y : 'cV[R]_w.+1), (l <= r <= 2 ^ log_length p)%N -> exists A,
   live_weight B (reach B start) l r y <= Wstar%:R * range A y) ->
  weighted_error R p (inw_base p) B start accept <= eps.
Proof.
move=> width3 Wstar_gt0 /and4P[formed root_ge0 root_large small] light.
have [_ closed] := reach_live B start.
pose pruned : program w.+1 := fun i u b => if u \in reach B start i.-1 then B i u b else u.
have same_walk r (y : 'cV[R]_w.+1) : forall l, (l <= r)%N -> {in reach B start l, forall u,
  (walk (layer R pruned) l r *m y) u 0 = (walk (layer R B) l r *m y) u 0}.
  apply: left_ind => [u _|l early IH u inside]; first by rewrite !walk_none.
  by rewrite !(walk_first _ early) !apply_mul !layer_apply {2 4}/pruned /= inside !IH ?closed.
rewrite (@same_function _ _ _ _ B pruned _ _ (well_formed_outer formed) (inw_reaches formed));
  last first.
  move=> s _; have : start \in reach B start 0 by rewrite inE.
  elim: s 0%N {1 3 4}start => //= b s IH l u inside.
  by rewrite {2}/pruned /= inside IH ?closed.
apply: le_trans small; apply: (light_error formed) => // [||l r y /(light _ _ y)[A below]].
- by rewrite ltr0n muln_gt0.
- by apply: le_trans root_large; rewrite ler_nat.
rewrite mulnC natrM -mulrA; apply: le_trans (le_trans below (ler_wpM2l _ (range_sup _ _))) => //.
rewrite /weight big_add1 /=; apply: ler_sum_nat => i /andP[_ early].
rewrite layer_weightE /sway [X in _ <= X]big_mkcond; apply: ler_sum => u _.
rewrite {2 4}/pruned /=; case: ifP => [inside|_]; last by rewrite subrr normr0.
by rewrite !same_walk ?closed.
Qed.
