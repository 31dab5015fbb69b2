(* The closed plan's weight and output bits as loops on naturals, and their code.

     index_of seed     the bits of the seed that pick the term
     digit_base        the base of the stack of an encoded walker
     part_base         the base of its other parts
     walk index i      the encoded walker at its end, on its way to position i
     weight_of, bit_of what the code gives *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import terms graphs wprg machine closed_plan.
From Robp.proofs.lib Require Import inw_streams plan_terms base_reduction plan_errors closed_budget.
From Robp.proofs.space Require Import rules basics digits.
From Robp.proofs.explicit Require Import bitwise bitwise_calls term_walk.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma number_digits n a : number (digits n (N.of_nat a)) = a %% 2 ^ n.
Proof.
rewrite -pack_nbit /digits (eq_mkseq (bit_of_nat a)) /mkseq /pack.
elim: n (nbit a) => [|n IH] F; first by rewrite big_ord0.
rewrite big_ord_recl /= -[1]addn0 iotaDl -map_comp IH muln1 big_distrr; congr (_ + _).
by apply: eq_bigr => i _; rewrite /= mulnCA -expnS.
Qed.

Lemma nth_runs p symbols lengths : sumn lengths <= 2 ^ size (inner p) ->
  forall j i, j + size lengths <= size symbols -> i < sumn lengths ->
  let place := nth (0, 0) (places j lengths) i in
  [/\ place.1 < size symbols, place.2 < 2 ^ size (inner p)
    & nth false (runs (inw_base p) (drop j symbols) lengths) i =
      N.odd (nth N0 (inw_symbols 1 (inner p) (size (inner p)) (nth N0 symbols place.1)) place.2)].
Proof.
elim: lengths => //= n others IH short j i enough inside; have j_lt : j < size symbols by lia.
have [first rest] := (leq_trans (leq_addr _ _) short, leq_trans (leq_addl _ _) short).
rewrite (drop_nth N0 j_lt) /runs /= !nth_cat size_inner_run // size_map size_iota.
case: (ltnP i n) => [early|late]; last by apply: IH => //; lia.
rewrite (nth_map 0) ?size_iota ?nth_iota // (nth_map N0) ?nth_take ?(leq_trans early) //.
by rewrite size_takel ?size_inw_symbols.
Qed.

Section Functions.
Variables L b E : nat.
Local Notation p := (closed_plan L b E).
Local Notation k := (closed_level E).
Local Notation f := (inner_field L b E).

Definition index_of seed := seed %% 2 ^ (2 * k * L).
Definition digit_base := L + k + 2.
Definition part_base := 2 ^ (2 * k * L + L + 1).
Local Notation c := digit_base.
Local Notation B := part_base.

Definition walk_rounds index i n :=
  iteri n (fun=> number_step c B) (packed B 0 index 0 i (k * c + (L + 1))).
Definition walk index i := walk_rounds index i (2 ^ (L + 1)).

Definition weight_of seed minus :=
  let z := walk (index_of seed) (2 ^ L) in
    (unread_of B z == 0) * (z %% 2 == minus) * 2 ^ (2 * k * L).

(* A dummy has one factor. *)
Definition place_of seed i :=
  if 0 < unread_of B (walk (index_of seed) (2 ^ L)) then (0, i)
  else let z := walk (index_of seed) i in (factor_of B z, offset_of B z).

Definition bit_of seed i :=
  inw_symbol f 1 L (place_of seed i).2
    (inw_symbol (outer_field L b E) (1 + 2 * f * L) (outer_height L E) (place_of seed i).1
       (seed %/ 2 ^ (2 * k * L))).

Lemma bases_large : [/\ L.+1 < c, k < c & 1 < B].
Proof. by rewrite /c (ltn_exp2l 0) //; split; lia. Qed.

Lemma walk_roundsE seed i n (s := iter n walk_step (walk_start L k (index_of seed) i)) :
  i <= 2 ^ L -> walk_rounds (index_of seed) i n = encoded c B s /\ bounded L k B s.
Proof.
have [L_lt k_lt B_gt1] := bases_large; rewrite {}/s => i_le.
elim: n => [|n [same is_bounded]]; last first.
  by rewrite /walk_rounds iteriS -/(walk_rounds _ _ _) same (number_stepE L_lt k_lt)
    ?(bounded_step L_lt k_lt).
split=> //; rewrite /bounded /= addn0 !leqnn !andbT (leq_ltn_trans i_le) ?ltn_exp2l //; last lia.
by rewrite (leq_trans (ltn_pmod _ _)) ?expn_gt0 // leq_exp2l //; lia.
Qed.

Lemma walkE seed i (z := walk (index_of seed) i) (s := walked L k (index_of seed) i) : i <= 2 ^ L ->
  [/\ z %% 2 = sign s, unread_of B z = unread s, factor_of B z = factor s & offset_of B z =
    offset s].
Proof.
have [L_lt k_lt B_gt1] := bases_large; rewrite /z /walk addn1.
by case/(walk_roundsE seed (2 ^ L.+1)) => -> /(encoded_parts L_lt k_lt B_gt1)[].
Qed.

Lemma named_term seed : exists2 bits,
  term_at p (low_part (term_bits p) (N.of_nat seed)) = decode L k bits & index_of seed =
    number bits.
Proof.
rewrite /term_at low_partE closed_term_bits /term_height subn0; eexists; first reflexivity.
by rewrite number_digits modn_mod.
Qed.

Theorem weight_ofE seed minus : weight_of seed minus = weight_part p seed minus.
Proof.
rewrite /weight_of /weight_part; have [-> -> _ _] := walkE seed (leqnn _).
have [bits -> ->] := named_term seed; have := walked_term L k bits.
by case: decode => [[cuts m] [-> ->]|/negPf->]; rewrite // closed_term_bits mul1n.
Qed.

Lemma place_ofE seed i : i < 2 ^ L -> place_of seed i =
  nth (0, 0) (places 0 (factor_lengths p (term_at p (low_part (term_bits p) (N.of_nat seed))))) i.
Proof.
move=> inside; rewrite /place_of; have [_ -> _ _] := walkE seed (leqnn _).
have [_ _ -> ->] := walkE seed (ltnW inside); have [bits -> ->] := named_term seed.
have := walked_term L k bits; rewrite lt0n; case decoded: decode => [[cuts m]|].
  case=> -> _; rewrite /= (walked_place decoded inside); congr (nth _ (places _ _) _).
  suff same l : lengths l cuts = cut_lengths 0 l cuts by apply: same.
  by elim: cuts l {decoded} => //= a cuts IH l; rewrite IH muln1.
by move->; rewrite /= cats0 (nth_map 0) ?size_iota ?nth_iota.
Qed.

Theorem bit_ofE seed i : 0 < E -> i < 2 ^ L ->
  [/\ (place_of seed i).1 < 2 ^ outer_height L E, (place_of seed i).2 < 2 ^ L
    & bit_of seed i = output_bit p seed i].
Proof.
move=> E_gt0 inside; rewrite /output_bit /output /output_on -/(runs (inw_base p) _ _)
  [base_bits _]/= -[inw_symbols _ _ _ _]drop0.
have [total few] := @plan_lengths p (low_part (term_bits p) (N.of_nat seed)) (leq0n _).
set symbols := inw_symbols _ _ _ _; set lengths := factor_lengths _ _ in total few *.
have [|||] := @nth_runs p symbols lengths _ 0 i; rewrite ?total ?size_inw_symbols ?size_nseq //.
  by case/and5P: (closed_well_formed L b E_gt0) => _ _ _ _; rewrite size_nseq; apply: leq_trans.
rewrite -place_ofE // => factor_lt offset_lt ->; split=> //.
rewrite /symbols size_nseq closed_symbol_bits closed_term_bits high_partE.
rewrite !inw_symbolE ?inner_field_gt0 ?outer_field_gt0 // -/(bit_of seed i).
by rewrite /bit_of {1 3}/inw_symbol modn2; case: odd.
Qed.
End Functions.

(** * The code *)

Notation Gamma := 11 (only parsing).
Notation Level := 12 (only parsing).
Notation InnerField := 13 (only parsing).
Notation OuterHeight := 14 (only parsing).
Notation OuterField := 15 (only parsing).
Notation Step := 16 (only parsing).
Notation Walk := 17 (only parsing).
Notation Weight := 18 (only parsing).
Notation Bit := 19 (only parsing).
Notation SeedBits := 20 (only parsing).

Section Code.
Import Phrases.
Local Open Scope phrase_scope.
Local Notation L := (given Length).
Local Notation b := (given Width).
Local Notation E := (given Precision).
Local Notation log a := (Len[[a - 1]]).

Definition gamma_code := 4 * sum E (fun i => (i + 1) * (i + 1) < E + 1).
Definition level_code := (E - 1) %/ Gamma[[]].
Definition inner_field_code :=
  Gamma[[]] + 2 * b + (b + 1) %/ 2 + 3 * log L + log (2 * Level[[]] + 1).
Definition outer_height_code := log (Level[[]] * L + 1).
Definition outer_field_code :=
  h ::= OuterHeight[[]] ;;
  E + 2 * Level[[]] * L + (b + 1) %/ 2 + h + log h + log (2 * InnerField[[]] * L + 2 * h).

Definition packed_code B minus index j rest stack :=
  (((stack * B + rest) * B + j) * B + index) * 2 + minus.

Definition step_code c B z :=
  minus ::= z %% 2 ;; index ::= z %/ 2 %% B ;; j ::= z %/ 2 %/ B %% B ;;
  rest ::= z %/ 2 %/ B %/ B %% B ;; stack ::= z %/ 2 %/ B %/ B %/ B ;;
  t ::= stack %% c - 1 ;; i ::= stack %/ c %% c ;; below ::= stack %/ c %/ c ;;
  choices ::= Power[[Len[[2 * i]] ]] ;; length ::= Power[[t]] ;;
  choice ::= index %% choices ;; flip ::= i < choice ;; left ::= choice - flip * (i + 1) ;;
  branch (stack %% c)
    (branch (t * i)
       (branch (2 * i < choice) (packed_code B minus 1 j rest 0)
          (packed_code B ((minus + flip) %% 2) (index %/ choices) j rest
             ((((below * c + (i - flip - left)) * c + t) * c + left) * c + t)))
       (branch (rest < length) z (packed_code B minus index (j + 1) (rest - length) below)))
    z.

Definition walk_code index i :=
  k ::= Level[[]] ;; c ::= L + k + 2 ;; B ::= Power[[2 * k * L + L + 1]] ;;
  loop Power[[L + 1]] (packed_code B 0 index 0 i (k * c + (L + 1))) (fun _ z => Step[[c, B, z]]).

Definition weight_code seed minus :=
  n ::= 2 * Level[[]] * L ;; z ::= Walk[[seed %% Power[[n]], Power[[L]] ]] ;;
  (z %/ 2 %% Power[[n + L + 1]] == 0) * (z %% 2 == minus) * Power[[n]].

Definition bit_code seed i :=
  n ::= 2 * Level[[]] * L ;; index ::= seed %% Power[[n]] ;; B ::= Power[[n + L + 1]] ;;
  dummy ::= Walk[[index, Power[[L]] ]] %/ 2 %% B ;; z ::= Walk[[index, i]] ;;
  j ::= branch dummy 0 (z %/ 2 %/ B %% B) ;; o ::= branch dummy i (z %/ 2 %/ B %/ B %% B) ;;
  f ::= InnerField[[]] ;;
  InwSymbol[[f, 1, L, o,
             InwSymbol[[OuterField[[]], 1 + 2 * f * L, OuterHeight[[]], j, Shift[[seed, n]] ]] ]].

Definition seed_bits_code :=
  2 * Level[[]] * L + (1 + 2 * InnerField[[]] * L + 2 * OuterField[[]] * OuterHeight[[]]).

Definition generator_code := bitwise_code
  [:: procedure 0 gamma_code; procedure 0 level_code; procedure 0 inner_field_code;
      procedure 0 outer_height_code; procedure 0 outer_field_code; procedure 3 step_code;
      procedure 2 walk_code; procedure 2 weight_code; procedure 2 bit_code;
      procedure 0 seed_bits_code].
End Code.
