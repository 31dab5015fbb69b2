(* The two theorems say something: their bounds are small at a real size, and their conditions on
   the error turn wrong answers down. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations wprg theorems closed_plan.
From Robp.proofs.lib Require Import field_bounds matrix_norms program_matrices two_states.
From Robp.proofs.lib Require Import closed_budget.
Import GRing.Theory Num.Theory Order.Theory.

(* At n = 2^20, width 8 and eps = 2^-64 the level is not 0, and the bound is below 2^15. *)
Example short_seed :
  [/\ closed_level 64 = 1, seed_bits (closed_plan 20 3 64) = 3581 & seed_bound 20 3 64 < 2 ^ 15].
Proof. by rewrite closed_seed_bits; split; vm_compute. Qed.

Local Open Scope ring_scope.

Section Errors.
Variable R : realFieldType.

Lemma parity_acceptance : acceptance R parity 1 0 [set ord_max] = 2%:R^-1.
Proof.
rewrite acceptance_form /walk big_nat1 /form dot_start layer_apply !mxE !inE /=.
by rewrite add0r mul1r.
Qed.

(* Whatever its weights, a generator whose output is always 0 fools no better than 1/2. *)
Example constant_generator (eps : R) d rho : fools R 1 2 eps d rho (fun _ _ => false) ->
  2%:R^-1 <= eps.
Proof.
move/(_ _ parity 0 [set ord_max] isT (@parity_regular 1)); rewrite /= parity_acceptance inE /=.
by rewrite -mulr_suml mulr0 mul0r sub0r normrN ger0_norm // invr_ge0.
Qed.

(* No one estimate serves two accepting sets, so the code of thm:white-box must read its input. *)
Example estimates_differ (estimate eps : R) :
  `|estimate - acceptance R parity 1 0 [set ord_max]| <= eps ->
  `|estimate - acceptance R parity 1 0 set0| <= eps -> 2%:R^-1 <= eps + eps.
Proof.
rewrite parity_acceptance /acceptance big1 => [|s _]; last by rewrite inE.
rewrite mul0r distrC => first second; apply: le_trans (lerD first second).
by apply: le_trans (ler_distD _ _ _); rewrite subr0 ler_norm.
Qed.

(* The matrix of zeros is no SV approximation of a walk, for any eps. *)
Example zero_matrix (eps : R) : ~ sv_approx (1 : 'M[R]_2) eps 0.
Proof.
move/(_ (indicator R [set ord0]) (indicator R [set ord0])).
rewrite /energy trmx1 mul1mx subrr addr0 mul0r mulr0 sub0r formN /form mul1mx dot_start mxE set11.
by rewrite normrN normr1 ler10.
Qed.
End Errors.
