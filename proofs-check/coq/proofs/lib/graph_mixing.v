(* What a generator needs of the explicit graphs, with vertices and edges held as N. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Robp.spec Require Import graphs.
From Robp.proofs.lib Require Import bit_strings residue_fields cayley_mixing field_biases.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma generator_fits m g index :
  valid g -> fits (degree_bits m g) index -> fits m (generator m g index).
Proof.
case: g => [||f modulus|f modulus] //= ok index_fits; rewrite ?fits0 ?fits_powering_bits //.
apply: fits_shiftr; rewrite subnKC ?fits_symbols ?fits_high_part //.
by apply: symbol_count_covers; case/andP: ok.
Qed.

Lemma neighbourE m g s d : valid g ->
  N.of_nat (neighbour m g s d) = N.lxor (N.of_nat s) (generator m g (N.of_nat d)).
Proof. by move=> ok; apply/xor_ordE/generator_fits/fits_ord. Qed.

Local Open Scope ring_scope.

Lemma lambda_ge0 R m g : 0 <= lambda R m g.
Proof. by rewrite divr_ge0 ?ler0n. Qed.

Lemma graph_bias R m g a : valid g -> fits m a -> a != N0 ->
  `|bias R m (degree_bits m g) (generator m g) a| <= lambda R m g.
Proof.
have field f modulus (ok : valid_field f modulus) :=
  residue_field (valid_field_irreducible ok) (valid_field_size ok).
case: g => [||f modulus|f modulus] ok a_fits a_neq0.
- by rewrite /bias /bits_avg character_sum // mulr0 normr0 lambda_ge0.
- by rewrite /bias /= bits_avg_const normr_sign /lambda divr1.
- have [K [class [card_K kernel]]] := field _ _ ok.
  exact: powering_bias_in_field card_K kernel _ _ a_fits a_neq0.
have [K [class [card_K kernel]]] := field _ _ ok.
exact: reed_solomon_bias_in_field card_K kernel _ _ a_fits a_neq0.
Qed.

(* The expander inequality. bits_avg m F is (2 ^ m)%:R^-1 * \sum_(s < 2 ^ m) F (N.of_nat s). *)
Lemma graph_mixing (R : realFieldType) m g (F G : N -> R) : valid g ->
  (bits_avg m (fun s => bits_avg (degree_bits m g) (fun d => F s * G (N.lxor s (generator m g d))))
   - bits_avg m F * bits_avg m G) ^+ 2
  <= lambda R m g ^+ 2 * (bits_variance m F * bits_variance m G).
Proof.
by move=> ok; apply: cayley_mixing => [d|a]; [apply: generator_fits | apply: graph_bias].
Qed.
