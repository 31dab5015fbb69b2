(* The proof that all classes share. The weighted mean is the signed sum of the terms' means under
   the outer generator. With independent symbols instead, that sum would be the top level on the
   base generator G.

     runs G symbols lengths  the base's runs, one for each symbol and length
     base_mean G B l r       the mean matrix of the base's run on the layers l..r
     factor_at G B l lengths i s  the matrix of factor i, from 0, of a term that starts at l *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import intervals terms levels programs generators graphs wprg classes.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices averages graph_mixing seed_means inw_streams.
From Robp.proofs.lib Require Import plan_terms term_sums.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Definition runs G symbols lengths :=
  flatten [seq base_run G factor.1 factor.2 | factor <- zip symbols lengths].

Definition reaches G n := forall s count, count <= n -> size (base_run G s count) = count.

Lemma size_runs G n symbols lengths : reaches G n ->
  size lengths <= size symbols -> sumn lengths <= n -> size (runs G symbols lengths) = sumn lengths.
Proof.
move=> long; elim: lengths symbols => [|count rest IH] [|s symbols] //= enough short.
rewrite size_cat long ?IH //; apply: leq_trans short; [exact: leq_addl | exact: leq_addr].
Qed.

Lemma size_output_on p G seed : outer_formed p -> reaches G (2 ^ log_length p) ->
  size (output_on p G seed) = 2 ^ log_length p.
Proof.
case/and3P=> _ leaf_small enough long.
have [total few] := plan_lengths (low_part (term_bits p) seed) leaf_small.
by rewrite (size_runs long) ?total // size_inw_symbols (leq_trans few).
Qed.

Local Open Scope ring_scope.

Section Centring.
Variables (R : realFieldType) (w : nat).
Local Notation ones := (ones R w).

(* An error with zero row sums does not see a shift of the 0/1 vector by 1/2. *)
Lemma centred_error (X : 'M[R]_w.+1) e (accept : {set 'I_w.+1}) u :
  0 <= e -> norm_le X e -> X *m ones = 0 -> `|(X *m indicator R accept) u 0| <= e / 2%:R.
Proof.
move=> e_ge0 X_le rows_cancel.
have -> : X *m indicator R accept = X *m (indicator R accept - 2%:R^-1 *: ones).
  by rewrite mulmxBr -scalemxAr rows_cancel scaler0 subr0.
apply: le_trans (le_sup _ _) (le_trans (X_le _) (ler_wpM2l e_ge0 _)).
apply: sup_le => v; rewrite !mxE mulr1 ler_distl subrr ler0n -mulr2n -(mulr_natr 2%:R^-1).
by rewrite mulVf ?two_neq0 // lern1 leq_b1.
Qed.

Lemma stochastic_ones (X : 'M[R]_w.+1) : stochastic X -> X *m ones = ones.
Proof. by case=> _ /row_sumsP. Qed.

Lemma sup_le0 (y : 'cV[R]_w.+1) : sup y <= 0 -> y = 0.
Proof.
by move=> small; apply/colP=> u; apply/eqP; rewrite mxE -normr_le0 (le_trans (le_sup _ _)).
Qed.

Lemma vanishes (X : 'M[R]_w.+1) : (forall y, sup (X *m y) <= 0) -> X = 0.
Proof.
move=> small; apply/trmx_inj/row_matrixP => v.
by rewrite -tr_col colE trmx0 row0 [_ *m _]sup_le0 ?trmx0.
Qed.

Lemma signed_sum_apply (items : seq signed_term) X (y : 'cV[R]_w.+1) u :
  ((\sum_(q <- items) (-1) ^+ q.2 * X q : 'M_w.+1) *m y) u 0 =
  \sum_(q <- items) (-1) ^+ q.2 * (X q *m y) u 0.
Proof.
rewrite mulmx_suml summxE; apply: eq_bigr => q _; rewrite !mulr_sign.
by case: q.2; rewrite // mulNmx mxE.
Qed.
End Centring.

Section Reduction.
Variables (R : realFieldType) (p : plan) (G : base_generator) (w : nat) (B : program w.+1).
Local Notation n := (2 ^ log_length p)%N.
Local Notation M := (layer R B).
Local Notation m := (base_bits G).
Local Notation height := (size (outer p)).

Definition base_mean l r := bits_mean m (fun s => steps R B l (base_run G s (r - l))).

Let term_mean lengths := bits_mean (inw_bits m (outer p) height)
  (fun s => steps R B 0 (runs G (inw_symbols m (outer p) height s) lengths)).

Fixpoint factor_at l lengths i (s : N) : 'M[R]_w.+1 :=
  if lengths is count :: rest then
    if i is i'.+1 then factor_at (l + count)%N rest i' s else steps R B l (base_run G s count)
  else 1.

Lemma steps_stochastic l s : stochastic (steps R B l s).
Proof.
by elim: s l => [|b s IH] l; [apply: stochastic1 | apply/stochastic_mul/IH/step_stochastic].
Qed.

Lemma factor_at_stochastic l lengths i s : stochastic (factor_at l lengths i s).
Proof.
elim: lengths l i => [|count rest IH] l i; first exact: stochastic1.
by case: i => [|i]; [apply: steps_stochastic | apply: IH].
Qed.

(* What the outer generator adds to the error of one term. *)
Definition term_error lengths :=
  stream_error m (outer p) (fun i => factor_at 0 lengths i.-1) height 0 (size lengths).

Hypotheses (formed : outer_formed p) (long : reaches G n).

Lemma product_of_factors A j l lengths symbols :
  (forall i, A (j + i).+1 =1 factor_at l lengths i) -> (sumn lengths <= n)%N ->
  product A j (take (size lengths) symbols) = steps R B l (runs G symbols lengths).
Proof.
elim: lengths symbols j l => [|count rest IH] [|s symbols] j l //= def_A short.
rewrite -steps_cat long ?(leq_trans (leq_addr _ _) short) //.
congr (_ * _); first by rewrite -[j]addn0 def_A.
by apply: IH (leq_trans (leq_addl _ _) short) => i a; rewrite addSnnS def_A.
Qed.

Lemma walk_of_factors A j l lengths : (forall i, A (j + i).+1 =1 factor_at l lengths i) ->
  walk (fun i => bits_mean m (A i)) j (j + size lengths) = tiling base_mean l lengths.
Proof.
elim: lengths j l => [|count rest IH] j l def_A /=; first by rewrite addn0 walk_empty.
rewrite -addSnnS walk_first ?leq_addr //; congr (_ * _).
  by apply: eq_mean => s; rewrite -[j]addn0 def_A addKn.
by apply: IH => i a; rewrite addSnnS def_A.
Qed.

Lemma term_errorE lengths : sumn lengths = n ->
  term_error lengths = term_mean lengths - tiling base_mean 0 lengths.
Proof.
move=> total; congr (_ - _); last exact: walk_of_factors.
by apply: eq_mean => s; apply: product_of_factors; rewrite ?total.
Qed.

Variables (start : 'I_w.+1) (accept : {set 'I_w.+1}).
Local Notation answer X := ((X *m indicator R accept) start 0).

(* Each term has one index, whose probability cancels the size of the weight. *)
Lemma weighted_mean_terms : weighted_mean R p G (fun s => run B 0 start s \in accept) =
  \sum_(q <- plan_terms p) (-1) ^+ q.2 * answer (term_mean (cut_lengths (leaf p) 0 q.1)).
Proof.
pose symbols := inw_symbols m (outer p) height.
pose weighted index s : R :=
  (if term_at p index is Some (_, minus) then (-1) ^+ minus * (2 ^ term_bits p)%:R else 0)
  * (run B 0 start (runs G (symbols s) (factor_lengths p (term_at p index))) \in accept)%:R.
rewrite [LHS](avg_parts _ _ weighted) -sum_term_at {1}/avg card_ord mulr_sumr.
apply: eq_bigr => index _; rewrite avgZ.
case: term_at => [[cuts minus]|] /=; last by rewrite mul0r mulr0.
rewrite -mulrA mulrCA mulKf ?pnatr_eq0 ?expn_eq0 // mean_apply; congr (_ * _).
by apply: eq_avg => s; rewrite steps_apply mxE.
Qed.

Lemma answer_unit X : stochastic X -> 0 <= answer X <= 1.
Proof.
case=> positive /(_ start) total; rewrite mxE -[X in _ <= _ <= X]total sumr_ge0 ?ler_sum // => v _.
  by rewrite mxE ler_piMr // lern1 leq_b1.
by rewrite mxE mulr_ge0.
Qed.

Lemma weighted_error_le : weighted_error R p G B start accept <= (size (plan_terms p)).+1%:R.
Proof.
rewrite mulrSr; apply: le_trans (ler_normB _ _) (lerD _ _); last first.
  rewrite acceptance_form /form dot_start.
  by have /andP[/ger0_norm->] := answer_unit (walk_stochastic R B 0 n).
rewrite weighted_mean_terms -sum1_size natr_sum.
apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => q _; rewrite normrMsign.
suff /answer_unit/andP[/ger0_norm->] : stochastic (term_mean (cut_lengths (leaf p) 0 q.1)) by [].
by apply: bits_mean_stochastic => s; apply: steps_stochastic.
Qed.

Theorem reduction top each :
  (forall t l r, (t <= leaf p)%N -> block n t l r -> base_mean l r = walk M l r) ->
  `|answer (delta M base_mean 0 n (top_level p))| <= top ->
  (forall lengths, (1 <= size lengths <= most_factors p)%N ->
   `|answer (term_error lengths)| <= each) ->
  weighted_error R p G B start accept <= top + (size (plan_terms p))%:R * each.
Proof.
move=> exact_leaves level_near term_near; have /and3P[_ leaf_small _] := formed.
pose lengths (q : signed_term) := cut_lengths (leaf p) 0 q.1.
pose estimate := answer (level M base_mean 0 n (top_level p)).
(* lemma:expand, down to the leaves, on which the base is exact. *)
have expanded : estimate =
    \sum_(q <- plan_terms p) (-1) ^+ q.2 * answer (tiling base_mean 0 (lengths q)).
  rewrite -signed_sum_apply -(leaf_expansion exact_leaves (l := 0%N) (r := n)) //.
  by rewrite subnK //; apply: block_whole.
rewrite [X in _ <= X]addrC; apply: le_trans (ler_distD estimate _ _) (lerD _ _); last first.
  by rewrite acceptance_form /form dot_start -entry_sub -mulmxBl.
rewrite weighted_mean_terms expanded -sumrB; apply: le_trans (ler_norm_sum _ _ _) _.
rewrite -sum1_size natr_sum mulr_suml !big_seq; apply: ler_sum => q q_in.
have total : sumn (lengths q) = n by rewrite (sum_cut_lengths _ q_in) subnK.
rewrite -mulrBr normrMsign mul1r -entry_sub -mulmxBl -term_errorE // term_near //.
rewrite [in X in _ && X]size_pairmap (terms_length q_in) andbT.
by move: (pow2_gt0 (log_length p)); rewrite -total /lengths; case: cut_lengths.
Qed.

(* lemma:INW, for a term of any program. *)
Lemma term_merge_error root lengths : 0 <= root -> w%:R <= root ^+ 2 ->
  (1 <= size lengths <= most_factors p)%N ->
  `|answer (term_error lengths)| <= merge_error m (outer p) (most_factors p) root / 2%:R.
Proof.
move=> root_ge0 root_large /andP[some few]; have /and3P[outer_valid _ enough] := formed.
have each i s : stochastic (factor_at 0 lengths i.-1 s) by apply: factor_at_stochastic.
have in_range : (1 <= size lengths <= 2 ^ height)%N by rewrite some (leq_trans few).
apply: centred_error => [|y|]; first exact: merge_costs_ge0.
  apply: le_trans (stream_product m outer_valid root_ge0 root_large each 0 in_range y) _.
  rewrite ler_wpM2r ?sup_ge0 // ler_wpM2l // ler_sum // => t _.
  by rewrite ler_wpM2r ?lambda_ge0 // ler_nat merges_monotone.
rewrite mulmxBl !stochastic_ones ?subrr //.
  by apply: stochastic_walk => i; apply: bits_mean_stochastic.
by apply: bits_mean_stochastic => s; apply: factors_stochastic.
Qed.
End Reduction.

(* The error depends only on the function that a program computes. *)
Lemma same_function (R : realFieldType) p G w (B B' : program w.+1) start (accept : {set 'I_w.+1}) :
  outer_formed p -> reaches G (2 ^ log_length p) ->
  (forall s, size s = (2 ^ log_length p)%N -> run B 0 start s = run B' 0 start s) ->
  weighted_error R p G B start accept = weighted_error R p G B' start accept.
Proof.
move=> formed long same; congr `|_ - _ / _|.
  by apply: eq_avg => seed; rewrite same ?size_output_on.
by apply: eq_bigr => s _; rewrite same ?size_tuple.
Qed.
