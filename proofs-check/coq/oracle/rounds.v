(* The generator of spec/width3.v and its budget as programs, and their proofs. A round reaches its
   first symbol by repeated squaring. *)
From Coq Require Import NArith ZArith QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum poly polydiv zify.
From Robp Require Import compat.
From Robp.spec Require Import data graphs wprg classes width3.
From Robp.proofs.lib Require Import binary_polynomials plan_errors.
From Robp.oracle Require Import operations arithmetic generator generator_correct budget_correct.
From Robp.oracle Require Import classes classes_correct.
Import GRing.Theory.
Local Close Scope Q_scope.

Section Programs.
Variables (g : rounds) (p : plan).
Local Notation q := (confidence g).
Local Notation f := (round_field g).
Local Notation times := (field_mul (round_modulus g)).

(* x^e y. *)
Fixpoint times_power (x y : N) (e : positive) : N :=
  match e with
  | xH => times x y
  | xO half => times_power (times x x) y half
  | xI half => times x (times_power (times x x) y half)
  end.

(* count bits, from a symbol of which "unread" bits are left. *)
Fixpoint symbol_stream count (x symbol unread : N) : seq bool :=
  if count is k.+1 then
    N.testbit symbol (N.pred unread) ::
    if N.eqb unread 1 then symbol_stream k x (times x symbol) (N.of_nat f)
    else symbol_stream k x symbol (N.pred unread)
  else [::].

Definition round_slice (seed start : N) count :=
  let x := low_part f seed in let y := high_part f seed in let size := N.of_nat f in
  symbol_stream count x (if N.div start size is Npos e then times_power x y e else y)
    (N.sub size (N.modulo start size)).

Fixpoint overlay (round later : seq bool) :=
  if (round, later) is (free :: bit :: round', filled :: later')
  then (if free then filled else bit) :: overlay round' later' else [::].

