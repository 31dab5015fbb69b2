(* What the proofs use of MathComp 2 and MathComp 1.15 lacks. tools/build makes either this file
   or mathcomp2.v the module Robp.compat. Nothing in spec/ may import it. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum countalg finalg.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

(** * Today's names *)

Notation ge_max := le_maxl (only parsing).
Notation le_max := le_maxr (only parsing).
Notation rmorphXn := rmorphX (only parsing).
Notation gerDl := ger_addl (only parsing).
Notation ger_pMl := ger_pmull (only parsing).
Notation lerD := ler_add (only parsing).
Notation lerD2l := ler_add2l (only parsing).
Notation lerD2r := ler_add2r (only parsing).
Notation lerDl := ler_addl (only parsing).
Notation lerDr := ler_addr (only parsing).
Notation ler_distD := ler_dist_add (only parsing).
Notation ler_normD := ler_norm_add (only parsing).
Notation ler_normB := ler_norm_sub (only parsing).
Notation lerNl := ler_oppl (only parsing).
Notation ler_pdivlMr := ler_pdivl_mulr (only parsing).
Notation ler_pdivrMl := ler_pdivr_mull (only parsing).
Notation ler_pdivrMr := ler_pdivr_mulr (only parsing).
Notation ler_peMl := ler_pemull (only parsing).
Notation ler_piMr := ler_pimulr (only parsing).
Notation ler_pM := ler_pmul (only parsing).
Notation ler_pM2l := ler_pmul2l (only parsing).
Notation ler_pM2r := ler_pmul2r (only parsing).
Notation ler_pMn2r := ler_pmuln2r (only parsing).
Notation lerBlDr := ler_subl_addr (only parsing).
Notation lerBrDr := ler_subr_addr (only parsing).
Notation ler_wiXn2l := ler_wiexpn2l (only parsing).
Notation ler_wMn2r := ler_wmuln2r (only parsing).
Notation ler_wpM2l := ler_wpmul2l (only parsing).
Notation ler_wpM2r := ler_wpmul2r (only parsing).
Notation lerBlDl := ler_subl_addl (only parsing).
Notation ler_wpDr := ler_paddr (only parsing).
Notation ltr_leD := ltr_le_add (only parsing).
Notation ltr_pM2r := ltr_pmul2r (only parsing).
Notation ltrBlDr := ltr_subl_addr (only parsing).
Notation lef_pV2 := lef_pinv (only parsing).
Notation ler_weXn2l := ler_weexpn2l (only parsing).
Notation lerXn2r := ler_expn2r (only parsing).
Notation ler_piMl := ler_pimull (only parsing).
Notation ler_peMr := ler_pemulr (only parsing).
Notation ler_wpDl := ler_paddl (only parsing).
Notation ltf_pV2 := ltf_pinv (only parsing).
Notation ltr_pdivlMr := ltr_pdivl_mulr (only parsing).
Notation ltr_pdivrMr := ltr_pdivr_mulr (only parsing).

(** * bool is the field of two elements *)

Definition bool_zmodMixin := @ZmodMixin _ false id _ addbA addbC addFb addbb.
Canonical bool_zmodType := Eval hnf in ZmodType bool bool_zmodMixin.

Definition bool_ringMixin := @ComRingMixin _ true andb andbA andbC andTb andb_addl isT.
Canonical bool_ringType := Eval hnf in RingType bool bool_ringMixin.
Canonical bool_comRingType := Eval hnf in ComRingType bool andbC.

Fact bool_mulV (b : bool) : b != 0 -> b * b = 1. Proof. by case: b. Qed.
Definition bool_unitMixin := @FieldUnitMixin _ id bool_mulV erefl.
Canonical bool_unitRingType := Eval hnf in UnitRingType bool bool_unitMixin.
Canonical bool_comUnitRingType := Eval hnf in [comUnitRingType of bool].

Fact bool_fieldMixin : GRing.Field.mixin_of bool_unitRingType. Proof. by []. Qed.
Canonical bool_idomainType := Eval hnf in IdomainType bool (FieldIdomainMixin bool_fieldMixin).
Canonical bool_fieldType := Eval hnf in FieldType bool bool_fieldMixin.

Canonical bool_finZmodType := Eval hnf in [finZmodType of bool].

(** * A finite field from its laws *)

Section FiniteField.
Variables (A : ringType) (V : finZmodType) (f : A -> V) (mul : V -> V -> V) (inv : V -> V).
Hypotheses (mulA : associative mul) (mulC : commutative mul) (mul1 : left_id (f 1) mul).
Hypotheses (mulD : left_distributive mul +%R) (one_neq0 : f 1 != 0).
Hypotheses (mulV : forall x, x != 0 -> mul (inv x) x = f 1) (inv0 : inv 0 = 0).
Hypotheses (fB : {morph f : a b / a - b}) (fM : {morph f : a b / a * b >-> mul a b}).

Lemma finite_field_of_laws : exists (K : finFieldType) (class : {rmorphism A -> K}),
  #|K| = #|V| /\ forall a, (class a == 0) = (f a == 0).
Proof.
pose ring := RingType V (ComRingMixin mulA mulC mul1 mulD one_neq0).
pose comring := ComRingType ring mulC.
pose unitring := UnitRingType comring (@FieldUnitMixin comring inv mulV inv0).
pose comunitring := [comUnitRingType of unitring].
have is_field : GRing.Field.mixin_of comunitring by [].
pose field := FieldType (IdomainType comunitring (FieldIdomainMixin is_field)) is_field.
pose K := [finFieldType of field].
have morphism : rmorphism (f : _ -> K) by [].
by exists K, (RMorphism morphism).
Qed.
End FiniteField.
