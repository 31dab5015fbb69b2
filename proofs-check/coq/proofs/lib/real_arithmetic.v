(* Coq's decision procedures for inequalities, carried to any ordered field, as MathComp 1.15 has
   none. Coq finds a certificate, and its proved checker accepts it.

     linear      closes a goal that follows by linear arithmetic from the inequalities in context
     nonlinear   also multiplies them in pairs

   Both know absolute values, min, max, and division by a numeral. Any other term is an unknown. *)
From Coq Require Import NArith ZArith QArith.
From Coq Require Lqa.
From Coq.micromega Require Import OrderedRing EnvRing RingMicromega QMicromega Tauto.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ zify.
From Robp Require Import compat.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Close Scope Q_scope.

Module Syntax.
Inductive term :=
  Unknown of nat | Numeral of nat | Reciprocal of nat | Zero | Sum of term & term | Minus of term
| Product of term & term | Power of term & nat.

Inductive test := Le of term & term | Lt of term & term | Both of test & test | Not of test.

Inductive formula :=
  Test of test | Equal of term & term | And of formula & formula | Or of formula & formula
| Implies of formula & formula | Absurd.

Fixpoint of_term t : PExpr Q :=
  match t with
  | Unknown i => PEX (Pos.of_succ_nat i)
  | Numeral n => PEc (Qmake (Z.of_nat n) 1)
  | Reciprocal n => PEc (Qmake 1 (Pos.of_succ_nat n))
  | Zero => PEc (Qmake 0 1)
  | Sum a b => PEadd (of_term a) (of_term b)
  | Minus a => PEopp (of_term a)
  | Product a b => PEmul (of_term a) (of_term b)
  | Power a n => PEpow (of_term a) (N.of_nat n)
  end.

Definition compare a op b : BFormula (Formula Q) isProp :=
  A isProp (Build_Formula (of_term a) op (of_term b)) tt.

Fixpoint of_test t :=
  match t with
  | Le a b => compare a OpLe b
  | Lt a b => compare a OpLt b
  | Both s t => AND (of_test s) (of_test t)
  | Not t => NOT (of_test t)
  end.

Fixpoint of_formula f :=
  match f with
  | Test t => of_test t
  | Equal a b => compare a OpEq b
  | And f g => AND (of_formula f) (of_formula g)
  | Or f g => OR (of_formula f) (of_formula g)
  | Implies f g => IMPL (of_formula f) None (of_formula g)
  | Absurd => FF isProp
  end.
End Syntax.
Import Syntax.

Local Open Scope ring_scope.

Section Soundness.
Variable R : realFieldType.
Let integer z : R := (int_of_Z z)%:~R.
Let ratio a := integer (Qnum a) / integer (QDen a).
Let power (x : R) n := x ^+ N.to_nat n.
Let le (x y : R) : Prop := x <= y.
Let lt (x y : R) : Prop := x < y.
Let sub (x y : R) := x - y.

Let ordered : SOR 0 1 +%R *%R sub -%R eq le lt.
Proof.
split; rewrite /le /lt; try by move=> *; subst.
- exact: RelationClasses.eq_equivalence.
- by split; [exact: add0r | exact: addrC | exact: addrA | exact: mul1r | exact: mulrC
            | exact: mulrA | exact: mulrDl | | exact: subrr].
- by move=> x y xy yx; apply/le_anti/andP.
- by move=> x y z; apply: le_trans.
- by move=> x y; rewrite lt_neqAle; split=> [/andP[/eqP]|[-> /eqP->]].
- by move=> x y; case: ltgtP; auto.
- by move=> x y z; rewrite lerD2l.
- exact: mulr_gt0.
- by apply/eqP; rewrite eq_sym oner_neq0.
Qed.

Let ratio_le a b : (ratio a <= ratio b) = Qle_bool a b.
Proof.
rewrite ler_pdivrMr 1?mulrAC ?ler_pdivlMr ?ltr0z -?intrM ?ler_int /Qle_bool; lia.
Qed.

Let ratio_eq a b : (ratio a == ratio b) = Qeq_bool a b.
Proof.
by rewrite eq_le !ratio_le; apply/idP/idP; rewrite /is_true Qeq_bool_iff /Qle_bool /Qeq; lia.
Qed.

Let ratioD a b : ratio (Qplus a b) = ratio a + ratio b.
Proof.
by rewrite addf_div ?intr_eq0 -?intrM -?intrD; first congr (_%:~R / _%:~R) => /=; lia.
Qed.

Let ratioN a : ratio (Qopp a) = - ratio a.
Proof. by rewrite -mulNr -mulrNz; congr (_%:~R / _) => /=; lia. Qed.

Let coefficients : SORaddon 0 1 +%R *%R sub -%R eq le (Qmake 0 1) (Qmake 1 1) Qplus Qmult Qminus
  Qopp Qeq_bool Qle_bool ratio id power.
