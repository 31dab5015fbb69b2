(* The function E_S as a loop with an explicit stack. The walk reads the term from the left. It
   stops at the factor that holds a given position, or at the end.

     walker                  the sign so far, the index bits left, the factors passed, the distance
                             left to the position, and the blocks to come, each a height and a level
     walk_step               splits the next block, passes it, or stays
     walked L k index i      the walker at its end
     places j lengths        for each position, its factor, counted from j, and its offset in that
     encoded c B s           the walker as one number *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import terms.
From Robp.proofs.space Require Import digits.
From Robp.proofs.explicit Require Import bitwise.
Set Implicit Arguments.
Unset Strict Implicit.

Record walker :=
  Walker { sign : bool; unread : nat; factor : nat; offset : nat; blocks : seq (nat * nat) }.

(* An index that names no term ends with a bit unread. *)
Definition walk_step s :=
  let: Walker minus index j rest stack := s in
  if stack is (t, k) :: below then
    if 0 < t * k then
      let choice := index %% 2 ^ len (2 * k) in
      if 2 * k < choice then Walker minus 1 j rest [::] else
      let i := choice - (k < choice) * (k + 1) in
      Walker (minus (+) (k < choice)) (index %/ 2 ^ len (2 * k)) j rest
        [:: (t - 1, i), (t - 1, k - (k < choice) - i) & below]
    else if rest < 2 ^ t then s else Walker minus index (j + 1) (rest - 2 ^ t) below
  else s.

Definition walk_start L k index i := Walker false index 0 i [:: (L, k)].
Definition walked L k index i := iter (2 ^ L.+1) walk_step (walk_start L k index i).

Fixpoint places j lengths : seq (nat * nat) :=
  if lengths is n :: others then [seq (j, o) | o <- iota 0 n] ++ places j.+1 others else [::].

Lemma places_cat j s s' : places j (s ++ s') = places j s ++ places (j + size s) s'.
Proof. by elim: s j => [|n s IH] j /=; rewrite ?addn0 // IH catA addSnnS. Qed.

Lemma size_places j s : size (places j s) = sumn s.
Proof. by elim: s j => //= n s IH j; rewrite size_cat size_map size_iota IH. Qed.

Lemma number_parts n bits :
  number bits %% 2 ^ n = number (take n bits) /\ number bits %/ 2 ^ n = number (drop n bits).
Proof.
elim: n bits => [|n IH] [|b bits] /=; rewrite ?modn1 ?divn1 ?mod0n ?div0n //.
have [<- <-] := IH bits; have half : (b + 2 * number bits) %/ 2 = number bits by lia.
rewrite [in X in _ /\ X]expnS divnMA half; split=> //.
rewrite [LHS](divn_eq _ 2) expnSr -modn_divl half modn_dvdm ?dvdn_mull //.
by move: (_ %% 2 ^ n); lia.
Qed.

Lemma number_eq0 bits : (number bits == 0) = (true \notin bits).
Proof. by elim: bits => // -[] bits IH //=; rewrite inE /= -IH muln_eq0. Qed.

Lemma nth_summands k choice : choice <= 2 * k ->
  let i := choice - (k < choice) * (k + 1) in
  nth (false, 0, 0) (summands k) choice = (k < choice, i, k - (k < choice) - i).
Proof.
move=> le; rewrite /summands nth_cat size_map size_iota ltnS.
by case: leqP => order; rewrite (nth_map 0) ?size_iota ?nth_iota; try congr (_, _, _); lia.
Qed.

Definition ends_in n s (P : walker -> Prop) := exists2 i, i < n & P (iter i walk_step s).

Lemma ends_then n n' s s' P :
  ends_in n s (eq^~ s') -> ends_in n' s' P -> ends_in (n + n').-1 s P.
