(* Each procedure gives its function, within the limits. X bounds every argument and result. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp zify.
From Robp.spec Require Import programs.
From Robp.spec Require Import machine theorems.
From Robp.proofs.space Require Import runs limits rules digits basics estimator ranges.
Set Implicit Arguments.
Unset Strict Implicit.

Arguments coordinate : simpl never.
Arguments entry : simpl never.

Section Procedures.
Variables (w' : nat) (B : program w'.+1) (L : nat) (start : 'I_w'.+1) (accept : {set 'I_w'.+1}).
Variables (E word X : nat).
Local Notation w := w'.+1.
Local Notation f := (side L).
Local Notation m := (vertex_bits L L).
Local Notation V := (@nodes w' L).
Local Notation top := (stages L w E).+1.
Local Notation input := (program_input L B start accept E).
Local Notation gives := (returns input estimator word X).

Record large : Prop := Large {
  walkers_small : 2 ^ m * w <= X;
  edges_small : 2 ^ edge_bits L <= X;
  precision_small : E + bits w <= X;
  carries_small : 4 * (2 * (V * (V * (scale L top).+2))) <= X }.

Hypotheses (room : roomy input estimator word X) (X_large : large).

Definition result p (arguments : seq nat) : nat :=
  let a := nth 0 arguments in
  match p with
  | Shift => a 0 %/ 2 ^ a 1
  | Power => 2 ^ a 0
  | Bits => bits (a 0)
  | Side => f
  | EdgeBits => edge_bits L
  | Stages => stages L w E
  | Height => height L (a 0) (a 1)
  | Coordinate => coordinate f (a 0) (a 1) (a 2) (a 3)
  | Mix => mix L (a 0) (a 1)
  | Head => head_of B (a 0) (a 1)
  | Move => move B (a 0) (a 1)
  | Rotate => rotate B L (a 0) (a 1) (a 2)
  | Paths => paths B L (a 0) (a 1)
  | Middle => middle L (a 0) (a 1) (a 2)
  | Weight => weight B L accept E (a 0) (a 1) (a 2) (a 3) (a 4)
  | Digit => digit (entry B L accept E (a 0) (a 1) (a 2)) (a 3)
  | _ => 0
  end.

Ltac procedure deep := by_rule room result deep.

Let bit_small := bit_small room.
Let L_small : L <= X := input_small room Length 0 0.
Let w_small : w <= X := input_small room Width 0 0.
Let index_small k : k <= m -> 2 ^ k <= X.
Proof.
by move=> km; rewrite (leq_trans _ (walkers_small X_large)) // -[_ ^ k]muln1 leq_mul ?leq_exp2l.
Qed.
Let length_small t : t <= L -> 2 ^ t <= X.
Proof. by move=> tL; apply/index_small/ltnW/(leq_ltn_trans tL)/length_lt_vertex_bits. Qed.
Let square_small : f * f <= X /\ f < X.
Proof. by move: (log_small (edges_small X_large)); rewrite /edge_bits /side; clear; nia. Qed.
Let digit_small j : j <= (scale L top).+1 -> j <= X.
Proof.
move=> le; apply: leq_trans (carries_small X_large); apply: leq_trans (leqW le) _.
by do 4?[apply: leq_trans (leq_pmull _ _) => //].
Qed.
Let node_small a : a < V -> a <= X.
Proof.
move/ltnW/leq_trans; apply; apply: leq_trans (carries_small X_large).
by do 2![apply: leq_trans (leq_pmull _ _) => //]; rewrite leq_pmulr.
Qed.
Let stage_small d : d <= top -> 2 ^ d <= X.
Proof.
move=> le; apply: digit_small; rewrite /scale subn1 (leq_trans _ (leqSpred _)) //.
by rewrite -[_ ^ d]muln1 leq_mul ?leq_exp2l.
Qed.

Lemma side_gives d : 2 < d -> gives d Side [::] f.
Proof.
by move=> deep; procedure deep;
  [apply: ltnW square_small.2 | | apply: (bits_gives room); [depth deep|]].
Qed.

Lemma edge_bits_gives d : 3 < d -> gives d EdgeBits [::] (edge_bits L).
Proof.
move=> deep; procedure deep; rewrite ?addn1 ?(log_small (edges_small X_large)) //.
by apply: side_gives; depth deep.
Qed.

Lemma stages_gives d : 2 < d -> gives d Stages [::] (stages L w E).
Proof.
move=> deep; procedure deep; try apply: (bits_gives room) => //; try depth deep.
- exact/log_small/stage_small.
- by rewrite addn1 -minnE.
- exact: precision_small.
Qed.

Lemma height_gives d l b : 1 < d -> l <= X -> b <= X -> gives d Height [:: l; b] (height L l b).
Proof.
have climbs k : iteri k (fun _ t => t + (l %% 2 ^ (t + 1) == 0) * (2 ^ (t + 1) < b + 1)) 0 =
  height k l b.
  by apply: eq_iteri_iter => _ t; rewrite !addn1.
move=> deep l_small b_small; procedure deep; rewrite ?(leq_trans (height_le _ _ _)) // => k kL.
obligations; last by move: (climbs k.+1); rewrite iteriS => ->;
  rewrite (leq_trans (height_le _ _ _)) ?(leq_trans kL).
apply: (power_gives room); first depth deep.
by rewrite climbs addn1 length_small // (leq_ltn_trans (height_le _ _ _)).
Qed.

Lemma coordinate_gives j : forall d s i r, j + 4 <= d -> j <= X -> s <= X -> i <= X -> r < f ->
  gives d Coordinate [:: j; s; i; r] (coordinate f j s i r).
Proof.
have [ff_small /ltnW f_small] := square_small.
elim: j => [|j IH] d s i r deep j_small s_small i_small rf;
  procedure deep; rewrite ?(leq_trans (ltnW rf)) // ?subn1 /=.
- rewrite [in RHS]/coordinate -/coordinate modn2 lt0b; case: (odd i) => //; rewrite modn2.
  by congr (nat_of_bool (odd _)); apply: eq_bigr => c _; rewrite modn2.
move=> _; obligations;
  [apply: side_gives; depth deep | apply: (shift_gives room) => //; depth deep | |].
  move=> _; obligations => c cf; obligations.
    by apply: (shift_gives room) => //;
      [depth deep | apply/ltnW/(leq_trans _ ff_small)/two_parts_lt].
  by apply: IH; rewrite ?div_small ?(ltnW j_small) //; depth deep.
by move=> _; obligations; apply: IH; rewrite ?div_small ?(ltnW j_small) //; depth deep.
Qed.

Lemma mix_gives d t z : f + 6 <= d -> t <= L -> z < 2 ^ m -> gives d Mix [:: t; z] (mix L t z).
Proof.
move=> deep tL z_lt; have km := vertex_bits_le L tL; have m_small := index_small (leqnn m).
have z_small := leq_trans (ltnW z_lt) m_small; have g_small := edges_small X_large.
procedure deep; rewrite ?addn1 -/(vertex_bits L t) ?(leq_trans tL) //.
- exact/ltnW/(leq_trans _ m_small)/mix_lt.
- congr (_ + _); apply: eq_bigr => i _.
  by rewrite modn2 oddD oddb.
- by apply: edge_bits_gives; depth deep.
- by apply: (shift_gives room) => //; [depth deep | apply/log_small/index_small].
- by apply: (power_gives room) => //; depth deep.
- by apply: (power_gives room); [depth deep | apply: index_small].
move=> i /leq_trans/(_ km) im; have i_small := index_small (ltnW im); obligations.
- by apply: (shift_gives room) => //; [depth deep | apply: log_small].
- by apply: side_gives; depth deep.
- apply: coordinate_gives; [depth deep | exact: square_small.2 | | | by rewrite addn_gt0 orbT].
    by rewrite (leq_trans (leq_mod _ _)) ?div_small.
  by apply: leq_trans (index_small im); move: (ltn_expl i (ltnSn 1)); rewrite expnS; clear; lia.
- by apply: (power_gives room) => //; depth deep.
Qed.

Lemma head_gives d i e : 0 < d -> i <= X -> e <= X -> gives d Head [:: i; e] (head_of B i e).
Proof.
move=> deep i_small e_small; procedure deep => //; first exact/ltnW/(leq_trans (ltn_ord _)).
by rewrite /head_of modn2; case: (odd e).
Qed.

Let walker_small x : x < 2 ^ m * w -> x <= X.
Proof. by move/ltnW/leq_trans; apply; apply: walkers_small. Qed.

Lemma move_gives d i x : 1 < d -> i <= X -> x < 2 ^ m * w -> gives d Move [:: i; x] (move B i x).
Proof.
move=> deep i_small x_lt; have e_small : x %% w * 2 + x %/ w %% 2 <= X.
  apply/walker_small/(@leq_trans (w * 2)); first by rewrite two_parts_lt ?ltn_mod.
  by rewrite mulnC leq_mul2r expnS leq_pmulr ?expn_gt0.
procedure deep => //; try by apply: walker_small; rewrite ?move_lt.
  by apply: head_gives => //; depth deep.
by move=> e /ltnW/leq_trans/(_ e_small) ?; obligations; apply: head_gives => //; depth deep.
Qed.

Lemma rotate_gives d l r x : f + 7 <= d -> l <= X -> r <= X -> x < 2 ^ m * w ->
  gives d Rotate [:: l; r; x] (rotate B L l r x).
Proof.
move=> deep l_small r_small x_lt; procedure deep => //; try by apply: walker_small;
  rewrite ?rotate_lt.
move=> j j_lt; have := rotate_lt B l (l + j) x_lt; rewrite /rotate addKn /remix.
move: (iteri _ _ _) => y y_lt; have next_small : l + j + 1 <= X by move: j_lt r_small; clear; lia.
have here_small := leq_trans (leq_addr _ _) next_small.
have y'_lt : (if 0 < j then @remix w' L (height L (l + j) (l + j)) y else y) < 2 ^ m * w.
  by case: ifP; rewrite // remix_lt ?height_le.
obligations; [move=> _; obligations | | exact/walker_small/move_lt].
- by apply: height_gives => //; depth deep.
- by apply: mix_gives; rewrite ?height_le ?ltn_divLR //; depth deep.
- by apply: move_gives => //; depth deep.
Qed.

Lemma paths_gives d a c : f + 8 <= d -> a <= X -> c <= X -> gives d Paths [:: a; c] (paths B L a c).
Proof.
move=> deep a_small c_small; have m_small := index_small (leqnn m).
procedure deep; rewrite ?addn1 ?(leq_trans (paths_le _ _ _ _)) //.
- by apply: edge_bits_gives; depth deep.
- by apply: (power_gives room) => //; depth deep.
move=> z z_lt; obligations.
by apply: rotate_gives; rewrite ?div_small ?two_parts_lt ?ltn_mod //; depth deep.
Qed.

Lemma middle_gives d k l r : 2 < d -> 2 ^ k <= X -> l <= X -> r <= X ->
  gives d Middle [:: k; l; r] (middle L k l r).
Proof.
move=> deep k_small l_small r_small.
have hops i : iteri i (fun _ x => if 0 < (x < r) then x + 2 ^ height L x (r - x) else x) l =
  iter i (hop L r) l.
  by apply: eq_iteri_iter => _ x; rewrite lt0b.
have small i : iter i (hop L r) l <= X by rewrite (leq_trans (hops_le _ _ _ _)) // geq_max l_small.
procedure deep; rewrite ?(log_small k_small) ?small ?hops //;
  first by apply: (power_gives room) => //;
  depth deep.
move=> i _; obligations; last by move: (hops i.+1) (small i.+1) => /= ->.
move=> _; obligations; last by apply: (power_gives room);
  [depth deep | apply/length_small/height_le].
by apply: height_gives; rewrite ?hops ?(leq_trans (leq_subr _ _)) //; depth deep.
Qed.

Lemma weight_gives d k a c x y : 3 < d -> k <= top -> a <= X -> c <= X -> x <= X -> y <= X ->
  gives d Weight [:: k; a; c; x; y] (weight B L accept E k a c x y).
Proof.
move=> deep /stage_small k_small a_small c_small x_small y_small.
procedure deep; rewrite ?(log_small k_small) //.
- apply: leq_trans (weight_le _ _ _ _ _ _ _ _ _) (leq_trans _ (ltnW square_small.2)).
  by rewrite /side (leq_trans _ (leq_addl _ _)).
- by rewrite /weight addn_gt0 !lt0b !addn1 ltnS !mulnb.
- by apply: stages_gives; depth deep.
- by move=> _; obligations; apply: (power_gives room); [depth deep | apply: length_small].
move=> _; obligations; first by apply: (bits_gives room) => //; depth deep.
by move=> _; obligations; apply: middle_gives; rewrite ?div_small //; depth deep.
Qed.

(* The recursion of section 4.1 with its base case: one frame for each stage. *)
Theorem digit_gives k : forall d a c j,
  k + f + 9 <= d -> k <= top -> a < V -> c < V -> j <= (scale L top).+1 ->
  gives d Digit [:: k; a; c; j] (digit (entry B L accept E k a c) j).
Proof.
elim: k => [|k IH] d a c j deep k_le aV cV j_le; have k_small := log_small (stage_small k_le);
  have a_small := node_small aV; have c_small := node_small cV; have j_small := digit_small j_le.
  procedure deep => //; first by rewrite /entry digit_nat modn2.
  move=> _; obligations; first by apply: paths_gives => //; depth deep.
  by apply: (shift_gives room) => //;
    [depth deep | apply/(leq_trans (paths_le _ _ _ _))/index_small].
pose col := column V (weight B L accept E k a c) (fun x => digit (entry B L accept E k a x))
  (fun y => digit (entry B L accept E k y c)) j.
pose K := 2 * (V * (V * j.+1)).
have carries i : iteri i (fun p t => t %/ 2 + \sum_(x < V) \sum_(y < V) \sum_(q < j.+1)
    if 0 < (q < p + 1) * digit (entry B L accept E k a x) q * digit (entry B L accept E k y c)
      (p - q) then weight B L accept E k a c x y else 2) (2 * K) = carried K col i.
  apply: eq_iteri => p t; congr (_ + _); do 3!apply: eq_bigr => ? _.
  by rewrite !mulnb lt0b addn1 andbA.
procedure deep => //; rewrite ?subn1 /= ?(addn1 j) ?(addn1 (2 ^ L)) -/V.
  by rewrite carries modn2 -digit_of_products.
move=> _; obligations; first by apply: (power_gives room); [depth deep | apply: length_small].
move=> p p_le; obligations; last first.
  move: (carries p.+1) => /= ->; apply: leq_trans (carries_small X_large).
  apply: leq_trans (@carried_le K col p.+1 _) _ => [q|];
    last by rewrite /K !leq_mul2l ltnS j_le !orbT.
  by rewrite /K mulnA column_le // => x y; apply: weight_le.
move=> x xV; obligations => y yV; obligations => q q_le; obligations.
- by apply: IH (ltnW k_le) aV xV (@leq_trans j _ _ q_le j_le); depth deep.
- apply: IH (ltnW k_le) yV cV _; first depth deep.
  exact: leq_trans (leq_subr _ _) (@leq_trans j _ _ p_le j_le).
by move=> _; obligations; apply: weight_gives (ltnW k_le) _ _ (node_small xV) (node_small yV) => //;
  depth deep.
Qed.

Theorem answer_gives d i : top + f + 10 <= d -> i <= E.+1 ->
  gives d Answer [:: i] (answer B L accept E start i).
Proof.
move=> deep position_le; have i_small : i <= X.
  by apply: leq_trans position_le (leq_trans _ (precision_small X_large)); rewrite -addn1 leq_add2l.
have D_def : 2 ^ top * (L * edge_bits L + 2) - 1 = scale L top by rewrite addn2.
have start_lt : start < V by rewrite (leq_trans (ltn_ord _)) ?leq_pmull.
have end_lt : 2 ^ L * w < V by rewrite ltn_mul2r /=.
procedure deep; rewrite ?(addn1 (stages _ _ _)) ?D_def ?addn1 //.
- by rewrite /answer !lt0b; case: (digit _ _); case: (E < _).
- by apply: stages_gives; depth deep.
- by apply: (power_gives room); [depth deep | apply: stage_small].
- by apply: edge_bits_gives; depth deep.
- by apply: (power_gives room); [depth deep | apply: length_small].
- by apply: digit_gives => //; depth deep.
move=> _; obligations => _; obligations.
by apply: digit_gives => //; [depth deep | move: position_le; clear; lia].
Qed.

Theorem scale_gives d : 4 < d -> gives d Scale [::] (scale L (stages L w E)).
Proof.
move=> deep; procedure deep; rewrite ?addn2 //.
- by apply: digit_small; rewrite scaleS; move: (scale _ _); clear; lia.
- by apply: stages_gives; depth deep.
- by apply: (power_gives room); [depth deep | apply: stage_small].
- by apply: edge_bits_gives; depth deep.
Qed.

Theorem entry_digit_gives d (u v : 'I_w) j (k := stages L w E) :
  top + f + 10 <= d -> j <= (scale L k).+2 ->
  gives d EntryDigit [:: u : nat; v : nat; j] (digit (entry B L accept E k u (2 ^ L * w + v)) j).
Proof.
move=> deep j_le; have {}j_le : j <= (scale L top).+1.
  by move: j_le; rewrite scaleS -/k; move: (scale _ _); clear; lia.
have state_lt (x : 'I_w) : x < V by rewrite (leq_trans (ltn_ord _)) ?leq_pmull.
procedure deep; rewrite ?(digit_small j_le) ?(node_small (state_lt _)) //.
- by apply: stages_gives; depth deep.
- by apply: (power_gives room); [depth deep | apply: length_small].
- by apply: digit_gives; rewrite ?two_parts_lt //; depth deep.
Qed.
End Procedures.
