(* Lemma 3: a round is nearly uniform on every product of functions of single positions.
   A uniform round leaves a position free with chance 1/2, and else fixes it to a uniform bit.

     fair f               the mean of f under a uniform round
     spectrum f           the sum of the absolute Fourier coefficients of f, on the two bits
     nearly_uniform n delta rho *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp Require Import compat.
From Robp.spec Require Import generators graphs width3.
From Robp.proofs.lib Require Import real_arithmetic field_bounds averages bit_strings seed_means.
From Robp.proofs.lib Require Import cayley_mixing field_biases graph_mixing.
From Robp.proofs.width3 Require Import fourier.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Local Arguments N.shiftl : simpl never.
Local Arguments N.lxor : simpl never.

Lemma bit_symbols f modulus x count : valid_field f modulus -> forall y k, fits f y ->
  k < count * f ->
  bit (symbols f modulus count x y) (count * f - k.+1) =
  bit (iter (k %/ f) (field_mul modulus x) y) (f - 1 - k %% f).
Proof.
move=> is_field; have f_gt0 : 0 < f by case/andP: is_field.
elim: count => // count IH y k y_fits inside; cbn [symbols].
rewrite bit_xor -Nat2N.inj_mul multE bit_shiftl mulSn; have [first|later] := ltnP k f.
  have /fitsP-> := fits_symbols count x is_field (fits_field_mul x y is_field); last lia.
  by rewrite addbF divn_small // modn_small // (_ : count * f <= _) /=; [congr bit | ]; lia.
rewrite (_ : count * f <= _ = false) /=; last lia.
rewrite -(subnKC later) -addnS subnDl IH ?fits_field_mul //; last lia.
by rewrite modnDl divnDl // divnn f_gt0 iterSr.
Qed.

Local Open Scope ring_scope.

Section Rounds.
Variable R : realFieldType.
Implicit Types f : option bool -> R.

Let if_fixed f := (f (Some false) + f (Some true)) / 4%:R.

Definition fair f := if_fixed f + f None / 2%:R.

Definition spectrum f :=
  `|fair f| + `|if_fixed f - f None / 2%:R| + `|f (Some false) - f (Some true)| / 2%:R.

Definition nearly_uniform n delta (T : finType) (rho : T -> nat -> option bool) :=
  [/\ (0 < #|T|)%N, 0 <= delta &
  forall tests : seq (nat * (option bool -> R)), uniq (unzip1 tests) ->
    all (gtn n) (unzip1 tests) ->
  `|avg (fun s => \prod_(t <- tests) t.2 (rho s t.1)) - \prod_(t <- tests) fair t.2|
  <= delta * \prod_(t <- tests) spectrum t.2].

