(* The error of Nisan's generator. Under a random hash, two words have independent images, so each
   merge adds the square root of width / 2^s to the mean error of a row.

     row_error X u            the sum of the absolute values in row u
     words_mean t keys l h    the mean matrix of the first h bits of height t, under these keys *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix poly polydiv zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs generators graphs wprg classes.
From Robp.proofs.lib Require Import real_arithmetic level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices averages bit_strings binary_polynomials.
From Robp.proofs.lib Require Import residue_fields field_biases seed_means sharp_recycling
  base_reduction.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Lemma size_nisan_bits g t keys x : size (nisan_bits g t keys x) = word_bits g * 2 ^ t.
Proof.
elim: t keys x => [|t IH] keys x /=; first by rewrite size_mkseq muln1.
by case: ifP; rewrite size_cat !IH expnS; lia.
Qed.

Local Open Scope ring_scope.

Section Rows.
Variables (R : realFieldType) (w : nat).
Implicit Types X Y : 'M[R]_w.+1.

Definition row_error X u := \sum_v `|X u v|.

Lemma row_errorD X Y u : row_error (X + Y) u <= row_error X u + row_error Y u.
Proof. by rewrite -big_split; apply: ler_sum => v _; rewrite mxE ler_normD. Qed.

Lemma row_error_mul X Y u : row_error (X * Y) u <= \sum_m `|X u m| * row_error Y m.
Proof.
under [X in _ <= X]eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: ler_sum => v _; rewrite mxE.
by apply: le_trans (ler_norm_sum _ _ _) _; under eq_bigr do rewrite normrM.
Qed.

Lemma row_error_stochastic X u : stochastic X -> row_error X u = 1.
Proof. by case=> positive /(_ u)<-; apply: eq_bigr => v _; rewrite ger0_norm. Qed.

Lemma row_error_apply X (y : 'cV_w.+1) u : `|(X *m y) u 0| <= row_error X u * sup y.
Proof.
rewrite mxE mulr_suml; apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => v _.
by rewrite normrM ler_wpM2l ?le_sup.
Qed.

(* The first half's error meets the second half's mean, and the second's error the true walk. *)
Lemma row_error_product P X Y W W' u : stochastic Y -> stochastic W ->
  row_error (P - W * W') u
  <= row_error (P - X * Y) u + (row_error (X - W) u + \sum_m W u m * row_error (Y - W') m).
Proof.
move=> Y_stochastic [W_ge0 _].
have -> : P - W * W' = P - X * Y + ((X - W) * Y + W * (Y - W')) by rewrite mulrBl mulrBr !subrKA.
apply: le_trans (row_errorD _ _ _) (lerD (lexx _) (le_trans (row_errorD _ _ _) (lerD _ _))).
  apply: le_trans (row_error_mul _ _ _) (ler_sum _ _) => m _.
  by rewrite row_error_stochastic // mulr1.
by apply: le_trans (row_error_mul _ _ _) (ler_sum _ _) => m _; rewrite ger0_norm.
Qed.
End Rows.

(** * Pairwise independent hashes *)

Section Sampling.
Variables (R : realFieldType) (V K : finType) (h : K -> V -> V).
Hypotheses (V_gt0 : (0 < #|V|)%N) (K_gt0 : (0 < #|K|)%N).
Hypothesis uniform : forall x (f : V -> R), avg (fun k => f (h k x)) = avg f.
Hypothesis independent : forall x x' (f f' : V -> R), x != x' ->
  avg (fun k => f (h k x) * f' (h k x')) = avg f * avg f'.

Lemma sample_variance (Z : V -> V -> R) (p := avg (fun x => avg (Z x))) :
  (forall x z, 0 <= Z x z <= 1) ->
  avg (fun k => (avg (fun x => Z x (h k x)) - p) ^+ 2) <= p / #|V|%:R.
Proof.
move=> bounded; pose c x z := Z x z - avg (Z x).
have centred x : avg (c x) = 0 by rewrite avgD avg_const // subrr.
have expand k : (avg (fun x => Z x (h k x)) - p) ^+ 2 =
    avg (fun x => avg (fun x' => c x (h k x) * c x' (h k x'))).
  by under [RHS]eq_avg do rewrite avgZ mulrC; rewrite avgZ avgB.
rewrite (eq_avg expand) avg_exchange [p / _]mulrC -avgZ; apply: ler_avg => x.
rewrite avg_exchange {1}/avg ler_wpM2l ?invr_ge0 // (bigD1 x) //= big1 => [|x' other]; last first.
  by rewrite independent 1?eq_sym // centred mul0r.
rewrite addr0 (uniform x (fun z => c x z ^+ 2)) avg_square_distance // subrr.
have : avg (fun z => Z x z ^+ 2) <= avg (Z x) by apply: ler_avg => z; have :=
  bounded x z; nonlinear.
by rewrite /variance; nonlinear.
Qed.

Lemma hashed_product w (F G : V -> 'M[R]_w.+1) share u :
  (forall x, stochastic (F x)) -> (forall x, stochastic (G x)) ->
  0 <= share -> w.+1%:R <= share ^+ 2 * #|V|%:R ->
  avg (fun k => row_error (mean (fun x => F x * G (h k x)) - mean F * mean G) u) <= share.
Proof.
move=> F_stochastic G_stochastic share_ge0 large; set P := mean F * mean G.
have [_ /(_ u) total] : stochastic P by apply: stochastic_mul; apply: mean_stochastic.
have entry v : avg (fun k => (mean (fun x => F x * G (h k x)) - P) u v ^+ 2) <= P u v / #|V|%:R.
  have def_P : P u v = avg (fun x => avg (fun z => (F x * G z) u v)).
    under eq_avg do under eq_avg do rewrite mxE.
    under eq_avg do rewrite avg_sum.
    rewrite avg_sum mxE; apply: eq_bigr => m _; rewrite !mean_entry mulrC -avgZ.
    by apply: eq_avg => x; rewrite avgZ mulrC.
  under eq_avg do rewrite mxE [(- P) u v]mxE mean_entry def_P.
  rewrite def_P; apply: (sample_variance (Z := fun x z => (F x * G z) u v)) => x z.
  by have both := stochastic_mul (F_stochastic x) (G_stochastic z); rewrite both.1 stochastic_le1.
apply: avg_le_root => //; apply: (@le_trans _ _ (w.+1%:R / #|V|%:R)); last first.
  by rewrite ler_pdivrMr ?ltr0n.
apply: le_trans (ler_avg (fun k => sqr_sum_le _)) _.
rewrite avgZ avg_sum ler_wpM2l // -[X in _ <= X]mul1r -[X in X / _]total mulr_suml.
by apply: ler_sum => v _; under eq_avg do rewrite real_normK ?num_real //.
Qed.
End Sampling.

Section Nisan.
Variables (R : realFieldType) (g : nisan).
Local Notation s := (word_bits g).
Hypothesis is_field : valid_field s (word_modulus g).
Local Notation word := 'I_(2 ^ s).
Local Notation key := 'I_(2 ^ (2 * s)).

Lemma hash_fits (k : key) x : fits s (hash g (N.of_nat k) x).
Proof. by rewrite fits_xor ?fits_field_mul ?fits_high_part ?fits_ord. Qed.

Let hashed (k : key) (x : word) : word := Ordinal (hash_fits k (N.of_nat x)).

(* A line is fixed by two of its points. *)
Lemma two_points (x x' : word) : x != x' -> bijective (fun k => (hashed k x, hashed k x')).
Proof.
move=> different; apply: inj_card_bij; last by rewrite card_prod !card_ord -expnD addnn mul2n.
move=> k k' [/N2Nat.inj first /N2Nat.inj second]; pose q := poly_of (word_modulus g).
have small a b : fits s a -> fits s b -> q %| poly_of a - poly_of b -> a = b.
  move=> a_fits b_fits; rewrite opp_binary -poly_of_xor => divides; apply/N.lxor_eq/eqP.
  rewrite -poly_of_eq0; apply: contraTT (fits_xor a_fits b_fits) => /dvdp_leq/(_ divides).
  by rewrite fits_size (valid_field_size is_field) ltnNge.
have slopes : low_part s (N.of_nat k) = low_part s (N.of_nat k').
  apply: (small); rewrite ?fits_low_part //.
  have apart : coprimep q (poly_of (N.of_nat x) - poly_of (N.of_nat x')).
    apply/negPn/negP; rewrite /coprimep => /(valid_field_irreducible is_field)/(_ (dvdp_gcdl _ _)).
    move=> common; case/eqP: different; apply/ord_inj/Nat2N.inj/small;
      by rewrite ?fits_ord // -(eqp_dvdl _ common) dvdp_gcdr.
  move: first second => /(congr1 poly_of) + /(congr1 poly_of).
  rewrite /hash; move: (low_part s _) (low_part s _) => a a'.
  rewrite !poly_of_xor !field_mulE ?(valid_field_neq0 is_field) // -/q => first second.
  rewrite -(Gauss_dvdpl _ apart) /dvdp mulrBl !mulrBr !(modpD, modpN) subr_eq0.
  have cancel (u v c : {poly bool}) : u - v = u + c - (v + c) by rewrite opprD addrACA subrr addr0.
  by rewrite (cancel _ _ (poly_of (high_part s (N.of_nat k)))) first second -cancel.
apply/ord_inj/Nat2N.inj/(parts_inj slopes)/bit_inj => i.
by move/(congr1 (bit^~ i)): first; rewrite !bit_xor slopes => /addbI.
Qed.

Lemma hashes_independent (x x' : word) (f f' : word -> R) : x != x' ->
  avg (fun k => f (hashed k x) * f' (hashed k x')) = avg f * avg f'.
Proof.
move/two_points => onto; transitivity (avg (fun z : word * word => f z.1 * f' z.2)).
  by rewrite /avg (bij_eq_card onto) [in RHS](reindex _ (onW_bij _ onto)).
by rewrite avg_pair mulrC -avgZ; apply: eq_avg => z /=; rewrite avgZ mulrC.
Qed.

Let s_gt0 : (0 < s)%N. Proof. by case/andP: is_field. Qed.

Lemma hashes_uniform (x : word) (f : word -> R) : avg (fun k => f (hashed k x)) = avg f.
Proof.
have /card_gt0P[x'] : (0 < #|predC1 x|)%N by rewrite cardC1 card_ord ltn_predRL (@leq_exp2l 2 1).
rewrite inE eq_sym => /(hashes_independent f (fun=> 1)); rewrite avg_const ?card_strings // mulr1.
by move<-; apply: eq_avg => k; rewrite mulr1.
Qed.

(** * The merges *)

Variables (w : nat) (B : program w.+1) (share : R).
Hypotheses (share_ge0 : 0 <= share) (share_large : w.+1%:R <= share ^+ 2 * 2%:R ^+ s).
Local Notation M := (layer R B).

Lemma digits_mean m : forall l h, (h <= m)%N ->
  bits_mean m (fun x => steps R B l (take h (digits m x))) = walk M l (l + h).
Proof.
elim: m => [|m IH] l [|h] // short;
  try by rewrite addn0 walk_empty //; apply/matrixP => u v;
    rewrite mean_entry /= avg_const ?card_strings.
pose F (a x : N) := step R B l.+1 (N.odd a) * steps R B l.+1 (take h (digits m x)).
transitivity (bits_mean (1 + m) (fun x => F (low_part 1 x) (high_part 1 x))).
  apply: eq_mean => x;
    rewrite /F /digits /mkseq /= -!N.bit0_odd N.lxor_spec N.shiftl_spec_low // Bool.xorb_false_r.
  by rewrite (iotaDl 1 0) -map_comp; congr (_ * steps _ _ _ (take _ _)); apply: eq_map => i;
    rewrite /= -/(bit _ i) (bit_shiftr _ 1) addn1.
rewrite mean_parts -addSnnS walk_first ?leq_addr // -IH // /bits_mean /mean card_prod.
rewrite -(pair_bigA _ (fun (a : 'I_2) (x : 'I_(2 ^ m)) => F (N.of_nat a) (N.of_nat x))) /F /=.
by rewrite big_ord_recl big_ord1 -!mulr_sumr -mulrDl natrM invfM -scalerA scalerAr scalerAl
  card_ord.
Qed.

Definition words_mean t keys l h :=
  bits_mean s (fun x => steps R B l (take h (nisan_bits g t keys x))).

Lemma words_mean_stochastic t keys l h : stochastic (words_mean t keys l h).
Proof. by apply: bits_mean_stochastic => x; apply: steps_stochastic. Qed.

Lemma words_error t : (t <= hashes g)%N -> forall l h u, (h <= s * 2 ^ t)%N ->
  avg (fun keys : 'I_(2 ^ (2 * s * t)) =>
         row_error (words_mean t (N.of_nat keys) l h - walk M l (l + h)) u)
  <= ((h - 1) %/ s)%:R * share.
Proof.
elim: t => [_|t IH lower] l h u h_le.
  rewrite /words_mean /= digits_mean -1?[s]muln1 // subrr avg_const ?card_strings //.
  by rewrite /row_error big1 ?mulr_ge0 // => v _; rewrite mxE normr0.
have {}IH := IH (ltnW lower); set half := (s * 2 ^ t)%N in IH.
pose merged keys k := bits_mean s (fun x => steps R B l (take h
  (nisan_bits g t keys x ++ nisan_bits g t keys (hash g (low_part (2 * s) k) x)))).
rewrite /words_mean [nisan_bits _ _]/= lower mulnSr.
rewrite (avg_parts _ _ (fun keys k => row_error (merged keys k - walk M l (l + h)) u)).
have [short|long] := leqP h half.
  apply: le_trans (IH l h u short); apply: ler_avg => keys.
  rewrite -[X in _ <= X](avg_const (card_strings (2 * s))); apply: ler_avg => k.
  rewrite [merged _ _](_ : _ = words_mean t (N.of_nat keys) l h) //.
  by apply: eq_mean => x; rewrite takel_cat ?size_nisan_bits.
pose j := (h - half)%N; pose m := (l + half)%N.
have j_le : (j <= half)%N by move: h_le; rewrite /j /half expnS; lia.
have -> : ((h - 1) %/ s = 1 + ((half - 1) %/ s + (j - 1) %/ s))%N.
  have -> : (h - 1 = 2 ^ t * s + (j - 1))%N by rewrite /j /half in long *; lia.
  have -> : (half - 1 = (2 ^ t).-1 * s + s.-1)%N.
    by rewrite /half; move: (2 ^ t)%N (expn_gt0 2 t) s_gt0; clear; nia.
  by rewrite !divnMDl // (@divn_small s.-1) ?ltn_predL // addn0 addnA add1n prednK ?expn_gt0.
have -> : (l + h = m + j)%N by rewrite /m /j; lia.
rewrite (@walk_cat _ _ l m) ?leq_addr // !natrD !mulrDl mul1r.
pose X keys := words_mean t keys l half; pose Y keys := words_mean t keys m j.
apply: (@le_trans _ _ (avg (fun keys : 'I_(2 ^ (2 * s * t)) =>
  share + (row_error (X (N.of_nat keys) - walk M l m) u
           + \sum_v walk M l m u v * row_error (Y (N.of_nat keys) - walk M m (m + j)) v)))).
  apply: ler_avg => /= -[i _] /=; move: (N.of_nat i) => keys.
  apply: le_trans (ler_avg (fun k => row_error_product _ (X keys) _ u
    (words_mean_stochastic t keys m j) (walk_stochastic R B l m))) _.
  rewrite avgD avg_const ?card_strings // lerD2r.
  pose F l h (x : word) := steps R B l (take h (nisan_bits g t keys (N.of_nat x))).
  apply: le_trans (hashed_product (card_strings _) (card_strings _) hashes_uniform
    hashes_independent (F := F l half) (G := F m j) u _ _ share_ge0 _) => [|x|x|];
    [| exact: steps_stochastic.. | by rewrite card_ord natrX].
  apply: ler_avg => k;
    rewrite [merged _ _](_ : _ = mean (fun x => F l half x * F m j (hashed k x))) //.
  apply: eq_mean => x; rewrite take_cat size_nisan_bits ltnNge ltnW //= -steps_cat size_nisan_bits.
  by rewrite /F N2Nat.id low_part_id ?fits_ord // (@take_oversize _ half) ?size_nisan_bits.
rewrite !avgD avg_const ?card_strings // lerD2l lerD ?IH // avg_sum.
have [W_ge0 /(_ u) total] := walk_stochastic R B l m.
rewrite -[X in _ <= X]mul1r -[X in X * (_ * share)]total mulr_suml; apply: ler_sum => v _.
by rewrite avgZ ler_wpM2l ?IH.
Qed.

Lemma nisan_block_error L t l : (hashes g <= L)%N ->
  norm_le (base_mean R (nisan_base g L) B l (l + 2 ^ t) - walk M l (l + 2 ^ t))
          (nisan_error g share t).
Proof.
rewrite /nisan_error => few y; case: ifP => [short|_]; last first.
  rewrite mulmxBl mulr_natl mulr2n; apply: le_trans (supD _ _) _; rewrite supN.
  apply: lerD; apply: stochastic_sup; last exact: walk_stochastic.
  by apply: bits_mean_stochastic => x; apply: steps_stochastic.
have prefix keys x :
    take (2 ^ t) (nisan_bits g L keys x) = take (2 ^ t) (nisan_bits g (hashes g) keys x).
  rewrite -(subnK few); elim: (L - _)%N => // d IH;
    rewrite addSn /= ltnNge leq_addl /= takel_cat //.
  by rewrite size_nisan_bits (leq_trans short) // leq_mul // leq_exp2l // leq_addl.
apply: sup_le => u; apply: le_trans (ler_wpM2r (sup_ge0 y) (words_error (leqnn _) l u short)).
rewrite mulrC -avgZ; under eq_avg do rewrite mulrC.
apply: le_trans (ler_avg (fun keys => row_error_apply _ y u)); apply: le_trans (norm_avg _).
under eq_avg do rewrite mulmxBl entry_sub mean_apply.
rewrite avgB avg_const ?card_strings // mulmxBl entry_sub mean_apply addKn /=.
rewrite (avg_parts _ _ (fun x keys =>
  (steps R B l (take (2 ^ t) (nisan_bits g L keys x)) *m y) u 0)).
by rewrite avg_exchange; under eq_avg do under eq_avg do rewrite prefix.
Qed.
End Nisan.
