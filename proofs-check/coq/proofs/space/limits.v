(* The machine under two limits, which is easier to reason about, and which bounds its space.

     call input code word depth  calls a procedure, and gives None if any number would need more
                                 than word bits or more than depth calls would be open at once
     extent e                    bounds the tasks that e stacks up, and the variables that it adds
     finishes n t a              task t gives a, using at most n tasks, each of them modest *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import runs.

Local Notation "x <- a ;; b" :=
  (obind (fun x => b) a) (at level 61, a at next level, right associativity).

Fixpoint rounds count (round : nat -> nat -> option nat) first :=
  if count is i.+1 then a <- rounds i round first ;; round i a else Some first.

Section Run.
Variables (input : field -> nat -> nat -> nat) (code : seq expr) (word : nat).

Definition fit (result : option nat) := a <- result ;; if a < 2 ^ word then Some a else None.

Section Body.
Variable callee : nat -> seq nat -> option nat.

Fixpoint eval (frame : seq nat) (e : expr) : option nat := fit
  match e with
  | Const c => Some c
  | Var x => Some (nth 0 frame x)
  | Read f x y => Some (input f (nth 0 frame x) (nth 0 frame y))
  | Op o a b => x <- eval frame a ;; y <- eval frame b ;; Some (operate o x y)
  | If test a b => x <- eval frame test ;; if 0 < x then eval frame a else eval frame b
  | Let a body => x <- eval frame a ;; eval (rcons frame x) body
  | Sum count body =>
      n <- eval frame count ;;
      rounds n (fun i total => fit (x <- eval (rcons frame i) body ;; Some (total + x))) 0
  | Repeat count first body =>
      n <- eval frame count ;; x <- eval frame first ;;
      rounds n (fun i a => eval (rcons (rcons frame i) a) body) x
  | Call p variables => callee p (map (nth 0 frame) variables)
  end.
End Body.

Fixpoint call depth p arguments :=
  if depth is d.+1 then eval (call d) arguments (nth (Const 0) code p) else None.
End Run.

Set Implicit Arguments.
Unset Strict Implicit.

Fixpoint extent e :=
  match e with
  | Const _ | Var _ | Read _ _ _ => 0
  | Op _ a b | Let a b | Sum a b => extent a + extent b
  | If a b c | Repeat a b c => (extent a + extent b + extent c).+1
  | Call _ variables => size variables
  end.+1.

Definition code_extent (code : seq expr) := foldr (fun e => addn (extent e)) 5 code.

Lemma extent_nth code p : extent (nth (Const 0) code p) <= code_extent code.
Proof.
by elim: code p => [|e code IH] [|p] //=; rewrite ?leq_addr // (leq_trans (IH p)) ?leq_addl.
Qed.

Lemma code_extent_ge code : 5 <= code_extent code.
Proof. by elim: code => //= e code /leq_trans; apply; apply: leq_addl. Qed.

Section Space.
Variables (input : field -> nat -> nat -> nat) (code : seq expr) (word : nat).
Hypothesis word_gt0 : 0 < word.
Local Notation K := (code_extent code).
Local Notation act := (act input code).
Local Notation within := (within input code).

Let short a := a < 2 ^ word.
Let modest t := [&& size (frame t) <= 2 * K, all short (frame t),
  size (held t) <= 4 & all short (held t)].

Inductive finishes : nat -> task -> nat -> Prop :=
  | by_give n t a : modest t -> act t = Give a -> finishes n.+1 t a
  | by_hold n t values a : modest t -> act t = Hold values ->
      finishes n.+1 (Task (place t) (frame t) values) a -> finishes n.+1 t a
  | by_open n t e variables x a : modest t -> act t = Open e variables ->
      finishes n (Task e variables [::]) x ->
      finishes n.+1 (Task (place t) (frame t) (x :: held t)) a -> finishes n.+1 t a.

Definition task_bits := ((2 * K + 4) * word).+1.

Lemma space_cons t rest : modest t -> space (t :: rest) <= task_bits + space rest.
Proof.
case/and4P=> few frame_short fewer held_short; rewrite /space /= leq_add2r ltnS.
apply: (@leq_trans (size (frame t ++ held t) * word)); last by rewrite size_cat leq_mul ?leq_add.
have : all short (frame t ++ held t) by rewrite all_cat frame_short.
by elim: (_ ++ _) => //= a s IH /andP[a_short /IH]; rewrite mulSn; apply: leq_add; rewrite bits_le.
Qed.

Lemma finishes_within n t a : finishes n t a -> forall rest,
  exists2 t', within (n * task_bits + space rest) (t :: rest) (t' :: rest) & act t' = Give a.
