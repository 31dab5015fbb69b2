(* The function E_S lists S. The proof counts, for any test on terms, the indices that decode to a
   term which passes. Terms read different numbers of bits, so the induction speaks of counts that
   are the same for every length of index past some bound. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import terms.
From Robp.proofs.lib Require Import term_lists.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Sums over the strings of n bits *)

Fixpoint sum_bits n (f : seq bool -> nat) :=
  if n is n'.+1 then sum_bits n' (fun s => f (false :: s)) + sum_bits n' (fun s => f (true :: s))
  else f [::].

Lemma eq_sum_bits n f g : f =1 g -> sum_bits n f = sum_bits n g.
Proof. by elim: n f g => [|n IH] f g same //=; congr (_ + _); apply: IH => s. Qed.

Lemma sum_bits0 n : sum_bits n (fun _ => 0) = 0.
Proof. by elim: n => //= n ->. Qed.

Lemma sum_tuples n (f : seq bool -> nat) : \sum_(s : n.-tuple bool) f s = sum_bits n f.
Proof.
elim: n f => [|n IH] f /=; first by rewrite (big_pred1 [tuple]) // => s; rewrite [s]tuple0.
rewrite (reindex (fun p : bool * n.-tuple bool => [tuple of p.1 :: p.2])) /=.
  by rewrite -(pair_bigA _ (fun b (s : n.-tuple bool) => f (b :: s))) big_bool -!IH addnC.
exists (fun s : n.+1.-tuple bool => (thead s, [tuple of behead s])) => [[b s] _|s _].
  by congr pair; apply: val_inj.
by rewrite /= -tuple_eta.
Qed.

Lemma sum_even_odd n (f : nat -> nat) :
  \sum_(0 <= c < 2 * n) f c = \sum_(0 <= c < n) f (2 * c) + \sum_(0 <= c < n) f (2 * c).+1.
Proof.
elim: n => [|n IH]; first by rewrite !big_geq.
by rewrite mulnS !big_nat_recr //= IH addnACA addnA.
Qed.

(* The first d bits name each number below 2^d once. *)
Lemma sum_bits_number d n (f : nat -> seq bool -> nat) :
  sum_bits (d + n) (fun s => f (number (take d s)) (drop d s)) =
  \sum_(0 <= c < 2 ^ d) sum_bits n (f c).
Proof.
elim: d f => [|d IH] f; first by rewrite big_nat1; apply: eq_sum_bits => s; rewrite take0 drop0.
by rewrite expnS sum_even_odd -(IH (fun c => f (2 * c))) -(IH (fun c => f (2 * c).+1)).
Qed.

(** * Counts that do not depend on the length *)

Definition counts bound f total := forall n, bound <= n -> sum_bits n f = total.

Lemma counts_weaken bound bound' f g total :
  counts bound f total -> bound <= bound' -> f =1 g -> counts bound' g total.
Proof. by move=> count_f le same n long; rewrite -(eq_sum_bits _ same) count_f ?(leq_trans le). Qed.

(* Only the string of zeros may be left unread. *)
Lemma counts_unread c : counts 0 (fun unread => if true \in unread then 0 else c) c.
Proof. by move=> n _; elim: n => //= n IH; rewrite -[RHS]addn0 -{3}(sum_bits0 n) -[in RHS]IH. Qed.

(* Reading d bits picks each item of a list once, if the list has at most 2^d items. *)
Lemma counts_choice (T : eqType) (default : T) items d bound f total :
  size items <= 2 ^ d -> (forall x, x \in items -> counts bound (f x) (total x)) ->
  counts (d + bound)
    (fun s => let c := number (take d s) in
              if c < size items then f (nth default items c) (drop d s) else 0)
    (\sum_(x <- items) total x).
