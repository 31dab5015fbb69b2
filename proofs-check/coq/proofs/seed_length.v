(* The seed length in thm:WPRG. Write l for log X. The inner generator takes 3 X l + O(X) bits, and
   each of the at most l levels of the outer one takes 2 (X + O(l)). *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs generators graphs wprg theorems closed_plan.
From Robp.proofs.lib Require Import level_equations program_matrices closed_budget.
From Robp.proofs Require Import wprg.
Import GRing.Theory Num.Theory Order.Theory.

Lemma up_log2_le a t : a <= 2 ^ t -> up_log 2 a <= t.
Proof. exact: up_log_min. Qed.

Lemma up_log2_small a : 4 * up_log 2 a <= a + 8.
Proof.
case: (leqP a 1) => [/(up_log2_le a 0)|/(up_log_gtn (ltnSn 1))]; first lia.
case: (up_log 2 a) => [|[|[|l]]] /=; try lia.
by rewrite !expnS; move: (2 ^ l) (ltn_expl l (ltnSn 1)); lia.
Qed.

Lemma closed_seed_length L b E : 1 <= L -> 1 <= b -> 1 <= E ->
  seed_bits (closed_plan L b E) <= seed_bound L b E.
Proof.
move=> L_gt0 b_gt0 E_gt0; rewrite closed_seed_bits /seed_bound.
have := sqrtP E; have := leq_trunc_div (E - 1) (gamma_bits E); rewrite -/(closed_level E).
have : root_bits b <= b by rewrite /root_bits; lia.
rewrite /outer_field; set f := inner_field _ _ _; set h := outer_height _ _.
have def_f : f = inner_field L b E by []; have def_h : h = outer_height L E by [].
move: f h def_f def_h => f h; rewrite /inner_field /outer_height /gamma_bits.
move: (closed_level E) (root_bits b) (Nat.sqrt E) => k r s def_f def_h r_le k_le s_range.
have s_gt0 : 0 < s by move: E_gt0 s_range; clear; nia.
have {k_le s_range} [k_small k_large] : 2 * k <= s /\ (0 < k -> 9 <= E).
  by move: k_le s_range s_gt0; clear; case: s => [|[|[|s]]]; nia.
set X := L * (b + s) + E; have X_le := up_log2P X; have l_small := up_log2_small X.
have def_X : X = L * b + L * s + E by rewrite -mulnDr.
move: X (up_log 2 X) X_le l_small def_X => X l X_le l_small def_X.
have [Lb Ls kL b_le] : [/\ L <= L * b, L <= L * s, 2 * k * L <= L * s & b <= L * b].
  by rewrite !leq_pmulr // leq_pmull // mulnC leq_mul.
have inner_bits : 2 * f * L <= 3 * X * l + 10 * X - 10.
  have log_L : up_log 2 L <= l by apply: up_log2_le; lia.
  have log_k : up_log 2 (2 * k + 1) <= s.
    by apply: up_log2_le; have := ltn_expl s (ltnSn 1); lia.
  have /(leq_mul (leqnn L)) : f <= 5 * s + 3 * b + 3 * l by lia.
  have /(leq_mul (leqnn l)) : 2 * L <= X by lia.
  by move: def_X E_gt0; clear; lia.
clear def_f; case: (posnP k) => [k0|/k_large E_large].
  by move: inner_bits def_X E_gt0; rewrite def_h k0 up_log1; clear; lia.
have h_le : h <= l by rewrite def_h up_log2_le //; lia.
have l_le : l <= X by lia.
have log_h : up_log 2 h <= l by apply: up_log2_le; lia.
have log_m : up_log 2 (2 * f * L + 2 * h) <= 2 * l + 3.
  apply: up_log2_le; rewrite expnD (mulnC 2 l) expnM; have := leq_mul X_le X_le.
  have := leq_mul (leqnn X) l_le; have : X * 9 <= X * X by rewrite leq_mul //; lia.
  by move: inner_bits h_le l_le; move: (2 ^ l); clear; lia.
set outer := E + _ + _ + _ + _ + _; have /leq_mul/(_ h_le) : outer <= 2 * X + 11 by lia.
by move: outer inner_bits l_small kL def_X E_large; clear; lia.
Qed.

(** * Shorter programs are padded with identity layers *)

Section Padding.
Variables (w n : nat) (B : program w.+1).

Definition padded : program w.+1 := fun i u b => if i <= n then B i u b else u.

Lemma padded_regular m : regular n B -> regular m padded.
Proof.
move=> B_regular i v /andP[i_gt0 _]; rewrite /padded; case: leqP => [le|_].
  by apply: B_regular; rewrite i_gt0.
rewrite -[RHS]card_bool -[RHS]mul1n -(cards1 v) -cardsT -cardsX.
by apply: eq_card => -[u b]; rewrite !inE andbT.
Qed.

Lemma padded_run s : forall l u, run padded l u s = run B l u (take (n - l) s).
Proof.
elim: s => //= b s IH l u; rewrite IH /padded; case: ltnP => [lt|le]; first by rewrite -(subnSK lt).
by rewrite (eqP (le : n - l == 0)) (eqP (leqW le : n - l.+1 == 0)) take0.
Qed.

Local Open Scope ring_scope.

Lemma padded_acceptance (R : realFieldType) m start accept : (n <= m)%N ->
  acceptance R padded m start accept = acceptance R B n start accept.
Proof.
move=> le; rewrite !acceptance_form /walk (@big_cat_nat _ _ _ n) //=; congr (form _ _ _).
rewrite [X in _ * X]big1_seq ?mulr1 => [|i /=]; last rewrite mem_index_iota => /andP[past _].
  by apply: eq_big_nat => i /andP[_ lt]; rewrite /layer /step /padded lt.
apply/matrixP => u v;
  rewrite !mxE /padded ltnNge past /= -[X in _ * X]mulr2n -[X in _ * X]mulr_natl.
by rewrite mulKf // pnatr_eq0.
Qed.
End Padding.

Theorem seed_length : seed_length_statement.
Proof.
move=> L b E L_gt0 b_gt0 E_gt0 p; have budget R := closed_budget R b L_gt0 E_gt0.
split=> [|//||R n w eps n_le w_le eps_ge w' B start accept narrow B_regular /=].
- exact: closed_well_formed.
- exact: closed_seed_length.
have [long /(_ _ _ start accept (leq_trans narrow w_le) (padded_regular _ _ _ _ B_regular))] :=
  wprg _ _ _ _ _ (budget R).
rewrite /= padded_acceptance // /avg card_ord natrX mulrC => close; apply: le_trans eps_ge.
under eq_bigr => seed _.
  have -> : mkseq (output_bit p seed) n = take (n - 0) (output p (N.of_nat seed)).
    by rewrite subn0 -(map_nth_iota0 false) ?long.
  by rewrite -padded_run; over.
exact: close.
Qed.
