(* A budget that the programs of classes.v accept holds, and their output is the specification's. *)
From Coq Require Import NArith ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Robp Require Import compat.
From Robp.spec Require Import data levels graphs tables products wprg classes.
From Robp.proofs.lib Require Import nisan_errors.
From Robp.oracle Require Import operations arithmetic generator generator_correct budget_correct.
From Robp.oracle Require Import classes.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Close Scope Q_scope.

Lemma length_atE t : length_at t = N.of_nat (2 ^ t).
Proof. exact: shiftl_one. Qed.

Lemma words_lengthE g t : words_length g t = N.of_nat (word_bits g * 2 ^ t).
Proof. by rewrite /words_length length_atE Nat2N.inj_mul. Qed.

Lemma emit_words_correct g t keys x start count :
  emit_words g t keys x start count = slice start count (nisan_bits g t keys x).
Proof.
elim: t keys x start count => [|t IH] keys x start count /=; case: eqP => [->|_];
  rewrite ?[slice _ 0 _]take0 //.
by case: ifP => _; rewrite !IH (@slice_cat _ (words_length g t)) // size_nisan_bits words_lengthE.
Qed.

Lemma nisan_stream_correct p g : streams (nisan_stream p g) (nisan_base g (log_length p)).
Proof.
move=> seed; eexists; split=> [|count|start count]; [| reflexivity | exact: emit_words_correct].
by rewrite size_nisan_bits -words_lengthE.
Qed.

Local Open Scope ring_scope.

Section Budgets.
Variable R : realFieldType.
Local Notation value := (value R).

Lemma sv_rule_sound d c e : qsv_rule d c e -> sv_rule (value d) (value c) (value e).
Proof. by case/andP; rewrite !(value_le R) !value_mul value_sub. Qed.

Lemma norm_rule_sound d c e : qnorm_rule d c e -> norm_rule (value d) (value c) (value e).
Proof. by rewrite /qnorm_rule /norm_rule (value_le R) !value_add mulr_natl. Qed.

Lemma table_sound (qrule : Q -> Q -> Q -> bool) (rule : R -> R -> R -> Prop) p qbase base e :
  is_table qrule p qbase e -> (forall d c e, qrule d c e -> rule (value d) (value c) (value e)) ->
  (forall t, value (qbase t) = base t) ->
  level_within rule p base (value (entry e (log_length p) (top_level p))).
Proof.
move=> /allP checked sound same; exists (fun t k => value (entry e t k)).
have inside i most : (i <= most)%N -> i \in iota 0 most.+1 by rewrite mem_iota.
have cell t k t_le k_le := andP (allP (checked t (inside _ _ t_le)) k (inside _ _ k_le)).
split=> [|[//|t] /= t_le|]; last exact: Order.POrderTheory.lexx.
  split=> [t k t_le k_le|t [//|k] t_le /= k_le].
    by have [+ _] := cell t k t_le k_le; rewrite (value_le R) value_bit.
  have [_ /sound] := cell t.+1 k.+1 t_le k_le; congr rule.
  rewrite value_add !value_sum /products /diag !big_mkord.
  by congr (_ + _); apply: eq_bigr => i _; rewrite value_mul.
by have [_] := cell t.+1 0%N t_le isT; rewrite (value_le R) same.
Qed.

Lemma products_sound m gs T d : bounds_products m gs T d ->
  product_errors T (inw_lambda R m gs) (fun t => value (item d t)).
Proof.
case/andP; rewrite (value_le R) value_bit => first /allP each; split=> // t lower.
have /each/sv_rule_sound : t \in iota 0 T by rewrite mem_iota.
by rewrite value_add !value_mul 2!value_add value_lambda (value_bit R true) mulr_natl.
Qed.

Lemma is_rootE w root :
  is_root w root = (0 <= value root) && ((N.to_nat w)%:R - 1 <= value root ^+ 2).
Proof.
by rewrite /is_root !(value_le R) (value_bit R false) value_sub value_natural (value_bit R true)
  value_mul.
Qed.

Lemma value_count p : value (qnatural (plan_count p)) = (size (plan_terms p))%:R.
Proof. by rewrite value_natural plan_count_correct Nat2N.id. Qed.

Lemma permutation_sound p eps : op_permutation_budget p eps -> permutation_budget p (value eps).
Proof.
case/and5P; rewrite well_formed_correct => formed /products_sound inner_ok /products_sound outer_ok.
move=> /table_sound/(_ sv_rule_sound (fun _ => erefl)) levels.
rewrite (value_le R) value_add value_mul value_count => small; split=> //.
by do 3!eexists; split; [exact: inner_ok | exact: outer_ok | exact: levels | exact: small].
Qed.

Lemma norm_sound p G w root qbase base eps : passes_in_norm p (base_bits G) w root qbase eps ->
  (forall t, value (qbase t) = base t) -> norm_budget p G (N.to_nat w) base (value eps).
Proof.
case/and3P; rewrite is_rootE => /andP[root_ge0 root_large] /table_sound levels + same.
rewrite (value_le R) value_mean value_mul value_count value_merge_error mulrC => small.
by do 2!eexists; split; [exact: root_ge0 | | exact: levels norm_rule_sound same |].
Qed.

Lemma inw_sound p w root eps : op_inw_budget p w root eps ->
  inw_budget p (N.to_nat w) (value root) (value eps).
Proof.
case/andP; rewrite well_formed_correct => formed /[dup]/andP[+ _];
  rewrite is_rootE => /andP[? ?] passes.
by split=> //; apply: (@norm_sound _ (inw_base p) _ _ _ _ _ passes) => t;
  rewrite length_atE value_merge_error.
Qed.

Lemma nisan_sound p g w root share eps : op_nisan_budget p g w root share eps ->
  nisan_budget p g (N.to_nat w) (value share) (value eps).
Proof.
have leb_nat a b : N.leb (N.of_nat a) (N.of_nat b) = (a <= b)%N by lia.
case/and4P; rewrite all_valid_correct !length_atE !leb_nat => /and5P[/andP[is_field ?] ? ? ? ?].
rewrite !(value_le R) (value_bit R false) !value_mul !value_natural Nat2N.id natrX => ? ? passes.
split=> //; first by apply/and4P; split=> //; apply/and3P.
apply: (@norm_sound _ (nisan_base g _) _ _ _ _ _ passes) => t.
rewrite /qnisan_error /nisan_error words_lengthE length_atE leb_nat; case: ifP => _;
  last exact: value_natural.
by rewrite value_mul value_natural -Nat2N.inj_pred of_nat_div Nat2N.id subn1.
Qed.

Lemma weight_budgetE p Wstar root eps :
  passes_in_weight p Wstar root eps = weight_budget p (N.to_nat Wstar) (value root) (value eps).
Proof.
rewrite /passes_in_weight well_formed_correct is_rootE -andbA (mulrSr _ 2) addrK; congr (_ && _).
by apply: andb_id2l => /error_is_within_correct->.
Qed.

Lemma width3_budgetE p per_piece c root eps : op_width3_budget p per_piece c root eps =
  weight_budget p (promised_weight per_piece (N.to_nat c)) (value root) (value eps).
Proof.
rewrite /op_width3_budget weight_budgetE /promise_weight -[N.succ c]N2Nat.id shiftl_one
  N2Nat.inj_succ.
by congr weight_budget; rewrite /promised_weight; move: (2 ^ _)%N; case: per_piece; lia.
Qed.
End Budgets.

(** If the reply to budget is true, the class's budget holds. The replies to slice and wprg on
    Nisan's generator are those of the specification. *)
Theorem classes_correct (R : realFieldType) p :
  [/\ forall eps, op_permutation_budget p eps -> permutation_budget p (value R eps),
      forall w root eps, op_inw_budget p w root eps ->
        inw_budget p (N.to_nat w) (value R root) (value R eps),
      forall g w root share eps,
        op_nisan_budget p g w root share eps ->
          nisan_budget p g (N.to_nat w) (value R share) (value R eps),
      forall per_piece c root eps, op_width3_budget p per_piece c root eps =
        weight_budget p (promised_weight per_piece (N.to_nat c)) (value R root) (value R eps)
    & forall g, let G := nisan_base g (log_length p) in
        op_nisan_bits p g = seed_bits_on p G /\ forall seed start count,
        op_nisan_slice p g seed start count =
          take count (drop (N.to_nat start) (output_on p G seed))].
Proof.
split=> [||||g G];
  [exact: permutation_sound | exact: inw_sound | exact: nisan_sound | exact: width3_budgetE |].
split=> [|seed start count]; first exact: (seed_bits_over_correct p G).
exact: slice_on_correct (nisan_stream_correct p g).
Qed.
