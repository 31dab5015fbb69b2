(* The Fourier expansion of m layers from time l, and its value under a restriction. A set of
   positions is a list of m bits,
     whose head is the last position. rho i is the bit to which position
   i is fixed, or None.

     words k alphabet        all lists of k letters; sets m is that for bits
     restrict B rho          B, in which each fixed position takes its bit whatever is read
     swing B i               half the difference of the two matrices of layer i
     part B l m a            the matrix of the coefficients of the set a
     coef B l m u y a        the coefficient of the value y of the state reached from u
     value_at rho l m c      the mean over the free bits of the function with coefficients c
     mass m c, noise m c     the sum of |c a|, and that of c a ^ 2 / 2 ^ |a|
     only P c                the coefficients of the sets in P *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp Require Import compat.
From Robp.spec Require Import levels programs.
From Robp.proofs.lib Require Import real_arithmetic level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Fixpoint words (T : Type) k (alphabet : seq T) :=
  if k is k'.+1 then [seq a :: s | a <- alphabet, s <- words k' alphabet] else [:: [::]].

Lemma size_words (T : Type) k (alphabet : seq T) : size (words k alphabet) = size alphabet ^ k.
Proof. by elim: k => //= k IH; rewrite size_allpairs IH expnS. Qed.

Lemma mem_words (T : eqType) (s alphabet : seq T) : {subset s <= alphabet} ->
  s \in words (size s) alphabet.
Proof.
move/allP; elim: s => //= a s IH /andP[letter /IH word]; exact: allpairs_f.
Qed.

Definition sets m := words m [:: false; true].
Arguments sets : simpl never.

Notation degree := (count id).

Definition restrict w (B : program w) (rho : nat -> option bool) : program w :=
  fun i u b => B i u (odflt b (rho i.-1)).

Local Open Scope ring_scope.

Section Coefficients.
Variable R : realFieldType.
Implicit Types (c F : seq bool -> R) (rho : nat -> option bool).

Lemma sum_sets0 F : \sum_(a <- sets 0) F a = F [::].
Proof. exact: big_seq1. Qed.

Lemma sum_setsS m F : \sum_(a <- sets m.+1) F a =
  \sum_(a <- sets m) F (false :: a) + \sum_(a <- sets m) F (true :: a).
Proof. by rewrite /sets /= cats0 big_cat !big_map. Qed.

Definition only (P : pred (seq bool)) c a := (P a)%:R * c a.

Lemma sum_degree0 m F : \sum_(a <- sets m) (degree a == 0)%N%:R * F a = F (nseq m false).
Proof.
elim: m F => [|m IH] F; first by rewrite sum_sets0 mul1r.
by rewrite sum_setsS (IH (fun a => F (false :: a))) big1 ?addr0 // => a _; rewrite mul0r.
Qed.

Definition sign (o : option bool) : R := if o is Some b then (-1) ^+ b else 0.

Definition sign_if (inside : bool) o := if inside then sign o else 1.

Fixpoint monomial rho l m a : R :=
  if m is m'.+1 then sign_if (head false a) (rho (l + m')%N) * monomial rho l m' (behead a) else 1.

