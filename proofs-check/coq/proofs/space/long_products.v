(* lemma:IMM. A product of 2^d matrices is that of its two halves, and each of its digits comes from
   single digits of theirs. So there are log t open calls, each with a few short numbers.

     block_product d l   the product of 2^d matrices from l on, with 1 for those past t *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import machine composition.
From Robp.proofs.space Require Import runs limits rules basics digits.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Notation Block := 3 (only parsing).
Notation Whole := 4 (only parsing).

Section Code.
Import Phrases.
Local Open Scope phrase_scope.
Local Notation w := (given Width).

Definition block_code d l u v j :=
  branch d
    (half ::= Power[[d - 1]] ;;
     loop (j + 1) (2 * (2 * (w * (w * (j + 1))))) (fun p t =>
       t %/ 2 + sum w (fun x => sum w (fun y => sum (j + 1) (fun q =>
         branch ((q < p + 1) * Block[[d - 1, l, u, x, q]] * Block[[d - 1, l + half, y, v, p - q]])
           (2 + (x == y)) 2)))) %% 2)
    (branch (l < given Length) (read Entry ((l * w + u) * w + v) (j - (j - given Precision)))
       ((u == v) * (j == 0))).

Definition multiplier := basic_code ++
  [:: procedure 5 block_code; procedure 3 (fun u v j => Block[[Bits[[given Length]], 0, u, v, j]])].
End Code.

Lemma digit_sign (z : int) T j : `|z| < 2 ^ T -> digit z (minn j T) = digit z j.
Proof.
move=> short; case: leqP => // /ltnW far; have shorter :=
  leq_trans short (leq_pexp2l (ltn0Sn 1) far).
case: z short shorter => a short shorter; first by rewrite !digit_nat !(nbit_small short).
by rewrite /digit !pow2z !divNz_nat ?expn_gt0 // !divn_small // ltnW.
Qed.

Section Products.
Variables (w' t T : nat) (A : nat -> 'M[int]_w'.+1).
Local Notation w := w'.+1.
Hypothesis short_entries : forall i u v, i < t -> `|A i u v| < 2 ^ T.

Lemma product_size n u v : n <= t -> `|(\prod_(0 <= i < n) A i)%R u v| <= (2 ^ T * w) ^ n.
Proof.
elim: n u v => [|n IH] u v n_le; first by rewrite big_geq // mxE; case: eqP.
rewrite big_nat_recr //= mxE -lez_nat abszE; apply: le_trans (ler_norm_sum _ _ _) _.
rewrite expnSr mulnA -[w in (_ * w)%N]card_ord mulnC -sum_nat_const -natz natr_sum.
apply: ler_sum => x _; rewrite -abszE natz lez_nat abszM.
by rewrite leq_mul ?IH // ltnW ?short_entries.
Qed.

Definition block_product d l : 'M_w := (\prod_(l <= i < l + 2 ^ d) if (i < t)%N then A i else 1)%R.

Lemma block_halves d l (u v : 'I_w) : block_product d.+1 l u v =
  (\sum_(x < w) \sum_(y < w) ((2 + (x == y :> nat))%N%:Z - 2) *
     (block_product d l u (inZp x) * block_product d (l + 2 ^ d) (inZp y) v))%R.
Proof.
rewrite {1}/block_product expnS mul2n -addnn addnA (@big_cat_nat _ _ _ (l + 2 ^ d)) ?leq_addr //=
  mxE.
apply: eq_bigr => x _; rewrite (bigD1 x) //= [X in (_ + X)%R]big1 => [|y other].
  by rewrite eqxx valZpK addr0 PoszD (addrC (Posz 2)) addrK mul1r.
by rewrite val_eqE eq_sym (negPf other) subrr mul0r.
Qed.

Variables (word X J : nat).
Local Notation input := (matrices_input t T A).
Local Notation gives := (returns input multiplier word X).
Hypothesis room : roomy input multiplier word X.
Hypotheses (carries_small : 4 * (2 * (w * (w * J.+1))) <= X) (length_small : 2 ^ bits t <= X).

Definition result p (arguments : seq nat) : nat :=
  let a := nth 0 arguments in
  match p with
  | Power => 2 ^ a 0
  | Bits => bits (a 0)
  | _ => digit (block_product (a 0) (a 1) (inZp (a 2)) (inZp (a 3))) (a 4)
  end.

Let position_small j : j <= J -> j <= X.
Proof. by move=> le; apply: leq_trans carries_small; nia. Qed.
Let state_small u : u < w -> u <= X.
Proof. by move/ltnW/leq_trans; apply; apply: (input_small room Width 0 0). Qed.

Lemma block_gives k : forall d l u v j, k.+1 < d -> l + 2 ^ k <= X -> u < w -> v < w -> j <= J ->
  gives d Block [:: k; l; u; v; j] (digit (block_product k l (inZp u) (inZp v)) j).
Proof.
elim: k => [|k IH] d l u v j deep inside uw vw j_le;
  have k_small := leq_trans (leq_addl _ _) inside; have l_small := leq_trans (leq_addr _ _) inside.
  by_rule room result deep;
    rewrite ?(bit_small room) ?(position_small j_le) ?(state_small uw) ?(state_small vw) //.
  rewrite /block_product expn0 addn1 big_nat1 lt0b -minnE geq_minr !high_of //.
  case: ifP => [lt|_]; last first.
    rewrite mxE -val_eqE /= !modn_small //; case: eqP => _; rewrite digit_nat /nbit ?div0n //.
    by case: j {j_le} => // j; rewrite divn_small // (ltn_exp2l 0).
  have low hi lo : inZp (hi * w + lo) = inZp lo :> 'I_w by apply: val_inj; rewrite /= modnMDl.
  by rewrite !low digit_sign ?short_entries.
pose left x := block_product k l (inZp u) (inZp x).
pose right y := block_product k (l + 2 ^ k) (inZp y) (inZp v).
pose col := column w (fun x y => 2 + (x == y)) (fun x => digit (left x)) (fun y => digit (right y))
  j.
pose K := 2 * (w * (w * j.+1)).
have carries i : iteri i (fun p c => c %/ 2 + \sum_(x < w) \sum_(y < w) \sum_(q < j.+1)
    if 0 < (q < p + 1) * digit (left x) q * digit (right y) (p - q) then 2 + (x == y :> nat) else 2)
      (2 * K) = carried K col i.
  apply: eq_iteri => p c; congr (_ + _); do 3!apply: eq_bigr => ? _.
  by rewrite !mulnb lt0b addn1 andbA.
have halves : l + 2 ^ k + 2 ^ k <= X by rewrite -addnA addnn -mul2n -expnS.
have first_half := leq_trans (leq_addr _ _) halves.
by_rule room result deep; rewrite ?(bit_small room) ?(position_small j_le) ?(log_small k_small)
  ?(state_small uw) ?(state_small vw) // ?subn1 /= ?(addn1 j).
  by rewrite carries modn2 -digit_of_products block_halves.
move=> _; obligations.
  by apply: (power_gives room); [depth deep | apply: leq_trans first_half; apply: leq_addl].
move=> p p_le; obligations; last first.
  move: (carries p.+1) => /= ->; apply: leq_trans carries_small.
  apply: leq_trans (@carried_le K col p.+1 _) _ => [q|]; last by rewrite !leq_mul2l ltnS j_le !orbT.
  by rewrite /K mulnA column_le // => x y; case: eqP.
move=> x xw; obligations => y yw; obligations => q q_le; obligations; apply: IH => //;
  by move: deep q_le p_le j_le; clear; lia.
Qed.

Lemma whole_gives (u v : 'I_w) j : j <= J ->
  gives (3 + bits t) Whole [:: u : nat; v : nat; j] (digit ((\prod_(0 <= i < t) A i)%R u v) j).
Proof.
move=> j_le; have deep : 0 < bits t by [].
by_rule room result deep; rewrite ?(bit_small room) ?(position_small j_le) ?state_small //.
- rewrite !valZpK /block_product -big_mkcond add0n.
  by rewrite (big_nat_widen _ _ _ _ _ (ltnW (bits_lt t))).
- by apply: (bits_gives room); [depth deep | apply: (input_small room Length 0 0)].
- by apply: block_gives; rewrite // add3n.
Qed.
End Products.

Theorem product_space : iterated_product.
Proof.
have [C runs] := returns_computes multiplier.
exists multiplier, Whole, (C * 28) => w t T A u v t_gt0 T_gt0 short product sign; split=> [|j j_le].
  apply: leq_ltn_trans (product_size short u v (leqnn t)) _.
  by rewrite /sign (mulnC t) expnM expnD ltn_exp2r // ltn_mul2l expn_gt0 bits_lt.
set s := bits (t * w.+1 * T); have s_gt0 : 0 < s by [].
have [t_lt w_lt T_lt sign_lt] : [/\ t < 2 ^ s, w.+1 < 2 ^ s, T < 2 ^ s & sign < 2 * 2 ^ s].
  have : sign <= t * (T * w.+1 + T * w.+1) by rewrite leq_mul //; have := bits_le_self w.+1; nia.
  by move: (bits_lt (t * w.+1 * T)); rewrite -/s; move: (2 ^ s) (sign) => P S; split; nia.
have cube : 4 * (2 * (2 ^ s * (2 ^ s * (2 * 2 ^ s)))) <= 2 ^ (7 * s).
  by rewrite -expnS -!expnD -expnS -(expnD 2 2) leq_exp2l //; lia.
have small a : a < 2 * 2 ^ s -> a <= 2 ^ (7 * s).
  by move/ltnW/leq_trans; apply; rewrite -expnS leq_exp2l //; lia.
have [state_u state_v] := (ltn_ord u, ltn_ord v).
apply: computes_widen (runs _ (7 * s) (3 + bits t) _ _ _ _ _ _ _ _) _ => //.
- by case=> [|||||?||] i k; apply: small => /=; lia.
- by rewrite /= !small //; lia.
- move=> word room; apply: (whole_gives short room _ _ u v j_le).
    by apply: leq_trans cube; rewrite !leq_mul // ltnW.
  by rewrite leq_exp2l // bits_le ?muln_gt0 // (leq_trans t_lt) // leq_exp2l // leq_pmull.
by rewrite -[X in _ <= X]mulnA leq_mul // /bits; nia.
Qed.