Proof.
split=> [||a b|a b]; rewrite /le -?ratio_le -?ratio_eq //; last by move/eqP.
  split=> [||//|a b|a b|//|a b]; rewrite ?ratioD ?ratioN -?ratio_eq //.
  - exact: mul0r.
  - exact: divr1.
  - by rewrite mulf_div -!intrM; congr (_%:~R / _%:~R) => /=; lia.
  - by move/eqP.
split=> x [|n] //; rewrite /power /=.
by elim: n => //= n <-; rewrite -exprD -?exprS; congr (_ ^+ _); lia.
Qed.

Variable unknowns : seq R.

Fixpoint value t : R :=
  match t with
  | Unknown i => unknowns`_i
  | Numeral n => n%:R
  | Reciprocal n => n.+1%:R^-1
  | Zero => 0
  | Sum a b => value a + value b
  | Minus a => - value a
  | Product a b => value a * value b
  | Power a n => value a ^+ n
  end.

Fixpoint passes t :=
  match t with
  | Le a b => value a <= value b
  | Lt a b => value a < value b
  | Both s t => passes s && passes t
  | Not t => ~~ passes t
  end.

Fixpoint holds f : Prop :=
  match f with
  | Test t => passes t
  | Equal a b => value a = value b
  | And f g => holds f /\ holds g
  | Or f g => holds f \/ holds g
  | Implies f g => holds f -> holds g
  | Absurd => False
  end.

Let environment p := unknowns`_(Pos.to_nat p).-1.
Let normal := eval_nformula 0 +%R *%R eq le lt ratio.
Let relation := eval_formula +%R *%R sub -%R eq le lt ratio id power.

(* of_formula makes no Boolean atom, so any test will do for those. *)
Let decided env (f : Formula Q) :=
  let side := eval_pexpr +%R *%R sub -%R ratio id power env in
  let (x, y) := (side (Flhs f), side (Frhs f)) in
  match Fop f with
  | OpEq => x == y | OpNEq => x != y | OpLe => x <= y | OpGe => y <= x | OpLt => x < y
  | OpGt => y < x
  end.
Let meaning env k : Formula Q -> rtyp k := if k is isProp then relation env else decided env.

Let meaningE env k f : hold k (meaning env k f) <-> relation env f.
Proof. by case: k f => // -[a [] b] //=; split=> /eqP. Qed.

Let checked f certificate : QTautoChecker f certificate -> eval_bf (meaning environment) f.
Proof.
move=> accepted.
refine (tauto_checker_sound _ _ _ _ normal _ _ _ meaning _ _ _ _ f certificate accepted _).
- by move=> env a; apply: (eval_nformula_dec ordered).
- by move=> [a op] absurd env; apply: (check_inconsistent_sound ordered coefficients _ _ absurd).
- move=> a b c sum env on_a on_b.
  exact: (nformula_plus_nformula_correct ordered coefficients env a b on_a on_b sum).
- by move=> k env a tag /(cnf_normalise_correct ordered coefficients)/meaningE.
- move=> k env a tag /(cnf_negate_correct ordered coefficients) fails.
  by apply/hold_eNOT => /meaningE.
move=> clause witness refuted env; apply/(Refl.make_impl_map (normal env)) => //.
exact: (checker_nf_sound ordered coefficients) refuted _.
Qed.

Let of_termE t : eval_pexpr +%R *%R sub -%R ratio id power environment (of_term t) = value t.
Proof.
rewrite /eval_pexpr; elim: t => /= [i|n|n||a -> b ->|a ->|a -> b ->|a -> n] //.
- by rewrite /Env.nth /environment SuccNat2Pos.id_succ.
- by rewrite /ratio divr1 pmulrn; congr _%:~R => /=; lia.
- by rewrite /ratio div1r pmulrn; congr _%:~R^-1 => /=; lia.
- exact: mul0r.
- by rewrite /power Nat2N.id.
Qed.

Let of_formulaE f : eval_bf (meaning environment) (of_formula f) <-> holds f.
Proof.
rewrite /eval_bf; elim: f => /= [t|a b|||| //]; rewrite ?of_termE //; try by move=> *; tauto.
elim: t => /= [a b|a b|s IHs t IHt|t IH]; rewrite ?of_termE //.
  by split=> [[/IHs-> /IHt]|/andP]; last tauto.
by split=> [?|/negP]; first apply/negP; tauto.
Qed.

Lemma certified f certificate : QTautoChecker (of_formula f) certificate -> holds f.
Proof. by move/checked/of_formulaE. Qed.

Lemma norm_cases (x : R) : 0 <= x /\ `|x| = x \/ x <= 0 /\ `|x| = - x.
Proof. by case: ger0P => [|/ltW]; auto. Qed.

Lemma max_cases (x y : R) : y <= x /\ Num.max x y = x \/ x <= y /\ Num.max x y = y.
Proof. by case: (leP x y) => [|/ltW]; auto. Qed.

Lemma min_cases (x y : R) : x <= y /\ Num.min x y = x \/ y <= x /\ Num.min x y = y.
Proof. by case: (leP x y) => [|/ltW]; auto. Qed.
End Soundness.

(** * Reading a goal. The list of unknowns has an open end, and grows as terms are met. *)

Ltac open_list T :=
  let list := open_constr:(@Some (seq T) _) in lazymatch list with Some ?hole => hole end.

Ltac is_numeral n := lazymatch n with O => idtac | S ?m => is_numeral m end.

Ltac same x y := first [constr_eq x y | lazymatch constr:((x, y)) with
  | (_ _, _ _) => unify x y | _ => fail end].

Ltac position x known :=
  match known with
  | _ => let done := match goal with _ => is_evar known; let T := type of x in
                       let rest := open_list T in unify known (x :: rest) end in
         constr:(O)
  | ?y :: _ => let done := match goal with _ => same x y end in constr:(O)
  | _ :: ?rest => let i := position x rest in constr:(S i)
  end.

Ltac read_term known x :=
  let two join a b := let a := read_term known a in let b := read_term known b in
                      constr:(join a b) in
  let numeral n := match goal with _ => is_numeral n end in
  match x with
  | ?a + ?b => two Sum a b
  | ?a * ?b => two Product a b
  | - ?a => let a := read_term known a in constr:(Minus a)
  | 0 => constr:(Zero)
  | 1 => constr:(Numeral 1)
  | ?n%:R => let ok := numeral n in constr:(Numeral n)
  | (S ?n)%:R^-1 => let ok := numeral n in constr:(Reciprocal n)
  | ?a ^+ ?n => let ok := numeral n in let a := read_term known a in constr:(Power a n)
  | _ => let i := position x known in constr:(Unknown i)
  end.

Ltac read_sides R known join a b :=
  let typed := match goal with _ => let T := type of a in unify T (R : Type) end in
  let a := read_term known a in let b := read_term known b in constr:(join a b).

Ltac read_test R known t :=
  lazymatch t with
  | ?a <= ?b => read_sides R known Le a b
  | ?a < ?b => read_sides R known Lt a b
  | ?s && ?t => let s := read_test R known s in let t := read_test R known t in constr:(Both s t)
  | ~~ ?t => let t := read_test R known t in constr:(Not t)
  end.

Ltac read_formula R known P :=
  let two join f g := let f := read_formula R known f in let g := read_formula R known g in
                      constr:(join f g) in
  lazymatch P with
  | is_true ?t => let t := read_test R known t in constr:(Test t)
  | ?a = ?b => read_sides R known Equal a b
  | ?f /\ ?g => two And f g
  | ?f \/ ?g => two Or f g
  | ?f -> ?g => two Implies f g
  | False => constr:(Absurd)
  end.

Ltac readable R P :=
  assert_succeeds (let known := open_list (R : Type) in let f := read_formula R known P in idtac).

Ltac cases_of R x :=
  lazymatch x with
  | `|?a| => constr:(@norm_cases R a)
  | Order.max ?a ?b => constr:(@max_cases R a b)
  | Order.min ?a ?b => constr:(@min_cases R a b)
  end.

(* Walks along the unknowns, and assumes the cases of each absolute value, min and max. *)
Ltac with_cases R known todo f finish :=
  tryif is_evar todo then unify todo (@nil R); finish f else
  lazymatch todo with ?x :: ?rest =>
    tryif assert_succeeds (let fact := cases_of R x in idtac) then
      let fact := cases_of R x in let P := type of fact in let g := read_formula R known P in
      generalize fact; with_cases R known rest (Implies g f) finish
    else with_cases R known rest f finish
  end.

Ltac decide_by search :=
  intros; cbv beta in *;
  lazymatch goal with R : realFieldType |- _ =>
    (lazymatch goal with |- ?P => tryif readable R P then idtac else exfalso end);
    repeat match goal with fact : ?P |- _ => readable R P; revert fact end;
    let known := open_list (R : Type) in
    lazymatch goal with |- ?P =>
      let f := read_formula R known P in
      with_cases R known known f ltac:(fun f =>
        let question := eval vm_compute in (of_formula f) in
        let certificate := fresh in search certificate question;
        refine (@certified R known f certificate _); vm_compute; reflexivity)
    end
  end.

Ltac linear := decide_by ltac:(fun certificate question => wlra_Q certificate question).
Ltac nonlinear := decide_by ltac:(fun certificate question => wnra_Q certificate question).
