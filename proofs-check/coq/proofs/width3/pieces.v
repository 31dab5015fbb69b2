(* Pieces. A cut is a time at which at most two states are live, and a piece lies between two cuts.
   Going backwards, a piece multiplies the difference of the two values by its factor kappa.
   Piece i is the one that ends with layer i + 1, if that time is a cut.

     cut S i            the last cut up to time i
     gap S i y          the difference of the two values at a cut
     kappa S X a b      what the matrix X makes of the difference 1, from the cut b to the cut a
     shrink B S l r     |kappa| for the run of the pieces that end in l..r
     active B S i       piece i exists, and has |kappa| < 1
     piece_bad B S i    its bad layers
     load B S T l r     the bad layers of the active pieces in T, each shrunk by the later pieces *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs classes.
From Robp.proofs.lib Require Import real_arithmetic level_equations field_bounds matrix_norms.
From Robp.proofs.lib Require Import program_matrices.
From Robp.proofs.width3 Require Import ranges.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Section Cuts.
Variables (w : nat) (S : nat -> {set 'I_w.+1}).

Definition is_cut i := #|S i| <= 2.

Fixpoint cut i := if i is i'.+1 then if is_cut i then i else cut i' else 0.

Lemma cut_le i : cut i <= i.
Proof. by elim: i => //= i IH; case: ifP => // _; apply: leqW. Qed.

Lemma cut_id i : is_cut i -> cut i = i.
Proof. by case: i => //= i ->. Qed.

Lemma cut_last j i : is_cut j -> j <= i -> j <= cut i.
Proof.
move=> narrow; elim: i => // i IH; rewrite leq_eqVlt => /orP[/eqP<-|early]; first by rewrite cut_id.
by rewrite /=; case: ifP => _; [apply: ltnW | apply: IH].
Qed.

Lemma cut_monotone l r : l <= r -> cut l <= cut r.
Proof.
apply: (homo_leq (r := leq)) => [//|? ? ?|i /=]; first exact: leq_trans.
by case: ifP => // _; apply/leqW/cut_le.
Qed.

Lemma cut_is_cut i : is_cut 0 -> is_cut (cut i).
Proof. by move=> first; elim: i => //= i IH; case: ifP. Qed.

(* Every stretch without a cut inside it has at most c bad layers. *)
Definition short_pieces (B : program w.+1) n c :=
  forall l r, l <= r <= n -> (forall i, l < i < r -> 2 < #|S i|) -> bad_layers B l r <= c.

Lemma short_stretch B n c l r : short_pieces B n c -> l <= r <= n -> cut r.-1 <= l ->
  bad_layers B l r <= c.
Proof.
move=> short ordered early; apply: short => // i inside; rewrite ltnNge.
by apply/negP => /(@cut_last _ r.-1); lia.
Qed.

Definition low i := head ord0 (enum (S i)).
Definition high i := last ord0 (enum (S i)).

Lemma ends_live i : (exists u, u \in S i) -> low i \in S i /\ high i \in S i.
Proof.
case=> u; rewrite -!(mem_enum (S i)) /low /high; case: (enum _) => // a rest _.
by rewrite mem_head /= mem_last.
Qed.

Lemma two_ends i u : is_cut i -> u \in S i -> u = low i \/ u = high i.
Proof.
rewrite /is_cut cardE -mem_enum /low /high; case: (enum _) => [|a [|b []]] // _; rewrite !inE.
  by move/eqP; left.
by case/orP=> /eqP; auto.
Qed.
End Cuts.

Local Open Scope ring_scope.

Section Gaps.
Variables (R : realFieldType) (w : nat) (S : nat -> {set 'I_w.+1}).
Hypothesis nonempty : forall i, exists u, u \in S i.
Implicit Types (X Y : 'M[R]_w.+1) (y : 'cV[R]_w.+1).

Definition gap i y := y (high S i) 0 - y (low S i) 0.
Definition mark i := indicator R [set high S i].
Definition kappa X a b := gap a (X *m mark b).

Definition keeps_flat a b X := forall y, {in S b &, forall u v, y u 0 = y v 0} ->
  {in S a &, forall u v, (X *m y) u 0 = (X *m y) v 0}.

Lemma keeps_flat_mul a b c X Y : keeps_flat a b X -> keeps_flat b c Y -> keeps_flat a c (X * Y).
Proof. by move=> first second y /second/first; rewrite apply_mul. Qed.

Lemma keeps_flat1 a : keeps_flat a a 1.
Proof. by move=> y; rewrite mul1mx. Qed.

Lemma gap_through a b X y : is_cut S b -> keeps_flat a b X ->
  gap a (X *m y) = kappa X a b * gap b y.
Proof.
move=> narrow /(_ (y - gap b y *: mark b)) flat; have [low_in high_in] := ends_live (nonempty a).
have level u : u \in S b -> (y - gap b y *: mark b) u 0 = y (low S b) 0.
  rewrite !mxE inE /gap => /(two_ends narrow)[] ->; last by rewrite eqxx mulr1; linear.
  by case: eqP => [->|_] /=; linear.
have /flat/(_ _ _ low_in high_in) :
  {in S b &, forall u v, (y - gap b y *: mark b) u 0 = (y - gap b y *: mark b) v 0}.
  by move=> u v /level-> /level->.
rewrite mulmxBr -scalemxAr !entry_sub ![(_ *: _ : 'cV_w.+1) _ 0]mxE /kappa; move: (gap b y) => g.
by rewrite /gap; linear.
Qed.

Lemma kappa_mul a b c X Y : is_cut S b -> keeps_flat a b X ->
  kappa (X * Y) a c = kappa X a b * kappa Y b c.
Proof. by move=> narrow flat; rewrite {1}/kappa apply_mul (gap_through _ narrow flat). Qed.

Lemma range_gap i y : is_cut S i -> range (S i) y = `|gap i y|.
Proof.
move=> narrow; have [low_in high_in] := ends_live (nonempty i); apply/le_anti/andP; split.
  by apply: range_le => // u v /(two_ends narrow)[]-> /(two_ends narrow)[]->; rewrite /gap; linear.
by have := le_range y low_in high_in; have := le_range y high_in low_in; rewrite /gap; linear.
Qed.

Lemma mark_range i : range (S i) (mark i) <= 1.
Proof.
by apply: range_le => // u v _ _; rewrite !mxE; do 2!case: (_ \in _); rewrite /=; linear.
Qed.
End Gaps.

Section Pieces.
Variables (R : realFieldType) (w : nat) (B : program w.+1) (S : nat -> {set 'I_w.+1}).
Local Notation M := (layer R B).
Implicit Types y : 'cV[R]_w.+1.

Definition shrink l r := `|kappa S (walk M (cut S l) (cut S r)) (cut S l) (cut S r)|.
Definition active i := is_cut S i.+1 && (shrink i i.+1 < 1).
Definition piece_bad i := bad_layers B (cut S i) i.+1.
Definition cost (T : pred nat) i := ((T i && active i) * piece_bad i)%N.
Definition load T l r := \sum_(l <= i < r) (cost T i)%:R * shrink i.+1 r.

Hypotheses (S_live : live B S) (first_cut : is_cut S 0).
Let narrow i := cut_is_cut i first_cut.

Lemma walk_keeps_flat l r : (l <= r)%N -> keeps_flat S l r (walk M l r).
Proof.
move=> ordered y flat; have [x inside] := S_live.1 r.
have /(walk_between S_live)/(_ _ ordered) same : {in S r, forall v, y x 0 <= y v 0 <= y x 0}.
  by move=> v /(flat _ _ inside)->; rewrite lexx.
by move=> u v /same + /same; linear.
Qed.

Lemma range_shrink l r y : (l <= r)%N ->
  range (S (cut S l)) (walk M (cut S l) (cut S r) *m y) = shrink l r * range (S (cut S r)) y.
Proof.
move=> /(cut_monotone S)/walk_keeps_flat flat.
by rewrite !(range_gap S_live.1) // (gap_through S_live.1 _ (narrow r) flat) normrM.
Qed.

Lemma shrink_mul l m r : (l <= m <= r)%N -> shrink l r = shrink l m * shrink m r.
Proof.
case/andP=> /(cut_monotone S) l_le /(cut_monotone S) m_le.
by rewrite -normrM -(kappa_mul S_live.1 _ _ (narrow m) (walk_keeps_flat l_le)) -walk_cat ?l_le.
Qed.

Lemma shrink_range l r :
  shrink l r = range (S (cut S l)) (walk M (cut S l) (cut S r) *m mark R S (cut S r)).
Proof. by rewrite (range_gap S_live.1). Qed.

Lemma shrink_le1 l r : (l <= r)%N -> shrink l r <= 1.
Proof.
move=> /(cut_monotone S) ordered; rewrite shrink_range.
exact: le_trans (range_shrinks S_live _ ordered) (mark_range _ _ _).
Qed.

Lemma load_ge0 T l r : 0 <= load T l r.
Proof. by apply: sumr_ge0 => i _; apply: mulr_ge0 (normr_ge0 _). Qed.

Lemma load_cat T l m r : (l <= m <= r)%N -> load T l r = load T l m * shrink m r + load T m r.
Proof.
case/andP=> l_le m_le; rewrite /load (big_cat_nat _ _ _ l_le m_le) mulr_suml /=; congr (_ + _).
by apply: eq_big_nat => i /andP[_ early]; rewrite -mulrA -shrink_mul ?early.
Qed.

(** * Idle pieces *)

Section Extremes.
Variables (y : 'cV[R]_w.+1) (lo hi : R) (r : nat).
Hypothesis between : {in S r, forall v, lo <= y v 0 <= hi}.

Definition extreme l u := (walk M l r *m y) u 0 = lo \/ (walk M l r *m y) u 0 = hi.

Lemma extreme_next l u b : (l < r)%N -> u \in S l -> extreme l u ->
  (walk M l.+1 r *m y) (B l.+1 u b) 0 = (walk M l r *m y) u 0.
Proof.
move=> early inside; rewrite /extreme (walk_first _ early) apply_mul layer_apply.
have next a := walk_between S_live between early (S_live.2 _ _ a inside).
by move: (next false) (next true); case: b; linear.
Qed.

Lemma extreme_cut l : (l <= r)%N -> is_cut S l -> range (S l) (walk M l r *m y) = hi - lo ->
  {in S l, forall u, extreme l u}.
Proof.
move=> ordered two; rewrite (range_gap S_live.1) // /gap /extreme => full u.
have [] := ends_live (S_live.1 l); have bounds := walk_between S_live between ordered.
by move=> /bounds ? /bounds ? /(two_ends two)[]->; linear.
Qed.
End Extremes.

Lemma idle_extremes i y : is_cut S i.+1 -> ~~ active i -> exists lo hi,
  {in S i.+1, forall v, lo <= y v 0 <= hi} /\
    {in S (cut S i), forall u, extreme y lo hi i.+1 (cut S i) u}.
Proof.
move=> closing; rewrite /active closing -leNgt /= => idle.
have [a [b [_ _ whole between]]] :=
  range_ends y (S_live.1 i.+1); exists (y a 0), (y b 0); split=> //.
apply: extreme_cut => //; first exact/leqW/cut_le.
have := range_shrink y (leqnSn i); rewrite (cut_id closing) whole => ->.
by rewrite (@le_anti _ _ (shrink i i.+1) 1) ?mul1r // idle shrink_le1.
Qed.

(* An idle piece is the same map on all inputs. So it stays idle. *)
Lemma stays_idle (B' : program w.+1) i : (forall j u b, exists a, B' j u b = B j u a) ->
  is_cut S i.+1 -> ~~ active i ->
  kappa S (walk (layer R B') (cut S i) i.+1) (cut S i) i.+1 =
    kappa S (walk M (cut S i) i.+1) (cut S i) i.+1.
Proof.
move=> fewer closing /(idle_extremes (mark R S i.+1) closing)[lo [hi [between extremes]]].
suff /(_ _ (leqW (cut_le S i))) same : forall l, (l <= i.+1)%N -> forall u, u \in S l ->
    extreme (mark R S i.+1) lo hi i.+1 l u ->
    (walk (layer R B') l i.+1 *m mark R S i.+1) u 0 = (walk M l i.+1 *m mark R S i.+1) u 0.
  by have [] := ends_live (S_live.1 (cut S i)) => *; rewrite /kappa /gap !same //; apply: extremes.
apply: left_ind => [u|l early IH u inside far]; first by rewrite !walk_none.
have next b : (walk (layer R B') l.+1 i.+1 *m mark R S i.+1) (B' l.+1 u b) 0 =
  (walk M l i.+1 *m mark R S i.+1) u 0.
  have [a ->] := fewer l.+1 u b; have same := extreme_next between a early inside far.
  by rewrite IH ?S_live.2 // /extreme same.
by rewrite [in LHS](walk_first _ early) apply_mul layer_apply !next; linear.
Qed.

(** * Active pieces *)

Hypothesis width3 : (w.+1 <= 3)%N.

Let on_grid c A y := {in A : {set 'I_w.+1}, forall u, exists k, y u 0 * 2%:R ^+ c = k%:R}.

Let grid_range c i y : on_grid c (S i) y -> range (S i) y < 1 -> range (S i) y <= 1 - 2%:R ^- c.
Proof.
have [a [b [a_in b_in -> _]]] := range_ends y (S_live.1 i); move=> grid.
have [[j def_j] [k def_k]] := (grid _ a_in, grid _ b_in); have scale :
  0 < 2%:R ^+ c :> R by rewrite exprn_gt0 ?ltr0n.
rewrite -(ltr_pM2r scale) -(ler_pM2r scale) !mulrBl mulVf ?lt0r_neq0 // def_j def_k mul1r -natrX.
by rewrite ltrBlDr -natrD ltr_nat -(ler_nat R) mulrSr natrD; linear.
Qed.

(* Lemma 6. While the range is 1, the values are multiples of 2^-c after c bad layers. *)
Lemma active_shrinks i : active i -> shrink i i.+1 <= 1 - 2%:R ^- (piece_bad i).+1.
Proof.
case/andP=> closing; rewrite shrink_range /piece_bad (cut_id closing); set y := mark _ _ _.
have halve c (b : bool) : 1 - 2%:R ^- c <= 1 - 2%:R ^- (b + c) :> R.
  by case: b => //; rewrite add1n exprS invfM; have :
    0 <= 2%:R ^- c :> R; [rewrite invr_ge0 exprn_ge0 | linear].
suff /(_ _ (leqW (cut_le S i)))[//|/grid_range small /small/le_trans] : forall l, (l <= i.+1)%N ->
    range (S l) (walk M l i.+1 *m y) <= 1 - 2%:R ^- (bad_layers B l i.+1).+1
    \/ on_grid (bad_layers B l i.+1) (S l) (walk M l i.+1 *m y) by apply; apply: (halve _ true).
apply: left_ind => [|l early].
  by right=> u _; rewrite walk_none /bad_layers big_geq // mulr1 mxE; eexists.
have at_most_1 := le_trans (range_shrinks S_live y early) (mark_range _ _ _).
rewrite (walk_first _ early) apply_mul (bad_layers_first _ early) -addnS.
move: (walk M l.+1 i.+1 *m y) (bad_layers B l.+1 i.+1) at_most_1 => z c at_most_1 [small|grid].
  by left; apply: le_trans (halve _ _); apply: le_trans small; rewrite -walk_single range_shrinks.
have finer : on_grid c.+1 (S l) (M l.+1 *m z).
  move=> u inside; have [j def_j] := grid _ (S_live.2 _ _ false inside).
  have [k def_k] := grid _ (S_live.2 _ _ true inside).
  by exists (j + k)%N; rewrite layer_apply exprS natrD; linear.
have := sway_le S_live width3 l z; case: (is_bad B l.+1) => [_|light]; first by right.
have [/(grid_range finer)|full] := ltP (range (S l) (M l.+1 *m z)) 1; [by left | right=> u inside].
suff -> : (M l.+1 *m z) u 0 = z (B l.+1 u false) 0 by apply/grid/S_live.2.
have : `|z (B l.+1 u false) 0 - z (B l.+1 u true) 0| <= sway B (S l) l.+1 z.
  by rewrite /sway (bigD1 u) //= lerDl sumr_ge0.
by move: light; rewrite layer_apply mul0r; linear.
Qed.

(* The pieces with few bad layers shrink the range in proportion to their cost. *)
Lemma small_load (T : pred nat) c l r : (l <= r)%N ->
  (forall i, (i < r)%N -> T i -> active i -> (piece_bad i <= c)%N) ->
    load T l r <= (c * 2 ^ c.+1)%:R.
Proof.
move=> ordered few; set K : R := _%:R; have K_ge0 : 0 <= K by apply: ler0n.
apply: (@le_trans _ _ (K * \sum_(l <= i < r) (shrink i.+1 r - shrink i r))); last first.
  rewrite (telescope_sumr (shrink^~ r)) // ler_piMr //.
  by have := shrink_le1 (leqnn r); have : 0 <= shrink l r := normr_ge0 _; linear.
rewrite mulr_sumr; apply: ler_sum_nat => i /andP[_ early].
rewrite (@shrink_mul i i.+1 r) ?leqnSn // -{2}[shrink i.+1 r]mul1r -mulrBl mulrA.
apply: (ler_wpM2r (normr_ge0 _)); rewrite /cost; case: andP => [[tracked alive]|_]; last first.
  by rewrite mulr_ge0 // subr_ge0 shrink_le1.
have c_le := few i early tracked alive; rewrite mul1n /K natrM -mulrA -[X in X <= _]mulr1.
apply: ler_pM; rewrite ?ler_nat // -ler_pdivrMl ?ltr0n ?expn_gt0 // mulr1.
apply: (@le_trans _ _ (2%:R ^- (piece_bad i).+1)); last by have := active_shrinks alive; linear.
by rewrite -natrX lef_pV2 ?posrE ?ltr0n ?expn_gt0 // ler_nat leq_exp2l.
Qed.

(** * The weight of a block *)

Variable start : 'I_w.+1.
Hypothesis start_live : start \in S 0%N.
Local Notation reached := (reach B start).

Lemma idle_weight i y : is_cut S i.+1 -> ~~ active i -> live_weight B reached (cut S i) i.+1 y = 0.
Proof.
move=> closing /(idle_extremes y closing)[lo [hi [between extremes]]].
have within := reach_least S_live start_live.
have {extremes} :
  {in reached (cut S i), forall u, extreme y lo hi i.+1 (cut S i) u} by move=> u /within/extremes.
move: (cut S i) (leqW (cut_le S i)); apply: left_ind => [_|l early IH far]; first exact: big_geq.
have next u b inside := extreme_next between b early (within _ u inside) (far u inside).
rewrite /live_weight big_ltn // [X in _ + X]IH => [|_ /imset2P[u b inside _ ->]].
  by rewrite addr0; apply: big1 => u inside; rewrite !next // subrr normr0.
by rewrite /extreme next //; apply: far.
Qed.

(* Lemma 8. A block has two ends, and between them the pieces. *)
Theorem block_weight n c K : short_pieces S B n c ->
  (forall l r, (l <= r <= n)%N -> load predT l r <= K) ->
  forall l r y, (l <= r <= n)%N ->
    live_weight B reached l r y <= (K + (2 * c + 4)%:R) * range (S r) y.
Proof.
move=> short light.
pose excess l r y :=
  live_weight B reached l r y - 4%:R * (range (S r) y - range (S l) (walk M l r *m y)).
have split l m r y : (l <= m <= r)%N -> excess l r y = excess l m (walk M m r *m y) + excess m r y.
  by move=> ordered; rewrite /excess (live_weight_cat _ _ _ ordered) (walk_cat _ ordered) apply_mul;
    linear.
have stretch l r y : (l <= r)%N -> excess l r y <= (bad_layers B l r)%:R * range (S r) y.
  move/(stretch_weight S_live width3 y); rewrite /excess.
  suff : live_weight B reached l r y <= live_weight B S l r y by linear.
  apply: ler_sum => i _; rewrite /sway [X in X <= _]big_mkcond [X in _ <= X]big_mkcond;
    apply: ler_sum => u _.
  by case: ifP => [/(reach_least S_live start_live)->//|_]; case: ifP.
have one_end l r y : (l <= r <= n)%N -> (cut S r.-1 <= l)%N -> excess l r y <= c%:R * range (S r) y.
  move=> ordered no_cut; apply: le_trans (stretch _ _ _ _) _; first by case/andP: ordered.
  by rewrite ler_wpM2r ?range_ge0 // ler_nat (short_stretch short).
have to_cut l r y : (l <= r <= n)%N -> is_cut S r ->
  excess l r y <= (c%:R + load predT l r) * range (S r) y.
  elim/ltn_ind: r y => r IH y ordered closing; have [no_cut|inside] := leqP (cut S r.-1) l.
    by apply: le_trans (one_end _ _ _ ordered no_cut) _;
      rewrite ler_wpM2r ?range_ge0 // lerDl load_ge0.
  case: r IH ordered closing inside => // i IH ordered closing /= inside; have m_le := cut_le S i.
  have parts : (l <= cut S i <= i.+1)%N by lia.
  have /(IH _ m_le (walk M (cut S i) i.+1 *m y))/(_ (narrow i)) : (l <= cut S i <= n)%N by lia.
  have := range_shrink y (leqW m_le); rewrite (cut_id closing) (cut_id (narrow i)) => ->.
  suff : excess (cut S i) i.+1 y <= load predT (cut S i) i.+1 * range (S i.+1) y.
    have := ler_wpM2l (mulr_ge0 (ler0n _ c) (range_ge0 (S i.+1) y)) (shrink_le1 (leqW m_le)).
    by rewrite (split _ _ _ _ parts) (load_cat _ parts); linear.
  apply: (@le_trans _ _ ((cost predT i)%:R * shrink i.+1 i.+1 * range (S i.+1) y)); last first.
    rewrite ler_wpM2r ?range_ge0 // /load big_nat_recr //= lerDr.
    by apply: sumr_ge0 => j _; apply: mulr_ge0 (normr_ge0 _).
  have := range_shrink y (leqnn i.+1); rewrite (cut_id closing) walk_none -mulrA => <-.
  rewrite /cost /=; have [_|idle] := boolP (active i); first by rewrite mul1n stretch // leqW.
  by have := range_shrinks S_live y (leqW m_le); rewrite /excess idle_weight // mul0r; linear.
move=> l r y ordered; have K_ge0 := le_trans (load_ge0 _ _ _) (light _ _ ordered).
suff : excess l r y <= (K + 2%:R * c%:R) * range (S r) y.
  by have := range_ge0 (S l) (walk M l r *m y); rewrite /excess natrD natrM; linear.
have [no_cut|inside] := leqP (cut S r.-1) l.
  apply: le_trans (one_end _ _ _ ordered no_cut) (ler_wpM2r (range_ge0 _ _) _).
  by have := ler0n R c; linear.
have := cut_le S r.-1; move: (narrow r.-1) inside (one_end (cut S r.-1) r y).
move: (cut S r.-1) => m closing inside last_end m_le.
have [parts early late] : [/\ l <= m <= r, l <= m <= n & m <= r <= n]%N by split; lia.
have : excess l m (walk M m r *m y) <= (c%:R + K) * range (S r) y.
  apply: le_trans (to_cut _ _ _ early closing) _.
  by rewrite ler_pM ?range_ge0 ?addr_ge0 ?load_ge0 ?lerD2l ?light ?range_shrinks //; lia.
by have := last_end late (leqnn m); rewrite (split _ _ _ _ parts); linear.
Qed.
End Pieces.
