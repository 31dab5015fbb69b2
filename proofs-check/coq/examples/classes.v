(* Plans of real size pass the budgets for general programs and for width 3: n = 2^20, eps = 2^-64
   and level 1. The theorems for permutation programs and for all of width 3 give plans themselves.
     *)
From Coq Require Import NArith ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import data graphs wprg classes.
From Robp.oracle Require Import classes classes_correct.
Local Close Scope Q_scope.

Definition modulus := (N.shiftl 1 127 + 3)%num.

Definition class_plan inner_graphs : plan := {|
  log_length := 20; leaf := 6; top_level := 1; ranked := true;
  inner := inner_graphs; outer := nseq 4 (ReedSolomon 127 modulus) |}.

Definition on_inw := class_plan (nseq 6 Complete ++ nseq 14 (ReedSolomon 127 modulus)).

Definition eps := Qmake 1 (Pos.shiftl 1 64).

Example general_example (R : realFieldType) :
  inw_budget on_inw 8 (value R 3) (value R eps) /\
  nisan_budget (class_plan [::]) (Nisan 127 modulus 13) 8
    (value R (Qmake 1 (Pos.shiftl 1 62))) (value R eps).
Proof.
by split; [apply: (@inw_sound R _ 8) | apply: (@nisan_sound R _ _ 8 3)]; vm_compute.
Qed.

(* 20 bad layers in each piece are within the budget, and 90 are not. *)
Example width3_example (R : realFieldType) :
  weight_budget on_inw (promised_weight true (N.to_nat 20)) (value R 2) (value R eps) /\
  ~~ weight_budget on_inw (promised_weight true (N.to_nat 90)) (value R 2) (value R eps).
Proof.
by split; [rewrite -(width3_budgetE R on_inw true 20) | rewrite -(width3_budgetE R on_inw true 90)];
  vm_compute.
Qed.
