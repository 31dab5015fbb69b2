(* The sizes of the generator for width 3: the stages fit q, and the parameters in closed form pass
   their budget with a short seed. X is L sqrt E + E, and l its logarithm. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp Require Import compat.
From Robp.spec Require Import graphs wprg theorems closed_plan classes width3.
From Robp.proofs.lib Require Import real_arithmetic field_bounds moduli plan_errors closed_budget.
From Robp.proofs Require Import seed_length.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Lemma below_power a : a < 2 ^ a.
Proof. exact: ltn_expl. Qed.

Lemma stages_fit q : 16 <= q -> 0 < stages q /\ 3 * q <= piece_limit q * 2 ^ stages q <= 6 * q.
Proof.
move=> large; have : 0 < piece_limit q < 3 * q.
  have /(up_log_gtn (ltnSn 1)) : 1 < 2 * q by lia.
  rewrite /piece_limit; case: (up_log 2 _) => [|[|[|[|[|[|b]]]]]] /=; try lia.
  by rewrite !expnS; move: (2 ^ b) (below_power b); lia.
rewrite /stages; move: (piece_limit q) => l l_range; set c := _ %/ l.
have [above below] : 3 * q <= l * c /\ l * c < 3 * q + l by rewrite /c; lia.
have c_large : 1 < c by nia.
have := up_log_gtn (ltnSn 1) c_large; have := up_log2P c; case: (up_log 2 c) => [|s] /=; first lia.
by rewrite expnS; move: (2 ^ s) (c) above below; clear; nia.
Qed.

Section Closed.
Variables L E : nat.
Hypotheses (L_gt0 : 0 < L) (E_gt0 : 0 < E).
Local Notation q := (closed_confidence L E).
Local Notation p := (closed_filling L E).
Local Notation f := (round_field (closed_rounds L E)).
Let X := L * Nat.sqrt E + E.
Let l := up_log 2 X.

Let def_q : q = 8 * X + 32. Proof. by []. Qed.

Let X_large : L + E <= X /\ L * Nat.sqrt (E + 1) + E + 1 <= 2 * X.
Proof.
have root_gt0 : 0 < Nat.sqrt E by have := sqrtP E; nia.
have : Nat.sqrt (E + 1) <= 2 * Nat.sqrt E by have := sqrtP E; have := sqrtP (E + 1); nia.
by rewrite /X; move: (Nat.sqrt _) (Nat.sqrt _) root_gt0; nia.
Qed.

Let q_log : q <= 2 ^ (l + 5).
Proof. by rewrite def_q expnD; have := up_log2P X; rewrite -/l; move: (2 ^ l); lia. Qed.

Let limit_le : piece_limit q <= 6 * l + 37.
Proof.
suff : up_log 2 (2 * q) <= (l + 5).+1 by rewrite /piece_limit; lia.
by rewrite up_log_min // expnS leq_mul.
Qed.

Let limit_ge : 7 <= piece_limit q.
Proof. by have : 0 < up_log 2 (2 * q); [rewrite up_log_gt0 | rewrite /piece_limit]; lia. Qed.

Let stages_le : stages q <= l + 5.
Proof.
have [|_ /andP[_ small]] := @stages_fit q; first lia.
rewrite -(leq_exp2l _ _ (ltnSn 1)) (leq_trans _ q_log) //.
by move: (2 ^ _) (piece_limit q) small limit_ge; clear; nia.
Qed.

Let l_le : l <= X.
Proof. exact/up_log_min/ltnW/below_power. Qed.

Lemma closed_restricted_seed :
  restricted_seed_bits (closed_rounds L E) p <= 2000 * X * (l + 6) ^ 2.
Proof.
have tau_le : up_log 2 (fourier_base L q) <= 3 * l + 6.
  have X_le : L + 1 <= 2 ^ l by apply: leq_trans (up_log2P X); lia.
  have := leq_mul X_le (leq_add (leq_mul q_log X_le) (leqnn 1)).
  move=> small; apply: up_log_min => //; move: small; rewrite /fourier_base (mulnC 3) !expnD expnM.
  by move: (_ * (q * _ + 1)) (2 ^ l) (expn_gt0 2 l); clear; nia.
have field_le : f <= 144 * X * (l + 6).
  have /leq_mul/(_ (leq_add (leqnn 1) (leq_mul (leqnn 2) tau_le))) : q <= 24 * X by lia.
  by case: X_large => + _; rewrite /=; move: (q * _) E_gt0; clear; lia.
have rounds_le : round_count q <= 6 * (l + 6) by rewrite /round_count; lia.
suff : seed_bits p <= 98 * X * (l + 6) ^ 2.
  by have := leq_mul field_le rounds_le; rewrite /restricted_seed_bits;
    move: (seed_bits _) (f) (round_count _); clear; lia.
apply: leq_trans (closed_seed_length _ _ _ L_gt0 _ _) _; rewrite /seed_bound; try lia.
have : L * (piece_limit q + Nat.sqrt (E + 1)) + (E + 1) <= 7 * X * (l + 6).
  have /leq_mul/(_ limit_le) : L <= X by lia.
  by case: X_large => _; move: (Nat.sqrt _) (piece_limit q); clear; lia.
move: (L * _ + _) => Y Y_le; have : up_log 2 Y <= l + (l + 6).
  apply: up_log_min => //; apply: leq_trans Y_le _;
    rewrite (mulnC 7) -mulnA !expnD leq_mul ?up_log2P //.
  by move: (2 ^ l) (below_power l); clear; lia.
by rewrite -(leq_add2r 4) => /(leq_mul Y_le); clear; lia.
Qed.

Let weight_le : restricted_weight q <= (2 ^ piece_limit q) ^ 2.
Proof.
have [|_ /andP[_ small]] := @stages_fit q; first lia.
have := up_log2P (2 * q); have stages_small : stages q <= q by lia.
have q_large : 32 <= q by lia.
rewrite /restricted_weight; move: (piece_limit q * 2 ^ stages q) small => l0 l0_le.
move: (stages q) stages_small => S S_le.
have := below_power (up_log 2 (2 * q));
  rewrite /piece_limit (mulnC 6 (up_log 2 _)) !(expnD 2 _ 1) (expnM 2 _ 6).
move: (up_log 2 _) => b; move: (2 ^ b) q q_large l0_le S_le;
  clear=> x q q_large l0_le S_le b_lt q_le.
have : (6 * S + 2) * l0 + 8 <= 16 * x ^ 2 by nia.
have x_large : 64 <= x by lia.
have : 64 * x ^ 2 <= x ^ 6 by rewrite (expnD x 4 2) leq_mul // (leq_trans x_large) // -{1}[x]expn1
  leq_pexp2l //; lia.
have : 8 * (b * 6 + 5) <= 64 * x ^ 2 by nia.
by move: (x ^ 6) (x ^ 2) (_ * l0); clear; nia.
Qed.

Local Open Scope ring_scope.

Lemma closed_rounds_error (R : realFieldType) :
  rounds_error (closed_rounds L E) p R <= 2%:R ^- (E + 1).
Proof.
have quarter a k : (a * 2 ^ (E + 2) <= 2 ^ k)%N -> a%:R / 2%:R ^+ k <= 2%:R ^- (E + 1) / 2%:R :> R.
  move=> small; rewrite -invfM -exprSr -addnS -[X in _ <= X]mul1r -!natrX.
  by rewrite (@ler_fraction _ _ _ 1%N) ?expn_gt0 ?mul1n.
have power a k : (a <= 2 ^ k * X + 2 ^ k)%N -> (a <= 2 ^ (k + X))%N.
  by move/leq_trans; apply; rewrite expnD -mulnSr leq_mul ?below_power.
apply: le_trans (lerD (quarter _ _ _) (quarter _ _ _)) _; last linear.
  have /(power _ 8%N) few : (7 * round_count q <= 2 ^ 8 * X + 2 ^ 8)%N by rewrite /round_count; lia.
  apply: leq_trans (leq_mul (leq_mul few (leqnn _)) (leqnn _)) _.
  by rewrite -!expnD leq_exp2l //= def_q; lia.
have /(power _ 3%N) few : (stages q <= 2 ^ 3 * X + 2 ^ 3)%N by lia.
have terms_le : (1 + size (plan_terms p) <= 2 ^ (2 * X).+1)%N.
  rewrite expnS mul2n -addnn leq_add ?expn_gt0 // (leq_trans (closed_terms _ _ _)) // leq_exp2l //.
  suff /(leq_mul (leqnn L)) : (2 * closed_level (E + 1) <= Nat.sqrt (E + 1))%N by lia.
  have := sqrtP (E + 1); have := leq_trunc_div (E + 1 - 1) (gamma_bits (E + 1)).
  rewrite -/(closed_level _) /gamma_bits; move: (closed_level _) (Nat.sqrt _); clear=> k s.
  by case: s => [|[|[|s]]]; nia.
apply: leq_trans (leq_mul (leq_mul terms_le (leq_mul (leq_mul (leqnn _) few) (leqnn _))) (leqnn _))
  _.
by rewrite -expnM -!expnD leq_exp2l //= def_q; lia.
Qed.

Lemma closed_restrictions_budget (R : realFieldType) :
  restrictions_budget (closed_rounds L E) p (2 ^ root_bits (piece_limit q))%:R (2%:R ^- E : R).
Proof.
have f_gt0 : (0 < f)%N by rewrite /= addn1.
apply/and4P; split; rewrite ?[confidence _]/= //; try lia.
apply/and3P; split; first exact: least_modulus_valid.
  rewrite [in X in (_ <= X)%N]/= expnD leq_mul //.
    move: (f) f_gt0 => d d_gt0; rewrite addn1 expnS -subn1 leq_subLR -ltnS ltn_divLR //=.
    by move: (2 ^ L)%N d_gt0; clear; nia.
  rewrite (mulnC q) expnM leq_exp2r; last lia.
  by rewrite expnD leq_mul // (mulnC 2%N) expnM leq_exp2r ?up_log2P.
have /(closed_budget R (piece_limit q) L_gt0)/and4P[formed root_ge0 root_large small] :
  (0 < E + 1)%N by rewrite addn1.
apply/and4P; split=> //.
  apply: le_trans root_large; rewrite lerBrDr -mulrSr ler_nat.
  by apply: leq_trans (below_power _); lia.
apply: le_trans (total_error_monotone _ root_ge0 weight_le) (le_trans small _).
by have := closed_rounds_error R; rewrite addn1 exprS invfM; linear.
Qed.
End Closed.
