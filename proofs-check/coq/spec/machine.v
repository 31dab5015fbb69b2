(* A machine for measuring space: first-order recursive procedures on natural numbers.

     expr                 the body of a procedure; code is a list of them
     task                 an expression under way; the whole state is a stack of them
     advance input code   the next state; a state with an output stays as it is
     space stack          its size: the bits of every number, and 1 for each task
     computes input code p arguments S a
                          procedure p stops with output a, and its space never exceeds S
     digit z j            digit j of the integer z in two's complement

   No operation makes a number longer than its two operands together. The place of a task is a
   part of the code, so for fixed code it takes a constant number of bits. *)
From mathcomp Require Import all_ssreflect ssralg ssrint intdiv.

(* The length of a in binary; 1 for a = 0. *)
Definition bits a := (trunc_log 2 a).+1.

Definition digit (z : int) j : bool := (((z %/ 2 ^+ j)%Z %% 2)%Z == 1)%R.

(* The read-only input. Each field takes two indices, and may ignore them. *)
Inductive field := Length | Width | Precision | Start | Accepts | Next of bool | Entry | Choice.

Inductive operation := Plus | Minus | Times | Div | Mod | Less | Equal.

Inductive expr :=
  | Const (c : nat)
  | Var (x : nat)
  | Read (f : field) (x y : nat)            (* field f, at the values of two variables *)
  | Op (o : operation) (a b : expr)
  | If (test nonzero zero : expr)
  | Let (a body : expr)                     (* body sees the value of a *)
  | Sum (count body : expr)                 (* body sees i = 0, ..., count - 1 *)
  | Repeat (count first body : expr)        (* body sees i and the value of the round before *)
  | Call (p : nat) (variables : seq nat).   (* procedure p, on copies of these variables *)

Definition operate o a b : nat :=
  match o with
  | Plus => a + b | Minus => a - b | Times => a * b | Div => a %/ b | Mod => a %% b
  | Less => a < b | Equal => a == b
  end.

(* Var x is element x of the frame. "held" has the values found so far, the latest first. *)
Record task := Task { place : expr; frame : seq nat; held : seq nat }.

Inductive action :=
  Give (a : nat) | Hold (values : seq nat) | Open (e : expr) (variables : seq nat).

Definition space (stack : seq task) :=
  sumn [seq (sumn (map bits (frame t ++ held t))).+1 | t <- stack].

Section Machine.
Variables (input : field -> nat -> nat -> nat) (code : seq expr).

Definition act (t : task) : action :=
  let here e := Open e (frame t) in
  let value := nth 0 (frame t) in
  match place t, held t with
  | Const c, _ => Give c
  | Var x, _ => Give (value x)
  | Read f x y, [::] => Give (input f (value x) (value y))
  | (Op _ a _ | If a _ _ | Let a _ | Sum a _ | Repeat a _ _), [::] => here a
  | (Op _ _ b | Repeat _ b _), [:: _] => here b
  | Op o _ _, [:: y; x] => Give (operate o x y)
  | If _ a b, [:: x] => here (if 0 < x then a else b)
  | Let _ body, [:: x] => Open body (rcons (frame t) x)
  | Sum _ _, [:: n] => Hold [:: 0; 0; n]
  | Sum _ body, [:: a; i; n] => if i < n then Open body (rcons (frame t) i) else Give a
  | Sum _ _, [:: x; a; i; n] => Hold [:: a + x; i.+1; n]
  | Repeat _ _ _, [:: a; n] => Hold [:: a; 0; n]
  | Repeat _ _ body, [:: a; i; n] =>
      if i < n then Open body (rcons (rcons (frame t) i) a) else Give a
  | Repeat _ _ _, [:: x; _; i; n] => Hold [:: x; i.+1; n]
  | Call p variables, [::] => Open (nth (Const 0) code p) (map value variables)
  | _, values => Give (head 0 values)
  end.

Definition advance (stack : seq task) : seq task :=
  if stack is t :: rest then
    match act t, rest with
    | Open e variables, _ => Task e variables [::] :: stack
    | Hold values, _ => Task (place t) (frame t) values :: rest
    | Give a, t' :: rest' => Task (place t') (frame t') (a :: held t') :: rest'
    | Give _, [::] => stack
    end
  else stack.

Definition state p arguments time :=
  iter time advance [:: Task (nth (Const 0) code p) arguments [::]].

Definition computes p arguments (S a : nat) :=
  [/\ exists time t, state p arguments time = [:: t] /\ act t = Give a,
      forall time, space (state p arguments time) <= S
    & bits a <= S].
End Machine.
