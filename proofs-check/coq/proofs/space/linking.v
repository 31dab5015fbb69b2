(* Code that is copied into other code runs as before, and a read may become a call.

     yields input code S t a   on top of any stack, the task t gives a within S more bits
     renamed rho source e      e with procedure p renamed to rho p, and field f read by a call of
                               procedure "source f" if there is one
     linked main code1 code2   procedure 0 is main; the odd and the even ones are the two codes *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import machine composition.
From Robp.proofs.space Require Import runs.
Set Implicit Arguments.
Unset Strict Implicit.

Section Yields.
Variables (input : field -> nat -> nat -> nat) (code : seq expr).
Local Notation act := (act input code).
Local Notation within := (within input code).

Definition yields S t a := forall rest,
  exists2 t', within (S + space rest) (t :: rest) (t' :: rest) & act t' = Give a.

Lemma within_widen S S' s s' : within S s s' -> S <= S' -> within S' s s'.
Proof.
by move=> run le; elim: run => [t low|t t' low _]; [apply: stay | apply: go]; apply: leq_trans le.
Qed.

Lemma yields_give S t a : act t = Give a -> space [:: t] <= S -> yields S t a.
Proof.
by move=> gives low rest; exists t => //; apply: stay; rewrite -cat1s space_cat leq_add2r.
Qed.

Lemma yields_open S' x S t e variables a : act t = Open e variables ->
  yields S' (Task e variables [::]) x -> space [:: t] + S' <= S ->
  yields S (Task (place t) (frame t) (x :: held t)) a -> yields S t a.
Proof.
move=> opens part low others rest; have [t1 run1 gives1] := part (t :: rest).
have [t2 run2 gives2] := others rest; exists t2 => //.
have on_top : space (t :: rest) = space [:: t] + space rest by rewrite -space_cat.
apply: go; first by rewrite on_top; lia.
by rewrite /= opens; apply: (within_then run1); [rewrite on_top; lia | rewrite /= gives1].
Qed.

Lemma yields_computes p arguments S a :
  yields S (Task (nth (Const 0) code p) arguments [::]) a -> bits a <= S ->
  computes input code p arguments S a.
Proof. by case/(_ [::]) => t; rewrite addn0; apply: within_computes. Qed.
End Yields.

Section Renaming.
Variables (rho : nat -> nat) (source : field -> option nat).

Fixpoint renamed e :=
  match e with
  | Const _ | Var _ => e
  | Read f x y => if source f is Some p then Call p [:: x; y] else e
  | Op o a b => Op o (renamed a) (renamed b)
  | If a b c => If (renamed a) (renamed b) (renamed c)
  | Let a b => Let (renamed a) (renamed b)
  | Sum a b => Sum (renamed a) (renamed b)
  | Repeat a b c => Repeat (renamed a) (renamed b) (renamed c)
  | Call p variables => Call (rho p) variables
  end.

Definition renamed_task t := Task (renamed (place t)) (frame t) (held t).

Variables (input input' : field -> nat -> nat -> nat) (code code' : seq expr).
Hypothesis copied : forall p, nth (Const 0) code' (rho p) = renamed (nth (Const 0) code p).

Lemma act_renamed t :
  (exists f x y, t = Task (Read f x y) (frame t) [::]) \/
  act input' code' (renamed_task t) =
  if act input code t is Open e variables then Open (renamed e) variables else act input code t.
Proof.
case: t => e variables values; rewrite /act /=.
case: e => [c|x|f x y|o a b|a b c|a b|a b|a b c|p xs] /=; try by right.
  by case: values => [|v values]; [left; exists f, x, y | right; case: source].
all: by right; case: values => [|v1 [|v2 [|v3 [|v4 [|v5 more]]]]] //=; rewrite ?copied //;
  case: ifP.
Qed.

Variables (p : nat) (arguments : seq nat) (S S' a : nat).
Hypothesis original : computes input code p arguments S a.
Hypothesis answered : forall f x y, reads input code p arguments f x y ->
  if source f is Some q
  then yields input' code' S' (Task (nth (Const 0) code' q) [:: x; y] [::]) (input f x y) /\
       bits (input f x y) <= S'
  else input' f x y = input f x y.
Local Notation state := (state input code p arguments).
Local Notation copy := (map renamed_task).

Lemma space_copy s : space (copy s) = space s.
Proof. by rewrite /space -map_comp. Qed.

