(* What a certificate of the kind "approximation" says (docs/certificates.md), and what it means for
   a checker to be sound. The witnesses are no part of this: a checker takes them as hints.

     serves R c notion l r X e     X is an e-approximation of M_{l..r}, in that notion
     is_true_in R c s              the statement s is true of the certificate's program and base
     meets_lemma R c notion gamma  they meet the hypotheses of sv_main_statement or of
                                   weight_main_statement *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import intervals levels programs approximations data.
Local Close Scope Q_scope.

Inductive rule := Bound | Refutation | Least | Unbounded.

Inductive notion := SV | Weight (Wstar : Q).

Inductive subject := Given (X : qmatrix) | Level (k : nat).

Record statement := Statement {
  about : subject; from : nat; upto : nat;
  notion_of : notion; rule_of : rule; eps_of : Q; gamma_of : option Q }.

(* The width is last_state.+1. *)
Record certificate := Certificate {
  last_state : nat; layers_of : seq (seq (nat * nat));
  base_of : nat -> nat -> option qmatrix; statements : seq statement }.

Section Meaning.
Variables (R : realFieldType) (c : certificate).
Local Open Scope ring_scope.
Local Notation n := (size (layers_of c)).
Local Notation B := (program_of (last_state c) (layers_of c)).
Local Notation M := (layer R B).

Definition base_matrix l r := matrix_of R (last_state c) (odflt [::] (base_of c l r)).

Definition subject_matrix s :=
  match about s with
  | Given X => matrix_of R (last_state c) X
  | Level k => level M base_matrix (from s) (upto s) k
  end.

Definition serves notion l r X e :=
  if notion is Weight Wstar then weight_approx B (value R Wstar) l r e X
  else sv_approx (walk M l r) e X.

Definition by_rule rule (eps : R) (serving : R -> Prop) :=
  match rule with
  | Bound => serving eps
  | Refutation => ~ serving eps
  | Least => forall e, e < eps -> ~ serving e
  | Unbounded => forall e, ~ serving e
  end.

(* Its eps is C_t eps^(k), the bound of the main lemmas. *)
Definition has_lemma_bound s gamma :=
  exists L t k,
  [/\ n = (2 ^ L)%N, block n t (from s) (upto s), about s = Level k
    & value R (eps_of s) = growth R L t * epsilon (value R gamma) L k].

Definition is_true_in s :=
  by_rule (rule_of s) (value R (eps_of s))
    (serves (notion_of s) (from s) (upto s) (subject_matrix s)) /\
  forall gamma, gamma_of s = Some gamma -> has_lemma_bound s gamma.

Definition meets_lemma notion gamma :=
  exists2 L, n = (2 ^ L)%N /\ (1 <= L)%N &
  [/\ 0 < value R gamma < 2%:R^-1,
      if notion is Weight Wstar then
        0 < value R Wstar /\
        forall t l r y, block n t l r -> weight B l r y <= value R Wstar * sup y
      else regular n B
    & on_base n (fun l r =>
      serves notion l r (base_matrix l r) (epsilon (value R gamma) L 0 / 3%:R))].
End Meaning.

(** If the checker accepts, then over every ordered field each statement is true. Where it also
    names a main lemma, that lemma's hypotheses hold. *)
Definition sound_checker (Hints : Type) (accepts : certificate -> Hints -> bool)
    (names_lemma : certificate -> notion -> Q -> bool) : Prop :=
  forall c hints, accepts c hints -> forall R : realFieldType,
  (forall s, List.In s (statements c) -> is_true_in R c s) /\
  (forall notion gamma, names_lemma c notion gamma -> meets_lemma R c notion gamma).
