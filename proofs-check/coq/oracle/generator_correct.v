(* The programs for the weighted generator equal spec/wprg.v. *)
From Coq Require Import NArith ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp.spec Require Import data terms graphs wprg.
From Robp.proofs.lib Require Import term_lists bit_strings inw_streams.
From Robp.oracle Require Import arithmetic generator.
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

(* The term that starts at l and has these heights. *)
Definition after a h := a + 2 ^ h.

Definition placed l (term : signed_term) : signed_term := (scanl after l term.1, term.2).

Definition spans t (term : signed_term) := forall l, foldl after l term.1 = l + 2 ^ t.

Lemma spans_join t minus p q : spans t p -> spans t q -> spans t.+1 (join_terms minus p q).
Proof. by move=> p_spans q_spans l; rewrite foldl_cat p_spans q_spans expnS; lia. Qed.

Lemma placed_join t l minus p q : spans t p ->
  placed l (join_terms minus p q) = join_terms minus (placed l p) (placed (l + 2 ^ t) q).
Proof. by move=> p_spans; rewrite /placed scanl_cat p_spans. Qed.

Lemma unrank_spans t k index : spans t (unrank t k index).
Proof.
elim: t k index => [|t IH] [|k] index //; cbn [unrank].
by case: locate => -[[minus i] j] rank; apply: spans_join.
Qed.

Lemma read_heights_correct t l k bits :
  if read_heights t k bits is Some (term, unread)
  then spans t term /\ read_term t l k bits = Some (placed l term, unread)
  else read_term t l k bits = None.