(* Where the original gives a value in one step, the copy may first run a call. *)
Lemma gives_copy time t s v : state time = t :: s -> act input code t = Give v ->
  yields input' code' (space [:: t] + S') (renamed_task t) v.
Proof.
move=> now gives; case: (act_renamed t) => [[f [x [y def_t]]]|]; last first.
  by rewrite gives => same; apply: yields_give same (leq_addr _ _).
move: (frame t) def_t now gives => variables -> now [<-].
have /answered : reads input code p arguments f (nth 0 variables x) (nth 0 variables y).
  by exists time, x, y, variables, s.
rewrite /renamed_task /=; case: source => [q [call short]|<-];
  last exact: yields_give (leq_addr _ _).
apply: yields_open call _ _ => //; apply: yields_give => //.
by rewrite /space /= !map_cat !sumn_cat /=; lia.
Qed.

Theorem simulation :
  yields input' code' (S + S') (Task (renamed (nth (Const 0) code p)) arguments [::]) a.
Proof.
move=> rest; have [[last [t [ends gives]]] low _] := original; set limit := _ + space rest.
have fits time : space (copy (state time) ++ rest) <= limit.
  by rewrite space_cat space_copy leq_add2r (leq_trans (low time)) ?leq_addr.
have settles time t0 s v : state time = t0 :: s -> act input code t0 = Give v ->
    exists2 t', within input' code' limit (copy (state time) ++ rest) (t' :: copy s ++ rest)
      & act input' code' t' = Give v.
  move=> now /(gives_copy now)/(_ (copy s ++ rest))[t' run gives']; exists t' => //.
  rewrite now; apply: within_widen run _; move: (low time).
  by rewrite now -[t0 :: s]cat1s !space_cat space_copy /limit; lia.
suff follows time : within input' code' limit (copy (state 0) ++ rest) (copy (state time) ++ rest).
  by have [t' run] := settles _ _ _ _ ends gives; exists t'; first exact: within_trans run.
elim: time => [|time IH]; first exact: stay.
apply: within_trans IH _; have /(stay input' code') := fits time.+1.
have := fits time; have := settles time; rewrite [state time.+1]iterS -/(state time).
case: (state time) => [//|t0 s] /(_ t0 s _ erefl) settle here /=; have := act_renamed t0.
case does: (act input code t0) settle => [v|values|e variables] settle.
- move=> _; have [t' run gives'] := settle _ erefl; case: s run {here settle} => // t1 s run next.
  by apply: (within_then run) => //=; rewrite gives'.
all: case=> [[f [x [y def_t]]]|same next]; first by rewrite def_t in does.
all: by apply: go; rewrite //= same.
Qed.
End Renaming.

Definition odd_slot p := p.*2.+1.
Definition even_slot p := p.*2.+2.
Definition own_input (_ : field) : option nat := None.

Section Link.
Variables (main : expr) (code1 code2 : seq expr) (source : field -> option nat).

Definition linked :=
  let slot q := if odd q then renamed even_slot own_input (nth (Const 0) code2 q./2)
                else renamed odd_slot source (nth (Const 0) code1 q./2) in
  main :: mkseq slot (size code1 + size code2).*2.

Lemma linked_odd p :
  nth (Const 0) linked (odd_slot p) = renamed odd_slot source (nth (Const 0) code1 p).
Proof.
rewrite /=; case: (ltnP p (size code1 + size code2)) => [inside|past].
  by rewrite nth_mkseq ?ltn_double // odd_double doubleK.
by rewrite !nth_default ?size_mkseq //; lia.
Qed.

Lemma linked_even p :
  nth (Const 0) linked (even_slot p) = renamed even_slot own_input (nth (Const 0) code2 p).
Proof.
rewrite -nth_behead [behead _]/=.
case: (ltnP p (size code1 + size code2)) => [inside|past].
  by rewrite nth_mkseq ?ltn_Sdouble //= odd_double /= uphalf_double.
by rewrite !nth_default ?size_mkseq //; lia.
Qed.
End Link.

Lemma copy_yields rho input code code' p arguments S a :
  (forall q, nth (Const 0) code' (rho q) = renamed rho own_input (nth (Const 0) code q)) ->
  computes input code p arguments S a ->
  yields input code' S (Task (nth (Const 0) code' (rho p)) arguments [::]) a.
Proof.
by move=> copied original; rewrite copied -[S]addn0; apply: simulation copied _ _ _ _ _ original _.
Qed.