(* Expand one function at a time in the parities of its two bits. *)
Lemma unbiased_uniform n delta (T : finType) (x : T -> nat -> bool) : (0 < #|T|)%N -> 0 <= delta ->
  (forall ks, uniq ks -> all (gtn (2 * n)%N) ks -> ks != [::] ->
   `|avg (fun s => \prod_(k <- ks) (-1) ^+ x s k)| <= delta) ->
  nearly_uniform n delta (fun s i => if x s (2 * i)%N then None else Some (x s (2 * i + 1)%N)).
Proof.
move=> nonempty delta_ge0 unbiased; split=> // tests.
pose rho s i := if x s (2 * i)%N then None else Some (x s (2 * i + 1)%N).
pose mixed ks (tests : seq (nat * (option bool -> R))) :=
  avg (fun s => \prod_(k <- ks) (-1) ^+ x s k * \prod_(t <- tests) t.2 (rho s t.1)).
suff general ks : uniq ks -> all (gtn (2 * n)%N) ks ->
  all (fun k => k %/ 2 \notin unzip1 tests)%N ks ->
    uniq (unzip1 tests) -> all (gtn n) (unzip1 tests) ->
    `|mixed ks tests - (ks == [::])%:R * \prod_(t <- tests) fair t.2| <= delta * \prod_(t <- tests)
      spectrum t.2.
  move=> /(general [::] isT isT isT) near /near; rewrite mul1r /mixed.
  by under eq_avg do rewrite big_nil mul1r.
elim: tests ks => [|[i f] tests IH] ks distinct inside apart.
  rewrite !big_nil !mulr1 /mixed => _ _; under eq_avg do rewrite big_nil mulr1.
  have [->|some] := eqVneq ks [::]; last by rewrite subr0 unbiased.
  by under eq_avg do rewrite big_nil; rewrite avg_const // subrr normr0.
move=> /= /andP[fresh others] /andP[i_lt early]; rewrite !big_cons /=.
have with_bits more : uniq more -> all (fun k => k %/ 2 == i)%N more ->
    `|mixed (more ++ ks) tests - (more ++ ks == [::])%:R * \prod_(t <- tests) fair t.2|
    <= delta * \prod_(t <- tests) spectrum t.2.
  move=> more_uniq /allP own; apply: IH;
    rewrite // ?cat_uniq ?all_cat ?more_uniq ?distinct ?inside ?andbT.
  - by apply/hasPn => k /(allP apart); rewrite inE; apply: contra => /own->.
  - by apply/allP => k /own /=; lia.
  apply/andP; split; first by apply/allP => k /own/eqP->.
  by apply: sub_all apart => k; rewrite inE => /norP[].
pose half := (f (Some false) - f (Some true)) / 4%:R; pose T_i := (2 * i)%N; pose D_i :=
  (2 * i + 1)%N.
have -> : mixed ks ((i, f) :: tests) = fair f * mixed ks tests
    + (if_fixed f - f None / 2%:R) * mixed (T_i :: ks) tests
    + half * mixed (D_i :: ks) tests + half * mixed [:: T_i, D_i & ks] tests.
  rewrite -!avgZ -!avgD; apply: eq_avg => s;
    rewrite !big_cons /= {1}/rho /fair /if_fixed /half -/T_i -/D_i.
  by case: (x s T_i); case: (x s D_i); rewrite /=; linear.
have [] : [/\ T_i %/ 2 == i, D_i %/ 2 == i & T_i != D_i]%N by split; rewrite /T_i /D_i; lia.
move=> T_own D_own different; have := with_bits [:: T_i; D_i]; have := with_bits [:: D_i].
have := with_bits [:: T_i]; have :=
  with_bits [::]; rewrite /= inE T_own D_own different !mul0r !subr0.
have scaled (c e bound : R) : (true -> true -> `|e| <= bound) -> `|c * e| <= `|c| * bound.
  by move=> /(_ isT isT) small; rewrite normrM ler_wpM2l.
move=> /(scaled (fair f)) + /(scaled (if_fixed f - f None / 2%:R)) + /(scaled half) +
  /(scaled half).
rewrite [spectrum f]/spectrum (_ : `|_ - f (Some true)| = 4%:R * `|half|);
  last by rewrite /half; linear.
move: `|fair f| `|if_fixed f - _| `|half| => a b c; rewrite !ler_norml.
by move: (\prod_(t <- tests) spectrum t.2) (\prod_(t <- tests) fair t.2) => ? ?; linear.
Qed.

Lemma round_uniform g n delta : valid_field (round_field g) (round_modulus g) ->
  lambda R (2 * n) (ReedSolomon (round_field g) (round_modulus g)) <= delta ->
  nearly_uniform n delta (fun s : 'I_(2 ^ (2 * round_field g)) => fixed g (N.of_nat s)).
Proof.
set f := round_field g; set G := ReedSolomon _ _ => is_field small; set m := (2 * n)%N in small *.
apply: (unbiased_uniform (x := fun s : 'I__ => round_bit g (N.of_nat s))) =>
  [||ks distinct inside some]; first exact: card_strings.
  exact: le_trans (lambda_ge0 _ _ _) small.
pose single k := N.shiftl 1 (N.of_nat (m - k.+1)); pose mask_of :=
  foldr (fun k => N.lxor (single k)) N0.
have bit_single k i : bit (single k) i = (i == m - k.+1)%N by rewrite bit_shiftl (bit_b2n true);
  lia.
have bit_mask : forall ks i, all (gtn m) ks -> bit (mask_of ks) i ->
  (i < m)%N /\ (m - i.+1)%N \in ks.
  elim=> // k rest IH i /andP[/= k_lt /IH later]; rewrite bit_xor bit_single inE.
  by case: eqP => [-> _|_ /later[-> ->]]; rewrite ?orbT //; split; [|apply/orP; left]; lia.
apply: le_trans small; apply: le_trans (@graph_bias R m G (mask_of ks) is_field _ _); first last.
- case: (ks) distinct inside some => // k rest /= /andP[fresh _] /andP[k_lt early] _.
  apply: contra fresh => /eqP/N.lxor_eq same; have [|_] := bit_mask rest (m - k.+1)%N early.
    by rewrite -same bit_single.
  by rewrite subnSK // subKn // ltnW.
- by apply/fitsP => i high; apply/negP => /(bit_mask _ _ inside)[]; lia.
rewrite /bias /bits_avg /avg card_ord le_eqVlt; apply/orP; left; apply/eqP; congr `|_ * _|;
  apply: eq_bigr => s _.
elim: (ks) inside => [_|k rest IH /andP[k_lt /IH]]; first by rewrite big_nil character0.
rewrite big_cons => ->;
  rewrite [RHS]characterC [mask_of (_ :: _)]/= character_xor (characterC _ _ (mask_of _)).
congr (_ ^+ _ * _); have place : (m - k.+1 < m)%N by move: k_lt => /=; lia.
rewrite /dot (bigD1 (Ordinal place)) // big1 => [|i];
  last by rewrite bit_single -val_eqE => /negPf->; rewrite andbF.
have covers : (m <= symbol_count m f * f)%N by apply: symbol_count_covers; case/andP: is_field.
rewrite Monoid.mulm1 bit_single eqxx andbT bit_shiftr /round_bit -/(bit _ _).
rewrite -(@bit_symbols _ _ _ (symbol_count m f)) ?fits_high_part ?fits_ord ?(leq_trans k_lt) //.
by congr (nat_of_bool (bit _ _)); move: (_ * f)%N covers k_lt => total /=; lia.
Qed.

(** * What follows for a nearly uniform round *)

Variables (n : nat) (delta : R) (T : finType) (rho : T -> nat -> option bool).
Hypothesis uniform : nearly_uniform n delta rho.

Lemma same_test (f : nat -> option bool -> R) A mean bound : uniq A -> all (gtn n) A ->
  (forall i, fair (f i) = mean /\ spectrum (f i) = bound) ->
  avg (fun s => \prod_(i <- A) f i (rho s i)) <= mean ^+ size A + delta * bound ^+ size A.
Proof.
move=> distinct inside each; have [_ _ /(_ [seq (i, f i) | i <- A])] := uniform.
rewrite /unzip1 -map_comp map_id => /(_ distinct inside); under eq_avg do rewrite big_map.
rewrite !big_map /= (eq_bigr _ (fun i _ => (each i).1)) (eq_bigr _ (fun i _ => (each i).2)).
by rewrite !big_const_seq count_predT !iter_mulr_1; linear.
Qed.

Lemma all_product (P : pred nat) A : (all P A)%:R = \prod_(i <- A) (P i)%:R :> R.
Proof. by elim: A => [|i A IH]; rewrite ?big_nil // big_cons -IH -natrM mulnb. Qed.

(* A set of positions rarely stays free, and rarely avoids given bits. *)
Lemma stay_free A : uniq A -> all (gtn n) A ->
  avg (fun s => (all (fun i => rho s i == None) A)%:R) <= 2%:R^-1 ^+ size A + delta.
Proof.
move=> distinct inside; under eq_avg do rewrite all_product.
rewrite -[delta]mulr1 -[X in delta * X](expr1n _ (size A)).
by apply: (same_test (f := fun _ o => (o == None)%:R)) => // i;
  rewrite /spectrum /fair /if_fixed /=; linear.
Qed.

Lemma avoid_bits (a : nat -> bool) A : uniq A -> all (gtn n) A ->
  avg (fun s => (all (fun i => rho s i != Some (a i)) A)%:R)
  <= (3%:R / 4%:R) ^+ size A + delta * (3%:R / 2%:R) ^+ size A.
Proof.
move=> distinct inside; under eq_avg do rewrite all_product.
apply: (same_test (f := fun i o => (o != Some (a i))%:R)) => // i.
by rewrite /spectrum /fair /if_fixed; case: (a i) => /=; linear.
Qed.

Variable l : nat.

Let both a b o := sign_if R a o * sign_if R b o.

Let Fixpoint tests m (a b : seq bool) :=
  if m is m'.+1 then ((l + m')%N, both (head false a) (head false b)) :: tests m' (behead a)
    (behead b) else [::].