Proof.
elim: t l k bits => [|t IH] l [|k] bits //; cbn [read_heights read_term].
case: ifP => // _; case: nth => -[minus i] j; move: (drop _ bits) => later.
case: read_heights (IH l i later) => [[p rest] [p_spans ->]|->//].
case: read_heights (IH (l + 2 ^ t) j rest) => [[q unread] [q_spans ->]|->//].
by rewrite (placed_join _ _ _ p_spans); split=> //; apply: spans_join.
Qed.

Lemma unrank_correct default t l k index : index < size (terms t l k) ->
  placed l (unrank t k (N.of_nat index)) = nth default (terms t l k) index.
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
rewrite (term_counts_correct t (l + 2 ^ t) j_le) of_nat_div of_nat_mod.
by rewrite (placed_join _ _ _ (unrank_spans _ _ _)) !IH ?ltn_mod ?ltn_divLR.
Qed.

(** * The generator *)

Lemma shiftl_one k : N.shiftl 1 (N.of_nat k) = N.of_nat (2 ^ k).
Proof. by rewrite N.shiftl_1_l of_nat_pow2. Qed.

Lemma take_shorter (T : Type) i j (s : seq T) : i <= j -> take i (take j s) = take i s.
Proof. by elim: s i j => // a s IH [|i] [|j] //= le; rewrite IH. Qed.

Definition slice (T : Type) (start : N) count (s : seq T) := take count (drop (N.to_nat start) s).

Lemma slice_cat (T : Type) length start count (a b : seq T) : N.of_nat (size a) = length ->
  let early := share length start count in
  slice start count (a ++ b) = slice start early a ++ slice (N.sub start length) (count - early) b.
Proof.
rewrite /share /slice => <- /=.
have -> : N.to_nat (N.sub start (N.of_nat (size a))) = N.to_nat start - size a by lia.
rewrite (_ : N.to_nat (N.min _ _) = minn count (size a - N.to_nat start)); last lia.
move: (N.to_nat start) => i; rewrite drop_cat; case: ltnP => [inside|past]; last first.
  by rewrite (eqP past) minn0 subn0 take0.
rewrite (eqP (ltnW inside)) drop0 take_cat -size_drop.
by case: ltnP => _; rewrite ?subnn ?take0 ?cats0 ?take_size.
Qed.

Lemma emit_correct m gs t start count s :
  emit (tree_of m gs) t start count s = slice start count (inw_symbols m gs t s).
Proof.
elim: t start count s => [|t IH] start count s /=.
  by rewrite /slice; case: N.eqb_spec => [->//|later]; rewrite drop_oversize //=; lia.
rewrite (@slice_cat _ (length_at t)) ?size_inw_symbols -?shiftl_one // addKn !IH.
by congr (_ ++ _); case: eqP => // ->; rewrite /slice take0.
Qed.

Definition streams base G := forall seed, exists whole,
  [/\ N.of_nat (size whole) = run_length base, forall count, base_run G seed count =
    take count whole
    & forall start count, run_slice base start count seed = slice start count whole].

Lemma inw_stream_correct p :
  streams (inw_stream (tree_of 1 (inner p)) (size (inner p))) (inw_base p).
Proof.
move=> seed; exists (map N.odd (inw_symbols 1 (inner p) (size (inner p)) seed)).
split=> [|count|start count]; first by rewrite size_map size_inw_symbols -shiftl_one.
  exact: map_take.
by rewrite /= emit_correct /slice map_take map_drop.
Qed.

Lemma emit_runs_correct base G symbols heights start count : streams base G ->
  emit_runs base (zip symbols heights) start count =
  slice start count
    (flatten [seq base_run G factor.1 factor.2 | factor <- zip symbols (map (expn 2) heights)]).
Proof.
move=> each; elim: symbols heights start count => [|symbol symbols IH] [|h heights] start count //=.
have [whole [<- -> ->]] := each symbol; rewrite IH /length_at shiftl_one; move: (2 ^ h) => most.
set length := N.min _ _; rewrite (@slice_cat _ length); last by rewrite size_take; case: ltnP; lia.
congr (_ ++ _); rewrite /slice !take_drop; have [->|some] := posnP (share length start count).
  by rewrite !drop_oversize // size_take; case: ifP => // /negbT; rewrite -leqNgt.
by rewrite take_shorter //; move: some; rewrite /share /length; lia.
Qed.

Lemma zip_take (S T : Type) (s : seq S) (t : seq T) : zip (take (size t) s) t = zip s t.
Proof. by elim: t s => [|b t IH] [|a s] //=; rewrite IH. Qed.

Lemma plan_count_correct p : plan_count p = N.of_nat (size (plan_terms p)).
Proof. exact: term_counts_correct. Qed.

Lemma index_bits_correct p : index_bits p = term_bits p.
Proof. by rewrite /index_bits plan_count_correct -Nat2N.inj_pred. Qed.

Lemma seed_bits_over_correct p G : seed_bits_over p (base_bits G) = seed_bits_on p G.
Proof. by rewrite /seed_bits_over index_bits_correct. Qed.

Lemma seed_bits_correct p : op_seed_bits p = seed_bits p.
Proof. exact: (seed_bits_over_correct p (inw_base p)). Qed.

Lemma indexed_term_correct p index : omap (placed 0) (indexed_term p index) = term_at p index.
Proof.
rewrite /indexed_term /term_at index_bits_correct plan_count_correct; case: (ranked p); last first.
  rewrite /decode; move: (digits _ _) => bits.
  by case: read_heights (read_heights_correct (term_height p) 0 (top_level p) bits)
    => [[term unread] [_ ->]|->//]; case: ifP.
case: N.ltb_spec => order; last by rewrite nth_default // size_map; lia.
have inside : N.to_nat index < size (plan_terms p) by lia.
by rewrite (nth_map ([::], false)) // -unrank_correct // N2Nat.id.
Qed.

Lemma factor_heights_correct p term :
  factor_lengths p (omap (placed 0) term) = map (expn 2) (factor_heights p term).
Proof.
case: term => // -[heights minus]; suff : forall l,
  pairmap (fun a b => (b - a) * 2 ^ leaf p) l (scanl after l heights) =
  map (expn 2) (map (addn^~ (leaf p)) heights) by apply.
elim: heights => //= h heights IH l.
by rewrite IH addKn expnD.
Qed.

Lemma slice_on_correct p base G seed start count : streams base G ->
  slice_on p base (tree_of (base_bits G) (outer p)) seed start count =
  slice start count (output_on p G seed).
Proof.
move=> each;
  rewrite /slice_on /output_on -indexed_term_correct factor_heights_correct index_bits_correct.
by rewrite emit_correct {1}/slice drop0 zip_take (emit_runs_correct _ _ _ _ each).
Qed.

Lemma slice_correct p seed start count :
  op_slice p seed start count = take count (drop (N.to_nat start) (output p seed)).
Proof. exact: slice_on_correct (inw_stream_correct p). Qed.

Lemma seed_weight_correct R p seed : integer R (op_seed_weight p seed) = seed_weight p R seed.
Proof.
rewrite /op_seed_weight /seed_weight /length_at shiftl_one nat_N_Z index_bits_correct.
rewrite -indexed_term_correct.
by case: indexed_term => [[? []]|] //=; rewrite ?integerN integer_nat ?mulN1r ?mul1r.
Qed.