Definition value_at rho l m c := \sum_(a <- sets m) monomial rho l m a * c a.
Definition mass m c := \sum_(a <- sets m) `|c a|.
Definition noise m c := \sum_(a <- sets m) 2%:R ^- degree a * c a ^+ 2.

Lemma eq_value_at rho l m c c' : c =1 c' -> value_at rho l m c = value_at rho l m c'.
Proof. by move=> same; apply: eq_bigr => a _; rewrite same. Qed.

Lemma eq_noise m c c' : c =1 c' -> noise m c = noise m c'.
Proof. by move=> same; apply: eq_bigr => a _; rewrite same. Qed.

Lemma value_atD rho l m c c' :
  value_at rho l m (fun a => c a + c' a) = value_at rho l m c + value_at rho l m c'.
Proof. by rewrite -big_split; apply: eq_bigr => a _; rewrite mulrDr. Qed.

Lemma value_atS rho l m c : value_at rho l m.+1 c =
  value_at rho l m (fun a => c (false :: a) + sign (rho (l + m)%N) * c (true :: a)).
Proof. by rewrite /value_at sum_setsS -big_split; apply: eq_bigr => a _ /=; linear. Qed.

Lemma noiseS m c :
  noise m.+1 c = noise m (fun a => c (false :: a)) + noise m (fun a => c (true :: a)) / 2%:R.
Proof.
rewrite /noise sum_setsS mulr_suml; congr (_ + _); apply: eq_bigr => a _ /=.
by rewrite add1n exprS invfM; linear.
Qed.

Lemma halves_unit k : 0 <= (2%:R ^- k : R) <= 1.
Proof. by rewrite -exprVn exprn_ge0 ?exprn_ile1 //; linear. Qed.

Lemma noise_ge0 m c : 0 <= noise m c.
Proof.
by apply: sumr_ge0 => a _; rewrite mulr_ge0 ?sqr_ge0 //; case/andP: (halves_unit (degree a)).
Qed.

(* All sets but the empty one count at most half. *)
Lemma noise_le m c : noise m c <= (\sum_(a <- sets m) c a ^+ 2 + c (nseq m false) ^+ 2) / 2%:R.
Proof.
rewrite -(sum_degree0 m (fun a => c a ^+ 2)) -big_split mulr_suml; apply: ler_sum => a _ /=.
case: (degree a) => [|k] /=; first by rewrite expr0 invr1; linear.
by rewrite (exprS _ k) invfM; have := halves_unit k; have := sqr_ge0 (c a); nonlinear.
Qed.
End Coefficients.
Arguments only {R}.

Section Programs.
Variables (R : realFieldType) (w : nat) (B : program w.+1).
Local Notation M := (layer R B).
Implicit Types y : 'cV[R]_w.+1.

Definition unit_values y := forall v, 0 <= y v 0 <= 1.

Lemma indicator_unit A : unit_values (indicator R A).
Proof. by move=> v; rewrite mxE ler0n lern1 leq_b1. Qed.

Definition swing i := 2%:R^-1 *: (step R B i false - step R B i true).

Lemma swing_apply i y u : (swing i *m y) u 0 = (y (B i u false) 0 - y (B i u true) 0) / 2%:R.
Proof. by rewrite -scalemxAl mxE mulmxBl entry_sub !step_apply mulrC. Qed.

Fixpoint part l m a : 'M[R]_w.+1 :=
  if m is m'.+1 then part l m' (behead a) * (if head false a then swing else M) (l + m').+1 else 1.

Lemma part_empty l m : part l m (nseq m false) = walk M l (l + m).
Proof. by elim: m => [|m IH] /=; rewrite ?IH ?addnS ?walk_last ?leq_addr // addn0 walk_empty. Qed.

Definition coef l m u y a := (part l m a *m y) u 0.

Lemma coef0 l u y a : coef l 0 u y a = y u 0.
Proof. by rewrite /coef mul1mx. Qed.

Lemma coef_cons l m u y b a :
  coef l m.+1 u y (b :: a) = coef l m u ((if b then swing else M) (l + m).+1 *m y) a.
Proof. by rewrite /coef /= apply_mul. Qed.

Lemma coef_states l m u y a : coef l m u y a = \sum_v y v 0 * coef l m u (indicator R [set v]) a.
Proof.
rewrite [LHS]mxE; apply: eq_bigr => v _; rewrite mulrC /coef mxE -(sum_select v (part l m a u)).
by congr (_ * _); apply: eq_bigr => x _; rewrite mxE inE eq_sym mulrC.
Qed.

Lemma coef_combine l m u y y' y'' (c : R) a : (forall v, y v 0 = y' v 0 + c * y'' v 0) ->
  coef l m u y a = coef l m u y' a + c * coef l m u y'' a.
Proof.
move=> def_y; rewrite /coef !mxE mulr_sumr -big_split; apply: eq_bigr => v _ /=.
by rewrite def_y; linear.
Qed.

Lemma coef_restricted rho l m u y a :
  coef l m.+1 u y (false :: a) + sign R (rho (l + m)%N) * coef l m.+1 u y (true :: a) =
  coef l m u (layer R (restrict B rho) (l + m).+1 *m y) a.
Proof.
rewrite !coef_cons; apply/esym/coef_combine => v; rewrite !layer_apply swing_apply /restrict /=.
by case: (rho _) => [[]|] /=; linear.
Qed.

Lemma restricted_value rho l m u y :
  (walk (layer R (restrict B rho)) l (l + m) *m y) u 0 = value_at rho l m (coef l m u y).
Proof.
elim: m y => [|m IH] y; first by rewrite addn0 walk_empty // /value_at sum_sets0 mul1r.
rewrite addnS walk_last ?leq_addr // apply_mul IH value_atS.
by apply: eq_value_at => a; rewrite coef_restricted.
Qed.

(* Parseval's identity, as a bound, for a program or the difference of two. *)
Lemma coef_squares l m u v (c : R) y : 0 <= c <= 1 -> unit_values y ->
  \sum_(a <- sets m) (coef l m u y a - c * coef l m v y a) ^+ 2 <= 1.
Proof.
move=> c_unit; elim: m y => [|m IH] y y_unit.
  rewrite sum_sets0 !coef0; have : 0 <= c * y v 0 <= 1 by have := y_unit v; nonlinear.
  by have := y_unit u; move: (c * _) => x; nonlinear.
have after b : unit_values (layer R (restrict B (fun=> Some b)) (l + m).+1 *m y).
  by move=> x; rewrite layer_apply /restrict /=; have := y_unit (B (l + m).+1 x b); linear.
have := lerD (IH _ (after false)) (IH _ (after true)); rewrite -half_ler; apply: le_trans.
rewrite sum_setsS -!big_split mulr_suml; apply: ler_sum => a _ /=.
by rewrite -!coef_restricted /=; linear.
Qed.
End Programs.

Lemma layer_unit (R : realFieldType) w (B : program w.+1) i (y : 'cV[R]_w.+1) :
  unit_values y -> unit_values (layer R B i *m y).
Proof.
by move=> y_unit v; rewrite layer_apply; have := y_unit (B i v false); have :=
  y_unit (B i v true); linear.
Qed.
