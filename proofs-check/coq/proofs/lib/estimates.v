(* The accuracy of the estimate in thm:SV and thm:white-box, from the main lemma of section 4. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import levels programs approximations.
From Robp.proofs.lib Require Import dyadic_blocks field_bounds matrix_norms program_matrices.
From Robp.proofs.lib Require Import error_measures main_induction sv_errors.
From Robp.proofs Require Import sv_main.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Estimate.
Variables (R : realFieldType) (w : nat) (B : program w.+1).
Local Notation M := (layer R B).

(* An e-SV approximation of the whole walk gives the mean of B to within e sqrt(width). *)
Lemma sv_acceptance n X (e target : R) start accept :
  0 <= e -> 0 <= target -> w.+1%:R * e ^+ 2 <= target ^+ 2 -> sv_approx (walk M 0 n) e X ->
  `|form (indicator R [set start]) X (indicator R accept) - acceptance R B n start accept|
  <= target.
Proof.
move=> e_ge0 target_ge0 e_small approx.
rewrite acceptance_form -formN -formD /form dot_start ler_norm_sqr //.
apply: le_trans (sqr_le_dot _ _) (le_trans (sv_within_norm _ e_ge0 approx) (le_trans _ e_small)).
by rewrite mulrC ler_wpmul2r ?sqr_ge0 // (le_trans (energy_le_dot _ _)) ?dot_indicator_le.
Qed.

Variables (base : nat -> nat -> 'M[R]_w.+1) (L : nat) (gamma : R).
Local Notation n := (2 ^ L)%N.
Local Notation eps := (epsilon gamma L).
Hypotheses (gamma_range : 0 < gamma < 2%:R^-1) (L_gt0 : (0 < L)%N) (B_regular : regular n B).
Hypothesis base_approx : on_base n (fun l r => sv_approx (walk M l r) (eps 0 / 3%:R) (base l r)).

Let eps_gt0 k : 0 < eps k.
Proof. by apply: epsilon_gt0 => //; case/andP: gamma_range. Qed.

(* The accuracy in thm:SV. *)
Lemma estimate_sv k : sv_approx (walk M 0 n) (eps k) (level M base 0 n k).
Proof.
have [approx C_le1] := sv_main gamma_range L_gt0 B_regular base_approx k (block_whole L).
have size := sv_measure (walk_doubly_stochastic R B_regular 0 (leqnn n)).
by apply: (within_le size approx); rewrite ger_pmull.
Qed.

(* The accuracy in thm:white-box. *)
Lemma estimate_accuracy k target start accept :
  0 <= target -> w.+1%:R * eps k ^+ 2 <= target ^+ 2 ->
  `|form (indicator R [set start]) (level M base 0 n k) (indicator R accept)
    - acceptance R B n start accept| <= target.
Proof. by move=> target_ge0 small; apply: sv_acceptance (estimate_sv k) => //; apply: ltW. Qed.
End Estimate.
