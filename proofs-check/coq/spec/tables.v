(* The table of error bounds. It follows the induction of the two main lemmas, but keeps the
   numbers instead of the schedule eps^(k). Entry e t k bounds the error of level k at height t.

     products e k          the sum of e i * e j over i + j = k and over i + j = k - 1
     weight_rule d c e     e >= d + c
     norm_rule d c e       e >= 2d + c
     sv_rule d c e         e >= c/2 + sqrt(d^2 + c^2/4), without the root, for c >= 0
     table rule L K e      e obeys the rule up to height L and level K
     bounds L K e P        P (e t k) l r k holds for each block l..r of height t and each k <= K
     base_bounds L e P     P (e t) l r holds for each block l..r of height t >= 1

   The rules are inequalities, so a table may round up. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import intervals levels programs approximations.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Tables.
Variable R : realFieldType.

Definition products (e : nat -> R) k :=
  diag k.+1 (fun i j => e i * e j) + diag k (fun i j => e i * e j).

Definition weight_rule (d c e : R) : Prop := d + c <= e.

Definition norm_rule (d c e : R) : Prop := 2%:R * d + c <= e.

Definition sv_rule (d c e : R) : Prop := c <= e /\ d ^+ 2 <= e * (e - c).

Definition table (rule : R -> R -> R -> Prop) L K (e : nat -> nat -> R) :=
  (forall t k, (t <= L)%N -> (k <= K)%N -> 0 <= e t k) /\
  (forall t k, (t < L)%N -> (1 <= k <= K)%N -> rule (e t k) (products (e t) k) (e t.+1 k)).

Definition base_bounds L (e : nat -> R) (P : R -> nat -> nat -> Prop) :=
  forall t l r, block (2 ^ L) t.+1 l r -> P (e t.+1) l r.

Definition bounds L K (e : nat -> nat -> R) (P : R -> nat -> nat -> nat -> Prop) :=
  forall t l r k, block (2 ^ L) t l r -> (k <= K)%N -> P (e t k) l r k.
End Tables.

(** Beyond the paper, for n = 2^L. Let e be a table of nonnegative numbers, and let each base
    block of height t be within e t 0. Then level k <= K of each block of height t is within
    e t k, if each entry with t, k >= 1 is large enough for d = e (t - 1) k and c = the sum of
    e (t - 1) i * e (t - 1) j over i + j = k or k - 1. In weight, where Wstar bounds the weight
    of the blocks longer than one layer, d + c is enough. In the infinity norm, 2d + c is.
    In SV approximation, for a regular program, c/2 + sqrt(d^2 + c^2/4) is. *)
Definition error_table_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) base L K (e : nat -> nat -> R),
  let M := layer R B in
  [/\ forall Wstar,
        0 < Wstar -> on_base (2 ^ L) (fun l r => forall y, weight B l r y <= Wstar * sup y) ->
        table (@weight_rule R) L K e ->
        base_bounds L (fun t => e t 0%N) (fun d l r => weight_approx B Wstar l r d (base l r)) ->
        bounds L K e (fun d l r k => weight_approx B Wstar l r d (level M base l r k)),
      table (@norm_rule R) L K e ->
        base_bounds L (fun t => e t 0%N) (fun d l r => norm_le (base l r - walk M l r) d) ->
        bounds L K e (fun d l r k => norm_le (delta M base l r k) d)
    & regular (2 ^ L) B -> table (@sv_rule R) L K e ->
        base_bounds L (fun t => e t 0%N) (fun d l r => sv_approx (walk M l r) d (base l r)) ->
        bounds L K e (fun d l r k => sv_approx (walk M l r) d (level M base l r k))].
