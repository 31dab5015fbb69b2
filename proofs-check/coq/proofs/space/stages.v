(* What the stages compute. After the products, Z is level 0 on every interval; each later stage
   is the halving recursion at k + 1 = 2h. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix zify ring.
From Robp Require Import compat.
From Robp.spec Require Import intervals levels programs generators.
From Robp.proofs.lib Require Import dyadic_blocks level_equations matrix_norms program_matrices.
From Robp.proofs Require Import halving_recursion.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import runs digits estimator ranges small_bias rotations.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

(** * Appendix C: the blocks of an interval, from the left *)

Section Hops.
Variable L : nat.
Local Notation hop := (hop L).

Lemma hopP l r : l < r <= 2 ^ L -> exists t,
  [/\ hop r l = l + 2 ^ t, block r t l (l + 2 ^ t)
    & forall t', 2 ^ t' %| l -> l + 2 ^ t' <= r -> t' <= t].
Proof.
case/andP=> lr rn; exists (height L l (r - l)); rewrite /estimator.hop lr;
  split=> // [|t aligned le].
  have := leqnn (height L l (r - l)); rewrite heightP ?subn_gt0 // => /and3P[_ ?].
  by rewrite leq_subRL ?(ltnW lr).
rewrite heightP ?subn_gt0 // aligned leq_subRL ?(ltnW lr) // le andbT -(@leq_exp2l 2) //.
by rewrite (leq_trans (leq_addl _ _) (leq_trans le rn)).
Qed.

Lemma hops_end r i : iter i (hop r) r = r.
Proof. by rewrite iter_fix // /estimator.hop ltnn. Qed.

Lemma hop_nearer l s r : l <= r <= 2 ^ L -> hop r l <= s <= r -> hop s l = hop r l.
Proof.
case/andP; rewrite leq_eqVlt => /predU1P[-> _|lr rn /andP[hs sr]].
  by rewrite [hop r r](hops_end r 1) -eqn_leq => /eqP<-; apply: (hops_end r 1).
have [|t [E [aligned _ _] most]] := @hopP l r; first by rewrite lr.
rewrite E in hs *; have [|t' [-> [aligned' _ le] most']] := @hopP l s.
  by rewrite (leq_trans sr) // (leq_trans _ hs) // -addn1 leq_add2l expn_gt0.
by congr (_ + 2 ^ _); apply/eqP; rewrite eqn_leq most ?most' // (leq_trans le).
Qed.

Lemma hops_nearer l r i : l <= r <= 2 ^ L -> iter i (hop (iter i (hop r) l)) l = iter i (hop r) l.
Proof.
elim: i l => // i IH l range; have /andP[lr rn] := range; have /andP[_ hr] := hop_range L lr.
by rewrite !iterSr (hop_nearer range (hops_range L i hr)) IH // hr.
Qed.

Lemma hops_fall t l r : l <= r <= 2 ^ L -> 2 ^ t %| l -> r < l + 2 ^ t -> iter t (hop r) l = r.
Proof.
elim: t l => [|t IH] l range aligned near; first by move: range near => /=; clear; lia.
have /andP[lr rn] := range; have half := dvdn_pow2_half aligned.
have [/(IH l range half) E|far] := ltnP r (l + 2 ^ t); first by rewrite iterS E;
  apply: (hops_end r 1).
have [|t' [E [_ _ le] most]] := @hopP l r;
  first by rewrite rn (leq_trans _ far) // -addn1 leq_add2l expn_gt0.
have same : t' = t by apply/eqP;
  rewrite eqn_leq most // -ltnS -(@ltn_exp2l 2) // -(ltn_add2l l) (leq_ltn_trans le).
by rewrite iterSr E same IH ?far ?dvdn_add // -addnA addnn -mul2n -expnS.
Qed.

Lemma hops_rise i t l r : t + i = L.+1 -> l <= r <= 2 ^ L -> 2 ^ t %| l ->
  iter (i + L.+1) (hop r) l = r.
Proof.
elim: i t l => [|i IH] t l sum range aligned; have /andP[lr rn] := range.
  rewrite addn0 in
    sum; rewrite -sum hops_fall // (leq_ltn_trans rn) // ltn_addl // ltn_exp2l ?sum //.
have [near|far] := ltnP r (l + 2 ^ t).
  have /subnK<- : t <= i.+1 + L.+1 by move: sum; clear; lia.
  by rewrite iterD (hops_fall range) ?hops_end.
rewrite -addSnnS in sum; have [more|no_more] := boolP (2 ^ t.+1 %| l).
  by rewrite addSn iterS (IH t.+1) //; apply: (hops_end r 1).
have [|t' [E [aligned' _ le] most]] := @hopP l r;
  first by rewrite rn (leq_trans _ far) // -addn1 leq_add2l expn_gt0.
