(* The operations of the cross-checking protocol, as programs. correct.v proves that they equal
   the specification, and extract.v turns them into OCaml. spec/data.v has their data. *)
From Coq Require Import ZArith QArith Qabs.
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import data intervals terms.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

(** * Fractions *)

(* n / d in lowest terms, for d > 0. *)
Definition fraction (n d : Z) : Q := let g := Z.gcd n d in Qmake (n / g) (Z.to_pos (d / g)).

Definition qadd (a b : Q) := let c := Qplus a b in fraction (Qnum c) (QDen c).

Definition qsub a b := qadd a (Qopp b).

Definition qsum n (f : nat -> Q) := foldr (fun i => qadd (f i)) 0%Q (index_iota 0 n).

Definition qbit (b : bool) := if b then 1%Q else 0%Q.

Definition qmean a b := Qmult (1 # 2) (qadd a b).

(** * Matrices of width w *)

(* A vector as integers over one denominator. An inner product then takes one reduction. *)
Definition common_denominator (x : qvector) := foldr (fun a => Z.lcm (QDen a)) 1%Z x.

Definition scaled (x : qvector) :=
  let d := common_denominator x in ([seq (Qnum a * (d / QDen a))%Z | a <- x], d).

Fixpoint integer_dot (x y : seq Z) :=
  if (x, y) is (a :: x', b :: y') then (a * b + integer_dot x' y')%Z else 0%Z.

Definition scaled_dot (x y : seq Z * Z) := fraction (integer_dot x.1 y.1) (x.2 * y.2).

Section Matrices.
Variable w : nat.

Definition tabulate f : qmatrix := mkseq (fun u => mkseq (f u) w) w.

Definition identity_matrix := tabulate (fun u v => qbit (u == v)).

Definition matrix_add X Y := tabulate (fun u v => qadd (entry X u v) (entry Y u v)).

Definition matrix_opp X := tabulate (fun u v => Qopp (entry X u v)).

Definition matrix_sum (summands : seq qmatrix) := foldr matrix_add [::] summands.

Definition matrix_mul X Y : qmatrix :=
  let columns := mkseq (fun v => scaled (mkseq (fun s => entry Y s v) w)) w in
  mkseq (fun u => map (scaled_dot (scaled (mkseq (entry X u) w))) columns) w.
End Matrices.

(** * Programs *)

Section Programs.
Variables (w : nat) (layers : seq (seq (nat * nat))).
Local Notation successor := (successor w layers).

Definition layer_matrix i :=
  tabulate w (fun u v => qmean (qbit (successor i u false == v)) (qbit (successor i u true == v))).

Definition op_walk l r :=
  foldr (fun i => matrix_mul w (layer_matrix i.+1)) (identity_matrix w) (index_iota l r).

(* The difference series of spec/levels.v. It visits each block once, for all levels together. *)
Fixpoint matrix_series (base : nat -> nat -> qmatrix) K fuel l r : seq qmatrix :=
  if fuel is f.+1 then
    if r == l.+1 then [:: layer_matrix r] else
    let m := LCA l r in
    let P := matrix_series base K f l m in
    let Q := matrix_series base K f m r in
    let product i j := matrix_mul w (nth [::] P i) (nth [::] Q j) in
    let gap := if dyadic l r then matrix_add w (base l r) (matrix_opp w (product 0 0)) else [::] in
    let coefficient d :=
      matrix_add w (matrix_sum w [seq product i (d - i) | i <- index_iota 0 d.+1])
                   (nth [::] [:: gap; matrix_opp w gap] d) in
    mkseq coefficient (minn K (maxn 1 (size P + size Q - 2))).+1
  else [:: identity_matrix w].

Definition op_approx base l r k := matrix_sum w (matrix_series base k (r - l) l r).

(* M_i y and W(i, y). *)
Definition layer_apply i y : qvector :=
  mkseq (fun u => qmean (item y (successor i u false)) (item y (successor i u true))) w.

Definition layer_distance i y :=
  let mean := layer_apply i y in
  let distance u b := Qabs (qsub (item mean u) (item y (successor i u b))) in
  qsum w (fun u => qadd (distance u true) (distance u false)).

(* W(l, l + n, y) and M_{l..l+n} y, from the last layer back. *)
Fixpoint sweep l n y : Q * qvector :=
  if n is n'.+1 then
    let: (total, z) := sweep l.+1 n' y in (qadd (layer_distance l.+1 z) total, layer_apply l.+1 z)
  else (0%Q, y).

Definition op_weight l r y := (sweep l (r - l) y).1.
End Programs.

(** * The other operations *)

(* The point s with a < s <= b that has the most factors of 2. It is even if any point is. *)
Fixpoint most_even (a : Z) (b : positive) : positive :=
  match b with
  | xO half | xI half => if (a / 2 <? Zpos half)%Z then xO (most_even (a / 2) half) else b
  | xH => b
  end.

Definition op_lca (l r : Z) := Zpos (most_even l (Z.to_pos (r - 1))).

Definition op_epsilon (gamma : Q) (L i : nat) :=
  let power := iter i.+1 (Qmult gamma) 1%Q in
  let rank := Z.of_nat i.+1 in
  fraction (Qnum power) (QDen power * (10 * Z.of_nat L * (rank * rank))).

(* The protocol lists i_0 = l among the cuts. Only their distances from l are unary. *)
Definition op_expansion (l : Z) length k : seq (seq Z * bool) :=
  [seq ([seq Z.add l (Z.of_nat cut) | cut <- 0 :: p.1], p.2) | p <- terms (logn 2 length) 0 k].