Proof.
have low k t0 rest : modest t0 -> space (t0 :: rest) <= k.+1 * task_bits + space rest.
  by move/(space_cons rest)/leq_trans; apply; rewrite leq_add2r leq_pmull.
elim=> {n t a} [n t a ok E|n t values a ok E _ IH|n t e variables x a ok E _ IH _ IH'] rest.
- by exists t => //; apply/stay/low.
- by have [t' run done] := IH rest; exists t' => //; apply: go; rewrite ?low //= E.
have [t1 run1 done1] := IH (t :: rest); have [t2 run2 done2] := IH' rest; exists t2 => //.
apply: go; rewrite ?low //= E; apply: (within_then run1); last by rewrite /= done1.
by rewrite mulSnr -addnA leq_add2l space_cons.
Qed.

Lemma fit_some r a : fit word r = Some a -> r = Some a /\ short a.
Proof. by case: r => //= x; case: ifP => // x_short [<-]. Qed.

Lemma eval_short callee variables e a : eval input word callee variables e = Some a -> short a.
Proof. by case: e => [?|?|???|???|???|??|??|???|??] /fit_some[]. Qed.

(* A loop gives the last of its rounds, if each round leads to the next. *)
Lemma rounds_finish (P : nat -> nat -> Prop) n round first a :
  (forall i x y, i < n -> round i x = Some y -> P i.+1 y -> P i x) ->
  rounds n round first = Some a -> P n a -> P 0 first.
Proof.
elim: n a => [a _ [->]|n IH a back] //=.
case E: rounds => [x|] //= /(back _ _ _ (leqnn _)) then_x /then_x.
by apply: IH E => i y z /ltnW; apply: back.
Qed.

Lemma next (r : option nat) (k : nat -> option nat) a :
  obind k r = Some a -> exists2 x, r = Some x & k x = Some a.
Proof. by case: r => // x; exists x. Qed.

(* The task is modest, as its frame has few variables and all its numbers are known to be short. *)
Ltac is_modest few := by rewrite /modest /= few; do ![apply/andP; split].

(* A part of the expression finishes, by the induction and the sum of the extents. *)
Ltac smaller IH evaluated :=
  apply: (IH _ _ _ evaluated); rewrite ?all_rcons ?size_rcons; do ?[apply/andP; split] => //;
  match goal with sizes : is_true (_ && _) |- _ => by move: sizes; clear; lia end.

Lemma eval_finishes callee d :
  (forall p variables a n, callee p variables = Some a -> size variables <= K ->
   all short variables -> d <= n -> finishes n (Task (nth (Const 0) code p) variables [::]) a) ->
  forall e variables a n, eval input word callee variables e = Some a ->
  all short variables -> extent e <= K -> size variables + extent e <= 2 * K -> extent e + d <= n ->
  finishes n (Task e variables [::]) a.
Proof.
move=> calls; have short0 : short 0 by rewrite /short expn_gt0.
elim=> [c|x|f x y|o a IHa b IHb|t IHt a IHa b IHb|a IHa b IHb|c IHc b IHb|c IHc a IHa b IHb|p xs]
  variables r n /fit_some[+ r_short] all_short size1 size2; case: n => [//|n] + size3;
  rewrite -/(eval input word callee); rewrite /= in size1 size2 size3;
  have few := leq_trans (leq_addr _ _) size2; have sizes := introT and3P (And3 size1 size2 size3).
- by case=> <-; apply: by_give => //; is_modest few.
- by case=> <-; apply: by_give => //; is_modest few.
- by case=> <-; apply: by_give => //; is_modest few.
- case/next=> x Ex /next[y Ey [<-]]; have ? := eval_short Ex; have ? := eval_short Ey.
  apply: (by_open (x := x)) => //=; [is_modest few | smaller IHa Ex |].
  apply: (by_open (x := y)) => //=; [is_modest few | smaller IHb Ey |].
  by apply: by_give => //; is_modest few.
- case/next=> x Ex Er; have ? := eval_short Ex.
  apply: (by_open (x := x)) => //=; [is_modest few | smaller IHt Ex |].
  apply: (by_open (x := r)) => //=; [is_modest few | | by apply: by_give => //; is_modest few].
  by case: (0 < x) Er => Er; [smaller IHa Er | smaller IHb Er].
- case/next=> x Ex Er; have ? := eval_short Ex.
  apply: (by_open (x := x)) => //=; [is_modest few | smaller IHa Ex |].
  apply: (by_open (x := r)) => //=; [is_modest few | smaller IHb Er |].
  by apply: by_give => //; is_modest few.
- case/next=> k Ek Er; have k_short := eval_short Ek.
  apply: (by_open (x := k)) => //=; [is_modest few | smaller IHc Ek |].
  apply: by_hold => //=; first is_modest few.
  pose P i x := short x -> finishes n.+1 (Task (Sum c b) variables [:: x; i; k]) r.
  apply: (@rounds_finish P _ _ _ _ _ Er) => // [i x y ik /fit_some[/next[z Ez [<-]] ?] more ?|_].
    have ? : short i := ltn_trans ik k_short; have ? := eval_short Ez.
    apply: (by_open (x := z)); [is_modest few | by rewrite /machine.act /= ik | smaller IHb Ez |].
    by apply: by_hold; [is_modest few | reflexivity | apply: more].
  by apply: by_give; [is_modest few | rewrite /machine.act /= ltnn].
- case/next=> k Ek /next[first Ef Er]; have k_short := eval_short Ek; have ? := eval_short Ef.
  apply: (by_open (x := k)) => //=; [is_modest few | smaller IHc Ek |].
  apply: (by_open (x := first)) => //=; [is_modest few | smaller IHa Ef |].
  apply: by_hold => //=; first is_modest few.
  pose P i x := short x -> finishes n.+1 (Task (Repeat c a b) variables [:: x; i; k]) r.
  apply: (@rounds_finish P _ _ _ _ _ Er) => // [i x y ik Ey more ?|_].
    have ? : short i := ltn_trans ik k_short; have ? := eval_short Ey.
    apply: (by_open (x := y));
      [is_modest few | by rewrite /machine.act /= ik | smaller IHb Ey |].
    by apply: by_hold; [is_modest few | reflexivity | apply: more].
  by apply: by_give; [is_modest few | rewrite /machine.act /= ltnn].
move=> Er; apply: (by_open (x := r)) => //=;
  [is_modest few | | by apply: by_give => //; is_modest few].
apply: calls Er _ _ _; [by rewrite size_map ltnW | | by move: size3; clear; lia].
rewrite all_map; apply/allP => x _ /=.
by case: (ltnP x (size variables)) => [/(all_nthP 0 all_short)|/(nth_default 0)->].
Qed.

Lemma call_finishes d p variables a n : call input code word d p variables = Some a ->
  size variables <= K -> all short variables -> d * K <= n ->
  finishes n (Task (nth (Const 0) code p) variables [::]) a.
Proof.
elim: d p variables a n => // d IH p variables a n E few all_short deep.
have small := extent_nth code p.
by apply: (eval_finishes IH E) => //; move: few deep small; clear; lia.
Qed.

Theorem call_computes depth p arguments a : call input code word depth p arguments = Some a ->
  size arguments <= 5 -> all short arguments ->
  computes input code p arguments (depth * K * task_bits) a.
Proof.
move=> called few all_short.
have := call_finishes called (leq_trans few (code_extent_ge _)) all_short (leqnn _).
case/finishes_within/(_ [::]) => t; rewrite addn0 => run gives; apply: within_computes run gives _.
case: depth called => // depth /eval_short; rewrite /short -bits_le // => /leq_trans; apply.
by move: (code_extent_ge code); rewrite /task_bits; move: K; clear; nia.
Qed.
End Space.
