(* A plan of real size passes the budget check: n = 2^20, width 8 and eps = 2^-64, at level 1.
   The first 7 inner graphs are complete. The other 13 are Reed-Solomon graphs over
   t^47 + t^5 + 1, and the 4 outer ones over t^88 + t^5 + t^4 + t^3 + t^2 + t + 1.
   The oracle's program does the arithmetic, since the specification counts in unary. *)
From Coq Require Import NArith ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import data graphs wprg.
From Robp.oracle Require Import arithmetic generator generator_correct budget_correct.
Import GRing.Theory.
Local Close Scope Q_scope.

Definition real_plan : plan := {|
  log_length := 20; leaf := 7; top_level := 1; ranked := true;
  inner := nseq 7 Complete ++ nseq 13 (ReedSolomon 47 (N.shiftl 1 47 + 33)%num);
  outer := nseq 4 (ReedSolomon 88 (N.shiftl 1 88 + 63)%num) |}.

Lemma budget_by_program (R : realFieldType) p w root bits :
  within_budget p w (root%:R : R)%R (2%:R ^- bits)%R =
  op_budget p (N.of_nat w) (qnatural (N.of_nat root))
            (operations.fraction 1 (power_of_two (N.of_nat bits))).
Proof.
rewrite (budget_correct R) value_natural !Nat2N.id value_fraction; last exact: power_of_two_gt0.
by rewrite /power_of_two shiftl_one nat_N_Z integer_nat natrX div1r.
Qed.

(* The seed is far shorter than the output, and the check refuses an eps four times smaller. *)
Example wprg_example (R : realFieldType) :
  [/\ within_budget real_plan 8 (3%:R : R)%R (2%:R ^- 64)%R,
      seed_bits real_plan = 2068
    & ~~ within_budget real_plan 8 (3%:R : R)%R (2%:R ^- 66)%R].
Proof. by rewrite !budget_by_program -seed_bits_correct; split; vm_compute. Qed.