Let kernel m a b := \prod_(t <- tests m a b) fair t.2.

Let kernelS m a b : kernel m.+1 a b =
  (if head false a then (head false b)%:R / 2%:R else (~~ head false b)%:R) * kernel m (behead a)
    (behead b).
Proof.
rewrite /kernel big_cons; congr (_ * _); rewrite /fair /if_fixed /both.
by case: (head _ a); case: (head _ b); rewrite /=; linear.
Qed.

Let two_monomials m a b : (l + m <= n)%N ->
  `|avg (fun s => monomial R (rho s) l m a * monomial R (rho s) l m b) - kernel m a b| <= delta.
Proof.
move=> inside; have [_ _ /(_ (tests m a b))] := uniform.
have -> : unzip1 (tests m a b) = rev (iota l m).
  by elim: (m) a b => // k IH a b; rewrite -[in RHS]addn1 iotaD rev_cat /= IH.
have -> : \prod_(t <- tests m a b) spectrum t.2 = 1.
  elim: (m) a b => [|k IH] a b; rewrite ?big_nil // big_cons IH /spectrum /fair /if_fixed /both.
  by case: (head _ a); case: (head _ b); rewrite /=; linear.
rewrite rev_uniq iota_uniq all_rev mulr1.
rewrite (eq_avg (g := fun s => monomial R (rho s) l m a * monomial R (rho s) l m b)) => [|s].
  by apply => //; apply/allP => i; rewrite mem_iota /=; lia.
by elim: (m) a b => [|k IH] a b; rewrite ?big_nil ?mulr1 // big_cons IH mulrACA.
Qed.

(* The mean and the mean square of a restricted function. *)
Lemma round_mean m c : (l + m <= n)%N ->
  `|avg (fun s => value_at (rho s) l m c) - c (nseq m false)| <= delta * mass m c.
