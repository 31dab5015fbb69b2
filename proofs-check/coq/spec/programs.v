(* Branching programs and their matrices (sections 1 and 2.1), over any ordered field R.
   A program has a start state, so statements write its width as w.+1.

     program w             B i u b is B_i(u, b); layers are numbered from 1
     regular n B           in each of the first n layers, two edges enter every state
     run B l u s           the state reached from state u of layer l on the input s
     step R B i b          M_i(b)
     steps R B l s         M_{l..r}(s), where r = l + size s
     layer R B i           M_i, so that walk (layer R B) l r is M_{l..r}
     indicator R S         the 0/1 vector of a set of states: v_st and v_ed
     acceptance R B n v S  the mean of B, with start state v and accepting states S
     dot x y, form x X y   x^T y and x^T X y
     sup y                 the infinity norm of a vector
     norm_le X e           the infinity norm of the matrix X is at most e
     stochastic X, sums_to_one X, doubly_stochastic X

   'I_w is {0, ..., w - 1}, 'M a square matrix and 'cV a column, whose entry u is y u 0.
   n%:R is the natural n as an element of R. *m applies a matrix, and *: scales one.
   Division by 0 gives 0, so statements say what is positive. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import levels.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition program w := nat -> 'I_w -> bool -> 'I_w.

Definition regular w n (B : program w) :=
  forall i v, (1 <= i <= n)%N -> #|[set edge : 'I_w * bool | B i edge.1 edge.2 == v]| = 2%N.

Fixpoint run w (B : program w) (l : nat) u (s : seq bool) :=
  if s is b :: rest then run B l.+1 (B l.+1 u b) rest else u.

Section Matrices.
Variables (R : realFieldType) (w' : nat).
Local Notation w := w'.+1.
Implicit Types (B : program w) (X : 'M[R]_w) (x y : 'cV[R]_w).

Definition step B i b : 'M[R]_w := \matrix_(u, v) (B i u b == v)%:R.

Fixpoint steps B l s : 'M[R]_w := if s is b :: rest then step B l.+1 b * steps B l.+1 rest else 1.

Definition layer B i := 2%:R^-1 *: (step B i false + step B i true).

Definition indicator (S : {set 'I_w}) : 'cV[R]_w := \col_v (v \in S)%:R.

Definition acceptance B n start (accept : {set 'I_w}) : R :=
  (\sum_(s : n.-tuple bool) (run B 0 start s \in accept)%:R) / 2%:R ^+ n.

Definition dot x y := \sum_u x u 0 * y u 0.

Definition form x X y := dot x (X *m y).

Definition sup y := \big[Num.max/0]_u `|y u 0|.

Definition norm_le X (e : R) := forall y, sup (X *m y) <= e * sup y.

Definition stochastic X := (forall u v, 0 <= X u v) /\ (forall u, \sum_v X u v = 1).

Definition sums_to_one X := (forall u, \sum_v X u v = 1) /\ (forall v, \sum_u X u v = 1).

Definition doubly_stochastic X := (forall u v, 0 <= X u v) /\ sums_to_one X.
End Matrices.

(** Section 2.1, the fact on joined inputs (no label) and the text after it. The matrix of a
    joined input is the product of its parts' matrices, and B(s) = v_st^T M(s) v_ed. The mean of
    M(s) is the walk matrix M, and the mean of B is v_st^T M v_ed. *)
Definition concatenation_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) l n s s' start accept,
  let v_st := indicator R [set start] in
  let v_ed := indicator R accept in
  [/\ steps R B l s * steps R B (l + size s) s' = steps R B l (s ++ s'),
      (run B l start s \in accept)%:R = form v_st (steps R B l s) v_ed,
      (2%:R ^+ n)^-1 *: (\sum_(x : n.-tuple bool) steps R B l x) = walk (layer R B) l (l + n)
    & acceptance R B n start accept = form v_st (walk (layer R B) 0 n) v_ed].

(** Section 2.1, the note on norms (no label). Every walk matrix has infinity norm at most 1.
    That of a regular program is doubly stochastic and has 2-norm at most 1. *)
Definition walk_norms_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) n l r,
  let W := walk (layer R B) l r in
  norm_le W 1 /\
  (regular n B -> (r <= n)%N ->
   doubly_stochastic W /\ forall y, dot (W *m y) (W *m y) <= dot y y).
