(* The machine of machine.v, run. Its space grows with long numbers and with deep recursion, a run
   has one answer, and a bound that is too small is not met. *)
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import machine composition.
From Robp.proofs.space Require Import runs.

Definition no_input (_ : field) (_ _ : nat) := 0.

(* The action after so many steps of procedure 0 on a, and the most space on the way. *)
Definition trial code a time :=
  let states := mkseq (state no_input code 0 [:: a]) time in
  (map (act no_input code) (last [::] states), foldr maxn 0 (map space states)).

(* 2, squared a times. *)
Definition squares := [:: Repeat (Var 0) (Const 2) (Op Times (Var 2) (Var 2))].

Example long_numbers : [seq trial squares a 40 | a <- [:: 1; 2; 3]]
  = [:: ([:: Give 4], 18); ([:: Give 16], 26); ([:: Give 256], 37)].
Proof. by vm_compute. Qed.

(* Calls itself a times, and gives 0. *)
Definition descent := [:: If (Var 0) (Let (Op Minus (Var 0) (Const 1)) (Call 0 [:: 1])) (Const 0)].

Example deep_calls : [seq trial descent a 250 | a <- [:: 1; 8; 16]]
  = [:: ([:: Give 0], 14); ([:: Give 0], 149); ([:: Give 0], 369)].
Proof. by vm_compute. Qed.

Example too_little_space a : ~ computes no_input squares 0 [:: 3] 36 a.
Proof.
case=> _ low _; suff :
  all (fun time => space (state no_input squares 0 [:: 3] time) <= 36) (iota 0 40).
  by vm_compute.
exact/allP.
Qed.

(* So the answers in the statements are those of the code, and are not the prover's to choose. *)
Example one_answer input code p arguments S S' a a' :
  computes input code p arguments S a -> computes input code p arguments S' a' -> a = a'.
Proof.
case=> -[time [t [ends gives]]] _ _ [[time' [t' [ends' gives']]] _ _].
have stays n t0 v : act input code t0 = Give v -> iter n (advance input code) [:: t0] = [:: t0].
  by move=> done; rewrite iter_fix //= done.
have : state input code p arguments (time' + time) = state input code p arguments (time + time').
  by rewrite addnC.
rewrite /state !iterD -!/(state _ _ _ _ _) ends ends' (stays _ _ _ gives) (stays _ _ _ gives') =>
  -[same].
by move: gives; rewrite same gives' => -[].
Qed.

(* The hypotheses of the composition lemmas can be met by code that does read. *)
Example a_run_that_reads (input := fun (_ : field) a b => a + b) :
  computes input [:: Read Entry 0 1] 0 [:: 2; 3] 5 5 /\
  reads input [:: Read Entry 0 1] 0 [:: 2; 3] Entry 2 3.
Proof.
split; last by exists 0, 0, 1, [:: 2; 3], [::].
by apply: (@within_computes _ _ _ _ _ (Task (Read Entry 0 1) [:: 2; 3] [::])) => //; apply: stay.
Qed.
