(* The two composition lemmas, by linking code, and lemma:IMM. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import machine composition.
From Robp.proofs.space Require Import runs linking long_products.

(* The outer code goes to the odd procedures, and its reads call the even ones. *)
Lemma sequential : sequential_composition.
Proof.
move=> outer inner output p; pose source f := Some (even_slot (output f)).
exists (linked (renamed odd_slot source (nth (Const 0) outer p)) outer inner source).
move=> input between arguments S1 S2 a original answers; apply: yields_computes.
  apply: simulation (linked_odd _ _ _ _) _ _ _ _ _ (original) _ => f x y /answers answer.
  by split; [apply: copy_yields (linked_even _ _ _ _) answer | case: answer].
by case: original => _ _ /leq_trans; apply; apply: leq_addr.
Qed.

Definition choice middle :=
  If (Op Less (Read Choice 0 0) (Const middle)) (Call (odd_slot 0) [::]) (Call (even_slot 0) [::]).

(* One test chooses between two codes. It holds 3 bits while the chosen one runs. *)
Lemma choice_computes input code1 code2 middle S a (i := input Choice 0 0) :
  bits i + bits middle <= S -> computes input (if i < middle then code1 else code2) 0 [::] S a ->
  computes input (linked (choice middle) code1 code2 own_input) 0 [::] (S + 3) a.
Proof.
move=> test_fits chosen; have [_ _ short] := chosen; set code := linked _ _ _ _.
have one_bit (b : bool) : bits b = 1 by case: b.
have [i_bits middle_bits] : 0 < bits i /\ 0 < bits middle by [].
apply: yields_computes; last exact: leq_trans (leq_addr _ _).
apply: (@yields_open _ _ (S + 1) (i < middle)) => //; [|by rewrite /space /=; lia|].
  apply: (@yields_open _ _ 1 i) => //; [exact: yields_give | by rewrite /space /=; lia|].
  apply: (@yields_open _ _ 1 middle) => //; [exact: yields_give | by rewrite /space /=; lia|].
  by apply: yields_give; rewrite // /space /=; lia.
have call p : yields input code S (Task (nth (Const 0) code p) [::] [::]) a ->
    yields input code (S + 1) (Task (Call p [::]) [::] [::]) a.
  move=> body; apply: yields_open body _ _ => //; first by rewrite addnC.
  by apply: yields_give; rewrite // /space /=; lia.
apply: (@yields_open _ _ (S + 1) a) => //; last 2 first.
- by rewrite /space /= one_bit; lia.
- by apply: yields_give; rewrite // /space /= one_bit; lia.
case: (i < middle) chosen => chosen; apply: call.
  exact: copy_yields (linked_odd _ _ _ _) chosen.
exact: copy_yields (linked_even _ _ _ _) chosen.
Qed.

(* A run depends only on what it reads. *)
Lemma unread_input input input' code p arguments S a : computes input code p arguments S a ->
  (forall f x y, reads input code p arguments f x y -> input' f x y = input f x y) ->
  computes input' code p arguments S a.
Proof.
move=> [[last [t [ends gives]]] low short] agree.
have same_act time t' rest : state input code p arguments time = t' :: rest ->
    act input' code t' = act input code t'.
  case: t' => [[] // f x y] variables [|//] now.
  by rewrite /act /= agree //; exists time, x, y, variables, rest.
have same time : state input' code p arguments time = state input code p arguments time.
  elim: time => // time; rewrite /state !iterS -!/(state _ _ _ _ time) => ->.
  by case: state (same_act time) => //= t' rest /(_ _ _ erefl)->.
split=> // [|time]; last by rewrite same.
by exists last, t; rewrite same (same_act _ _ _ ends).
Qed.

(* A balanced tree of those tests. *)
Lemma parallel : parallel_composition.
Proof.
exists 7 => algorithms; set H := bits (size algorithms).
suff /(_ H 0 (leqnn _))[code chooses] : forall h low, low + 2 ^ h <= 2 ^ H -> exists code,
  forall input S a, let i := input Choice 0 0 in low <= i < low + 2 ^ h -> 4 * H <= S ->
    computes input (nth [::] algorithms i) 0 [::] S a -> computes input code 0 [::] (S + 3 * h) a.
  exists code => input i S a i_lt algorithm runs unread.
  have /computes_widen/(_ (leq_addr (4 * H) _)) : computes (asking i input) algorithm 0 [::] S a.
    by apply: unread_input runs _ => -[] // x y /unread.
  have -> : S + 7 * H = S + 4 * H + 3 * H by lia.
  by apply: (chooses (asking i input)); rewrite ?leq_addl //= (ltn_trans i_lt) ?bits_lt.
elim=> [|h IH] low inside.
  exists (nth [::] algorithms low) => input S a i.
  by rewrite addn1 ltnS -eqn_leq addn0 => /eqP<-.
rewrite expnS in inside *; have [|code1 first_half] := IH low; first lia.
have [|code2 second_half] := IH (low + 2 ^ h); first lia.
exists (linked (choice (low + 2 ^ h)) code1 code2 own_input) => input S a i i_range large runs.
have half_gt0 := expn_gt0 2 h; rewrite mulnSr addnA; apply: choice_computes; rewrite -/i.
  have : bits i <= H /\ bits (low + 2 ^ h) <= H by rewrite !bits_le //; lia.
  lia.
by case: ltnP => half; [apply: first_half runs | apply: second_half runs]; rewrite -/i; lia.
Qed.

Theorem space_composition : space_composition_statement.
Proof. exact: And3 parallel sequential product_space. Qed.
