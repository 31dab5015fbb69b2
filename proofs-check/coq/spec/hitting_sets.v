(* Hitting sets from weighted generators (section 1.1). *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import programs generators wprg.
Local Open Scope ring_scope.

(* Some seed of positive weight gives an accepted string, whose total weight is positive too. *)
Definition hits {R : realFieldType} {Seed : finType} (rho : Seed -> R) (G : Seed -> seq bool)
    (accepts : pred (seq bool)) :=
  exists seed, [/\ accepts (G seed), 0 < rho seed & 0 < \sum_(s | G s == G seed) rho s].

(** Section 1.1, on hitting sets (no label). A weighted generator that is within eps on a program
    hits it, if the program accepts more than a share eps of its inputs. So the generator of a plan
    that passes its budget hits every such regular program. *)
Definition hitting_set_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) n start (accept : {set 'I_w.+1}) (eps : R),
  eps < acceptance R B n start accept ->
  let accepts string := run B 0 start string \in accept in
  (forall (Seed : finType) (rho : Seed -> R) G,
   `|avg (fun seed => rho seed * (accepts (G seed))%:R) - acceptance R B n start accept| <= eps ->
   hits rho G accepts) /\
  forall p width root, within_budget p width root eps ->
  n = (2 ^ log_length p)%N -> (w.+1 <= width)%N -> regular n B ->
  hits (fun seed : 'I_(2 ^ seed_bits p) => seed_weight p R (N.of_nat seed))
       (fun seed => output p (N.of_nat seed)) accepts.
