(* Runs of the machine within a bound on space, and the lengths of numbers.

     within input code S s s'   the state s leads to s', and no state on the way is larger than S *)
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import machine.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma bits_lt a : a < 2 ^ bits a.
Proof. exact: trunc_log_ltn. Qed.

Lemma bits_le a t : 0 < t -> (bits a <= t) = (a < 2 ^ t).
Proof.
move=> t_gt0; apply/idP/idP => [le|lt]; first by rewrite (leq_trans (bits_lt a)) ?leq_exp2l.
case: (posnP a) => [->|a_gt0]; first by rewrite /bits trunc_log0.
by rewrite /bits -(@ltn_exp2l 2) // (leq_ltn_trans (trunc_logP _ _)).
Qed.

Lemma bits_le_self a : bits a <= maxn 1 a.
Proof. by rewrite bits_le ?leq_maxl // (leq_ltn_trans (leq_maxr 1 a)) // ltn_expl. Qed.

Lemma leq_bits a b : a <= b -> bits a <= bits b.
Proof. by move=> ab; rewrite bits_le // (leq_ltn_trans ab) ?bits_lt. Qed.

Lemma space_cat s s' : space (s ++ s') = space s + space s'.
Proof. by rewrite /space map_cat sumn_cat. Qed.

Section Runs.
Variables (input : field -> nat -> nat -> nat) (code : seq expr).
Local Notation act := (act input code).
Local Notation advance := (advance input code).

Inductive within S : seq task -> seq task -> Prop :=
  | stay s : space s <= S -> within S s s
  | go s s' : space s <= S -> within S (advance s) s' -> within S s s'.

Lemma within_then S S' s1 s2 s3 :
  within S s1 s2 -> S <= S' -> within S' (advance s2) s3 -> within S' s1 s3.
Proof. by move=> run le; elim: run => [s low|s s' low _ IH /IH]; apply/go/(leq_trans low). Qed.

Lemma within_trans S s1 s2 s3 : within S s1 s2 -> within S s2 s3 -> within S s1 s3.
Proof. by elim=> // s s' low _ IH /IH; apply: go. Qed.

Lemma within_computes p arguments S t a :
  within S [:: Task (nth (Const 0) code p) arguments [::]] [:: t] -> act t = Give a ->
  bits a <= S -> computes input code p arguments S a.
Proof.
rewrite /computes /state; move: [:: Task _ _ _] => s + gives short.
have stops : advance [:: t] = [:: t] by rewrite /= gives.
move def_last: [:: t] => last run.
elim: run def_last => [s' low same|s1 s2 low _ IH /IH[[time [t' [ends gives']]] always _]].
  by split=> // [|time]; [exists 0, t | rewrite iter_fix -same // same].
by split=> // [|[|time']] //; [exists time.+1, t' | ]; rewrite iterSr.
Qed.

Lemma computes_widen p arguments S S' a :
  computes input code p arguments S a -> S <= S' -> computes input code p arguments S' a.
Proof. by case=> stops low short le; split=> [|time|] //; apply: leq_trans le. Qed.
End Runs.
