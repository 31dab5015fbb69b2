(* The procedures for the functions of bitwise.v. None is recursive, so at most a constant number of
   calls is open. Every argument and result is at most 2^x. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import graphs machine.
From Robp.proofs.space Require Import runs limits rules basics digits.
From Robp.proofs.explicit Require Import bitwise.
Set Implicit Arguments.
Unset Strict Implicit.

Notation Len := 3 (only parsing).
Notation Xor := 4 (only parsing).
Notation Product := 5 (only parsing).
Notation Rem := 6 (only parsing).
Notation Modulus := 7 (only parsing).
Notation Symbol := 8 (only parsing).
Notation EdgeShift := 9 (only parsing).
Notation InwSymbol := 10 (only parsing).

Section Code.
Import Phrases.
Local Open Scope phrase_scope.

Definition xor_code a b :=
  sum Bits[[a + (b - a)]] (fun i => (Shift[[a, i]] + Shift[[b, i]]) %% 2 * Power[[i]]).

Definition product_code a b :=
  loop Len[[a]] 0 (fun i total => Xor[[total, Shift[[a, i]] %% 2 * b * Power[[i]] ]]).

Definition rem_code a p :=
  loop Len[[a]] a (fun _ c =>
    branch (Len[[c]] < Len[[p]]) c Xor[[c, p * Power[[Len[[c]] - Len[[p]] ]] ]]).

Definition modulus_code f :=
  top ::= Power[[f]] ;;
  top + loop top 0 (fun _ low =>
    low + (0 < sum top (fun q => (1 < q) * (Rem[[top + low, q]] == 0)))).

Definition symbol_code f a y i := loop i y (fun _ z => Rem[[Product[[a, z]], Modulus[[f]] ]]).

Definition edge_shift_code m f index :=
  count ::= (m + (f - 1)) %/ f ;; a ::= index %% Power[[f]] ;; y ::= Shift[[index, f]] ;;
  Shift[[loop count 0 (fun i total =>
           Xor[[total, Symbol[[f, a, y, i]] * Power[[(count - (i + 1)) * f]] ]]),
         count * f - m]].

Definition inw_symbol_code f m T j s :=
  loop T s (fun i z =>
    t ::= T - (i + 1) ;; below ::= m + 2 * f * t ;;
    Xor[[z %% Power[[below]],
         Shift[[j, t]] %% 2 * EdgeShift[[below, f, Shift[[z, below]] %% Power[[2 * f]] ]] ]])
  %% Power[[m]].

Definition bitwise_code rest := basic_code ++
  [:: procedure 1 (fun a => (0 < a) * Bits[[a]]), procedure 2 xor_code, procedure 2 product_code,
      procedure 2 rem_code, procedure 1 modulus_code, procedure 4 symbol_code,
      procedure 3 edge_shift_code, procedure 5 inw_symbol_code & rest].
End Code.

Definition bitwise_result p (arguments : seq nat) : nat :=
  let a := nth 0 arguments in
  match p with
  | Shift => a 0 %/ 2 ^ a 1
  | Power => 2 ^ a 0
  | Bits => bits (a 0)
  | Len => len (a 0)
  | Xor => xor (a 0) (a 1)
  | Product => times (a 0) (a 1)
  | Rem => rem (a 0) (a 1)
  | Modulus => modulus (a 0)
  | Symbol => symbol (a 0) (a 1) (a 2) (a 3)
  | _ => edge_shift (a 0) (a 1) (a 2)
  end.

Section Procedures.
Variables (input : field -> nat -> nat -> nat) (rest : seq expr) (word x : nat).
Local Notation X := (2 ^ x).
Hypothesis room : roomy input (bitwise_code rest) word X.
Local Notation gives := (returns input (bitwise_code rest) word X).

Ltac procedure deep := by_rule room bitwise_result deep.

Lemma short_small k a : a < 2 ^ k -> k <= x -> a < X.
Proof. by move=> short le; rewrite (leq_trans short) ?leq_exp2l. Qed.

Lemma tiny_small k : k <= x -> k <= X.
Proof. by move/leq_trans; apply; rewrite ltnW // ltn_expl. Qed.

Lemma power_fits d k : 0 < d -> k <= x -> gives d Power [:: k] (2 ^ k).
Proof. by move=> deep le; apply: (power_gives room); rewrite ?leq_exp2l. Qed.

Lemma shift_fits d a k : 0 < d -> a <= X -> k <= x -> gives d Shift [:: a; k] (a %/ 2 ^ k).
Proof. by move=> deep small /tiny_small; apply: (shift_gives room). Qed.

Lemma len_gives d a : 2 < d -> a <= X -> gives d Len [:: a] (len a).
Proof.
move=> deep small; procedure deep => //; last by apply: (bits_gives room) => //; depth deep.
by rewrite len_le (leq_ltn_trans small) // ltn_expl.
Qed.

Lemma xor_gives d a b : 2 < d -> a < X -> b < X -> gives d Xor [:: a; b] (xor a b).
Proof.
move=> deep a_lt b_lt; have [a_small b_small] := (ltnW a_lt, ltnW b_lt).
have x_gt0 : 0 < x by case: room; rewrite (ltn_exp2l 0).
procedure deep; rewrite -?maxnE ?(ltnW (xor_lt a_lt b_lt)) //.
- by apply: eq_bigr => i _; rewrite modn2 oddD.
- by apply: (bits_gives room); rewrite ?geq_max ?a_small //; depth deep.
move=> i /ltnW/leq_trans i_le; have {}i_le : i <= x by rewrite i_le // bits_le // gtn_max a_lt.
by obligations; [apply: shift_fits.. | apply: power_fits] => //; depth deep.
Qed.

Lemma product_gives d f a b : 3 < d -> 2 * f <= x -> a < 2 ^ f -> b < 2 ^ f ->
  gives d Product [:: a; b] (times a b).
Proof.
move=> deep f_le a_lt b_lt.
have small c : c < 2 ^ f -> c <= X by move/short_small => lt; rewrite ltnW // lt //; lia.
have part i : i < len a -> partial_product a b i < X.
  by move/(partial_product_lt a_lt b_lt)/short_small; apply.
have total n : n <= len a -> xor_all n (partial_product a b) < X.
  by move=> le; apply: xor_all_lt => i /leq_trans/(_ le)/part.
procedure deep; rewrite ?(small _ a_lt) ?(small _ b_lt) ?(ltnW (total _ (leqnn _))) //.
  by apply: len_gives; [depth deep | apply: small].
move=> i i_lt; have i_le : i <= x by move: (a_lt); rewrite -len_le; lia.
obligations; last exact: ltnW (total i.+1 i_lt).
- by apply: shift_fits; [depth deep | apply: small |].
- by apply: power_fits => //; depth deep.
- by apply: xor_gives (total _ (ltnW i_lt)) (part _ i_lt); depth deep.
Qed.

Lemma rem_gives d a p : 3 < d -> a < X -> p <= X -> gives d Rem [:: a; p] (rem a p).
Proof.
move=> deep a_lt p_small; have small k := cancelled_lt p k a_lt.
have rounds k : iteri k (fun _ c => if 0 < (len c < len p) then c
    else xor c (p * 2 ^ (len c - len p))) a = iter k (cancel_top p) a.
  by apply: eq_iteri_iter => _ c; rewrite lt0b.
have length c : c <= X -> gives d.-1 Len [:: c] (len c) by apply: len_gives; depth deep.
procedure deep; rewrite ?(ltnW a_lt) ?(ltnW (small _)) ?rounds //.
  exact/length/ltnW.
move=> k _; have :=
  small k.+1; rewrite -rounds /= !rounds; move: (iter _ _ _) (small k) => c c_lt next.
obligations; [exact/length/ltnW | exact: length | | exact: ltnW].
move/eqP; rewrite eqb0 -leqNgt => longer; obligations; [exact/length/ltnW | exact: length | |].
  by apply: power_fits; rewrite ?(leq_trans (leq_subr _ _)) ?len_le //; depth deep.
by apply: xor_gives; rewrite ?aligned_lt //; depth deep.
Qed.

Section Field.
Variable f : nat.
Hypotheses (f_gt0 : 0 < f) (f_le : 2 * f <= x).

Let f_tiny : f <= x. Proof. lia. Qed.
Let element_small a : a < 2 ^ f -> a <= X. Proof. by move/short_small/(_ f_tiny)/ltnW. Qed.
Let monic_small low : low <= 2 ^ f -> 2 ^ f + low <= X.
Proof.
by move=> le; apply: (@leq_trans (2 ^ f.+1)); [rewrite expnS | rewrite leq_exp2l //]; lia.
Qed.

Lemma modulus_gives d : 4 < d -> gives d Modulus [:: f] (modulus f).
Proof.
move=> deep; have rounds k : iteri k (fun _ => trial f) 0 = iter k (trial f) 0.
  exact: eq_iteri_iter.
procedure deep; rewrite ?(tiny_small f_tiny) ?monic_small ?trials_le ?rounds //.
  by apply: power_fits => //; depth deep.
move=> k k_lt; rewrite rounds; have low_lt := leq_ltn_trans (trials_le f k) k_lt; obligations.
  move=> q /element_small q_small; obligations; apply: rem_gives => //; first depth deep.
  by rewrite -addnS monic_small.
by apply: leq_trans (trials_le f k.+1) (leq_trans k_lt _); rewrite leq_exp2l.
Qed.

Lemma symbol_gives d a y i : 5 < d -> a < 2 ^ f -> y < 2 ^ f -> i <= x ->
  gives d Symbol [:: f; a; y; i] (symbol f a y i).
Proof.
move=> deep a_lt y_lt i_le; have short k := symbol_lt f_gt0 a k y_lt.
have rounds k : iteri k (fun _ z => rem (times a z) (modulus f)) y = symbol f a y k.
  exact: eq_iteri_iter.
procedure deep; rewrite ?(tiny_small f_tiny) ?(tiny_small i_le) //; try exact: element_small.
move=> k _; rewrite rounds; obligations; last exact: element_small (short k.+1).
- by apply: (product_gives _ f_le) => //; depth deep.
- by apply: modulus_gives; depth deep.
apply: rem_gives; rewrite ?monic_small ?trials_le //; first depth deep.
by apply: short_small f_le; apply: xor_all_lt => j; apply: partial_product_lt.
Qed.

Lemma placed_small m index n (count := symbol_count m f) :
  m + f <= x -> index < 2 ^ (2 * f) -> n <= count ->
  xor_all n (placed_symbol f (index %% 2 ^ f) (index %/ 2 ^ f) count) < X.
Proof.
move=> m_le index_lt n_le; apply: (@short_small (count * f)).
  apply: xor_all_lt => i /leq_trans/(_ n_le); apply: placed_symbol_lt => //.
  by rewrite ltn_divLR ?expn_gt0 // -expnD addnn -mul2n.
by apply: leq_trans (leq_trunc_div _ _) _; lia.
Qed.

Lemma edge_shift_gives d m index : 6 < d -> m + f <= x -> index < 2 ^ (2 * f) ->
  gives d EdgeShift [:: m; f; index] (edge_shift m f index).
Proof.
move=> deep m_le index_lt; have total n := @placed_small m index n m_le index_lt.
have index_small := ltnW (short_small index_lt f_le).
have y_lt : index %/ 2 ^ f < 2 ^ f by rewrite ltn_divLR ?expn_gt0 // -expnD addnn -mul2n.
have bits_le : symbol_count m f * f <= x by apply: leq_trans (leq_trunc_div _ _) _; lia.
procedure deep; rewrite ?subn1 -/(symbol_count m f) //; try by apply: tiny_small; lia.
- exact/div_small/ltnW/total.
- by apply: power_fits => //; depth deep.
- by apply: shift_fits => //; depth deep.
- move=> i i_lt; obligations; last exact: ltnW (total i.+1 i_lt).
  + apply: symbol_gives; rewrite ?ltn_mod ?expn_gt0 //; first depth deep.
    by apply: leq_trans bits_le; rewrite (leq_trans (ltnW i_lt)) ?leq_pmulr.
  + by apply: power_fits (leq_trans _ bits_le); [depth deep | rewrite leq_mul ?leq_subr].
  + apply: xor_gives (total _ (ltnW i_lt)) _; first depth deep.
    exact: short_small (placed_symbol_lt f_gt0 _ y_lt i_lt) bits_le.
- by apply: shift_fits (ltnW (total _ (leqnn _))) (leq_trans (leq_subr _ _) bits_le); depth deep.
Qed.

Lemma inw_symbol_gives d m T j s : 7 < d -> m + 2 * f * T + f <= x -> j <= X -> s < X ->
  gives d InwSymbol [:: f; m; T; j; s] (inw_symbol f m T j s).
Proof.
move=> deep fits j_small s_lt; have T_le : T <= x by move: fits f_gt0; clear; nia.
have below i : m + 2 * f * (T - i) + f <= x.
  by apply: leq_trans fits; rewrite leq_add2r leq_add2l leq_mul ?leq_subr.
have below_le i := leq_trans (leq_addr _ _) (below i).
have vertex z i : z %% 2 ^ (m + 2 * f * (T - i)) < X.
  by apply: short_small (below_le i); rewrite ltn_mod expn_gt0.
have shift z i k : k %% 2 * edge_shift (m + 2 * f * (T - i)) f (z %% 2 ^ (2 * f)) < X.
  rewrite modn2; case: odd; rewrite ?expn_gt0 // mul1n; apply: leq_ltn_trans (leq_div _ _) _.
  by apply: placed_small; rewrite ?ltn_mod ?expn_gt0.
have seeds i : descend f m T j s i < X by case: i => //= i; apply: xor_lt.
procedure deep; rewrite ?(ltnW s_lt) //; try by apply: tiny_small; lia.
- exact: leq_trans (leq_mod _ _) (ltnW (seeds T)).
- move=> i _; obligations; last exact: ltnW (seeds i.+1).
  + by apply: power_fits => //; depth deep.
  + by apply: shift_fits (leq_trans (leq_subr _ _) T_le) => //; depth deep.
  + by apply: shift_fits (ltnW (seeds i)) _ => //; depth deep.
  + by apply: power_fits => //; depth deep.
  + by apply: edge_shift_gives; rewrite ?ltn_mod ?expn_gt0 //; depth deep.
  + by apply: xor_gives => //; depth deep.
- by apply: power_fits; [depth deep | lia].
Qed.
End Field.
End Procedures.
