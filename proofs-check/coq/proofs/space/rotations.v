(* The walk of "rotate" makes the base of derandomized products.

     local k F     F changes the state and the low k bits of the index, and reads nothing else
     share k F u v the share of the indices of k bits that F takes from state u to state v
     rotation_base the base blocks *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs generators products.
From Robp.proofs.lib Require Import dyadic_blocks level_equations averages.
From Robp.proofs.space Require Import digits estimator ranges small_bias.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

Lemma low_bits_inj k a b :
  a < 2 ^ k -> b < 2 ^ k -> (forall i, i < k -> nbit a i = nbit b i) -> a = b.
Proof. by move=> a_lt b_lt /eq_pack; rewrite !pack_nbit !modn_small. Qed.

Lemma mixE L t hi lo (k := vertex_bits L t) : lo < 2 ^ k ->
  mix L t (hi * 2 ^ k + lo) = hi * 2 ^ k + shifted k (side L) lo (hi %% 2 ^ edge_bits L).
Proof.
move=> lo_lt; rewrite /mix -/k high_of //; congr (_ + _); apply: eq_pack => i ik.
by rewrite -[in RHS](low_of hi lo_lt) nbit_mod ik.
Qed.

Lemma mixK L t : involutive (mix L t).
Proof.
move=> z; rewrite (divn_eq z (2 ^ vertex_bits L t)).
move: (z %/ _) (z %% _) (ltn_pmod z (expn_gt0 2 (vertex_bits L t))) => hi lo lo_lt.
rewrite !mixE ?pack_lt //; congr (_ + _); apply: low_bits_inj (pack_lt _ _) lo_lt _ => i ik.
by rewrite !nbit_pack ik /= addbK.
Qed.

Section Rotation.
Variables (w' : nat) (B : program w'.+1) (L : nat).
Hypothesis B_regular : regular (2 ^ L) B.
Local Notation w := w'.+1.
Local Notation g := (edge_bits L).
Local Notation remix := (@remix w' L).
Local Notation rotate := (rotate B L).

Definition local k (F : nat -> nat) := forall hi x, x < 2 ^ k * w ->
  F x < 2 ^ k * w /\ F (hi * (2 ^ k * w) + x) = hi * (2 ^ k * w) + F x.

Lemma local_widen d k F : local k F -> local (d + k) F.
Proof.
move=> F_local hi x; rewrite expnD -mulnA (divn_eq x (2 ^ k * w)); set K := 2 ^ k * w.
have lo_lt : x %% K < K by rewrite ltn_mod muln_gt0 expn_gt0.
move: (x %/ K) (x %% K) lo_lt => mid lo lo_lt;
  rewrite -ltn_divLR ?high_of ?(leq_trans _ lo_lt) // => mid_lt.
rewrite addnA mulnA -mulnDl !(F_local _ _ lo_lt).2 mulnDl addnA; split=> //.
exact: two_parts_lt (F_local 0 _ lo_lt).1 mid_lt.
Qed.

Lemma local_comp k F G H : local k F -> local k G -> H =1 G \o F -> local k H.
Proof.
by move=> F_local G_local same hi x /(F_local hi)[/(G_local hi)[? ?] E]; rewrite !same /= E.
Qed.

Definition repeated i e := 0 < \sum_(e' < e) (head_of B i e' == head_of B i e).

Lemma moveE i z (b : bool) u : u < w ->
  move B i ((z * 2 + b) * w + u) = (z * 2 + repeated i (u * 2 + b)) * w + head_of B i (u * 2 + b).
Proof. by move=> uw; rewrite /move !high_of ?low_of //; case: b. Qed.

Lemma walker_parts x : exists z (b : bool) (u : 'I_w), x = (z * 2 + b) * w + u.
Proof. by exists (x %/ w %/ 2), (odd (x %/ w)), (inZp x); rewrite -modn2 -!divn_eq. Qed.

Lemma move_local i : local 1 (move B i).
Proof.
move=> hi x; have [z [b [u ->]]] := walker_parts x.
rewrite -ltn_divLR // high_of // => z_lt; have -> : z = 0 by move: z_lt; clear; lia.
rewrite addnA mulnA -mulnDl !moveE // mulnDl addnA !mulnDl; split=> //.
by apply: two_parts_lt (ltn_ord _) _; case: repeated.
Qed.

Lemma repeatedP i e : reflect (exists2 e', e' < e & head_of B i e' = head_of B i e) (repeated i e).
Proof.
rewrite /repeated lt0n sum_nat_eq0 negb_forall; apply: (iffP existsP) => [[e']|[e' lt same]].
  by rewrite eqb0 negbK => /eqP; exists e'.
by exists (Ordinal lt); rewrite /= same eqxx.
Qed.

(* Two edges into one state have different ranks, as there is no third. *)
Lemma ranks_differ i e1 e2 : 1 <= i <= 2 ^ L -> e1 < e2 < w * 2 ->
  head_of B i e1 = head_of B i e2 -> repeated i e1 != repeated i e2.
Proof.
move=> i_range /andP[e12 e2_lt] same; have -> : repeated i e2 by apply/repeatedP; exists e1.
rewrite eqb_id; apply/repeatedP => -[e0 e01 same'].
pose edge e : 'I_w * bool := (inord (e %/ 2), odd e).
have edgeK e : e <= e2 -> (edge e).1 * 2 + (edge e).2 = e.
  by move=> le; rewrite /= inordK -?modn2 -?divn_eq // ltn_divLR // (leq_ltn_trans le).
have: 2 < #|[set x : 'I_w * bool | B i x.1 x.2 == B i (edge e2).1 (edge e2).2]|;
  last by rewrite B_regular.
apply/card_gt2P; exists (edge e0), (edge e1), (edge e2); rewrite !inE -!val_eqE /=.
rewrite -!/(head_of B i _) same' same eqxx; split=> //.
by split; apply/eqP => /(congr1 (fun x : 'I_w * bool => x.1 * 2 + x.2)); rewrite !edgeK;
  move: e01 e12; clear; lia.
Qed.

Lemma two_parts_inj k hi lo hi' lo' :
  lo < k -> lo' < k -> hi * k + lo = hi' * k + lo' -> hi = hi' /\ lo = lo'.
Proof. by move=> lt lt' E; rewrite -(high_of hi lt) -{2}(low_of hi lt) E high_of ?low_of. Qed.

Lemma move_inj i : 1 <= i <= 2 ^ L -> injective (move B i).
Proof.
have bit_lt (b : bool) : b < 2 by case: b.
move=> i_range x y; have [z [b [u ->]]] := walker_parts x; have [z' [b' [u' ->]]] := walker_parts y.
rewrite !moveE // => /(two_parts_inj (ltn_ord _) (ltn_ord _))[].
move=> /(two_parts_inj (bit_lt _) (bit_lt _))[-> ranks] heads.
suff /(two_parts_inj (bit_lt _) (bit_lt _))[-> ->] : u * 2 + b = u' * 2 + b' by [].
have same_rank : repeated i (u * 2 + b) = repeated i (u' * 2 + b')
  by do 2!case: repeated ranks => // ranks.
case: (ltngtP (u * 2 + b) (u' * 2 + b')) => // lt.
  by have := ranks_differ i_range _ heads; rewrite lt two_parts_lt // same_rank eqxx => /(_ isT).
by have := ranks_differ i_range _ (esym heads);
  rewrite lt two_parts_lt // same_rank eqxx => /(_ isT).
Qed.

Lemma remixK t : involutive (remix t).
Proof. by move=> x; rewrite /estimator.remix high_of ?low_of ?ltn_mod // mixK -divn_eq. Qed.

Lemma remixE t s z u (k := vertex_bits L t) : z < 2 ^ k -> u < w ->
  remix t (s * (2 ^ k * w) + (z * w + u)) =
    s * (2 ^ k * w) + (shifted k (side L) z (s %% 2 ^ g) * w + u).
Proof.
by move=> z_lt uw; rewrite !addnA !mulnA -!mulnDl /estimator.remix high_of ?low_of ?mixE.
Qed.

Lemma vertex_bitsS t : vertex_bits L t.+1 = g + vertex_bits L t.
Proof. by rewrite /vertex_bits mulSn addnS. Qed.

Lemma remix_local t : local (vertex_bits L t.+1) (remix t).
Proof.
move=> hi x; rewrite vertex_bitsS expnD -mulnA; set k := vertex_bits L t; set K := 2 ^ k * w.
have K_gt0 : 0 < K by rewrite muln_gt0 expn_gt0.
rewrite -ltn_divLR // {2 3 4}(divn_eq x K) (divn_eq (x %% K) w) => s_lt.
have z_lt : x %% K %/ w < 2 ^ k by rewrite ltn_divLR // ltn_mod.
rewrite [hi * _ + (_ + _)]addnA [hi * _]mulnA -mulnDl !remixE ?ltn_mod // modnMDl mulnDl -addnA.
by split=> //; apply: two_parts_lt s_lt; apply: two_parts_lt (pack_lt _ _); rewrite ltn_mod.
Qed.

Lemma rotate_single l : rotate l l.+1 =1 move B l.+1.
Proof. by move=> x; rewrite /estimator.rotate subSnn /= addn0 addn1. Qed.

Lemma rotate_cat l s r x :
  l < s < r -> rotate l r x = rotate s r (remix (height L s s) (rotate l s x)).
Proof.
case/andP=> ls /subnKC<-; move: (r - s.+1) => k; rewrite /estimator.rotate addSnnS addKn.
rewrite -addnBAC ?(ltnW ls) //; elim: k => [|k IH].
  by rewrite addn1 /= subn_gt0 ls subnKC ?addn0 // ltnW.
by rewrite addnS iteriS IH [RHS]iteriS addnA subnKC ?(ltnW ls) // addn_gt0 orbT.
Qed.

Lemma rotate_halves t l r : block (2 ^ L) t.+1 l r ->
  rotate l r =1 rotate (l + 2 ^ t) r \o remix t \o rotate l (l + 2 ^ t).
Proof.
move=> is_block x; have [_ /block_bounds/andP[lm _] /block_bounds/andP[mr _]] :=
  block_halves is_block.
rewrite (@rotate_cat l (l + 2 ^ t)) ?lm //; congr (rotate _ _ (remix _ _)).
have tL := block_height is_block; have [aligned _ _] := is_block;
  have pos := leq_ltn_trans (leq0n l) lm.
apply/eqP; rewrite eqn_leq leqNgt !heightP // (ltnW tL) leq_addl dvdn_addr // dvdn_Pexp2l // ltnn.
by rewrite andbF /= andbT dvdn_add // dvdn_pow2_half.
Qed.

Lemma rotate_block t l r :
  block (2 ^ L) t l r -> local (vertex_bits L t) (rotate l r) /\ injective (rotate l r).
Proof.
elim: t l r => [|t IH] l r is_block.
  have /andP[_] := block_bounds is_block; rewrite (block_single is_block) => le.
  split; first exact: (@local_comp 1 _ id _ (move_local l.+1) _ (rotate_single l)).
  by move=> x y; rewrite !rotate_single; apply: move_inj.
have [_ /IH[local1 inj1] /IH[local2 inj2]] := block_halves is_block; split.
  apply: local_comp (rotate_halves is_block); first by rewrite vertex_bitsS; apply: local_widen.
  by apply: local_comp (@remix_local t) _ (frefl _); rewrite vertex_bitsS; apply: local_widen.
by move=> x y; rewrite !(rotate_halves is_block) => /inj2/(can_inj (remixK t))/inj1.
Qed.

Local Open Scope ring_scope.
Variable R : realFieldType.

Definition share k (F : nat -> nat) : 'M[R]_w :=
  \matrix_(u, v) uniform k (fun z => (F (z * w + u) %% w == v)%N%:R).

Definition rotation_base l r := share (vertex_bits L L) (rotate l r).

Lemma share_widen d k F : local k F -> share (d + k) F = share k F.
Proof.
move=> F_local; apply/matrixP => u v; rewrite !mxE uniform_parts -[RHS](uniform_const d).
apply: eq_uniform => hi _; apply: eq_uniform => lo lo_lt.
by rewrite mulnDl -mulnA -addnA (F_local _ _ _).2 ?two_parts_lt // mulnA modnMDl.
Qed.

Lemma rotation_baseE t l r :
  block (2 ^ L) t l r -> rotation_base l r = share (vertex_bits L t) (rotate l r).
Proof.
move=> is_block; rewrite /rotation_base -(subnK (vertex_bits_le L (block_height is_block))).
exact/share_widen/(rotate_block is_block).1.
Qed.

Lemma level_rotation t l r :
  block (2 ^ L) t l r -> level (layer R B) rotation_base l r 0 = rotation_base l r.
Proof.
case: t => [|t] is_block; last exact: level_base is_block.
rewrite (rotation_baseE is_block) (block_single is_block) level_single; apply/matrixP => u v.
rewrite !mxE /uniform /avg card_ord !big_ord_recl big_ord0 addr0 !rotate_single.
rewrite (moveE _ 0 false) // (moveE _ 0 true) // !low_of ?ltn_ord // /head_of !high_of //.
by rewrite !oddD oddM andbF inord_val.
Qed.

(* A local one-to-one walk can be summed over its ends in place of its starts. *)
Lemma by_ends k F : local k F -> injective F -> exists source : 'I_w -> 'I_(2 ^ k) -> 'I_w,
  forall (u : 'I_w) (G : nat -> R), uniform k (fun z => G (F (z * w + u)%N)) =
  \sum_m avg (fun i => (source m i == u)%:R * G (i * w + m)%N).
Proof.
move=> F_local F_inj; pose code (x : 'I_w * 'I_(2 ^ k)) := (x.2 * w + x.1)%N.
have end_lt x : (F (code x) %/ w < 2 ^ k)%N
  by rewrite ltn_divLR // (F_local 0%N _ _).1 // two_parts_lt.
pose turn x : 'I_w * 'I_(2 ^ k) := (inZp (F (code x)), Ordinal (end_lt x)).
have turnE x : code (turn x) = F (code x) by rewrite [RHS](divn_eq _ w).
have turn_inj : injective turn.
  move=> [u z] [u' z'] /(congr1 code);
    rewrite !turnE => /F_inj/(two_parts_inj (ltn_ord _) (ltn_ord _)).
  by case=> /= /val_inj-> /val_inj->.
exists (fun m i => (invF turn_inj (m, i)).1) => u G; rewrite /uniform /avg -mulr_sumr;
  congr (_ * _).
rewrite pair_bigA (reindex_inj turn_inj).
transitivity (\sum_(x : 'I_w * 'I_(2 ^ k)) (x.1 == u)%:R * G (F (code x))); last first.
  by apply: eq_bigr => x _; rewrite -surjective_pairing invF_f -turnE.
rewrite -(pair_bigA _ (fun a z => (a == u)%:R * G (F (code (a, z))))) (bigD1 u) //=
  [X in _ + X]big1.
  by rewrite addr0 eqxx; apply: eq_bigr => z _; rewrite mul1r.
by move=> a /negPf->; apply: big1 => z _; rewrite mul0r.
Qed.

Theorem rotation_products :
  product_base (layer R B) rotation_base L (fun t => @next_index (side L) (vertex_bits L t)).
Proof.
move=> t l r is_block mid; have [_ left_block right_block] := block_halves is_block.
rewrite (level_rotation left_block) (level_rotation right_block) (rotation_baseE is_block).
rewrite (rotation_baseE left_block) (rotation_baseE right_block) -/mid vertex_bitsS.
have [local1 inj1] := rotate_block left_block; have [local2 _] := rotate_block right_block.
have [source ends] := by_ends local1 inj1; set k := vertex_bits L t in local1 local2 source ends *.
exists source, (fun (m : 'I_w) (j : 'I_(2 ^ k)) => inZp (rotate mid r (j * w + m)%N)); split=> u v;
  rewrite mxE //.
  rewrite (ends u (fun x => (x %% w == v)%N%:R)) (bigD1 v) //= [X in _ + X]big1 ?addr0 =>
    [|m other].
    by apply: eq_avg => i; rewrite low_of // eqxx mulr1.
  by rewrite /avg big1 ?mulr0 // => i _; rewrite low_of // val_eqE (negPf other) mulr0.
pose G x : R := uniform g (fun s =>
  (rotate mid r (shifted k (side L) (x %/ w) s * w + x %% w) %% w == v)%N%:R).
transitivity (uniform k (fun z => G (rotate l mid (z * w + u)%N))).
  rewrite uniform_parts /G /uniform /avg -!mulr_sumr mulrCA exchange_big; do 2!congr (_ * _).
  apply: eq_bigr => z _; apply: eq_bigr => s _;
    rewrite (rotate_halves is_block) /= mulnDl -mulnA -addnA.
  have [y_lt ->] := local1 s _ (two_parts_lt (ltn_ord u) (ltn_ord z)).
  rewrite -/mid {1}(divn_eq (rotate l mid _) w) remixE ?ltn_mod ?ltn_divLR //
    (modn_small (ltn_ord s)).
  by rewrite (local2 _ _ _).2 ?two_parts_lt ?ltn_mod ?pack_lt // mulnA modnMDl.
rewrite ends; apply: eq_bigr => m _; rewrite avg_pair; apply: eq_avg => i.
by rewrite -avgZ; apply: eq_avg => s; rewrite high_of ?low_of // -natrM mulnb.
Qed.
End Rotation.
