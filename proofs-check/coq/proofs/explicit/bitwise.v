(* The arithmetic of spec/graphs.v and the INW generator, as loops on naturals. These are the
   functions that the machine computes.

     len a, xor a b        the length in binary, with len 0 = 0, and the bitwise sum
     xor_all n F           the bitwise sum of F 0, ..., F (n - 1)
     times a b, rem a p    the product and the remainder of polynomials
     factors f p           how many nonconstant polynomials of degree below f divide p
     modulus f             the least polynomial of degree f with none
     symbol f x y i        x^i y in the field of degree f
     edge_shift m f index  the generator of the Reed-Solomon graph on m bits
     descend m f T j s     the seed that INW keeps for symbol j, after T levels from the top *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg poly polydiv zify.
From Robp Require Import compat.
From Robp.spec Require Import graphs wprg machine closed_plan.
From Robp.proofs.lib Require Import bit_strings binary_polynomials residue_fields moduli.
From Robp.proofs.lib Require Import inw_streams closed_budget.
From Robp.proofs.space Require Import runs digits.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Definition len a := (0 < a) * bits a.

Lemma len_le a m : (len a <= m) = (a < 2 ^ m).
Proof.
rewrite /len; case: posnP => [->|a_gt0]; first by rewrite expn_gt0.
by rewrite mul1n; case: m => [|m]; [case: a a_gt0 | apply: bits_le].
Qed.

Lemma len_lt a : a < 2 ^ len a.
Proof. by rewrite -len_le. Qed.

Lemma lenE a : bit_length (N.of_nat a) = len a.
Proof.
by apply/eqP; rewrite -size_poly_of eqn_leq size_polynomial len_lt len_le -size_polynomial leqnn.
Qed.

Lemma up_log2E a : up_log 2 a = len (a - 1).
Proof.
apply/eqP; rewrite eqn_leq len_le up_log_min //; last by have := len_lt (a - 1); lia.
by have := up_log2P a; have := expn_gt0 2 (up_log 2 a); lia.
Qed.

(** * Bits *)

Definition xor a b := pack (bits (maxn a b)) (fun i => nbit a i (+) nbit b i).

Lemma xorE a b : N.of_nat (xor a b) = N.lxor (N.of_nat a) (N.of_nat b).
Proof.
apply: bit_inj => i; rewrite bit_xor !bit_of_nat nbit_pack; case: ltnP => // high.
by have := bits_lt (maxn a b); rewrite gtn_max => /andP[/nbit_small-> // /nbit_small->].
Qed.

Lemma xor_lt m a b : a < 2 ^ m -> b < 2 ^ m -> xor a b < 2 ^ m.
Proof. by have := @fits_xor m (N.of_nat a) (N.of_nat b); rewrite -xorE /fits !Nat2N.id. Qed.

Lemma shiftlE a k : N.of_nat (a * 2 ^ k) = N.shiftl (N.of_nat a) (N.of_nat k).
Proof. by rewrite N.shiftl_mul_pow2 -of_nat_pow2 Nat2N.inj_mul. Qed.

Lemma high_partE k a : high_part k (N.of_nat a) = N.of_nat (a %/ 2 ^ k).
Proof. by apply: bit_inj => i; rewrite bit_shiftr !bit_of_nat nbit_div addnC. Qed.

Lemma low_partE k a : low_part k (N.of_nat a) = N.of_nat (a %% 2 ^ k).
Proof.
apply: bit_inj => i; rewrite bit_xor bit_shiftl bit_shiftr !bit_of_nat nbit_mod.
by case: leqP => [/subnK->|_]; rewrite /= ?addbb ?addbF.
Qed.

Definition xor_all n F := iteri n (fun i total => xor total (F i)) 0.

Lemma xor_all_lt m n F : (forall i, i < n -> F i < 2 ^ m) -> xor_all n F < 2 ^ m.
Proof.
by elim: n => [|n IH] short /=; rewrite ?expn_gt0 // xor_lt ?short ?IH // => i /ltnW/short.
Qed.

Lemma polynomial_shift a k : polynomial (a * 2 ^ k) = ('X^k * polynomial a)%R.
Proof. by rewrite /polynomial shiftlE poly_of_shiftl. Qed.

Lemma polynomial_xor_all n F : polynomial (xor_all n F) = (\sum_(i < n) polynomial (F i))%R.
Proof.
elim: n => [|n IH]; first by rewrite big_ord0 /polynomial poly_of0.
by rewrite big_ord_recr -IH /polynomial [xor_all _ _]/= xorE poly_of_xor.
Qed.

(** * Polynomials *)

Definition partial_product a b i := a %/ 2 ^ i %% 2 * b * 2 ^ i.
Definition times a b := xor_all (len a) (partial_product a b).

Lemma polynomial_times a b : polynomial (times a b) = (polynomial a * polynomial b)%R.
Proof.
rewrite polynomial_xor_all {2}/polynomial /poly_of poly_def lenE mulr_suml; apply: eq_bigr => i _.
rewrite polynomial_shift bit_of_nat modn2 /nbit; case: odd; first by rewrite mul1n scale1r.
by rewrite scale0r mul0r /polynomial poly_of0 mulr0.
Qed.

Lemma partial_product_lt f a b i : a < 2 ^ f -> b < 2 ^ f -> i < len a ->
  partial_product a b i < 2 ^ (2 * f).
Proof.
rewrite -len_le => a_short b_short /leq_trans/(_ a_short) i_lt.
rewrite mul2n -addnn expnD ltn_mul ?ltn_exp2l // modn2.
by case: odd; rewrite ?mul1n ?expn_gt0.
Qed.

Definition cancel_top p a := if len a < len p then a else xor a (p * 2 ^ (len a - len p)).
Definition rem a p := iter (len a) (cancel_top p) a.

Lemma aligned_lt m a p : a < 2 ^ m -> len p <= len a -> p * 2 ^ (len a - len p) < 2 ^ m.
Proof.
rewrite -len_le => short /subnKC longer; apply: leq_trans (leq_pexp2l (ltn0Sn 1) short).
by rewrite -{2}longer expnD ltn_mul2r expn_gt0 len_lt.
Qed.

Lemma cancelled_lt m a p k : a < 2 ^ m -> iter k (cancel_top p) a < 2 ^ m.
Proof.
move=> short; elim: k => //= k; move: (iter _ _ _) => c c_short.
by rewrite /cancel_top; case: (ltnP (len c)) => // longer; rewrite xor_lt ?aligned_lt.
Qed.

Lemma remE a p : N.of_nat (rem a p) = remainder (N.of_nat a) (N.of_nat p).
Proof.
have size c : N.size (N.of_nat c) = N.of_nat (len c) by rewrite -lenE N2Nat.id.
rewrite /rem /remainder lenE; move: (len a) => k; elim: k a => // k IH c.
rewrite [RHS]/cancel_leading -/cancel_leading !size; case: N.ltb_spec => order.
  by rewrite iter_fix // /cancel_top ifT //; lia.
by rewrite iterSr IH /cancel_top ifN ?xorE ?shiftlE ?Nat2N.inj_sub //; lia.
Qed.

Lemma polynomial_rem a p : 0 < p -> polynomial (rem a p) = (polynomial a %% polynomial p)%R.
Proof. by rewrite /polynomial remE; case: p => // p _; apply: remainderE. Qed.

Lemma polynomial_eq0 a : (polynomial a == 0%R) = (a == 0).
Proof. by rewrite poly_of_eq0; case: a. Qed.

(** * The modulus, by trial division *)

Definition factors f p := \sum_(q < 2 ^ f) (1 < q) * (rem p q == 0).
Definition trial f low := low + (0 < factors f (2 ^ f + low)).
Definition modulus f := 2 ^ f + iter (2 ^ f) (trial f) 0.

Lemma factors_valid f low : 0 < f -> low < 2 ^ f ->
  (factors f (2 ^ f + low) == 0) = valid_field f (N.of_nat (2 ^ f + low)).
Proof.
move=> f_gt0 /size_monic; move: (_ + low) => p size_p.
have p_neq0 : polynomial p != 0%R by rewrite -size_poly_gt0 size_p.
have divides q :
  (1 < q) && (rem p q == 0) = (1 < size (polynomial q)) && (polynomial q %| polynomial p)%R.
  rewrite [in RHS]ltnNge size_polynomial -leqNgt; case: ltnP => //= /ltnW q_gt0.
  by rewrite -polynomial_eq0 polynomial_rem.
rewrite sum_nat_eq0; apply/forallP/idP => [none|/valid_field_irreducible irr q].
  apply: irreducible_valid => //; split=> [|r]; first by rewrite -/(polynomial p) size_p.
  have [q ->] := polynomial_onto r => not_unit factor.
  rewrite -dvdp_size_eqp // eqn_leq dvdp_leq // -/(polynomial p) size_p ltnNge size_polynomial.
  apply/negP => short; move: (none (Ordinal short)); rewrite /= mulnb divides factor.
  by rewrite ltn_neqAle (eq_sym 1) not_unit size_poly_gt0 (dvdpN0 factor).
rewrite /= mulnb divides eqb0; apply/andP => -[/gtn_eqF/negbT/irr same /same/eqp_size].
by rewrite -/(polynomial p) size_p => long; have := ltn_ord q; rewrite -size_polynomial long ltnn.
Qed.

Lemma trials_le f i : iter i (trial f) 0 <= i.
Proof. by elim: i => //= i; rewrite {2}/trial; move: (iter _ _ _) (0 < _) => low b; lia. Qed.

Lemma modulusE f : 0 < f -> N.of_nat (modulus f) = least_modulus f.
Proof.
move=> f_gt0; congr (N.of_nat (_ + _)); have found := some_modulus f_gt0.
set first := find _ _; have inside : first < 2 ^ f by rewrite -[X in _ < X](size_iota 0) -has_find.
suff -> : forall i, iter i (trial f) 0 = minn i first by lia.
elim=> [|i /= ->]; first by rewrite min0n.
rewrite /trial lt0n factors_valid ?gtn_min ?inside ?orbT //; case: (ltnP i first) => [early|late].
  by have := before_find 0 early; rewrite nth_iota ?(ltn_trans early) // add0n => -> /=; lia.
by have := nth_find 0 found; rewrite nth_iota // add0n => -> /=; lia.
Qed.

(** * The graphs *)

Definition symbol f x y i := iter i (fun z => rem (times x z) (modulus f)) y.
Definition placed_symbol f x y count i := symbol f x y i * 2 ^ ((count - (i + 1)) * f).
Definition edge_shift m f index :=
  let count := symbol_count m f in
  xor_all count (placed_symbol f (index %% 2 ^ f) (index %/ 2 ^ f) count) %/ 2 ^ (count * f - m).

Section Field.
Variable f : nat.
Hypothesis f_gt0 : 0 < f.

Lemma size_modulus : size (polynomial (modulus f)) = f.+1.
Proof. by rewrite /polynomial modulusE //; apply/valid_field_size/least_modulus_valid. Qed.

Lemma modulus_gt0 : 0 < modulus f.
Proof. by rewrite ltn_addr ?expn_gt0. Qed.

Lemma symbol_lt x y i : y < 2 ^ f -> symbol f x y i < 2 ^ f.
Proof.
case: i => // i _; rewrite -size_polynomial [symbol _ _ _ _]/= polynomial_rem ?modulus_gt0 //.
by rewrite -ltnS -size_modulus ltn_modp -size_poly_gt0 size_modulus.
Qed.

Lemma placed_symbol_lt x y count i : y < 2 ^ f -> i < count ->
  placed_symbol f x y count i < 2 ^ (count * f).
Proof.
move=> y_lt i_lt; apply: (@leq_trans (2 ^ f * 2 ^ ((count - (i + 1)) * f))).
  by rewrite ltn_mul2r expn_gt0 symbol_lt.
by rewrite -expnD leq_exp2l // -mulSn leq_mul //; lia.
Qed.

Lemma symbolsE x count y : N.of_nat (xor_all count (placed_symbol f x y count)) =
  symbols f (least_modulus f) count (N.of_nat x) (N.of_nat y).
Proof.
have next z : field_mul (least_modulus f) (N.of_nat x) (N.of_nat z) = N.of_nat (symbol f x z 1).
  apply: poly_of_inj; rewrite field_mulE ?(valid_field_neq0 (least_modulus_valid f_gt0)) //.
  by rewrite -modulusE // -!/(polynomial _) polynomial_rem ?modulus_gt0 ?polynomial_times.
apply: poly_of_inj; rewrite -/(polynomial _) polynomial_xor_all.
elim: count y => [|count IH] y; first by rewrite big_ord0 poly_of0.
rewrite big_ord_recl [in RHS]/symbols -/symbols poly_of_xor next -IH -Nat2N.inj_mul -shiftlE.
congr (polynomial (_ * 2 ^ (_ * _))%N + _)%R; first by rewrite subn1.
by apply: eq_bigr => i _; rewrite lift0 /placed_symbol /symbol iterSr.
Qed.

Lemma edge_shiftE m index :
  N.of_nat (edge_shift m f index) = generator m (ReedSolomon f (least_modulus f)) (N.of_nat index).
Proof. by rewrite /generator low_partE high_partE -symbolsE -high_partE. Qed.

(** * The INW generator *)

Definition down m j t s :=
  let below := m + 2 * f * t in
  xor (s %% 2 ^ below) (j %/ 2 ^ t %% 2 * edge_shift below f (s %/ 2 ^ below %% 2 ^ (2 * f))).

Definition descend m T j s rounds := iteri rounds (fun i => down m j (T - (i + 1))) s.

Definition inw_symbol m T j s := descend m T j s T %% 2 ^ m.

Lemma inw_symbolE m T j s : j < 2 ^ T ->
  nth N0 (inw_symbols m (nseq T (ReedSolomon f (least_modulus f))) T (N.of_nat s)) j =
  N.of_nat (inw_symbol m T j s).
Proof.
move=> j_lt; set gs := nseq _ _.
suff /(_ T (leqnn _))-> : forall i, i <= T -> nth N0 (inw_symbols m gs T (N.of_nat s)) j =
    nth N0 (inw_symbols m gs (T - i) (N.of_nat (descend m T j s i))) (j %% 2 ^ (T - i)).
  by rewrite subnn modn1 /= low_partE.
elim=> [_|i IH i_lt]; first by rewrite subn0 modn_small.
rewrite (IH (ltnW i_lt)) -(subnSK i_lt) [descend _ _ _ _ i.+1]/= addn1 -/(descend _ _ _ _ i).
have : T - i.+1 < T by lia.
move: (T - i.+1) (descend _ _ _ _ i) => t z t_lt; rewrite [inw_symbols _ _ t.+1 _]/=.
rewrite nth_nseq t_lt uniform_bits 1?ltnW // high_partE !low_partE -edge_shiftE -xorE nth_cat.
have -> : j %% 2 ^ t.+1 = j %/ 2 ^ t %% 2 * 2 ^ t + j %% 2 ^ t.
  by rewrite [LHS](divn_eq _ (2 ^ t)) expnS -modn_divl modn_dvdm ?dvdn_mull.
rewrite size_inw_symbols /down modn2; case: odd; first by rewrite !mul1n ltnNge leq_addr addKn.
by rewrite !mul0n add0n ltn_pmod ?expn_gt0 // xorE N.lxor_0_r.
Qed.
End Field.
