(* Means over seeds held as N. A uniform seed is a pair of independent uniform parts.

     bits_mean m F  the mean of the matrices F s over the strings s of m bits *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import programs generators graphs.
From Robp.proofs.lib Require Import bit_strings averages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Lemma low_part_id m a : fits m a -> low_part m a = a.
Proof.
move=> /fitsP low; apply: bit_inj => i; rewrite bit_xor bit_shiftl bit_shiftr.
by case: leqP => [high|_]; rewrite ?addbF // subnK // low.
Qed.

Lemma card_strings m : 0 < #|'I_(2 ^ m)|.
Proof. by rewrite card_ord expn_gt0. Qed.

Local Open Scope ring_scope.

Lemma sum_parts (V : zmodType) m d (F : N -> N -> V) :
  \sum_(s < 2 ^ (m + d)) F (low_part m (N.of_nat s)) (high_part m (N.of_nat s)) =
  \sum_(part : 'I_(2 ^ m) * 'I_(2 ^ d)) F (N.of_nat part.1) (N.of_nat part.2).
Proof.
have high_fits (s : 'I_(2 ^ (m + d))) : fits d (high_part m (N.of_nat s)).
  by apply: fits_shiftr; rewrite (addnC d) fits_ord.
pose parts (s : 'I_(2 ^ (m + d))) :=
  (Ordinal (fits_low_part m (N.of_nat s)), Ordinal (high_fits s)).
have parts_bijective : bijective parts.
  apply: inj_card_bij; last by rewrite card_prod !card_ord expnD.
  by move=> s s' [/N2Nat.inj low /N2Nat.inj high]; apply/ord_inj/Nat2N.inj/(parts_inj low).
rewrite (reindex parts); last exact: onW_bij.
by apply: eq_bigr => s _; rewrite /= !N2Nat.id.
Qed.

Section Means.
Variables (R : realFieldType) (w : nat).

Definition bits_mean m (F : N -> 'M[R]_w.+1) := mean (fun s : 'I_(2 ^ m) => F (N.of_nat s)).

Lemma bits_mean_stochastic m F : (forall s, stochastic (F s)) -> stochastic (bits_mean m F).
Proof. by move=> F_stochastic; apply: mean_stochastic (card_strings m) _. Qed.

Lemma mean_parts m d F :
  bits_mean (m + d) (fun s => F (low_part m s) (high_part m s)) =
  mean (fun part : 'I_(2 ^ m) * 'I_(2 ^ d) => F (N.of_nat part.1) (N.of_nat part.2)).
Proof. by rewrite /bits_mean /mean sum_parts card_prod !card_ord expnD. Qed.

Lemma avg_parts m d (f : N -> N -> R) :
  avg (fun s : 'I_(2 ^ (m + d)) => f (low_part m (N.of_nat s)) (high_part m (N.of_nat s))) =
  avg (fun a : 'I_(2 ^ m) => avg (fun b : 'I_(2 ^ d) => f (N.of_nat a) (N.of_nat b))).
Proof.
rewrite -(avg_pair (fun part : 'I__ * 'I__ => f (N.of_nat part.1) (N.of_nat part.2))).
by rewrite /avg sum_parts card_prod !card_ord expnD.
Qed.
End Means.