have same : t' = t.
  apply/eqP; rewrite eqn_leq most // andbT leqNgt; apply: contra no_more => lt.
  by rewrite (dvdn_trans _ aligned') ?dvdn_exp2l.
rewrite addSn iterSr E same (IH t.+1) ?far //; case/dvdnP: aligned no_more => c ->.
by rewrite -mulSnr expnS !dvdn_pmul2r ?expn_gt0 // !dvdn2 /= negbK.
Qed.

Lemma hops_arrive l r d : l <= r <= 2 ^ L -> product_stages L <= d -> middle L d l r = r.
Proof.
move=> range le; have /subnK : L.+1 + L.+1 <= 2 ^ d.
  by rewrite addnn -mul2n (leq_trans _ (leq_pexp2l _ le)) // expnS leq_mul2l bits_lt.
by rewrite /middle => <-; rewrite iterD (@hops_rise _ 0) ?hops_end.
Qed.

Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A).
Local Notation X l r := (level M base l r 0).

(* Level 0 splits after its longest first block. *)
Lemma first_block t l r : block r t l (l + 2 ^ t) ->
  (forall t', 2 ^ t' %| l -> l + 2 ^ t' <= r -> t' <= t) ->
  X l r = (X l (l + 2 ^ t) * X (l + 2 ^ t) r)%R.
Proof.
elim/ltn_ind: r => r IH [aligned _]; set h := l + 2 ^ t.
rewrite leq_eqVlt => /predU1P[<- _|hr most]; first by rewrite [X h h]level_empty ?mulr1.
have lh : l < h by rewrite -addn1 leq_add2l expn_gt0.
have lca_m := LCA_is_lca (leq_ltn_trans lh hr); move: (LCA l r) lca_m => m lca_m.
have [/andP[lm mr] m_max] := lca_m; have not_dyadic : dyadic l r = false.
  apply/dyadicP => -[t' aligned' E]; move: hr; rewrite E ltn_add2l ltn_exp2l // ltnNge most ?E //.
