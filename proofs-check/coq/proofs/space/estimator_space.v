(* The count of the estimator's bits: the length of its numbers times the depth of its calls. *)
From mathcomp Require Import all_ssreflect zmodp zify.
From Robp.spec Require Import programs machine theorems.
From Robp.proofs.space Require Import runs limits rules basics estimator ranges estimator_calls.
Set Implicit Arguments.
Unset Strict Implicit.

Section Count.
Variables L w E : nat.
Local Notation m := (vertex_bits L L).
Local Notation top := (stages L w.+1 E).+1.

(* Arguments and results have this many bits. *)
Definition small_bits := 3 * m + edge_bits L + 2 * bits w.+1 + top + 4 + bits E.
Definition depth_needed := top + side L + 10.

Let fits a k : a <= 2 ^ k -> k <= small_bits -> a <= 2 ^ small_bits.
Proof. by move=> le k_le; rewrite (leq_trans le) ?leq_exp2l. Qed.

Let sum_fits a b i j : a < 2 ^ i -> b < 2 ^ j -> a + b < 2 ^ (i + j).
Proof. by rewrite expnD; move: (2 ^ i) (2 ^ j); nia. Qed.

Ltac count := by rewrite /small_bits; move: (bits _) (bits _) m (edge_bits _) top; clear; lia.

Lemma small_bits_large : large w L E (2 ^ small_bits).
Proof.
have w_le := ltnW (bits_lt w.+1); split.
- by apply: (@fits _ (m + bits w.+1)); [rewrite expnD leq_mul | count].
- by apply: fits (leqnn _) _; count.
- by apply: fits (ltnW (sum_fits (bits_lt E) (ltn_expl (bits w.+1) (ltnSn 1)))) _; count.
have nodes_le : @nodes w L <= 2 ^ m * 2 ^ bits w.+1
  by rewrite leq_mul // ltn_exp2l ?length_lt_vertex_bits.
apply: (@fits _ (2 + (1 + (m + bits w.+1 + (m + bits w.+1 + (top + m + 1)))))); last count.
rewrite !expnD; do 4!apply: leq_mul => //; rewrite /scale.
by move: (2 ^ top) (expn_gt0 2 top) (2 ^ m) m (ltn_expl m (ltnSn 1)); clear; nia.
Qed.

Lemma input_fits (B : program w.+1) start accept f a b :
  program_input L B start accept E f a b <= 2 ^ small_bits.
Proof.
have E_small : E < 2 ^ small_bits by apply: fits (bits_lt E) _; count.
have w_small : w < 2 ^ small_bits by apply: fits (ltnW (bits_lt w.+1)) _; count.
have state (u : 'I_w.+1) : u <= 2 ^ small_bits by apply/ltnW/(leq_trans (ltn_ord u)).
case: f => [|||||?||] /=; rewrite ?state ?(ltnW E_small) //.
  by apply: (@fits _ m); [apply/ltnW/(ltn_trans (length_lt_vertex_bits L))/ltn_expl | count].
by rewrite (leq_trans (leq_b1 _)) ?expn_gt0.
Qed.

Lemma space_order (s := bits (2 ^ L * w.+1)) :
  small_bits * depth_needed <= 15 * 31 * 17 ^ 3 * (s * bits s ^ 4 * bits E).
Proof.
have L_lt : L < s by rewrite -(@ltn_exp2l 2) // (leq_trans _ (bits_lt _)) // ltnS leq_pmulr.
have w_le : bits w.+1 <= s by rewrite leq_bits // leq_pmull ?expn_gt0.
have log_le : bits L <= bits s by rewrite leq_bits // ltnW.
have b_le : bits s <= s by apply: leq_trans (bits_le_self s) _; rewrite geq_max leqnn.
have levels_le : bits (E + bits w.+1) <= bits E + bits s.
  by rewrite bits_le // sum_fits ?bits_lt // (leq_ltn_trans w_le) ?bits_lt.
have [b_gt0 e_gt0] : 0 < bits s /\ 0 < bits E by [].
have f_lt : side L < 17 * bits s by move: log_le b_gt0; rewrite /side; clear; lia.
have g_le : edge_bits L <= (17 * bits s) ^ 3 by rewrite (expnSr _ 2) -mulnn !leq_mul // ltnW.
have -> : 15 * 31 * 17 ^ 3 * (s * bits s ^ 4 * bits E)
    = 14 * (s * (17 * bits s) ^ 3) * (31 * (bits s * bits E)) + bits E *
      (31 * (s * (17 * bits s) ^ 3 * bits s)).
  by rewrite expnMn (expnSr _ 3); move: (17 ^ 3) (bits s ^ 3) (bits s) (bits E) (s); clear; lia.
have G_gt0 := leq_trans (edge_bits_gt0 L) g_le; move: (_ ^ 3) g_le G_gt0 => G g_le G_gt0.
have m_le : m <= s * G by apply: leq_ltn_trans (leq_mul (leqnn L) g_le) _; rewrite ltn_mul2r G_gt0.
have s_le : s <= s * G by rewrite leq_pmulr.
have G_le : G <= s * G by rewrite leq_pmull.
rewrite mulnDl leq_add // leq_mul // /depth_needed /stages /product_stages.
- by move: L_lt w_le log_le b_le g_le m_le s_le G_le; clear; clearbody s; lia.
- move: log_le levels_le f_lt (leq_pmulr (bits s) e_gt0) (leq_pmull (bits E) b_gt0) (b_gt0).
  by clear; clearbody s; lia.
by move: L_lt log_le b_le f_lt s_le (leq_pmulr (s * G) b_gt0); clear; clearbody s; lia.
Qed.
End Count.

(* A procedure that keeps the limits runs in the space of thm:white-box. *)
Theorem estimator_computes : exists C, forall w (B : program w.+1) L start accept E p arguments a,
  let input := program_input L B start accept E in
  size arguments <= 5 ->
  (forall X, large w L E X -> all (leq^~ X) arguments) ->
  (forall word X, roomy input estimator word X -> large w L E X ->
   returns input estimator word X (depth_needed L w E) p arguments a) ->
  computes input estimator p arguments (C * estimator_space L w.+1 E) a.
Proof.
have [C runs] := returns_computes estimator.
exists (C * (15 * 31 * 17 ^ 3)) => w B L start accept E p arguments a input few small gives.
have is_large := small_bits_large L w E; rewrite -mulnA.
apply: computes_widen (leq_mul (leqnn C) (space_order L w E)).
apply: runs (input_fits L E B start accept) few (small _ is_large) _ => [|word room].
  by rewrite addn_gt0 orbT.
exact: gives.
Qed.
