(* thm:white-box. The last stage of the estimator is within 2^-(E+1) of the acceptance probability,
   and cutting it to E + 1 binary places costs as much again. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import machine theorems.
From Robp.proofs.space Require Import estimator estimator_calls estimator_space stages accuracy.

Theorem white_box : white_box_statement.
Proof.
have [C runs] := estimator_computes; exists estimator, Answer, C => w B L start accept E B_regular.
exists (answer B L accept E start); split=> [i i_le|R].
  apply: runs => // [X /precision_small small|word X room X_large]; last exact: answer_gives.
  by rewrite /= andbT (leq_trans i_le) // (leq_trans _ small) // -addn1 leq_add2l.
apply: rounding (acceptance_range _ _ _ _ _) _.
by rewrite Z_answer //; apply: (level_errors R B_regular E).2.
Qed.
