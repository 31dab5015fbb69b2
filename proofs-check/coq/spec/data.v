(* Data that a program can hold, and what they stand for in an ordered field R at width w.+1.
   Z and Q are Coq's binary integers and fractions. A missing entry of a list is 0.

     integer R z, value R a   a binary integer or fraction, as an element of R
     vector_of R w y          a list as a column
     matrix_of R w X          a list of rows as a matrix
     program_of w layers      lists of successors as a program *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix ssrZ.
From Robp.spec Require Import programs.
Local Close Scope Q_scope.

Definition qvector := seq Q.

Definition qmatrix := seq qvector.

Definition item (y : qvector) u := nth (Qmake 0 1) y u.

Definition entry (X : qmatrix) u v := item (nth [::] X u) v.

(* B_i(u, b). Item u of a layer holds the states that follow u on bit 0 and on bit 1. Where the
   lists name no state below w, u stays. So the padding is identity layers. *)
Definition successor w (layers : seq (seq (nat * nat))) i u (b : bool) :=
  let targets := nth (u, u) (nth [::] layers i.-1) u in
  let v := if b then targets.2 else targets.1 in
  if v < w then v else u.

Local Open Scope ring_scope.

Definition integer (R : realFieldType) (z : Z) : R := (int_of_Z z)%:~R.

Definition value R (a : Q) := integer R (Qnum a) / integer R (QDen a).

Definition vector_of R w (y : qvector) : 'cV_w.+1 := \col_u value R (item y u).

Definition matrix_of R w (X : qmatrix) : 'M_w.+1 := \matrix_(u, v) value R (entry X u v).

Definition program_of w layers : program w.+1 := fun i u b => inord (successor w.+1 layers i u b).
