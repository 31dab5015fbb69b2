(* The proof rule for procedures. Call a number small if it is at most X. An expression makes only
   numbers up to X ^ (its degree) from small ones, unless it has a loop or a call. So a proof has
   to bound only arguments, results and the values of loops.

     value result frame e      what e gives, with no limits, if procedure p gives "result p"
     safe result d frame e     the calls in e do give that within depth d, and its loops stay small
     returns d p arguments a   procedure p gives the small number a within depth d
     phrase                    an expression written with named variables *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import runs limits.
Set Implicit Arguments.
Unset Strict Implicit.

Fixpoint degree e :=
  match e with
  | Const c => c.+1
  | Var _ | Read _ _ _ | Call _ _ => 1
  | Op _ a b => degree a + degree b
  | If test a b => degree test + (degree a + degree b)
  | Let a body => degree a * degree body
  | Sum count body => degree count + degree count * degree body
  | Repeat count first body => (degree count + degree first) * degree body
  end.

Lemma degree_gt0 e : 0 < degree e.
Proof. by elim: e => //= *; rewrite ?muln_gt0 ?addn_gt0; lia. Qed.

Definition code_degree (code : seq expr) := foldr (fun e => addn (degree e)) 1 code.

Lemma degree_nth code p : degree (nth (Const 0) code p) <= code_degree code.
Proof.
by elim: code p => [|e code IH] [|p] //=; rewrite ?leq_addr // (leq_trans (IH p)) ?leq_addl.
Qed.

Lemma roundsE n round F first :
  (forall i, i < n -> round i (iteri i F first) = Some (F i (iteri i F first))) ->
  rounds n round first = Some (iteri n F first).
Proof. by elim: n => //= n IH same; rewrite IH /= ?same // => i /ltnW /same. Qed.

Lemma operate_le o a b A B : 1 < A -> 1 < B -> a <= A -> b <= B -> operate o a b <= A * B.
Proof.
by have := leq_div a b; have := leq_mod a b; case: o => /=; move: (a %/ b) (a %% b); nia.
Qed.

(* The limits leave room for the code to work on small numbers, and the input is small. *)
Definition roomy input code word X :=
  [/\ 1 < X, X ^ code_degree code < 2 ^ word & forall (f : field) (a b : nat), input f a b <= X].

Section Rules.
Variables (input : field -> nat -> nat -> nat) (code : seq expr) (word X : nat).
Hypothesis room : roomy input code word X.

Definition returns d p arguments a := call input code word d p arguments = Some a /\ a <= X.

Variable result : nat -> seq nat -> nat.

Fixpoint value frame e : nat :=
  match e with
  | Const c => c
  | Var x => nth 0 frame x
  | Read f x y => input f (nth 0 frame x) (nth 0 frame y)
  | Op o a b => operate o (value frame a) (value frame b)
  | If test a b => if 0 < value frame test then value frame a else value frame b
  | Let a body => value (rcons frame (value frame a)) body
  | Sum count body => \sum_(i < value frame count) value (rcons frame i) body
  | Repeat count first body =>
      iteri (value frame count) (fun i a => value (rcons (rcons frame i) a) body)
        (value frame first)
  | Call p variables => result p (map (nth 0 frame) variables)
  end.

Fixpoint safe d frame e : Prop :=
  match e with
  | Const _ | Var _ | Read _ _ _ => True
  | Op _ a b => safe d frame a /\ safe d frame b
  | If test a b =>
      safe d frame test /\
      (0 < value frame test -> safe d frame a) /\ (value frame test = 0 -> safe d frame b)
  | Let a body => safe d frame a /\ safe d (rcons frame (value frame a)) body
  | Sum count body =>
      safe d frame count /\ forall i, i < value frame count -> safe d (rcons frame i) body
  | Repeat count first body =>
      let round i a := value (rcons (rcons frame i) a) body in
      safe d frame count /\ safe d frame first /\ forall i, i < value frame count ->
      let a := iteri i round (value frame first) in
      safe d (rcons (rcons frame i) a) body /\ round i a <= X
  | Call p variables => let a := map (nth 0 frame) variables in returns d p a (result p a)
  end.

Let below Y (frame : seq nat) := forall x, nth 0 frame x <= Y.

Let below_rcons Y Z frame a : below Y frame -> Y <= Z -> a <= Z -> below Z (rcons frame a).
Proof.
by move=> low YZ aZ x; rewrite nth_rcons; case: ifP => _; [apply: leq_trans YZ | case: ifP].
Qed.

Lemma eval_value d e : forall Y frame, X <= Y -> below Y frame -> Y ^ degree e < 2 ^ word ->
  safe d frame e ->
  eval input word (call input code word d) frame e = Some (value frame e) /\
  value frame e <= Y ^ degree e.
Proof.
have [X_gt1 _ input_small] := room.
pose P Z e frame :=
  eval input word (call input code word d) frame e = Some (value frame e) /\ value frame e <= Z.
have finish Z a : Z < 2 ^ word -> a <= Z -> fit word (Some a) = Some a /\ a <= Z.
  by move=> fits aZ; rewrite /= (leq_ltn_trans aZ).
have mono Y i j : X <= Y -> i <= j -> Y ^ i <= Y ^ j.
  by move=> XY; apply/leq_pexp2l/ltnW/(leq_trans X_gt1).
have grows Y a : X <= Y -> Y <= Y ^ degree a by move=> XY; apply: mono _ 1 _ XY (degree_gt0 a).
have part Y i j : X <= Y -> Y ^ j < 2 ^ word -> i <= j -> Y ^ i < 2 ^ word.
  by move=> XY fits /(mono Y _ _ XY)/leq_ltn_trans; apply.
elim: e => [c|x|f x y|o a IHa b IHb|t IHt a IHa b IHb|a IHa b IHb|n IHn b IHb
           |n IHn a IHa b IHb|p xs] Y frame XY low fits /=;
  have Y_gt1 := leq_trans X_gt1 XY; have less := part Y _ _ XY fits; rewrite /= in less.
- by move=> _; apply: finish fits (ltnW (ltnW (ltn_expl _ Y_gt1))).
- by move=> _; apply: finish fits (low x).
- by move=> _; apply: finish fits (leq_trans (input_small _ _ _) XY).
- case=> /(IHa Y _ XY low (less _ (leq_addr _ _)))[-> a_le].
  move=> /(IHb Y _ XY low (less _ (leq_addl _ _)))[-> b_le]; apply: finish fits _.
  by rewrite expnD operate_le // (leq_trans Y_gt1) ?grows.
- case=> /(IHt Y _ XY low (less _ (leq_addr _ _)))[-> _] [yes no] /=.
  case: posnP => [/no/(IHb Y)|/yes/(IHa Y)] [//|//||-> le]; try by apply: less; clear; lia.
    by apply: finish fits (leq_trans le (mono _ _ _ XY _)) => /=; clear; lia.
  by apply: finish fits (leq_trans le (mono _ _ _ XY _)) => /=; clear; lia.
- case=> /(IHa Y _ XY low (less _ (leq_pmulr _ (degree_gt0 b))))[-> a_le] /= ok.
  have up := grows Y a XY; move: fits => /=; rewrite expnM => fits.
  by have [-> /finish] := IHb _ _ (leq_trans XY up) (below_rcons low up a_le) fits ok; apply.
- case=> /(IHn Y _ XY low (less _ (leq_addr _ _)))[-> n_le] /= ok.
  have up := grows Y n XY; set N := value frame n in n_le ok *.
  have summand i : i < N -> P (Y ^ (degree n * degree b)) b (rcons frame i).
    move=> iN; rewrite expnM; apply: IHb (leq_trans XY up) _ _ (ok i iN).
      exact: below_rcons low up (leq_trans (ltnW iN) n_le).
    by rewrite -expnM less ?leq_addl.
  suff total i : i <= N ->
    rounds i (fun i total => fit word (obind (fun x => Some (total + x))
    (eval input word (call input code word d) (rcons frame i) b))) 0
      = Some (\sum_(j < i) value (rcons frame j) b) /\
      \sum_(j < i) value (rcons frame j) b <= i * Y ^ (degree n * degree b).
    have [-> le] := total N (leqnn N); apply: finish fits (leq_trans le _).
    by rewrite /= expnD leq_mul.
  elim: i => [|i IH] iN; first by rewrite big_ord0.
  have [/= -> le] := IH (ltnW iN); have [/= -> le'] := summand i iN; rewrite big_ord_recr /=.
  apply: finish; last by rewrite mulSnr leq_add.
  by apply: leq_ltn_trans fits; rewrite /= expnD leq_mul // (leq_trans iN).
- have sum_le := leq_pmulr (degree n + degree a) (degree_gt0 b).
  case=> /(IHn Y _ XY low (less _ (leq_trans (leq_addr _ _) sum_le)))[-> n_le].
  case=> /(IHa Y _ XY low (less _ (leq_trans (leq_addl _ _) sum_le)))[-> a_le] /= ok.
  have up := grows Y (Op Plus n a) XY; rewrite /= in up; set F := fun i x => value _ b.
  have kept i : i <= value frame n -> iteri i F (value frame a) <= Y ^ (degree n + degree a).
    case: i => [_|i /ok[_ small]]; first exact: leq_trans a_le (mono _ _ _ XY (leq_addl _ _)).
    exact: leq_trans small (leq_trans XY up).
  rewrite (@roundsE _ _ F) => [|i iN].
    exact: finish fits (leq_trans (kept _ (leqnn _)) (mono _ _ _ XY sum_le)).
  apply: (proj1 (IHb _ _ (leq_trans XY up) _ _ (ok i iN).1)); last by rewrite -expnM.
  apply: below_rcons (below_rcons low up _) (leqnn _) (kept _ (ltnW iN)).
  exact: leq_trans (ltnW iN) (leq_trans n_le (mono _ _ _ XY (leq_addr _ _))).
- by case=> -> small; apply: finish fits (leq_trans small XY).
Qed.

Lemma call_rule d p arguments a (body := nth (Const 0) code p) :
  0 < d -> all (leq^~ X) arguments -> a <= X ->
  value arguments body = a -> safe d.-1 arguments body -> returns d p arguments a.
Proof.
case: d => // d _ /(all_nthP 0) small a_small same ok; split=> //; rewrite -same.
have [X_gt1 fits _] := room; apply: (proj1 (eval_value (leqnn X) _ _ ok)).
  by move=> x; case: (ltnP x (size arguments)) => [/small|/(nth_default 0)->].
by apply: leq_ltn_trans fits; rewrite leq_exp2l // degree_nth.
Qed.
End Rules.

(* So a procedure with numbers of x bits and at most d open calls takes space O(x d). *)
Theorem returns_computes code : exists C, forall input x d p arguments a,
  0 < x -> (forall f i j, input f i j <= 2 ^ x) ->
  size arguments <= 5 -> all (leq^~ (2 ^ x)) arguments ->
  (forall word, roomy input code word (2 ^ x) -> returns input code word (2 ^ x) d p arguments a) ->
  computes input code p arguments (C * (x * d)) a.
Proof.
pose K := (code_degree code).+2; pose N := code_extent code.
exists (N * ((2 * N + 4) * K).+1) => input x d p arguments a x_gt0 input_small few small gives.
have room : roomy input code (K * x) (2 ^ x).
  split=> //; first by rewrite -[1]/(2 ^ 0) ltn_exp2l.
  by rewrite -expnM ltn_exp2l // mulnC ltn_mul2r x_gt0 leqnSn.
apply: computes_widen (call_computes _ (gives _ room).1 few _) _; first by rewrite muln_gt0.
  by apply: sub_all small => b /leq_ltn_trans; apply; rewrite ltn_exp2l // ltn_Pmull.
by rewrite /task_bits -/N; move: (N) (K); case: (x) x_gt0 => // y _; clear; nia.
Qed.

Lemma eq_iteri_iter T n (F : nat -> T -> T) f x : (forall i, F i =1 f) -> iteri n F x = iter n f x.
Proof. by move=> same; elim: n => //= n ->; rewrite same. Qed.

(* Splits "safe" into its calls and loops. *)
Ltac no_obligation :=
  match goal with
  | |- True => exact I
  | |- _ /\ _ => split; no_obligation
  | |- forall _, _ => intro; no_obligation
  end.
Ltac obligations := repeat first [no_obligation | match goal with |- _ /\ _ => split end].

(* The hypothesis "deep" leaves enough depth for a call. *)
Ltac depth deep := by move: deep; clear; lia.

(* "simpl" is too slow on "safe" under many Lets. *)
Ltac unfold_code result :=
  match goal with |- context[nth (Const 0) ?code ?p] =>
    let body := eval cbv in (nth (Const 0) code p) in change (nth (Const 0) code p) with body
  end; cbv [nth value safe rcons map result operate]; rewrite /=.

(* Applies call_rule. Leaves what is open of: small arguments, a small result, the value, "safe". *)
Ltac by_rule room result deep :=
  apply: (@call_rule _ _ _ _ room result);
  [ depth deep | rewrite /= ?andbT; do ?[apply/andP; split]; try exact: isT
  | | unfold_code result | unfold_code result; obligations ].

(** * Named variables. A phrase takes the size of the frame around it. *)

Definition phrase := nat -> expr.
Coercion const (c : nat) : phrase := fun=> Const c.
Definition var x : phrase := fun=> Var x.
Definition given f : phrase := fun=> Read f 0 0.
Definition read f (a b : phrase) : phrase := fun k => Let (a k) (Let (b k.+1) (Read f k k.+1)).
Definition op o (a b : phrase) : phrase := fun k => Op o (a k) (b k).
Definition branch (test a b : phrase) : phrase := fun k => If (test k) (a k) (b k).
Definition bind (a : phrase) (body : phrase -> phrase) : phrase :=
  fun k => Let (a k) (body (var k) k.+1).
Definition sum (n : phrase) (body : phrase -> phrase) : phrase :=
  fun k => Sum (n k) (body (var k) k.+1).
Definition loop (n first : phrase) (body : phrase -> phrase -> phrase) : phrase :=
  fun k => Repeat (n k) (first k) (body (var k) (var k.+1) k.+2).
Fixpoint pass p (arguments : seq phrase) (variables : seq nat) k :=
  if arguments is a :: rest then Let (a k) (pass p rest (rcons variables k) k.+1)
  else Call p variables.
Definition invoke p arguments : phrase := pass p arguments [::].

Declare Scope phrase_scope.
Bind Scope phrase_scope with phrase.
Infix "+" := (op Plus) : phrase_scope.
Infix "-" := (op Minus) : phrase_scope.
Infix "*" := (op Times) : phrase_scope.
Infix "%/" := (op Div) : phrase_scope.
Infix "%%" := (op Mod) : phrase_scope.
Infix "<" := (op Less) : phrase_scope.
Infix "==" := (op Equal) : phrase_scope.
(* A module of its own, as these brackets would break those of the tactics. *)
Module Phrases.
Notation "p [[ ]]" := (invoke p [::]) (at level 9) : phrase_scope.
Notation "p [[ a , .. , z ]]" :=
  (invoke p (@cons phrase a .. (@cons phrase z nil) ..)) (at level 9) : phrase_scope.
Notation "x ::= a ;; b" := (bind a (fun x => b))
  (at level 100, a at level 99, b at level 200) : phrase_scope.
End Phrases.

(* The body of a procedure with so many arguments. *)
Fixpoint signature n := if n is n'.+1 then phrase -> signature n' else phrase.
Fixpoint body_from k n : signature n -> expr :=
  if n is n'.+1 then fun code => @body_from k.+1 n' (code (var k)) else fun code => code k.
Definition procedure n := @body_from 0 n.
Arguments procedure : clear implicits.