Proof.
move=> fits count_item n long; rewrite -(@subnKC d n) ?(leq_trans (leq_addr _ _) long) //.
rewrite (sum_bits_number _ _ (fun c s => if c < size items then f (nth default items c) s else 0)).
rewrite [RHS](big_nth default) (big_nat_widen _ _ _ _ _ fits) [RHS]big_mkcond.
apply: eq_bigr => c _ /=; case: ifP => [in_range|_]; last exact: sum_bits0.
by apply: count_item; [apply: mem_nth | move: long; clear; lia].
Qed.

(** * Reading a term *)

(* Read a term, and let f weigh it with the unread bits. A dummy weighs 0. *)
Definition after_term t l k (f : signed_term -> seq bool -> nat) bits :=
  if read_term t l k bits is Some (p, unread) then f p unread else 0.

(* Read the two halves of one product of equation (1). *)
Definition after_product t l f (c : bool * nat * nat) :=
  after_term t l c.1.2 (fun p => after_term t (l + 2 ^ t) c.2 (fun q => f (join_terms c.1.1 p q))).

Lemma after_termS t l k f bits : 0 < k ->
  let d := up_log 2 (2 * k + 1) in
  let c := number (take d bits) in
  after_term t.+1 l k f bits =
  if c < size (summands k)
  then after_product t l f (nth (false, 0, 0) (summands k) c) (drop d bits) else 0.
Proof.
case: k => // k _ d c; rewrite size_summands addn1 ltnS leqNgt /after_product /after_term.
cbn [read_term]; rewrite -/d -/c; case: (_ < c) => //.
case: (nth _ _ c) => [[minus i] j] /=; case: (read_term t l i _) => [[p rest]|] //.
by case: (read_term _ _ j _) => [[q unread]|].
Qed.

Lemma choice_digits k : up_log 2 (2 * k + 1) <= 2 * k.
Proof. by apply: up_log_min; rewrite // addn1 ltn_expl. Qed.

(* Each term of S is read once, within 2kt bits: 2k for the choice at the top, and 2i(t - 1) and
   2j(t - 1) for the halves. *)
Lemma counts_terms t l k bound f total : (forall p, counts bound (f p) (total p)) ->
  counts (2 * k * t + bound) (after_term t l k f) (\sum_(p <- terms t l k) total p).
Proof.
elim: t l k bound f total => [|t IH] l [|k] bound f total count_rest;
  try by rewrite big_seq1; apply: counts_weaken (count_rest _) (leq_addl _ _) _.
have count_product c : c \in summands k.+1 ->
    counts (2 * k.+1 * t + bound) (after_product t l f c)
      (\sum_(p <- terms t l c.1.2)
         \sum_(q <- terms t (l + 2 ^ t) c.2) total (join_terms c.1.1 p q)).
  case: c => [[minus i] j]; rewrite mem_summands => /eqP<-.
  have count_right p := IH (l + 2 ^ t) j _ _ _ (fun q => count_rest (join_terms minus p q)).
  by apply: counts_weaken (IH l i _ _ _ count_right) _ _ => //; clear; lia.
have enough_digits : size (summands k.+1) <= 2 ^ up_log 2 (2 * k.+1 + 1).
  by rewrite size_summands up_logP.
rewrite termsS big_expand.
apply: counts_weaken (counts_choice (false, 0, 0) enough_digits count_product) _ _.
  by rewrite (mulnS _ t) addnA !leq_add2r choice_digits.
by move=> bits; rewrite after_termS.
Qed.

Lemma decoded_terms L k :
  perm_eq (pmap id [seq decode L k (val index) | index : (2 * k * L).-tuple bool]) (terms L 0 k).
Proof.
apply/permP=> test; rewrite -[RHS]sum1_count big_mkcond.
have count_indices := @counts_terms L 0 k _ _ _ (fun p => counts_unread (if test p then 1 else 0)).
rewrite /= -(count_indices (2 * k * L)) ?addn0 // -sum_tuples -big_enum /image_mem /=.
elim: (enum _) => [|index rest IH]; first by rewrite big_nil.
rewrite big_cons -IH /= /decode /after_term.
by case: (read_term _ _ _ index) => [[p unread]|] //; case: (true \in unread).
Qed.