Fixpoint slice_after r (seed start : N) count :=
  if r is r'.+1 then
    overlay (round_slice (low_part (2 * f) seed) (N.mul 2 start) (2 * count))
            (slice_after r' (high_part (2 * f) seed) start count)
  else op_slice p seed start count.

Definition op_restricted_slice := slice_after (round_count q).

Definition rounds_bits := N.mul (N.of_nat (2 * f)) (N.of_nat (round_count q)).

Definition op_restricted_bits := N.add rounds_bits (N.of_nat (op_seed_bits p)).

Definition op_restricted_weight seed := op_seed_weight p (N.shiftr seed rounds_bits).

Definition op_restrictions_budget root eps :=
  let L := N.of_nat (log_length p) in let n := length_at (log_length p) in
  let l := N.of_nat (piece_limit q) in let S := N.of_nat (stages q) in
  let tau := ((L + 1) * (N.of_nat q * (L + 1) + 1) + 2)%num in
  let Wstar := (2 * ((6 * S + 2) * (l * length_at (stages q)) + 8
                     + (l + 4) * length_at (piece_limit q + 1)%nat))%num in
  let over count bits := fraction (Z.of_N count) (power_of_two (N.of_nat bits)) in
  let moved := over (7 * N.of_nat (round_count q) * n)%num q./2 in
  let heavy := over ((1 + plan_count p) * (4096 * S * (n * n * n * n)))%num q in
  let symbols := N.div (2 * n + N.of_nat f.-1)%num (N.of_nat f) in
  [&& ~~ odd q, 16 <= q, 0 < log_length p, all_valid [:: ReedSolomon f (round_modulus g)],
      N.leb (N.pred symbols * N.pow (2 * (tau * tau)) (N.of_nat q))%num (length_at f)
    & passes_in_weight p Wstar root (qsub eps (qadd moved heavy))].

(** * Their proofs *)

Lemma of_nat_pow a k : N.pow (N.of_nat a) (N.of_nat k) = N.of_nat (a ^ k).
Proof. by elim: k => // k IH; rewrite Nat2N.inj_succ N.pow_succ_r' IH expnS Nat2N.inj_mul. Qed.

Lemma restrictions_budget_correct R root eps :
  op_restrictions_budget root eps = restrictions_budget g p (value R root) (value R eps).
Proof.
rewrite /op_restrictions_budget /restrictions_budget all_valid_correct (weight_budgetE R)
  !length_atE.
do 3!congr (_ && _); congr [&& _, _ & _]; first exact: andbT.
  set tau := fourier_base _ _; rewrite [X in N.pow X _](_ : _ = N.of_nat (2 * tau ^ 2)); last first.
    by rewrite /tau /fourier_base; lia.
  rewrite of_nat_pow [X in N.div X _](_ : _ = N.of_nat (2 * 2 ^ log_length p + f.-1)); last first.
    by move: (2 ^ _); lia.
  by rewrite of_nat_div /symbol_count; move: (_ %/ _) (_ ^ q) (2 ^ f); lia.
congr weight_budget; first by rewrite /restricted_weight;
  move: (2 ^ stages q) (2 ^ (piece_limit q + 1)); lia.
rewrite value_sub value_add !value_fraction; try exact: power_of_two_gt0.
rewrite /power_of_two !shiftl_one plan_count_correct -!N_nat_Z !integer_nat !Nat2N.id !natrX.
by congr (_ - (_%:R / _ + _%:R / _))%R; move: (2 ^ log_length p); lia.
Qed.

Hypotheses (f_gt0 : 0 < f) (modulus_neq0 : round_modulus g != N0).

Lemma times_powerE e x y : times_power x y e = iter (Pos.to_nat e) (times x) y.
Proof.
have twice a k : iter k (times (times a a)) y = iter (2 * k) (times a) y.
  elim: k => // k IH; rewrite mulnS iterD /= -IH; apply: poly_of_inj.
  by rewrite !field_mulE // modp_mul mulrC modp_mul mulrC mulrA.
by elim: e x => [e IH|e IH|] x //; rewrite ?Pos2Nat.inj_xI ?Pos2Nat.inj_xO /= IH twice.
Qed.

Lemma round_sliceE seed start count :
  round_slice seed (N.of_nat start) count = map (round_bit g seed) (iota start count).
Proof.
rewrite /round_slice of_nat_div of_nat_mod; set x := low_part _ _; set y := high_part _ _.
have -> : (if N.of_nat (start %/ f) is Npos e then times_power x y e else y) =
  iter (start %/ f) (times x) y.
  by case: (start %/ f) => //= k; rewrite times_powerE SuccNat2Pos.id_succ.
elim: count start => // k IH i; have inside : i %% f < f by rewrite ltn_mod.
cbn [symbol_stream iota map]; congr (N.testbit _ _ :: _); first by move: (i %% f) inside; lia.
rewrite -IH (_ : i.+1 = (i %/ f * f + i %% f).+1); last by rewrite -divn_eq.
case: N.eqb_spec => last_bit.
  have -> : (i %/ f * f + i %% f).+1 = (i %/ f).+1 * f by move: (i %/ f) (i %% f) inside last_bit;
    lia.
  by rewrite mulnK // modnMl N.sub_0_r.
have next : (i %% f).+1 < f by move: (i %% f) inside last_bit; lia.
rewrite -addnS divnMDl // modnMDl (divn_small next) (modn_small next) addn0.
by congr symbol_stream; move: (i %% f) next; lia.
Qed.

Lemma slice_afterE r seed start count : well_formed p -> start + count <= 2 ^ log_length p ->
  slice_after r seed (N.of_nat start) count = map (restricted_bit g p r seed) (iota start count).
Proof.
move=> formed inside; elim: r seed => [|r IH] seed; cbn [slice_after].
  by rewrite slice_correct Nat2N.id -(map_nth_iota false) // size_output //; move: (2 ^ _) inside;
    lia.
rewrite IH -[N.mul 2 _]/(N.mul (N.of_nat 2) _) -Nat2N.inj_mul multE round_sliceE.
elim: (count) (start) => // k IHk i; rewrite mulnS /= -[(2 * i).+2]add2n -mulnS IHk /fixed addn1.
by case: (round_bit g _ (2 * i)).
Qed.
End Programs.

(** The replies to budget and slice for a plan with rounds are those of the specification. *)
Theorem rounds_correct (R : realFieldType) g p :
  [/\ forall root eps, op_restrictions_budget g p root eps =
    restrictions_budget g p (value R root) (value R eps),
      op_restricted_bits g p = N.of_nat (restricted_seed_bits g p),
      forall seed, integer R (op_restricted_weight g p seed) = restricted_seed_weight g p R seed
    & forall seed start count, 0 < round_field g -> round_modulus g != N0 -> well_formed p ->
        start + count <= 2 ^ log_length p ->
        op_restricted_slice g p seed (N.of_nat start) count =
        take count (drop start (restricted_output g p seed))].
Proof.
split=> [||seed|seed start count f_gt0 modulus_neq0 formed inside].
- exact: restrictions_budget_correct.
- by rewrite /op_restricted_bits /rounds_bits seed_bits_correct -Nat2N.inj_mul -Nat2N.inj_add.
- by rewrite seed_weight_correct /rounds_bits -Nat2N.inj_mul.
rewrite /op_restricted_slice slice_afterE // -map_drop -map_take drop_iota take_iota.
by congr (map _ (iota _ _)); move: (2 ^ _) inside; lia.
Qed.
