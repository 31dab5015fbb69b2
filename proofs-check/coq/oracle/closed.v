(* The closed plan as a program, and its proof. The specification searches for a modulus among unary
   numbers; this searches digit by digit. *)
From Coq Require Import NArith.
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import graphs wprg closed_plan.
From Robp.proofs.lib Require Import moduli closed_budget.
From Robp.oracle Require Import generator budget_correct.

(* The least valid modulus that is "high" followed by so many binary digits. *)
Fixpoint first_modulus f digits (high : N) : option N :=
  if digits is k.+1 then
    if first_modulus f k (N.mul 2 high) is Some found then Some found
    else first_modulus f k (N.succ (N.mul 2 high))
  else if all_valid [:: ReedSolomon f high] then Some high else None.

Definition op_closed_plan L b E :=
  let graphs count f :=
    if count is 0 then [::] else nseq count (ReedSolomon f (odflt N0 (first_modulus f f 1))) in
  Plan L 0 (closed_level E) false (graphs L (inner_field L b E))
    (graphs (outer_height L E) (outer_field L b E)).

Lemma first_modulusE f digits high : first_modulus f digits (N.of_nat high) =
  ohead [seq N.of_nat a | a <- iota (high * 2 ^ digits) (2 ^ digits) & valid_field f (N.of_nat a)].
Proof.
elim: digits high => [|k IH] high; cbn [first_modulus].
  by rewrite all_valid_correct muln1 /= andbT; case: ifP.
rewrite -[N.mul 2 _]/(N.mul (N.of_nat 2) _) -Nat2N.inj_mul -Nat2N.inj_succ !IH multE.
rewrite expnS mulnA (mulnC high) (mul2n (2 ^ k)) -addnn iotaD filter_cat map_cat -mulSnr.
by case: map.
Qed.

Lemma least_modulusE f : 0 < f -> odflt N0 (first_modulus f f 1) = least_modulus f.
Proof.
move/some_modulus => found; rewrite (first_modulusE f f 1) mul1n -{1}[2 ^ f]addn0 iotaDl.
rewrite /least_modulus -[find _ _]add0n -(nth_iota 0 0 (n := 2 ^ f)); last first.
  by rewrite -[X in _ < X](size_iota 0) -has_find.
by elim: (iota _ _) found => //= a rest IH; case: ifP.
Qed.

Theorem closed_plan_correct L b E : 0 < E -> op_closed_plan L b E = closed_plan L b E.
Proof.
move=> E_gt0; rewrite /op_closed_plan !least_modulusE ?inner_field_gt0 ?outer_field_gt0 //.
have same count (g : graph) : (if count is 0 then [::] else nseq count g) = nseq count g.
  by case: count.
by rewrite !same.
Qed.
