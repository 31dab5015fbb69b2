(* Three procedures that every piece of code here starts with. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import runs limits rules.
Set Implicit Arguments.
Unset Strict Implicit.

Notation Shift := 0 (only parsing).
Notation Power := 1 (only parsing).
Notation Bits := 2 (only parsing).

Section Code.
Import Phrases.
Local Open Scope phrase_scope.

Definition basic_code :=
  [:: procedure 2 (fun a i => loop i a (fun _ x => x %/ 2));
      procedure 1 (fun i => loop i 1 (fun _ x => x * 2));
      procedure 1 (fun a => loop a 1 (fun _ t => t + (0 < Shift[[a, t]])))].
End Code.

Section Procedures.
Variables (input : field -> nat -> nat -> nat) (rest : seq expr) (word X : nat).
Hypothesis room : roomy input (basic_code ++ rest) word X.
Local Notation gives := (returns input (basic_code ++ rest) word X).

Definition shift_result (_ : nat) arguments := nth 0 arguments 0 %/ 2 ^ nth 0 arguments 1.

Ltac procedure deep := by_rule room shift_result deep.

Lemma bit_small (b : bool) : b <= X.
Proof. by case: room => /ltnW; case: b. Qed.

Lemma log_small k : 2 ^ k <= X -> k <= X.
Proof. exact/leq_trans/ltnW/ltn_expl. Qed.

Lemma div_small a b : a <= X -> a %/ b <= X.
Proof. exact/leq_trans/leq_div. Qed.

Lemma input_small f a b : input f a b <= X.
Proof. by case: room. Qed.

Lemma shift_gives d a i : 0 < d -> a <= X -> i <= X -> gives d Shift [:: a; i] (a %/ 2 ^ i).
Proof.
have halves k : iteri k (fun _ x => x %/ 2) a = a %/ 2 ^ k.
  by elim: k => /= [|k ->]; rewrite ?divn1 // expnSr divnMA.
move=> deep a_small i_small; procedure deep; rewrite ?div_small // => k _.
by rewrite halves !div_small.
Qed.

Lemma power_gives d i : 0 < d -> 2 ^ i <= X -> gives d Power [:: i] (2 ^ i).
Proof.
have doubles k : iteri k (fun _ x => x * 2) 1 = 2 ^ k by elim: k => //= k ->; rewrite expnSr.
move=> deep small; procedure deep; rewrite ?(log_small small) // => k ki.
by rewrite doubles -expnSr (leq_trans _ small) ?leq_exp2l.
Qed.

Lemma bits_gives d a : 1 < d -> a <= X -> gives d Bits [:: a] (bits a).
Proof.
have counts k : iteri k (fun _ t => t + (0 < a %/ 2 ^ t)) 1 = minn k.+1 (bits a).
  elim: k => /= [|k ->]; first by rewrite /bits minnSS min0n.
  by rewrite divn_gt0 ?expn_gt0 // leqNgt -bits_le ?leq_min //; move: (bits a); clear; lia.
move=> deep a_small; have small : bits a <= X.
  by rewrite (leq_trans (bits_le_self a)) // geq_max (bit_small true).
procedure deep => //; first by rewrite counts; move: (bits_le_self a); clear; lia.
move=> k _; obligations; last by move: (counts k.+1) => /= ->; rewrite geq_min small orbT.
by apply: shift_gives; [depth deep | | rewrite counts geq_min small orbT].
Qed.

End Procedures.
