(* The budgets of spec/classes.v and Nisan's generator, as programs. Where a budget asks for a
   table, one is guessed, rounded up, and then checked. classes_correct.v has the proofs. *)
From Coq Require Import ZArith QArith.
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import data graphs wprg classes.
From Robp.oracle Require Import operations generator.
Local Close Scope Q_scope.

(** * Guesses *)

Definition root_up (a : Q) : Q :=
  let scale := power_of_two (128 + (integer_size (QDen a) - integer_size (Qnum a)) / 2) in
  fraction (Z.sqrt_up (- (- Qnum a * scale * scale / QDen a))) scale.

(* An error on weak graphs squares at each height. The cap ends that, and fails the check. *)
Definition sv_guess (d c : Q) :=
  let half := Qmult c (1 # 2) in
  let e := round_up (qadd half (root_up (qadd (Qmult d d) (Qmult half half)))) in
  let cap := Qmake (power_of_two 4096) 1 in if Qle_bool e cap then e else cap.

Definition norm_guess (d c : Q) := round_up (qadd (qadd d d) c).

Definition qproducts row k := qadd (qdiagonal row k.+1) (qdiagonal row k).

Definition guess_table guess (base : nat -> Q) L K : qmatrix :=
  let next row t :=
    mkseq (fun k => if k is 0 then base t else guess (item row k) (qproducts row k)) K.+1 in
  let first := nseq K.+1 (qbit false) in first :: scanl next first (iota 1 L).

Definition fresh_error (d lam : Q) := qadd (Qmult d d) (Qmult lam (qadd 1 (qadd d d))).

Definition guess_products m gs T : qvector :=
  qbit false :: scanl (fun d t => sv_guess d (fresh_error d (qlambda m gs t))) (qbit false)
    (iota 0 T).

(** * Checks *)

Definition qsv_rule d c e := Qle_bool c e && Qle_bool (Qmult d d) (Qmult e (qsub e c)).

Definition qnorm_rule d c e := Qle_bool (qadd (qadd d d) c) e.

Definition is_table (rule : Q -> Q -> Q -> bool) p (base : nat -> Q) (e : qmatrix) :=
  let cell t k :=
    Qle_bool (qbit false) (entry e t k) &&
    if t is t'.+1 then
      if k is 0 then Qle_bool (base t) (entry e t k)
      else rule (entry e t' k) (qproducts (nth [::] e t') k) (entry e t k)
    else true in
  all (fun t => all (cell t) (iota 0 (top_level p).+1)) (iota 0 (log_length p).+1).

Definition bounds_products m gs T (d : qvector) :=
  Qle_bool (qbit false) (item d 0) &&
  all (fun t => qsv_rule (item d t) (fresh_error (item d t) (qlambda m gs t)) (item d t.+1))
    (iota 0 T).

Definition is_root (w : N) root :=
  Qle_bool 0 root && Qle_bool (qsub (qnatural w) 1) (Qmult root root).

Definition op_permutation_budget p eps :=
  let L := log_length p in let height := size (outer p) in
  let d := guess_products 1 (inner p) L in
  let d' := guess_products (symbol_bits p) (outer p) height in
  let e := guess_table sv_guess (item d) L (top_level p) in
  [&& plan_is_well_formed p, bounds_products 1 (inner p) L d,
      bounds_products (symbol_bits p) (outer p) height d', is_table qsv_rule p (item d) e
    & Qle_bool (qadd (entry e L (top_level p)) (Qmult (qnatural (plan_count p)) (item d' height)))
      eps].

Definition passes_in_norm p m w root base eps :=
  let e := guess_table norm_guess base (log_length p) (top_level p) in
  let each := qmerge_error m (outer p) (N.of_nat (most_factors p)) root in
  [&& is_root w root, is_table qnorm_rule p base e
    & Qle_bool (qmean (entry e (log_length p) (top_level p)) (Qmult (qnatural (plan_count p)) each))
      eps].

Definition op_inw_budget p w root eps :=
  plan_is_well_formed p &&
  passes_in_norm p (symbol_bits p) w root (fun t => qmerge_error 1 (inner p) (length_at t) root)
    eps.

Definition promise_weight (per_piece : bool) (c : N) : N :=
  (if per_piece then 2 * (c * N.shiftl 1 (N.succ c) + 2 * c + 4) else 2 * (c + 4))%num.

Definition passes_in_weight p Wstar root eps :=
  [&& plan_is_well_formed p, is_root 3 root & error_is_within p Wstar root eps].

Definition op_width3_budget p per_piece c := passes_in_weight p (promise_weight per_piece c).

(** * Nisan's generator *)

Section Nisan.
Variables (p : plan) (g : nisan).
Local Notation s := (word_bits g).

Definition words_length t := N.mul (N.of_nat s) (length_at t).

Definition qnisan_error share t :=
  if N.leb (length_at t) (words_length (hashes g))
  then Qmult (qnatural (N.div (N.pred (length_at t)) (N.of_nat s))) share else qnatural 2.

Definition op_nisan_budget w root share eps :=
  [&& [&& all_valid (ReedSolomon s (word_modulus g) :: outer p), leaf p <= log_length p,
          N.leb (N.of_nat (most_factors p)) (length_at (size (outer p))),
          N.leb (length_at (leaf p)) (N.of_nat s) & hashes g <= log_length p],
      Qle_bool 0 share, Qle_bool (qnatural w) (Qmult (Qmult share share) (qnatural (length_at s)))
    & passes_in_norm p (s + 2 * s * hashes g) w root (qnisan_error share) eps].

Fixpoint emit_words t (keys x start : N) count : seq bool :=
  if count == 0 then [::] else
  if t is t'.+1 then
    let early := share (words_length t') start count in
    let halves keys x' := emit_words t' keys x start early ++
                          emit_words t' keys x' (N.sub start (words_length t')) (count - early) in
    if t' < hashes g
    then halves (low_part (2 * s * t') keys)
      (hash g (low_part (2 * s) (high_part (2 * s * t') keys)) x)
    else halves keys x
  else take count (drop (N.to_nat start) (digits s x)).

Definition nisan_stream := Stream (words_length (log_length p))
  (fun start count seed =>
    emit_words (log_length p) (high_part s seed) (low_part s seed) start count).

Definition op_nisan_bits := seed_bits_over p (s + 2 * s * hashes g).

Definition op_nisan_slice := slice_on p nisan_stream (tree_of (s + 2 * s * hashes g) (outer p)).
End Nisan.
