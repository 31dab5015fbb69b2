(* The hypotheses of the generator lemmas can be met with an error that is not 0.
   The generator has height 1 and makes two bits. Its expander has two vertices and degree 3:
   two loops, and an edge to the other vertex. So lambda is 1/3, and the bits agree with
   probability 2/3, which the program parity detects. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix ring.
From Robp.spec Require Import levels programs generators.
From Robp.proofs.lib Require Import field_bounds program_matrices averages inw_heights two_states.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Examples.
Variable R : realFieldType.

Let edges (t : nat) := [finType of 'I_3].
Local Notation bit_seed := (seed [finType of bool] edges).

Let next t : bit_seed t -> edges t -> bit_seed t :=
  if t is 0%N then fun bit d => (d == 0) (+) bit else fun s _ => s.

Let avg_edges (f : bool * 'I_3 -> R) (g : bool -> bool -> R) :
  (forall bit d, f (bit, d) = g bit ((d == 0) (+) bit)) ->
  avg f = (2%:R * (g true true + g false false) + g true false + g false true) / 6%:R.
Proof.
move=> def_f; rewrite avg_pair /avg card_bool card_ord big_bool !big_ord_recl !big_ord0 !def_f /=.
by field.
Qed.

Let next_expands t : (t < 1)%N -> expander (next t) (3%:R^-1 : R).
Proof.
case: t => // _; split=> [|||f g]; rewrite ?card_bool ?card_ord ?invr_ge0 //.
rewrite (avg_edges _ (fun a b => f a * g b)) // /variance /avg card_bool !big_bool /=.
by apply: (le_by_gap (lexx 0)); field.
Qed.

Let generator_error : inw_error next (step R parity) 1 0 2 0 0 = 6%:R^-1.
Proof.
rewrite /inw_error walk_mean_step parity_walk // mxE [X in X + _]mean_entry.
rewrite (avg_edges _ (fun a b => (step R parity 1 a * (step R parity 2 b * 1)) 0 0)) //.
by rewrite !parity_step !(mulr1 (lazy _)) !lazy_mul !mxE /=; field.
Qed.

Let sixth_neq0 : 6%:R^-1 != 0 :> R.
Proof. by rewrite invr_eq0 pnatr_eq0. Qed.

Example inw_product_example :
  let A := step R parity in
  let generated := mean (fun s : bit_seed 1 => product A 0 (take 2 (inw next s))) in
  [/\ forall t, (t < 1)%N -> expander (next t) (3%:R^-1 : R), forall i a, stochastic (A i a)
    & (generated - walk (fun i => mean (A i)) 0 2) 0 0 != 0].
Proof. by split=> //; [apply: step_stochastic | rewrite generator_error]. Qed.

Example brry_generator_example :
  let generated := mean (fun s : bit_seed 1 => steps R parity 0 (take 2 (inw next s))) in
  (forall t, (t < 1)%N -> expander (next t) (3%:R^-1 : R)) /\
  (generated - walk (layer R parity) 0 (0 + 2)) 0 0 != 0.
Proof. by split=> //; rewrite -inw_error_program generator_error. Qed.
End Examples.