Proof.
move=> inside; have -> : c (nseq m false) = \sum_(a <- sets m) kernel m a [::] * c a.
  elim: (m) c => [|k IH] c; first by rewrite sum_sets0 /kernel big_nil mul1r.
  rewrite sum_setsS [X in _ + X]big1 => [|a _]; last by rewrite kernelS !mul0r.
  by rewrite addr0 (IH (fun a => c (false :: a))); apply: eq_bigr => a _; rewrite kernelS mul1r.
rewrite avg_sum -sumrB mulr_sumr; apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => a _.
have empty s : monomial R (rho s) l m [::] = 1 by elim: (m) => //= k ->; rewrite mulr1.
under eq_avg => s do rewrite mulrC -[monomial _ _ _ _ a]mulr1 -(empty s).
by rewrite avgZ (mulrC (c a)) -mulrBl normrM ler_wpM2r ?two_monomials.
Qed.

Lemma round_square m c : (l + m <= n)%N ->
  avg (fun s => value_at (rho s) l m c ^+ 2) <= noise m c + delta * mass m c ^+ 2.
Proof.
move=> inside; have -> : noise m c = \sum_(a <- sets m) \sum_(b <- sets m) c a * c b * kernel m a b.
  elim: (m) c => [|k IH] c; first by rewrite /noise !sum_sets0 /kernel big_nil expr0 invr1; linear.
  rewrite noiseS !IH sum_setsS mulr_suml; congr (_ + _); apply: eq_bigr => a _;
    by rewrite sum_setsS ?mulr_suml -big_split; apply: eq_bigr => b _; rewrite !kernelS /=; linear.
under eq_avg do rewrite expr2 mulr_suml.
rewrite expr2 mulr_suml avg_sum mulr_sumr -big_split; apply: ler_sum => a _ /=.
under eq_avg do rewrite mulr_sumr.
rewrite avg_sum !mulr_sumr -big_split; apply: ler_sum => b _ /=.
under eq_avg do rewrite mulrACA mulrC.
rewrite avgZ -lerBlDl -mulrBr (mulrC delta); apply: le_trans (ler_norm _) _.
by rewrite 2!normrM ler_wpM2l ?mulr_ge0 ?two_monomials.
Qed.
End Rounds.
