(* One digit of a signed sum of products of long integers, from single digits of the factors.
   Digits are those of two's complement, so signs need no case of their own.

     nbit a i             digit i of a natural
     column ...           column p of the long multiplications, with 2 added to each summand so
                          that it is a natural
     carried K column j   columns 0..j with their carries; K is what "column" adds in all *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv zify ring.
From Robp.spec Require Import machine.
From Robp.proofs.lib Require Import bit_strings.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

Lemma high_of hi lo k : lo < k -> (hi * k + lo) %/ k = hi.
Proof. by move=> lt; rewrite divnMDl ?divn_small ?addn0 // (leq_trans _ lt). Qed.

Lemma low_of hi lo k : lo < k -> (hi * k + lo) %% k = lo.
Proof. by move=> lt; rewrite modnMDl modn_small. Qed.

Lemma two_parts_lt hi lo k m : lo < k -> hi < m -> hi * k + lo < m * k.
Proof. nia. Qed.

Definition nbit a i := odd (a %/ 2 ^ i).

Lemma bit_of_nat a i : bit (N.of_nat a) i = nbit a i.
Proof.
rewrite /bit N.testbit_eqb -of_nat_pow2 /nbit; move: (2 ^ i) (expn_gt0 2 i) => p p_gt0.
have -> : N.div (N.of_nat a) (N.of_nat p) = N.of_nat (a %/ p).
  apply/esym/(N.div_unique _ _ _ (N.of_nat (a %% p)));
  by move: (divn_eq a p) (ltn_mod a p); move: (a %/ p) (a %% p); lia.
by move: (a %/ p) => b; rewrite -(N.mod_unique _ 2 (N.of_nat b./2) (N.of_nat (odd b))); lia.
Qed.

Lemma nbit_div a k i : nbit (a %/ 2 ^ k) i = nbit a (k + i).
Proof. by rewrite /nbit expnD divnMA. Qed.

Lemma nbit_small a k i : a < 2 ^ k -> k <= i -> nbit a i = false.
Proof. by move=> small ki; rewrite /nbit divn_small // (leq_trans small) ?leq_exp2l. Qed.

Lemma nbit_mod a k i : nbit (a %% 2 ^ k) i = (i < k) && nbit a i.
Proof.
case: ltnP => [ik|]; last by apply: nbit_small; rewrite ltn_mod expn_gt0.
by rewrite /nbit -(subnK ik) -addSnnS expnD -modn_divl odd_mod // oddX.
Qed.

(* The number with the digits F 0, ..., F (k - 1). *)
Definition pack k (F : nat -> bool) := \sum_(i < k) F i * 2 ^ i.

Lemma pack_lt k F : pack k F < 2 ^ k.
Proof.
elim: k => [|k]; rewrite /pack ?big_ord0 // big_ord_recr expnS /=.
by move: (\sum_(i < k) _) (2 ^ k) => a b; case: (F k); lia.
Qed.

Lemma eq_pack k F G : (forall i, i < k -> F i = G i) -> pack k F = pack k G.
Proof. by move=> same; apply: eq_bigr => i _; rewrite same. Qed.

Lemma pack_nbit k a : pack k (nbit a) = a %% 2 ^ k.
Proof.
elim: k => [|k IH]; first by rewrite /pack big_ord0 modn1.
rewrite /pack big_ord_recr /= -/(pack _ _) IH [RHS](divn_eq _ (2 ^ k)) addnC.
by rewrite expnS -modn_divl modn2 modn_dvdm ?dvdn_mull.
Qed.

Lemma nbit_pack k F i : nbit (pack k F) i = (i < k) && F i.
Proof.
elim: k => [|k IH]; first by rewrite /pack big_ord0 /nbit div0n.
case: (ltngtP i k) => [ik|ki|->]; last 2 first.
- by rewrite ltnNge ki (nbit_small (pack_lt _ _)).
- rewrite ltnSn /nbit /pack big_ord_recr /= addnC divnMDl ?expn_gt0 //.
  by rewrite divn_small ?pack_lt // addn0 oddb.
have := nbit_mod (pack k.+1 F) k i; rewrite ik ltnS (ltnW ik) /= => <-.
by rewrite /pack big_ord_recr /= addnC modnMDl modn_small ?pack_lt // IH ik.
Qed.

Definition column V (weight : nat -> nat -> nat) (left right : nat -> nat -> bool) j p :=
  \sum_(x < V) \sum_(y < V) \sum_(q < j.+1)
    if [&& q <= p, left x q & right y (p - q)] then weight x y else 2.

Definition carried K (column : nat -> nat) j := iteri j (fun p t => t %/ 2 + column p) (2 * K).

Lemma column_le V weight left right j p : (forall x y, weight x y <= 4) ->
  column V weight left right j p <= 4 * (V * (V * j.+1)).
Proof.
have bound n F c : (forall i : 'I_n, F i <= c) -> \sum_(i < n) F i <= n * c.
  by move=> le; rewrite -[n in n * c]card_ord -sum_nat_const leq_sum.
move=> le4; rewrite mulnC -!mulnA; do 3!apply: (bound) => ?.
by case: ifP.
Qed.

Lemma carried_le K column j : (forall p, column p <= 2 * K) -> carried K column j <= 4 * K.
Proof.
move=> le; rewrite /carried; elim: j => [|j] /=; first lia.
by move: (iteri _ _ _) (le j) => t; lia.
Qed.

Local Open Scope ring_scope.

Lemma digitE z i : (digit z i)%:Z = ((z %/ 2 ^+ i)%Z %% 2)%Z.
Proof. by rewrite /digit; move: (z %/ _)%Z => a; lia. Qed.

Lemma pow2z i : 2 ^+ i = (2 ^ i)%N :> int.
Proof. by rewrite -[RHS]natz natrX. Qed.

Lemma digit_nat (a : nat) i : digit a i = nbit a i.
Proof. by rewrite /digit /nbit pow2z divz_nat modz_nat modn2; case: odd. Qed.

Lemma divz_pow2S (z : int) i : (z %/ 2 ^+ i.+1)%Z = ((z %/ 2 ^+ i)%Z %/ 2)%Z.
Proof. by rewrite exprSr divzMA_ge0 // exprn_ge0. Qed.

Lemma digit_sum z k : \sum_(i < k) (digit z i)%:Z * 2 ^+ i = z - (z %/ 2 ^+ k)%Z * 2 ^+ k.
Proof.
elim: k => [|k IH]; first by rewrite big_ord0 divz1 mulr1 subrr.
by rewrite big_ord_recr /= IH digitE divz_pow2S /modz exprS; ring.
Qed.

Lemma digit_shift z c j : digit (c * 2 ^+ j.+1 + z) j = digit z j.
Proof. by rewrite /digit exprS mulrA divzMDl ?modzMDl // expf_neq0. Qed.

(* Long multiplication, cut after k columns. *)
Lemma columns_product A B k : exists c, A * B = c * 2 ^+ k +
  \sum_(p < k) (\sum_(q < k) [&& (q <= p)%N, digit A q & digit B (p - q)]%:Z) * 2 ^+ p.
Proof.
have row q : (q <= k)%N -> \sum_(p < k) ((q <= p)%N && digit B (p - q))%:Z * 2 ^+ p
    = B * 2 ^+ q - (B %/ 2 ^+ (k - q))%Z * 2 ^+ k.
  move/subnKC; move: (k - q)%N => r <-; rewrite big_split_ord /= big1 ?add0r => [|p _]; last first.
    by rewrite leqNgt ltn_ord mul0r.
  under eq_bigr do rewrite leq_addr addKn /= addnC exprD mulrA.
  by rewrite -mulr_suml digit_sum exprD; ring.
exists ((A %/ 2 ^+ k)%Z * B + \sum_(q < k) (digit A q)%:Z * (B %/ 2 ^+ (k - q))%Z).
under [X in _ + X]eq_bigr do rewrite mulr_suml.
rewrite exchange_big /= [X in _ * _ + X](eq_bigr (fun q : 'I_k =>
  (digit A q)%:Z * 2 ^+ q * B - (digit A q)%:Z * (B %/ 2 ^+ (k - q))%Z * 2 ^+ k)) => [|q _].
  by rewrite sumrB -!mulr_suml digit_sum; set S := \sum_(q < k) _; set a := (A %/ _)%Z; ring.
case: (digit A q); first by rewrite !mul1r (mulrC _ B) -(row q (ltnW (ltn_ord q))).
by rewrite big1 => [|p _]; rewrite ?andbF !mul0r.
Qed.

Lemma carriedE K column j : (carried K column j.+1)%:Z =
  ((\sum_(p < j.+1) ((column p)%:Z - K%:Z) * 2 ^+ p) %/ 2 ^+ j)%Z + 2 * K%:Z.
Proof.
elim: j => [|j IH]; first by rewrite big_ord_recr big_ord0 /carried /= divz1 mulr1; lia.
rewrite big_ord_recr [X in (X %/ _)%Z]/= [X in (X %/ _)%Z]addrC divzMDl ?expf_neq0 // divz_pow2S.
rewrite -[carried K column j.+2]/(carried K column j.+1 %/ 2 + column j.+1)%N.
by move: (carried _ _ _) (_ %/ 2 ^+ j)%Z IH => t a; lia.
Qed.

Theorem digit_of_products V (weight : nat -> nat -> nat) (A B : nat -> int) j :
  digit (\sum_(x < V) \sum_(y < V) ((weight x y)%:Z - 2) * (A x * B y)) j =
  odd (carried (2 * (V * (V * j.+1)))
               (column V weight (fun x => digit (A x)) (fun y => digit (B y)) j) j.+1).
Proof.
set K := (2 * _)%N; set col := column _ _ _ _ _.
pose pairs x y p := \sum_(q < j.+1) [&& (q <= p)%N, digit (A x) q & digit (B y) (p - q)]%:Z.
have colE p : (col p)%:Z - K%:Z = \sum_(x < V) \sum_(y < V) ((weight x y)%:Z - 2) * pairs x y p.
  have -> : K = (\sum_(x < V) \sum_(y < V) \sum_(q < j.+1) 2)%N.
    by rewrite !sum_nat_const !card_ord /K mulnC !mulnA.
  rewrite -!natz; do 2!(rewrite 2!natr_sum -sumrB; apply: eq_bigr => ? _).
  rewrite 2!natr_sum -sumrB mulr_sumr; apply: eq_bigr => q _.
  by case: ifP; rewrite !natz ?mulr1 ?mulr0.
have /dvdzP[c] :
  (2 ^+ j.+1 %| \sum_(x < V) \sum_(y < V) ((weight x y)%:Z - 2) * (A x * B y) - \sum_(p < j.+1)
  ((col p)%:Z - K%:Z) * 2 ^+ p)%Z.
  under [X in _ - X]eq_bigr do rewrite colE mulr_suml.
  rewrite [X in _ - X]exchange_big -sumrB; apply: rpred_sum => x _ /=.
  under [X in _ - X]eq_bigr do rewrite mulr_suml.
  rewrite [X in _ - X]exchange_big -sumrB; apply: rpred_sum => y _ /=.
  under eq_bigr do rewrite -mulrA.
  rewrite -mulr_sumr -mulrBr dvdz_mull //.
  by have [c ->] := columns_product (A x) (B y) j.+1; rewrite addrK dvdz_mull.
move/(canRL (subrK _))->; rewrite digit_shift /digit.
by move: (carriedE K col j); move: (carried _ _ _) (_ %/ 2 ^+ j)%Z => t a; lia.
Qed.