Proof. by case=> i i_lt reach [i' i'_lt holds]; exists (i' + i); [lia | rewrite iterD reach]. Qed.

Lemma ends_weaken n n' s (P Q : walker -> Prop) :
  ends_in n s P -> n <= n' -> (forall s', P s' -> Q s') -> ends_in n' s Q.
Proof. by case=> i /leq_trans lt holds /lt i_lt weaker; exists i; last exact: weaker. Qed.

Definition lengths l (cuts : seq nat) := pairmap (fun a b => b - a) l cuts.

Lemma read_term_extent t : forall l k bits q others, read_term t l k bits = Some (q, others) ->
  last l q.1 = l + 2 ^ t /\ sumn (lengths l q.1) = 2 ^ t.
Proof.
elim: t => [|t IH] l [|k] bits q others; only 1-3: by case=> <- _ /=; rewrite addKn addn0.
rewrite [read_term _ _ _ _]/read_term -/read_term; case: ifP => // _; case: nth => [[minus i] j].
case left: read_term => [[p rest]|] //; case right: read_term => [[p' rest']|] // [<- _] /=.
have [[middle first] [last second]] := (IH _ _ _ _ _ left, IH _ _ _ _ _ right).
by rewrite last_cat /lengths pairmap_cat sumn_cat middle last first second expnS; lia.
Qed.

(* What the walk does with the next block, in fewer steps than twice its length. *)
Lemma walk_block t : forall l k bits minus j rest below,
  let ends := ends_in (2 ^ t.+1) (Walker minus (number bits) j rest ((t, k) :: below)) in
  if read_term t l k bits is Some (q, others) then
    if rest < 2 ^ t then
      ends (fun s => walk_step s = s /\ (factor s, offset s) =
        nth (0, 0) (places j (lengths l q.1)) rest)
    else ends (eq^~ (Walker (minus (+) q.2) (number others) (j + size q.1) (rest - 2 ^ t) below))
  else 2 ^ t <= rest -> ends (fun s => walk_step s = s /\ unread s = 1).