rewrite (level_split _ _ _ lca_m) not_dyadic /= combine0; case: (ltngtP m h) => [mh|hm|-> //].
  have : logn 2 h < logn 2 m by apply: m_max; rewrite ?lh // gtn_eqF.
  have t_le : t <= logn 2 h by rewrite leq_logn2 ?dvdn_add // (leq_trans _ lh).
  move=> /ltnW/(leq_trans t_le); rewrite leq_logn2 ?(leq_trans _ lm) // => /dvdn_sub/(_ aligned).
  by move/dvdn_leq; move: mh lm; rewrite /h; move: (2 ^ t); clear; lia.
have [|lca_h /negPf not_dyadic'] := @move_left_end l m r h lca_m; first by rewrite lh.
rewrite (level_split _ _ _ lca_h) not_dyadic' /= combine0 mulrA -IH //; first by split=> //;
  apply: ltnW.
by move=> t' aligned' le; rewrite most // (leq_trans le) // ltnW.
Qed.

Lemma hop_splits l r : l <= r <= 2 ^ L -> X l r = (X l (hop r l) * X (hop r l) r)%R.
Proof.
case/andP; rewrite leq_eqVlt => /predU1P[-> _|lr rn].
  by rewrite [hop r r](hops_end r 1) level_empty ?mulr1.
by have [|t [-> is_block most]] := @hopP l r; [rewrite lr | apply: first_block].
Qed.

Lemma hops_split i l r : l <= r <= 2 ^ L -> let s := iter i (hop r) l in X l r = (X l s * X s r)%R.
Proof.
elim: i l => [|i IH] l range; first by rewrite /= [X l l]level_empty ?mul1r.
have /andP[lr rn] := range; have /andP[lh hr] := hop_range L lr; have s_range := hops_range L i hr.
rewrite iterSr /= (hop_splits range) IH ?hr // mulrA; congr (_ * _)%R.
have /andP[hs sr] := s_range.
by rewrite [RHS]hop_splits ?(hop_nearer range s_range) // (leq_trans lh hs) (leq_trans sr).
Qed.
End Hops.

(** * The stages as matrices *)

Local Open Scope ring_scope.

Section Stages.
Variables (R : realFieldType) (w' : nat) (B : program w'.+1) (L : nat).
Variables (accept : {set 'I_w'.+1}) (E : nat).
Hypothesis B_regular : regular (2 ^ L) B.
Local Notation w := w'.+1.
Local Notation n := (2 ^ L)%N.
Local Notation M := (layer R B).
Local Notation X := (level M (rotation_base B L R)).
Local Notation last_stage := (stages L w E).

Definition Z d l r : 'M[R]_w :=
  \matrix_(u, v) ((entry B L accept E d (l * w + u) (r * w + v))%:~R / 2%:R ^+ scale L d).

Definition link d a c s s' : 'M[R]_w :=
  \matrix_(x, y) (((weight B L accept E d a c (s * w + x) (s' * w + y))%:R - 2%:R) / 2%:R).

Let two : 2%:R != 0 :> R.
Proof. by rewrite pnatr_eq0. Qed.

Lemma Z_next d l r u v : Z d.+1 l r u v =
  (\sum_(s < n.+1) \sum_(s' < n.+1) Z d l s * link d (l * w + u) (r * w + v) s s' * Z d s' r) u v.
Proof.
set a := (l * w + u)%N; set c := (r * w + v)%N.
pose z x y : R := (entry B L accept E d x y)%:~R / 2%:R ^+ scale L d.
pose T x y := z a x * (((weight B L accept E d a c x y)%:R - 2%:R) / 2%:R) * z y c.
transitivity (\sum_(x < @nodes w' L) \sum_(y < @nodes w' L) T x y).
  rewrite mxE /= rmorph_sum mulr_suml; apply: eq_bigr => x _.
  rewrite rmorph_sum mulr_suml; apply: eq_bigr => y _.
  rewrite /T /z !rmorphM rmorphB rmorph_nat /= -pmulrn scaleS mul2n -addnn exprS exprD -/a -/c.
  move: (2%:R ^+ _) (expf_neq0 (scale L d) two) (entry _ _ _ _ _ _ _)%:~R (entry _ _ _ _ _ _ _)%:~R.
  by move: (weight _ _ _ _ _ _ _ _ _)%:R => k p p_neq0 z1 z2; field.
rewrite (sum_two_parts _ _ _ (fun x => \sum_(y < @nodes w' L) T x y)) summxE; apply: eq_bigr => s _.
rewrite exchange_big (sum_two_parts _ _ _ (fun y => \sum_(x < w) T (s * w + x)%N y)) summxE.
apply: eq_bigr => s' _; rewrite mxE; apply: eq_bigr => y _; rewrite mxE mulr_suml.
by apply: eq_bigr => x _; rewrite !mxE.
Qed.

Lemma same_node s s' (x y : 'I_w) : (s * w + x == s' * w + y)%N = (s == s') && (x == y).
Proof.
by apply/eqP/andP => [/(two_parts_inj (ltn_ord x) (ltn_ord y))[-> /val_inj->]|[/eqP-> /eqP->]].
Qed.

Lemma pick_layer (F : nat -> 'M[R]_w) s :
  (s <= n)%N -> \sum_(i < n.+1) F i *+ (i == s :> nat) = F s.
Proof.
by move=> le; under eq_bigr do rewrite mulrb;
  rewrite -big_mkcond (big_pred1 (Ordinal (le : s < n.+1)%N)).
Qed.

Lemma product_stage d l r :
  (l <= r <= n)%N -> (d < last_stage)%N -> (d < product_stages L)%N || (l == r) ->
  Z d.+1 l r = Z d l (middle L d l r) * Z d (middle L d l r) r.
Proof.
move=> /andP[lr rn] /ltn_eqF early product; apply/matrixP => u v; rewrite Z_next;
  congr (fun_of_matrix _ u v).
have /andP[_ /leq_trans/(_ rn) le] : (l <= middle L d l r <= r)%N by apply: hops_range.
rewrite -(pick_layer (fun s => Z d l s * Z d s r) le); apply: eq_bigr => s _.
rewrite -(pick_layer (fun s' => Z d l s * Z d s' r *+ _) (ltn_ord s)); apply: eq_bigr => s' _.
suff -> : link d (l * w + u) (r * w + v) s s' =
  1 *+ (s == middle L d l r :> nat) *+ (s' == s :> nat).
  by rewrite !mulrnAr mulr1 !mulrnAl.
apply/matrixP => x y;
  rewrite !mulmxnE !mxE /weight !high_of // early product same_node (eq_sym (s' : nat)).
by rewrite natrD addrC addKr natrM mulrC mulKf // -mulnb -!mulrnA mulnA mulnAC (mulnC (x == y))
  -mulnA mulnC.
Qed.

Lemma halving_stage d l r : (l < r <= n)%N -> (product_stages L <= d < last_stage)%N ->
  Z d.+1 l r =
  \sum_(l.+1 <= s < r.+1) Z d l s.-1 * M s * Z d s r - \sum_(l.+1 <= s < r) Z d l s * Z d s r.
Proof.
move=> /andP[lr rn] /andP[late /ltn_eqF early]; apply/matrixP => u v; rewrite Z_next;
  congr (fun_of_matrix _ u v).
have widen a (F : nat -> 'M[R]_w) : \sum_(a <= s < r) F s = \sum_(s < n.+1) F s *+ (a <= s < r)%N.
  rewrite big_geq_mkord (big_ord_widen_cond _ (fun s => true && (a <= s)%N) F (leqW rn)) big_mkcond.
  by apply: eq_bigr => s _; rewrite mulrb.
rewrite big_add1 /= !widen -sumrB; apply: eq_bigr => s _.
transitivity (\sum_(s' < n.+1) (Z d l s * M s' * Z d s' r *+ (l <= s < r)%N *+ (s' == s.+1 :> nat) -
  Z d l s * Z d s' r *+ (l < s < r)%N *+ (s' == s :> nat))); last first.
  rewrite sumrB (pick_layer (fun s' => Z d l s * Z d s' r *+ _) (ltn_ord s)); congr (_ - _).
  case: andP => [[_ /leq_trans/(_ rn)]|_]; last by rewrite big1 // => s' _; rewrite mul0rn.
  exact: (pick_layer (fun s' => Z d l s * M s' * Z d s' r *+ true)).
apply: eq_bigr => s' _.
suff -> : link d (l * w + u) (r * w + v) s s' =
    M s' *+ (l <= s < r)%N *+ (s' == s.+1 :> nat) - 1 *+ (l < s < r)%N *+ (s' == s :> nat).
  by rewrite mulrBr mulrBl !mulrnAr mulr1 !mulrnAl.
apply/matrixP => x y;
  rewrite !mxE !mulmxnE !mxE /weight !high_of ?low_of // early ltnNge late (ltn_eqF lr).
rewrite same_node (eq_sym (s : nat)) inord_val [_ || _]/= !val_eqE natrB; last first.
  by rewrite mulnb (leq_trans _ (leq_addr _ _)) //; case: (_ && _).
rewrite -!mulnb -!mulrnA -[_ *+ (_ * _)%N in X in _ = X - _]mulr_natr !(natrD, natrM).
move: (l <= s)%N (l < s)%N (s < r)%N (s' == s.+1 :> nat) (s' == s :> nat) (x == y).
by move: (B s' x false == y) (B s' x true == y) => *; field.
Qed.

Lemma Z_empty d l : (l <= n)%N -> (d <= last_stage)%N -> Z d l l = 1.
Proof.
move=> ln; elim: d => [_|d IH le]; last first.
  by rewrite product_stage ?leqnn ?eqxx ?orbT // /middle hops_end IH ?mulr1 // ltnW.
apply/matrixP => u v; rewrite !mxE /= /paths !high_of ?low_of // /rotate subnn /=.
under eq_bigr do rewrite low_of //.
by rewrite -pmulrn sum_nat_const card_ord /scale mul1n subn1 natrM natrX mulrC mulKf ?expf_neq0.
Qed.

Lemma Z_first l r : Z 0 l r = rotation_base B L R l r.
Proof.
apply/matrixP => u v; rewrite !mxE /= /paths !high_of ?low_of // -pmulrn natr_sum mulrC.
by rewrite /uniform /avg card_ord natrX /scale mul1n subn1.
Qed.

Lemma Z_products d : forall l r, (d <= product_stages L)%N -> (l <= r <= n)%N ->
  middle L d l r = r -> Z d l r = X l r 0.
Proof.
elim: d => [|d IH] l r le range; have /andP[lr rn] := range.
  move: lr; rewrite leq_eqVlt => /predU1P[-> _|lr]; first by rewrite Z_empty ?level_empty.
  have [|t [E' [aligned _ _] _]] := @hopP L l r; first by rewrite lr.
  by rewrite /middle /= E' Z_first => /esym def_r; rewrite (@level_rotation _ _ _ B_regular _ t).
rewrite {1}/middle expnS mul2n -addnn iterD => arrives.
have /andP[ls sr] := hops_range L (2 ^ d) lr.
rewrite product_stage ?le ?(leq_trans le (leq_addr _ _)) // !IH ?(ltnW le) ?ls ?sr
  ?(leq_trans sr) //.
  by rewrite -hops_split.
exact: hops_nearer.
Qed.

Theorem Z_levels d : forall l r, (product_stages L + d <= last_stage)%N -> (l <= r <= n)%N ->
  Z (product_stages L + d) l r = X l r (2 ^ d).-1.
Proof.
elim: d => [|d IH] l r le range; first by rewrite addn0 Z_products ?hops_arrive.
case/andP: range; rewrite leq_eqVlt => /predU1P[-> rn|lr rn]; first by rewrite Z_empty ?level_empty.
rewrite addnS in le *; rewrite halving_stage ?lr ?leq_addr //.
have [h_range rest] : (1 <= 2 ^ d <= (2 ^ d.+1).-1 /\ (2 ^ d.+1).-1 - 2 ^ d = (2 ^ d).-1)%N.
  by rewrite expnS; move: (2 ^ d)%N (expn_gt0 2 d); clear; lia.
rewrite (halving_recursion _ _ lr h_range) rest.
by congr (_ - _); apply: eq_big_nat => s s_range; rewrite !IH ?(ltnW le) //; move: s_range rn;
  move: n; clear; lia.
Qed.

(* The last stage adds up the accepting states. *)
Theorem Z_answer (start : 'I_w) :
  (entry B L accept E last_stage.+1 start (n * w))%:~R / 2%:R ^+ scale L last_stage.+1 =
  form (indicator R [set start]) (X 0%N n (2 ^ minn L (bits (E + bits w))).-1) (indicator R accept).
Proof.
transitivity (Z last_stage.+1 0 n start 0); first by rewrite mxE addn0.
rewrite Z_next -Z_levels ?leqnn // /form dot_start -/last_stage.
pose C : 'M[R]_w := \matrix_(x, y) ((x \in accept) && (y == 0))%:R.
transitivity ((Z last_stage 0 n * C * Z last_stage n n) start 0); last first.
  by rewrite Z_empty // mulr1 [LHS]mxE [RHS]mxE; apply: eq_bigr => x _; rewrite !mxE eqxx andbT.
congr (fun_of_matrix _ _ _); rewrite -(pick_layer (fun s => Z _ 0 s * C * Z _ n n) (leqnn n)).
apply: eq_bigr => s _; rewrite -(pick_layer (fun s' => Z _ 0 s * C * Z _ s' n *+ _) (leqnn n)).
apply: eq_bigr => s' _.
suff -> : link last_stage (0 * w + start) (n * w + (0%R : 'I_w)) s s' =
  C *+ (s == n :> nat) *+ (s' == n :> nat).
  by rewrite !mulrnAr !mulrnAl.
apply/matrixP => x y; rewrite !mulmxnE !mxE /weight eqxx high_of ?low_of // same_node inord_val.
rewrite natrD addrC addKr natrM mulrC mulKf // -!mulrnA; congr _%:R.
by move: (s == n :> nat) (s' == n :> nat) (x \in accept) (y == 0); do 4!case.
Qed.
End Stages.
