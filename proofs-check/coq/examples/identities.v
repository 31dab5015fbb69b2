(* The hypotheses of the identities can be met where the error is not 0. The ring is the
   integers. Every layer is 2, and the base is 1 more than the walk. *)
From mathcomp Require Import all_ssreflect ssralg ssrint.
From Robp.spec Require Import intervals terms levels.
From Robp.proofs Require Import error_identity exact_level expansion halving_recursion.
From Robp.proofs Require Import base_factors.
Local Open Scope ring_scope.

Definition M (i : nat) : int := 2%:Z.

Definition base (l r : nat) : int := 2%:Z ^+ (r - l) + 1.

Local Notation X := (level M base).
Local Notation D := (delta M base).

(* Sums and products are locked, so they must be opened before they compute. *)
Ltac evaluate :=
  rewrite /delta /word /walk /level /level_rec /combine /diag unlock; vm_compute.

Lemma whole_block : block 8 3 0 8.
Proof. by []. Qed.

Example error_identity_example :
  D 0 8 1 = combine (D 0 4) (D 4 8) 1 + D 0 4 1 * walk M 4 8 + walk M 0 4 * D 4 8 1 /\
  D 0 8 1 != 0.
Proof. by split; [apply: error_identity whole_block _ | evaluate]. Qed.

(* Level 3 is still wrong, so half the length is the least level that serves. *)
Example exact_level_example : X 0 8 4 = walk M 0 8 /\ D 0 8 3 != 0.
Proof. by split; [apply: exact_level | evaluate]. Qed.

Example expansion_example :
  X 0 8 2 = \sum_(p <- terms 3 0 2) (-1) ^+ p.2 * word M base 0 p.1 /\ D 0 8 2 != 0.
Proof.
by have [sum _ _] := expansion _ _ _ _ 2%N whole_block; split; [apply: sum | evaluate].
Qed.

(* The interval 1..8 is not dyadic. Here h = 1 and k = 2. *)
Example halving_recursion_example :
  X 1 8 2 = \sum_(2 <= s < 9) X 1 s.-1 0 * M s * X s 8 1 - \sum_(2 <= s < 8) X 1 s 0 * X s 8 1 /\
  D 1 8 2 != 0.
Proof. by split; [exact (@halving_recursion _ M base 1 8 1 2 isT isT)%N | evaluate]. Qed.

Example base_factors_example :
  (exists sq, [/\ chain 1%N 7%N sq, (size sq <= 6)%N & X 1 7 0 = word M base 1 sq]) /\ D 1 7 0 != 0.
Proof.
split; last by evaluate.
by have [sq [is_chain few product]] := @base_factors 3%N 1%N 7%N isT isT; exists sq.
Qed.