Proof.
have whole t' l k index minus j rest below (s := Walker minus index j rest ((t', k) :: below)) :
    t' * k = 0 ->
    if rest < 2 ^ t' then ends_in (2 ^ t'.+1) s (fun s => walk_step s = s /\
      (factor s, offset s) = nth (0, 0) (places j (lengths l [:: l + 2 ^ t'])) rest)
    else ends_in (2 ^ t'.+1) s
      (eq^~ (Walker (minus (+) false) index (j + 1) (rest - 2 ^ t') below)).
  move=> uncut; case: ifP => inside;
    last by exists 1; rewrite ?(ltn_exp2l 0) //= uncut inside addbF.
  by exists 0; rewrite ?expn_gt0 //= uncut inside addKn cats0 (nth_map 0) ?size_iota ?nth_iota.
elim: t => [|t IH] l [|k] bits minus j rest below; try by apply: whole; rewrite ?muln0.
set s := Walker _ _ _ _ _; have first_step := erefl (walk_step s).
have [low high] := number_parts (len (2 * k.+1)) bits.
have cut : 0 < t.+1 * k.+1 by [].
rewrite {2}/walk_step {2}/s cut low high subn1 [t.+1.-1]/= in first_step.
rewrite [read_term _ _ _ _]/read_term -/read_term up_log2E addnK.
case: (ltnP (2 * k.+1)) first_step => [_|/nth_summands->] first_step; cbv zeta iota in first_step.
  by move=> ends _; exists 1; rewrite ?(ltn_exp2l 0) // [iter _ _ _]first_step.
move: (k.+1 < _) (_ - _ * _) first_step => flip i; move: (_ - _ - i) (drop _ bits) =>
  i' bits' first_step.
have half_gt0 := expn_gt0 2 t; set s1 := Walker _ _ _ _ _ in first_step.
have split P n : ends_in n s1 P -> n < 2 ^ t.+2 -> ends_in (2 ^ t.+2) s P.
  by case=> a a_lt holds n_lt; exists a.+1; [lia | rewrite iterSr first_step].
have [one two] : 2 ^ t.+1 < 2 ^ t.+2 /\ (2 ^ t.+1 + 2 ^ t.+1).-1 < 2 ^ t.+2 by rewrite !expnS; lia.
have := IH l i bits' (minus (+) flip) j rest ((t, i') :: below); rewrite -/s1.
case left: read_term => [[p others]|]; last first.
  by move=> fails ends far; apply: split (fails _) one; rewrite expnS in far; lia.
have [middle first_length] := read_term_extent left.
have := IH (l + 2 ^ t) i' others (minus (+) flip (+) p.2) (j + size p.1) (rest - 2 ^ t) below.
have second : (rest - 2 ^ t < 2 ^ t) = (rest < 2 ^ t.+1) by rewrite expnS; lia.
cbv zeta; case: read_term => [[p' others']|]; last first.
  case: (ltnP rest) => [|_ fails passes far]; first by rewrite expnS; lia.
  by apply: split (ends_then passes (fails _)) two; rewrite leqNgt second -leqNgt.
rewrite second [(join_terms _ _ _).1]/= /lengths pairmap_cat places_cat nth_cat size_places.
rewrite first_length middle size_pairmap; case: (ltnP rest (2 ^ t)) => [early _ stops|late].
  by rewrite (leq_trans early) ?leq_exp2l //; apply: split stops one.
case: ifP => _ next passes; apply: split two; apply: ends_then passes _ => //.
by rewrite size_cat addnA /= !addbA; rewrite -subnDA addnn -mul2n -expnS in next.
Qed.

Lemma walked_stays L k index i (P : walker -> Prop) :
  ends_in (2 ^ L.+1) (walk_start L k index i) (fun s => walk_step s = s /\ P s) ->
    P (walked L k index i).
Proof. by case=> n /ltnW/subnK steps [stays holds]; rewrite /walked -steps iterD iter_fix. Qed.

(* A walk past the last position tells whether the index names a term, and its sign. *)
Theorem walked_term L k bits (s := walked L k (number bits) (2 ^ L)) :
  if decode L k bits is Some (_, minus) then unread s = 0 /\ sign s = minus else unread s != 0.
Proof.
have := walk_block L 0 k bits false 0 (2 ^ L) [::]; rewrite /decode ltnn; cbv zeta.
case: read_term => [[[cuts minus] others] ends|/(_ (leqnn _))/walked_stays];
  last by rewrite -/s => ->.
have [-> ->] : unread s = number others /\ sign s = minus.
  by apply: (@walked_stays _ _ _ _ (fun s => unread s = _ /\ sign s = _));
    apply: ends_weaken ends _ _ => // _ ->.
by have := number_eq0 others; case: (true \in others) => [->|/eqP].
Qed.

Theorem walked_place L k bits q i (s := walked L k (number bits) i) :
  decode L k bits = Some q -> i < 2 ^ L ->
  (factor s, offset s) = nth (0, 0) (places 0 (lengths 0 q.1)) i.
Proof.
have := walk_block L 0 k bits false 0 i [::]; rewrite /decode; cbv zeta.
case: read_term => [[p others] + + inside|//]; rewrite inside => /walked_stays.
by case: ifP => // _ same [<-].
Qed.

(** * The walker as a number *)

Section Encoding.
Variables L k c B : nat.
Hypotheses (L_lt : L.+1 < c) (k_lt : k < c) (B_gt1 : 1 < B).

Definition stack_number := foldr (fun b below => (below * c + b.2) * c + (b.1 + 1)) 0.

Definition packed minus index j rest stack :=
  (((stack * B + rest) * B + j) * B + index) * 2 + minus.

Definition encoded s := packed (sign s) (unread s) (factor s) (offset s) (stack_number (blocks s)).

(* The stack is no deeper than the height that its blocks have lost. *)
Fixpoint shallow (stack : seq (nat * nat)) :=
  if stack is (t, i) :: below then [&& t + size below <= L, i <= k & shallow below] else true.

Definition bounded s := [&& unread s < B, factor s + offset s < B & shallow (blocks s)].

Lemma bounded_step s : bounded s -> bounded (walk_step s).
Proof.
case: s => minus index j rest [//|[t i] below]; rewrite /walk_step.
case: ifP => cut; case: ifP => // choice; rewrite /bounded /=; first lia.
  have := leq_div index (2 ^ len (2 * i)); move: (index %/ _) (index %% _) choice => high low.
  by rewrite muln_gt0 in cut; case: (ltnP i low); lia.
by move: choice (expn_gt0 2 t); move: (2 ^ t); lia.
Qed.

Lemma encoded_lt s : bounded s -> encoded s < c ^ (2 * L.+1) * B * B * B * 2.
Proof.
case: s => minus index j rest stack /and3P[/= index_lt sum_lt low].
rewrite !two_parts_lt //=; try lia.
have few : size stack <= L.+1 by case: stack low => // -[t i] below /=; lia.
apply: leq_trans (leq_pexp2l (ltn_trans (ltn0Sn L) L_lt) (leq_mul (leqnn 2) few)).
elim: stack low {few} => // -[t i] below IH /and3P[t_le i_le /IH].
by rewrite mulnSr expnD -mulnn mulnA /= => lt; rewrite !two_parts_lt //; lia.
Qed.

(* The parts of an encoded walker z. *)
Definition unread_of z := z %/ 2 %% B.
Definition factor_of z := z %/ 2 %/ B %% B.
Definition offset_of z := z %/ 2 %/ B %/ B %% B.
Definition stack_of z := z %/ 2 %/ B %/ B %/ B.

Lemma encoded_parts s (z := encoded s) : bounded s ->
  [/\ z %% 2 = sign s, unread_of z = unread s, factor_of z = factor s, offset_of z = offset s
    & stack_of z = stack_number (blocks s)].
Proof.
case/and3P=> unread_lt sum_lt _.
have [sign_lt factor_lt offset_lt] : [/\ sign s < 2, factor s < B & offset s < B] by split; lia.
by rewrite /unread_of /factor_of /offset_of /stack_of !high_of ?low_of.
Qed.

Definition number_step z :=
  let: (minus, index, j, rest) := (z %% 2, unread_of z, factor_of z, offset_of z) in
  let t := stack_of z %% c - 1 in
  let i := stack_of z %/ c %% c in
  let below := stack_of z %/ c %/ c in
  let choice := index %% 2 ^ len (2 * i) in
  let left := choice - (i < choice) * (i + 1) in
  if 0 < stack_of z %% c then
    if 0 < t * i then
      if 2 * i < choice then packed minus 1 j rest 0 else
      packed ((minus + (i < choice)) %% 2) (index %/ 2 ^ len (2 * i)) j rest
        ((((below * c + (i - (i < choice) - left)) * c + t) * c + left) * c + t)
    else if rest < 2 ^ t then z else packed minus index (j + 1) (rest - 2 ^ t) below
  else z.

Lemma number_stepE s : bounded s -> number_step (encoded s) = encoded (walk_step s).
Proof.
move=> is_bounded; rewrite /number_step; have [-> -> -> -> ->] := encoded_parts is_bounded.
case/and3P: is_bounded => _ _; case: s => minus index j rest [|[t i] below] /=;
  first by rewrite mod0n.
case/and3P=> t_le i_le _; have [t_lt i_lt] : t + 1 < c /\ i < c by lia.
rewrite !high_of ?low_of // addnK addn_gt0 orbT; case: ifP => cut; case: ifP => // _.
by rewrite /encoded /= subnK ?modn2 ?oddD ?oddb //; move: cut; rewrite muln_gt0 => /andP[].
Qed.
End Encoding.
