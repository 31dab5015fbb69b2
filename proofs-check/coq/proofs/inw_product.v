(* lemma:INW. A product of h factors has h - 1 joins, and each adds width * lam / 2. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import programs generators.
From Robp.proofs.lib Require Import dyadic_blocks field_bounds matrix_norms inw_heights.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Theorem inw_product : inw_product_statement.
Proof.
move=> R w S D next lam T A h S_gt0 mixes A_stochastic h_range.
set join := w.+1%:R * lam / 2%:R.
suff: forall l, norm_le (inw_error next A T l h) (h.-1%:R * join) by move/(_ 0%N).
elim: T mixes h h_range => [|t IH] mixes h h_range l.
  move=> y; rewrite inw_error_leaf // mul0mx sup0.
  by move: h_range; rewrite -eqn_leq => /eqP<-; rewrite !mul0r.
have {}IH := IH (fun s s_lt_t => mixes s (ltnW s_lt_t)).
have top := mixes t (ltnSn t); have [_ D_gt0 lam_ge0 _] := top.
have [short|[j -> j_range]] := within_one_or_two_halves h_range.
  by rewrite inw_error_short //; [apply: IH | case/andP: short].
have joins : (2 ^ t + j).-1 = ((2 ^ t).-1 + j.-1).+1.
  by case: (j) j_range => // j' _; rewrite addnS -[RHS]addSn prednK ?pow2_gt0.
rewrite joins mulrSr natrD 2!mulrDl mul1r.
apply: (inw_product_step A_stochastic S_gt0 top _ (IH _ (whole_half t) _) (IH _ j_range _)).
by rewrite mulr_ge0 // divr_ge0 // mulr_ge0.
Qed.
