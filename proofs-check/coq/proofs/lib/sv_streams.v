(* The INW generator on doubly stochastic factors. Each height is a derandomized product, so the
   error in SV approximation does not depend on the width. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations generators graphs tables products wprg.
From Robp.proofs.lib Require Import real_arithmetic level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import averages error_measures sv_errors sv_step derandomized_product.
From Robp.proofs.lib Require Import graph_mixing graph_expanders seed_means inw_heights inw_streams.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Means.
Variables (R : realFieldType) (w : nat) (V : finType).
Hypothesis nonempty : (0 < #|V|)%N.
Implicit Types (F G : V -> 'M[R]_w.+1).

Lemma mean_transpose F : (mean F)^T = mean (fun s => (F s)^T).
Proof. by rewrite linearZ linear_sum. Qed.

Lemma mean_doubly_stochastic F :
  (forall s, doubly_stochastic (F s)) -> doubly_stochastic (mean F).
Proof.
have rows G : (forall s, doubly_stochastic (G s)) -> stochastic (mean G).
  by move=> each; apply: mean_stochastic => // s; have [? []] := each s.
move=> each; have [positive row_sums] := rows F each; split=> //; split=> // v.
have [_ /(_ v)<-] := rows _ (fun s => doubly_stochastic_transpose (each s)).
by apply: eq_bigr => u _; rewrite -mean_transpose [RHS]mxE.
Qed.

Lemma variances_le_energy F y : (forall s, doubly_stochastic (F s)) ->
  \sum_m variance (fun s => (F s *m y) m 0) <= energy (mean F) y.
Proof.
move=> each; rewrite sumrB; apply: lerD; last first.
  by under eq_bigr do rewrite -mean_apply.
rewrite -avg_sum -[X in _ <= X](avg_const nonempty); apply: ler_avg => s.
exact: doubly_stochastic_contracts.
Qed.

(* The mixing lemma at each middle state. *)
Lemma recycled_within (D : finType) (next : V -> D -> V) lam F G : expander next lam ->
  (forall s, doubly_stochastic (F s)) -> (forall s, doubly_stochastic (G s)) ->
  inner_within (mean F) (mean G) lam
    (mean (fun edge : V * D => F edge.1 * G (next edge.1 edge.2)) - mean F * mean G).
Proof.
move=> [_ _ lam_ge0 covariance] F_doubly G_doubly x y.
pose f m s := ((F s)^T *m x) m 0; pose g m s := (G s *m y) m 0.
have middle X Y : form x (X * Y) y = \sum_m (X^T *m x) m 0 * (Y *m y) m 0.
  by rewrite /form apply_mul dot_transpose.
have -> : form x (mean (fun edge : V * D => F edge.1 * G (next edge.1 edge.2)) - mean F * mean G) y
    = \sum_m (avg (fun edge : V * D => f m edge.1 * g m (next edge.1 edge.2))
              - avg (f m) * avg (g m)).
  rewrite formD formN middle sumrB mean_transpose -avg_sum; congr (_ - _); last first.
    by apply: eq_bigr => m _; rewrite !mean_apply.
  rewrite /form {1}/dot; under eq_bigr do rewrite mean_apply -avgZ.
  by rewrite -avg_sum; apply: eq_avg => edge; rewrite -middle.
apply: le_trans (ler_norm_sum _ _ _) _.
apply: (@le_trans _ _ (\sum_m lam * ((variance (f m) + variance (g m)) / 2%:R))).
  by apply: ler_sum => m _; apply: geometric_to_arithmetic; rewrite ?variance_ge0.
rewrite -mulr_sumr -mulr_suml big_split ler_wpM2l // ler_wpM2r ?invr_ge0 // mean_transpose.
by apply: lerD; apply: variances_le_energy => // s; apply: doubly_stochastic_transpose.
Qed.
End Means.

Lemma product_errors_grow (R : realFieldType) T (lam d : nat -> R) : (forall t, 0 <= lam t) ->
  product_errors T lam d -> forall t, (t < T)%N -> 0 <= d t <= d t.+1.
Proof.
move=> lam_ge0 [d0_ge0 rule].
have step t : (t < T)%N -> 0 <= d t -> d t <= d t.+1.
  move=> /rule[] + + d_ge0; set c := _ + _.
  have : 0 <= c by rewrite addr_ge0 ?sqr_ge0 // mulr_ge0 //; linear.
  by move: c => c; nonlinear.
suff positive t : (t < T)%N -> 0 <= d t by move=> t lower; rewrite step ?positive.
by elim: t => // t IH /ltnW lower; apply: le_trans (step _ lower _); apply: IH.
Qed.

Section Streams.
Variables (R : realFieldType) (w m : nat) (gs : seq graph) (A : nat -> N -> 'M[R]_w.+1).
Hypotheses (graphs_valid : all valid gs) (A_doubly : forall i a, doubly_stochastic (A i a)).
Local Notation means := (walk (fun i => bits_mean m (A i))).

Lemma factors_doubly l s : doubly_stochastic (product A l s).
Proof.
by elim: s l => [|a s IH] l /=; [apply: doubly_stochastic1 | apply: doubly_stochastic_mul].
Qed.

Lemma means_doubly l r : doubly_stochastic (means l r).
Proof.
apply: big_ind => [||i _]; [exact: doubly_stochastic1 | exact: doubly_stochastic_mul |].
exact: mean_doubly_stochastic (card_strings m) _ _.
Qed.

Lemma stream_sv T d : product_errors T (inw_lambda R m gs) d ->
  forall t l h, (t <= T)%N -> (1 <= h <= 2 ^ t)%N ->
  sv_within (means l (l + h)) (d t) (stream_error m gs A t l h).
Proof.
move=> errors; have size l r := sv_measure (means_doubly l r).
elim=> [|t IH] l h lower h_range.
  by rewrite stream_error_leaf //; apply: (within_le (size _ _) (within0 (size _ _)) errors.1).
have /andP[d_ge0 grows] := product_errors_grow (fun _ => lambda_ge0 _ _ _) errors lower.
have {}IH l h := IH l h (ltnW lower).
have [short|[j -> j_range]] := within_one_or_two_halves h_range.
  rewrite stream_error_short; last by case/andP: short.
  exact: (within_le (size _ _) (IH _ _ short)).
rewrite /stream_error addnA (@walk_cat _ _ l (l + 2 ^ t)) ?leq_addr //.
apply: (near_product_sv (means_doubly _ _) (means_doubly _ _) (lambda_ge0 _ _ _) d_ge0
  (le_trans d_ge0 grows) (errors.2 _ lower) (IH _ _ (whole_half t)) (IH _ _ j_range)).
rewrite stream_mean_long //; pose symbols (s : 'I_(2 ^ inw_bits m gs t)) :=
  inw_symbols m gs t (N.of_nat s).
apply: (recycled_within (F := fun s => product A l (take (2 ^ t) (symbols s)))
  (G := fun s => product A (l + 2 ^ t) (take j (symbols s))) (card_strings _)
  (graph_expander R _ _ (nth_valid graphs_valid t))) => s; exact: factors_doubly.
Qed.
End Streams.
