(* The programs for the weighted generator equal spec/wprg.v. *)
From Coq Require Import NArith ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp.spec Require Import terms graphs wprg.
From Robp.proofs.lib Require Import term_lists bit_strings.
From Robp.oracle Require Import meaning arithmetic generator.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * Counting and unranking *)

Lemma summand_levels k minus i j : (minus, i, j) \in summands k -> i <= k /\ j <= k.
Proof. by rewrite mem_summands; lia. Qed.

Lemma term_counts_correct K t l k :
  k <= K -> nth N0 (term_counts K t) k = N.of_nat (size (terms t l k)).
Proof.
elim: t l k => [|t IH] l k k_le_K; cbn [term_counts]; first by rewrite nth_nseq ltnS k_le_K.
rewrite nth_mkseq //; case: k k_le_K => // k k_le_K; rewrite termsS size_expand.
elim: (summands k.+1) (@summand_levels k.+1) => [|[[minus i] j] rest IHrest] levels.
  by rewrite big_nil.
have [i_le j_le] := levels minus i j (mem_head _ _).
rewrite big_cons Nat2N.inj_add Nat2N.inj_mul -!IH ?(leq_trans _ k_le_K) // -IHrest //.
by move=> b i' j' later; apply: (levels b); rewrite inE later orbT.
Qed.

Lemma nth_allpairs (S T U : Type) (f : S -> T -> U) a b c s t i : i < size s * size t ->
  nth c [seq f x y | x <- s, y <- t] i = f (nth a s (i %/ size t)) (nth b t (i %% size t)).
Proof.
elim: s i => // x s IH i inside; rewrite /= nth_cat size_map; case: ltnP => [first|later].
  by rewrite divn_small // modn_small // (nth_map b).
have t_gt0 : 0 < size t by case: (size t) inside; rewrite ?muln0.
rewrite IH; last by rewrite ltn_subLR.
by rewrite -{3 4}(subnKC later) modnDl divnDl // divnn t_gt0.
Qed.

Lemma locate_correct (T : Type) (default : T) items row choices index :
  {in choices, forall c, product_count row c = N.of_nat (size (items c))} ->
  index < size (flatten (map items choices)) ->
  exists c rank,
  [/\ locate row choices (N.of_nat index) = (c, N.of_nat rank), c \in choices, rank < size (items c)
    & nth default (flatten (map items choices)) index = nth default (items c) rank].
Proof.
elim: choices index => // c rest IH index counts; rewrite /= size_cat nth_cat counts ?mem_head //.
move=> inside; case: N.ltb_spec => order.
  have here : index < size (items c) by lia.
  by exists c, index; rewrite here mem_head.
have later : size (items c) <= index by lia.
rewrite ltnNge later -Nat2N.inj_sub.
have [d d_in||d [rank [located d_in rank_lt same]]] := IH (index - size (items c)).
- by apply: counts; rewrite inE d_in orbT.
- by rewrite ltn_subLR.
by exists d, rank; rewrite inE d_in orbT.
Qed.

Lemma of_nat_div a b : N.div (N.of_nat a) (N.of_nat b) = N.of_nat (a %/ b).
Proof.
have [->|b_gt0] := posnP b; first by rewrite divn0; case: (N.of_nat a).
by apply/esym/(N.div_unique _ _ _ (N.of_nat (a %% b))); lia.
Qed.

Lemma of_nat_mod a b : N.modulo (N.of_nat a) (N.of_nat b) = N.of_nat (a %% b).
Proof.
have [->|b_gt0] := posnP b; first by rewrite modn0; case: (N.of_nat a).
by apply/esym/(N.mod_unique _ _ (N.of_nat (a %/ b))); lia.
Qed.

Lemma unrank_correct default t l k index : index < size (terms t l k) ->
  unrank t l k (N.of_nat index) = nth default (terms t l k) index.
Proof.
elim: t l k index => [|t IH] l [|k] index; try by case: index.
rewrite termsS; cbn [unrank]; move: k.+1 => K inside.
have [|[[minus i] j] [rank [-> /summand_levels[i_le j_le]]]] :=
  locate_correct default (row := term_counts K t) _ inside.
  move=> [[minus i] j] /summand_levels[i_le j_le].
  by rewrite size_allpairs Nat2N.inj_mul -!(@term_counts_correct K).
rewrite size_allpairs => rank_lt ->; rewrite (nth_allpairs _ default default) //.
have rights_gt0 : 0 < size (terms t (l + 2 ^ t) j).
  by move: rank_lt; rewrite lt0n; case: eqP => // ->; rewrite muln0.
by rewrite (term_counts_correct t (l + 2 ^ t) j_le) of_nat_div of_nat_mod !IH ?ltn_mod ?ltn_divLR.
Qed.

(** * The generator *)

Lemma emit_correct m gs t count s : emit m gs t count s = take count (inw_symbols m gs t s).
Proof.
elim: t count s => // t IH count s /=; rewrite !IH take_cat size_take.
case: (ltnP count (size _)) => [_|long]; first by rewrite leqnn.
rewrite (take_oversize long); case: ifP => // /eqP->.
by rewrite take0 cats0.
Qed.

Lemma zip_take (S T : Type) (s : seq S) (t : seq T) : zip (take (size t) s) t = zip s t.
Proof. by elim: t s => [|b t IH] [|a s] //=; rewrite IH. Qed.

Lemma plan_count_correct p : plan_count p = N.of_nat (size (plan_terms p)).
Proof. exact: term_counts_correct. Qed.

Lemma index_bits_correct p : index_bits p = term_bits p.
Proof. by rewrite /index_bits plan_count_correct -Nat2N.inj_pred. Qed.

Lemma seed_bits_correct p : op_seed_bits p = seed_bits p.
Proof. by rewrite /op_seed_bits index_bits_correct. Qed.

Lemma indexed_term_correct p index : indexed_term p index = term_at p index.
Proof.
rewrite /indexed_term /term_at index_bits_correct plan_count_correct; case: (ranked p) => //.
case: N.ltb_spec => order; last by rewrite nth_default // size_map; lia.
have inside : N.to_nat index < size (plan_terms p) by lia.
by rewrite (nth_map ([::], false)) // -unrank_correct // N2Nat.id.
Qed.

Lemma output_correct p seed : (op_wprg p seed).2 = output p seed.
Proof.
rewrite /op_wprg /= index_bits_correct indexed_term_correct emit_correct zip_take.
by congr flatten; apply: eq_map => factor; rewrite emit_correct.
Qed.

Lemma shiftl_one k : N.shiftl 1 (N.of_nat k) = N.of_nat (2 ^ k).
Proof. by rewrite N.shiftl_1_l of_nat_pow2. Qed.

Lemma seed_weight_correct R p seed : integer R (op_wprg p seed).1 = seed_weight p R seed.
Proof.
rewrite /op_wprg /seed_weight shiftl_one nat_N_Z index_bits_correct indexed_term_correct /=.
by case: term_at => [[_ []]|] //; rewrite ?integerN integer_nat ?mulN1r ?mul1r.
Qed.
