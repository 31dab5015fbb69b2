(* A valid modulus exists in every degree f. The polynomial t^(2^f) + t has no repeated factor, and
   its degree is above that of all the t^(2^i) + t with i <= f / 2 together. So one of its
   irreducible factors divides none of them, and that factor has degree f.

     polynomial a   the polynomial whose coefficients are the bits of the natural a
     frobenius i    t^(2^i) + t *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg countalg finalg poly polydiv zify.
From Robp Require Import compat.
From Robp.spec Require Import graphs closed_plan.
From Robp.proofs.lib Require Import bit_strings binary_polynomials residue_fields.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.
Implicit Types p q r : {poly bool}.

Definition polynomial (a : nat) := poly_of (N.of_nat a).

Lemma polynomial_inj : injective polynomial.
Proof. by move=> a b /poly_of_inj/Nat2N.inj. Qed.

Lemma size_polynomial a m : (size (polynomial a) <= m)%N = (a < 2 ^ m)%N.
Proof. by rewrite -fits_size /fits Nat2N.id. Qed.

Lemma polynomial_onto p : exists a, p = polynomial a.
Proof.
elim/poly_ind: p => [|p c [a ->]]; first by exists 0%N; rewrite /polynomial poly_of0.
exists (N.to_nat (N.lxor (N.shiftl (N.of_nat a) (N.of_nat 1)) (N.b2n c))).
rewrite /polynomial N2Nat.id poly_of_xor poly_of_shiftl mulrC.
by case: c; rewrite ?poly_of1 ?poly_of0.
Qed.

Lemma irreducible_factor p : (1 < size p)%N -> exists2 q, irreducible_poly q & q %| p.
Proof.
move=> long; have : exists a, (1 < size (polynomial a))%N && (polynomial a %| p).
  by have [a def_p] := polynomial_onto p; exists a; rewrite -def_p long dvdpp.
case/ex_minnP => a /andP[nonconstant divides] least; exists (polynomial a) => //.
split=> // r; have [c ->] := polynomial_onto r => not_unit factor.
have a_neq0 : polynomial a != 0 by rewrite -size_poly_gt0 ltnW.
have /least a_le : (1 < size (polynomial c))%N && (polynomial c %| p).
  by rewrite (dvdp_trans factor) // ltn_neqAle eq_sym not_unit size_poly_gt0 (dvdpN0 factor).
by rewrite -dvdp_size_eqp // eqn_leq dvdp_leq // size_polynomial (leq_ltn_trans a_le)
  -?size_polynomial.
Qed.

(** * The factors of t^(2^i) + t *)

Definition frobenius i : {poly bool} := 'X^(2 ^ i) + 'X.

Lemma twice_binary p : p + p = 0.
Proof. by rewrite -{1}[p]opp_binary addNr. Qed.

Lemma binary_power p r i : (p + r) ^+ (2 ^ i) = p ^+ (2 ^ i) + r ^+ (2 ^ i).
Proof. by elim: i => // i IH; rewrite expnSr !exprM IH sqrrD mulr2n twice_binary addr0. Qed.

Lemma size_frobenius i : (0 < i)%N -> size (frobenius i) = (2 ^ i).+1.
Proof. by move=> i_gt0; rewrite size_addl size_polyXn // size_polyX ltnS (ltn_exp2l 0). Qed.

Lemma frobenius_difference q d e : q %| frobenius d -> q %| frobenius (d + e) -> q %| frobenius e.
Proof.
move=> divides; have -> : frobenius (d + e) = frobenius d ^+ (2 ^ e) + frobenius e.
  by rewrite binary_power -exprM -expnD addrA -(addrA 'X^_) twice_binary addr0.
by rewrite dvdp_addr // dvdp_exp ?expn_gt0.
Qed.

(* Every residue is a root of x^(2^i) - x, so there are at most 2^i of them. *)
Lemma frobenius_factor q i : irreducible_poly q -> (0 < i)%N -> q %| frobenius i ->
  (size q <= i.+1)%N.
Proof.
move=> irr i_gt0; have size_q : size q = (size q).-1.+1 by rewrite prednK // ltnW // irr.1.
have [K [class [_ kernel]]] := residue_field irr size_q.
rewrite -kernel /frobenius -[X in _ + X]opp_binary rmorphB subr_eq0 => /eqP fixes_t.
have fixed p : class (p ^+ (2 ^ i)) = class p.
  elim/poly_ind: p => [|p c IH]; first by rewrite expr0n expn_eq0.
  rewrite binary_power exprMn !rmorphD !rmorphM IH fixes_t; congr (_ + class _).
  by case: c; rewrite ?expr1n // expr0n expn_eq0.
pose roots := [seq class (polynomial a) | a <- iota 0 (2 ^ (size q).-1)].
have size_equation : size ('X^(2 ^ i) - 'X : {poly K}) = (2 ^ i).+1.
  by rewrite size_addl size_polyXn // size_opp size_polyX ltnS (ltn_exp2l 0).
suff : (size roots < (2 ^ i).+1)%N by rewrite size_map size_iota ltnS leq_exp2l // -ltnS -size_q.
rewrite -size_equation max_poly_roots -?size_poly_gt0 ?size_equation //.
  by apply/allP => _ /mapP[a _ ->]; rewrite rootE !hornerE ?hornerXn -rmorphXn fixed subrr.
rewrite map_inj_in_uniq ?iota_uniq // => a c; rewrite !mem_iota /= -!size_polynomial.
move=> a_short c_short /eqP; rewrite -subr_eq0 -rmorphB kernel => divides.
apply/polynomial_inj/eqP; rewrite -subr_eq0; apply: contraTT divides => /gtNdvdp-> //.
by rewrite size_q ltnS (leq_trans (size_add _ _)) // size_opp geq_max a_short.
Qed.

Lemma irreducible_exists f : (0 < f)%N -> exists2 q :
  {poly bool}, irreducible_poly q & size q = f.+1.
Proof.
move=> f_gt0; pose small n := \prod_(0 <= i < n) frobenius i.+1.
have size_small n : (size (small n)).+1 = (2 ^ n.+1)%N.
  elim: n => [|n IH]; first by rewrite /small big_geq // size_poly1.
  have nonzero : (0 < size (small n))%N by rewrite -ltnS IH (ltn_exp2l 0).
  rewrite /small big_nat_recr //= size_mul -?size_poly_gt0 ?size_frobenius // (expnS 2 n.+1).
  by move: IH; rewrite -/(small n); move: (size _) (2 ^ _)%N; lia.
pose g := gcdp (frobenius f) (small f./2); pose r := frobenius f %/ g.
have factors : frobenius f = r * g by rewrite divpK ?dvdp_gcdl.
have [|q irr q_r] := @irreducible_factor r.
  have : (size g < 2 ^ f./2.+1)%N.
    by rewrite -size_small ltnS leq_gcdpr // -size_poly_gt0 -ltnS size_small (ltn_exp2l 0).
  have : (2 ^ f./2.+1 <= 2 ^ f)%N by rewrite leq_exp2l //; lia.
  have := size_mul_leq r g; rewrite -factors size_frobenius //.
  by move: (size r) (size g) (2 ^ f)%N (2 ^ _)%N; lia.
have q_f : q %| frobenius f by rewrite factors dvdp_mulr.
(* A factor of both r and g would divide the derivative, which is 1. *)
have new i : (0 < i <= f./2)%N -> ~~ (q %| frobenius i).
  case: i => // i /= i_lt; apply/negP => q_i; have q_g : q %| g.
    by rewrite dvdp_gcd q_f /small big_mkord (bigD1 (Ordinal i_lt)) // dvdp_mulr.
  have : q %| (frobenius f)^`() by rewrite factors derivM dvdp_add ?(dvdp_mulr _ q_r) ?dvdp_mull.
  rewrite derivD derivXn derivX -(prednK f_gt0) expnSr mulrnA mulr2n twice_binary add0r.
  by rewrite dvdp1 gtn_eqF // irr.1.
exists q => //; have q_d : q %| frobenius (size q).-1 := irreducible_dvd_frobenius irr.
move: (size q) q_d (frobenius_factor irr f_gt0 q_f) irr.1 => [//|d] /= q_d short long.
have := @frobenius_difference q d (f - d) q_d; rewrite subnKC // => /(_ q_f) q_rest.
by move: (new d) (new (f - d)%N) short long; rewrite q_d q_rest; clear; lia.
Qed.

(** * Ben-Or's test accepts every irreducible polynomial *)

Lemma coprime_gcd_is_one steps a b :
  (bit_length b < steps)%N -> coprimep (poly_of a) (poly_of b) -> gcd_is_one steps a b.
Proof.
elim: steps a b => //= k IH a b short; case: N.eqb_spec => [->|/eqP b_neq0 coprime].
  rewrite poly_of0 coprimep0 -size_poly_eq1 => /eqP unit.
  have : fits 1 a /\ ~~ fits 0 a by rewrite !fits_size unit.
  by rewrite /fits; lia.
apply: IH; last by rewrite remainderE // coprimep_modr coprimep_sym.
rewrite -ltnS (leq_trans _ short) // ltnS -!size_poly_of remainderE //.
by rewrite ltn_modp poly_of_eq0.
Qed.

Lemma irreducible_valid f m (q := poly_of m) :
  irreducible_poly q -> size q = f.+1 -> valid_field f m.
Proof.
move=> irr size_q; have f_gt0 : (0 < f)%N by rewrite -ltnS -size_q irr.1.
have m_neq0 : m != N0 by rewrite -poly_of_eq0 irredp_neq0.
rewrite /valid_field f_gt0 -size_poly_of size_q eqxx /=.
suff rounds k : forall i power, (i + k <= f./2)%N -> q %| poly_of power + 'X^(2 ^ i) ->
    ben_or m k power.
  by apply: (rounds _ 0%N) => //; rewrite poly_of2 twice_binary dvdp0.
elim: k => //= k IH i power few congruent; set square := field_mul m power power.
have next : q %| poly_of square + 'X^(2 ^ i.+1).
  have reduced p : p %% q %% q = p %% q by rewrite modp_small // ltn_modp irredp_neq0.
  rewrite field_mulE // /dvdp modpD reduced -modpD -/(q %| _) expnSr exprM -expr2.
  by rewrite -(binary_power _ _ 1) dvdp_exp.
rewrite (IH i.+1) ?addSnnS // andbT; apply: coprime_gcd_is_one.
  rewrite -!size_poly_of size_q ltnS poly_of_xor (leq_trans (size_add _ _)) // geq_max.
  by rewrite poly_of2 size_polyX -ltnS -size_q field_mulE // ltn_modp irredp_neq0 //=; lia.
apply: contraT => /irr/(_ (dvdp_gcdl _ _))/eqp_dvdl same.
have : q %| poly_of (N.lxor square 2) by rewrite -same dvdp_gcdr.
rewrite poly_of_xor poly_of2 => /(dvdp_add next).
rewrite addrACA twice_binary add0r => /(frobenius_factor irr (ltn0Sn i)).
by rewrite size_q; lia.
Qed.

(** * The least modulus *)

Lemma size_monic f low : (low < 2 ^ f)%N -> size (polynomial (2 ^ f + low)) = f.+1.
Proof. by move=> lt; apply/eqP; rewrite eqn_leq ltnNge !size_polynomial expnS; lia. Qed.

Lemma some_modulus f : (0 < f)%N ->
  has (fun low => valid_field f (N.of_nat (2 ^ f + low))) (iota 0 (2 ^ f)).
Proof.
case/irreducible_exists => q; have [a ->] := polynomial_onto q => irr size_q.
have := size_polynomial a f; have := size_polynomial a f.+1; rewrite size_q leqnn ltnn expnS => ? ?.
apply/hasP; exists (a - 2 ^ f)%N; first by rewrite mem_iota; lia.
by rewrite subnKC; [apply: irreducible_valid | lia].
Qed.

Theorem least_modulus_valid f : (0 < f)%N -> valid_field f (least_modulus f).
Proof.
move/some_modulus => found; have := nth_find 0%N found.
by rewrite nth_iota // -[X in (_ < X)%N](size_iota 0) -has_find.
Qed.
