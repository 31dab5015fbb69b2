(* The sums of lemma:error and of its flat variant.

     inv_square i  1 / (i + 1)^2 *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify ring.
From Robp Require Import compat.
From Robp.spec Require Import levels approximations.
From Robp.proofs.lib Require Import level_equations field_bounds.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Sums.
Variable R : realFieldType.

Lemma ler_diag n (F G : nat -> nat -> R) :
  (forall i j, (i + j).+1 = n -> F i j <= G i j) -> diag n F <= diag n G.
Proof.
move=> F_le_G; apply: ler_sum_nat => i /andP[_ i_lt_n].
by apply: F_le_G; rewrite -addSn subnKC.
Qed.

Definition inv_square (i : nat) : R := 1%:R / (i.+1 ^ 2)%:R.

(* The induction keeps room for the tail of the series. *)
Lemma sum_inv_square n : \sum_(0 <= i < n) inv_square i <= 5%:R / 3%:R.
Proof.
case: n => [|n]; first by rewrite big_geq // divr_ge0.
suff: \sum_(0 <= i < n.+1) inv_square i + 2%:R / (2 * n).+3%:R <= 5%:R / 3%:R.
  by apply: le_trans; rewrite lerDl divr_ge0.
elim: n => [|n IH]; first by rewrite big_nat1 add_fraction //; apply: ler_fraction.
rewrite big_nat_recr //= -addrA; apply: le_trans IH; rewrite lerD2l add_fraction //.
by apply: ler_fraction => //; lia.
Qed.

(* This is (a + b)^2 <= 2 (a^2 + b^2), for a = i + 1 and b = j + 1. *)
Lemma inv_square_product i j :
  inv_square i * inv_square j <= 2%:R * inv_square (i + j).+1 * (inv_square i + inv_square j).
Proof.
rewrite /inv_square add_fraction // [2%:R * _]mulrA !mulf_div -!natrM.
apply: ler_fraction => //; rewrite !mul1n leq_mul2r; apply/orP; right.
by have := (nat_Cauchy i.+1 j.+1).1; lia.
Qed.

Lemma inv_square_convolution n :
  diag n (fun i j => inv_square i * inv_square j) <= 20%:R / 3%:R * inv_square n.
Proof.
have by_terms : diag n (fun i j => inv_square i * inv_square j)
    <= diag n (fun i j => 2%:R * inv_square n * (inv_square i + inv_square j)).
  by apply: ler_diag => i j <-; apply: inv_square_product.
apply: le_trans by_terms _; rewrite diag_mull mulrAC ler_wpM2r ?divr_ge0 //.
rewrite diagD [X in _ + X]diag_swap.
apply: le_trans (ler_wpM2l _ (lerD (sum_inv_square n) (sum_inv_square n))) _ => //.
by rewrite add_fraction // mulrA -natrM; apply: ler_fraction.
Qed.

Variables (gamma : R) (L : nat).
Hypotheses (gamma_ge0 : 0 <= gamma) (gamma_le_half : gamma <= 2%:R^-1) (L_gt0 : (0 < L)%N).
Local Notation products e n := (diag n (fun i j => e i * e j)).

Lemma epsilon_absorbs k (e := epsilon gamma L) : products e k.+1 + products e k <= e k / L%:R.
Proof.
pose c : R := (10 * L)%:R^-1; have c_ge0 : 0 <= c by rewrite invr_ge0.
have def_e i : e i = gamma ^+ i.+1 * c * inv_square i.
  by rewrite /e /epsilon /inv_square natrM invfM div1r mulrA.
have one_diagonal n : products e n <= gamma ^+ n.+1 * c ^+ 2 * (20%:R / 3%:R * inv_square n).
  apply: le_trans (ler_wpM2l _ (inv_square_convolution n)); last by rewrite mulr_ge0 ?exprn_ge0.
  rewrite -diag_mull; apply: ler_diag => i j <-.
  by rewrite !def_e mulrACA (mulrACA _ c) -exprD addnS.
apply: le_trans (lerD (one_diagonal _) (one_diagonal _)) _; rewrite def_e (exprS _ k.+1).
(* The longer diagonal adds at most half, and 3/2 * 20/3 = 10. *)
have longer : gamma * inv_square k.+1 <= 2%:R^-1 * inv_square k.
  by rewrite ler_pM ?divr_ge0 //; apply: ler_fraction; rewrite // !mul1n leq_sqr.
have scale_ge0 : 0 <= gamma ^+ k.+1 * c ^+ 2 * (20%:R / 3%:R).
  by rewrite mulr_ge0 ?divr_ge0 // mulr_ge0 ?exprn_ge0.
rewrite -subr_ge0 in longer; apply: (le_by_gap (mulr_ge0 scale_ge0 longer)).
rewrite /c natrM; move: (gamma ^+ _) (inv_square k) (inv_square k.+1) => power p q.
by field; rewrite pnatr_eq0 -lt0n.
Qed.

(* There are 2k + 1 products, each at most gamma^(k+1) c^2. *)
Lemma flat_epsilon_absorbs K k (e := flat_epsilon gamma L K) :
  (k <= K)%N -> products e k.+1 + products e k <= e k / L%:R.
Proof.
move=> k_le_K; pose c : R := ((2 * K + 1) * L)%:R^-1; have c_ge0 : 0 <= c by rewrite invr_ge0.
have gamma_le1 : gamma <= 1 by apply: le_trans gamma_le_half _; rewrite invf_le1 ?ler1n ?ltr0n.
have one_diagonal n : (k <= n)%N -> products e n <= gamma ^+ k.+1 * c ^+ 2 *+ n.
  move=> k_le_n; rewrite -diag_const; apply: ler_diag => i j def_n.
  rewrite /e /flat_epsilon -/c mulrACA -exprD ler_wpM2r ?mulr_ge0 // ler_wiXn2l //.
  by rewrite addnS addSn def_n.
apply: le_trans (lerD (one_diagonal _ _) (one_diagonal _ _)) _ => //.
rewrite -mulrnDr -mulrnAr /e /flat_epsilon -/c -mulrA ler_wpM2l ?exprn_ge0 //.
rewrite expr2 -mulrnAr ler_wpM2l // -mulr_natl -[L%:R^-1]div1r.
apply: (@ler_fraction _ _ _ 1); rewrite ?muln_gt0 ?addn1 // mul1n leq_pmul2r //.
by move: k_le_K; clear; lia.
Qed.
End Sums.
