(* The checker accepts something: a matrix with an error, at its least eps and not below. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import data certificates.
From Robp.oracle Require Import checker.
Local Close Scope Q_scope.

(* One layer of parity. The first row of the matrix is off by 1/4. *)
Definition off_parity eps :=
  let X := [:: [:: Qmake 3 4; Qmake 1 4]; [:: Qmake 1 2; Qmake 1 2]] in
  Certificate 1 [:: [:: (0, 1); (1, 0)]] (fun _ _ => None)
    [:: Statement (Given X) 0 1 (Weight (Qmake 4 1)) Bound eps None].

Definition duals :=
  Hint [::] None [:: Qmake 1 8] [::] [:: [:: [:: Qmake 1 1; Qmake (-1) 1]]] [::] [::].

Example accepted_at_the_least_eps :
  accepts (off_parity (Qmake 1 2)) [:: duals] && ~~ accepts (off_parity (Qmake 49 100)) [:: duals].
Proof. by vm_compute. Qed.
