(* What the oracle's data stand for, in an ordered field R and at width w.+1. With spec/, these
   definitions are all that the statement of oracle_correct needs.

     integer R z, value R a   a binary integer or fraction, as an element of R
     vector_of R w y          a list as a column
     matrix_of R w X          a list of rows as a matrix
     program_of w layers      lists of successors as a program *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix ssrZ.
From Robp.spec Require Import programs.
From Robp.oracle Require Import operations.
Local Open Scope ring_scope.

Definition integer (R : realFieldType) (z : Z) : R := (int_of_Z z)%:~R.

Definition value R (a : Q) := integer R (Qnum a) / integer R (QDen a).

Definition vector_of R w (y : qvector) : 'cV_w.+1 := \col_u value R (item y u).

Definition matrix_of R w (X : qmatrix) : 'M_w.+1 := \matrix_(u, v) value R (entry X u v).

Definition program_of w layers : program w.+1 := fun i u b => inord (successor w.+1 layers i u b).
