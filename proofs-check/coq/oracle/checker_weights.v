(* The checker's walks, its test of regularity, and its conditions on weight are sound. *)
From Coq Require Import ZArith QArith Qabs.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix zify.
From Robp Require Import compat.
From Robp.spec Require Import levels programs approximations data certificates.
From Robp.proofs.lib Require Import level_equations matrix_norms program_matrices weights.
From Robp.oracle Require Import operations arithmetic programs_correct checker checker_matrices.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Close Scope Q_scope.
Local Open Scope ring_scope.

Lemma sign_vectorsP s : s \in sign_vectors (size s).
Proof. by elim: s => // b s IH; apply: (allpairs_f cons) IH; case: b. Qed.

Lemma all_flattenP (T : Type) (p : pred T) (f : nat -> seq T) s i :
  all p (flatten (map f s)) -> i \in s -> all p (f i).
Proof. by elim: s => //= j s IH; rewrite all_cat => /andP[? /IH ?] /predU1P[->|]. Qed.

Section Program.
Variables (R : realFieldType) (w : nat) (layers : seq (seq (nat * nat))).
Local Notation B := (program_of w layers).
Local Notation M := (layer R B).
Local Notation value := (value R).
Local Notation matrix_of := (matrix_of R w).
Local Notation vector_of := (vector_of R w).

Lemma follow_entry f i X u v : matrix_of (follow w.+1 layers f i X) u v =
  value (f (entry X (B i.+1 u false) v) (entry X (B i.+1 u true) v)).
Proof. by rewrite mxE {1}/entry {1}/item !nth_mkseq // -!successor_correct. Qed.

Lemma follow_mean i X : matrix_of (follow w.+1 layers qmean i X) = M i.+1 * matrix_of X.
Proof.
apply/matrixP=> u v; rewrite follow_entry value_mean mulrC.
have := program_matrices.layer_apply B i.+1 (col v (matrix_of X)) u; rewrite !mxE => <-.
by apply: eq_bigr => s _; rewrite [col _ _ _ _]mxE.
Qed.

Lemma walk_rows_correct l r : matrix_of (walk_rows w.+1 layers l r) = walk M l r.
Proof.
rewrite /walk_rows /walk; elim: (index_iota l r) => [|i range IH].
  by rewrite big_nil matrix_of_identity.
by rewrite big_cons -IH -follow_mean.
Qed.

Lemma gaps_correct l r y : (l <= r)%N ->
  weight B l r y = \sum_(G <- gaps w.+1 layers l r) \sum_u `|(matrix_of G *m y) u 0|.
Proof.
move/subnKC=> {1}<-; rewrite /gaps; move: (r - l)%N => n.
suff [] : let found := gaps_and_walk w.+1 layers l n in
  weight B l (l + n) y = \sum_(G <- found.1) \sum_u `|(matrix_of G *m y) u 0| /\
  matrix_of found.2 = walk M l (l + n) by [].
elim: n l => [|n IH] l; cbn [gaps_and_walk].
  by rewrite /= addn0 /weight big_geq // big_nil walk_empty // matrix_of_identity.
have inside : (l < l.+1 + n)%N by apply: leq_addr.
case: gaps_and_walk (IH l.+1) => later W; cbn [fst snd] => -[def_later def_W].
rewrite -addSnnS follow_mean def_W -walk_first // big_cons -def_later [weight B l _ _]big_ltn //.
split=> //; congr (_ + _); rewrite layer_weightE -def_W; apply: eq_bigr => u _.
by rewrite !mxE -sumrB; congr `|_|; apply: eq_bigr => v _;
  rewrite follow_entry value_sub mulrBl !mxE.
Qed.

Lemma is_regular_sound n : is_regular w.+1 layers 0 n -> regular n B.
Proof.
move=> /allP entered [//|i] v inside; have /entered :
  i \in index_iota 0 n by rewrite mem_index_iota.
move=> /all_belowP/(_ (ltn_ord v))/eqP<-; rewrite -sum1_count big_mkcond big_allpairs_dep.
rewrite -[iota 0 _]/(index_iota 0 w.+1) big_mkord -sum1dep_card big_mkcond.
rewrite -(pair_bigA _ (fun u b => if B i.+1 u b == v then 1%N else 0%N)); apply: eq_bigr => u _.
by rewrite big_bool !big_cons big_nil -!val_eqE /= -!successor_correct addn0.
Qed.

Lemma duals_sound l r D Wstar eps s Zs : (l <= r)%N -> 0 < value Wstar ->
  all fst (dual_conditions w.+1 layers l r D Wstar eps s Zs) ->
  forall y, sup (matrix_of D *m y) <= value eps * (weight B l r y / value Wstar).
Proof.
rewrite /dual_conditions => l_le_r Wstar_gt0 + y; set Gs := gaps _ _ _ _.
set row := fun u => [:: _; _; _] => conditions; apply: sup_le => u.
have : all fst (row u) by apply: all_flattenP conditions _; rewrite mem_iota /=.
case/and4P=> /andP[]; rewrite !(value_le R) value0 value_mul => s_ge0 s_le short /same_rowP same _.
pose Z j := matrix_of (nth [::] Zs j); pose G j := matrix_of (nth [::] Gs j).
have -> : (matrix_of D *m y) u 0 =
    value (item s u) * ((\sum_(0 <= j < size Gs) Z j * G j) *m y) u 0.
  rewrite !mxE mulr_sumr; apply: eq_bigr => v _;
    rewrite same matrix_of_tabulate mxE value_mul mulrA.
  congr (_ * _ * _); rewrite /index_iota subn0.
  under eq_bigr => j _ do rewrite -matrix_of_mul.
  by rewrite -(big_map (fun j => matrix_mul _ _ _) xpredT matrix_of) -matrix_of_sum mxE.
rewrite normrM ger0_norm // [weight _ _ _ _ / _]mulrC [value eps * _]mulrA.
apply: ler_pM => //; first by rewrite ler_pdivlMr.
rewrite gaps_correct // (big_nth [::]) -/Gs mulmx_suml summxE !big_mkord.
apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => j _; rewrite apply_mul mxE.
apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => v _; rewrite normrM mulrC ler_piMr // mxE.
rewrite -value_abs -(value1 R) -value_le /entry /item.
have /(all_nthP 0%Q) := all_belowP short (ltn_ord j).
by case: (ltnP v (size (nth [::] (nth [::] Zs j) u))) =>
  [inside /(_ _ inside)|/(nth_default 0%Q)->].
Qed.

Lemma weight_sound l r D X Wstar rule eps h : (l <= r)%N -> 0 < value Wstar ->
  matrix_of D = X - walk M l r -> all fst (weight_conditions w.+1 layers l r D Wstar rule eps h) ->
  by_rule R rule (value eps) (weight_approx B (value Wstar) l r ^~ X).
Proof.
move=> l_le_r Wstar_gt0 def_D.
have at_vector (u : 'I_w.+1) e : weight_approx B (value Wstar) l r e X ->
    value (Qmult (Qabs (item (qapply w.+1 D (right_vector h)) u)) Wstar) <=
    e * value (op_weight w.+1 layers l r (right_vector h)).
  move/(_ (vector_of (right_vector h)))/(le_trans (le_sup _ u)).
  by rewrite -def_D -vector_of_apply mxE value_mul value_abs weight_correct // mulrA ler_pdivlMr.
have refuted u other broken := @breaks_sound R other eps _ _ _ broken (at_vector u).
case: rule; rewrite /weight_conditions; first by rewrite /= /weight_approx -def_D;
  apply: duals_sound.
all: cbn [all fst]; rewrite andbT => /hasP[u]; rewrite mem_iota => inside.
all: exact: (refuted (Ordinal (inside : (u < w.+1)%N))).
Qed.

(* The weight is c y for some row c, and at the signs of c it is at least the sum of |c|. *)
Lemma weight_at_signs l r y : (l <= r)%N ->
  exists2 minus, size minus = w.+1 &
  weight B l r y <= weight B l r (vector_of (signs_of w.+1 minus)) * sup y.
Proof.
move=> l_le_r; set Gs := gaps w.+1 layers l r.
pose sign G u := Num.sg ((matrix_of G *m y) u 0).
pose c v := \sum_(G <- Gs) \sum_u sign G u * matrix_of G u v.
have linear z : \sum_(G <- Gs) \sum_u sign G u * (matrix_of G *m z) u 0 = \sum_v c v * z v 0.
  under [RHS]eq_bigr => v _ do rewrite mulr_suml.
  rewrite [RHS]exchange_big; apply: eq_bigr => G _; under [RHS]eq_bigr => v _ do rewrite mulr_suml.
  rewrite [RHS]exchange_big; apply: eq_bigr => u _; rewrite [_ u 0]mxE mulr_sumr.
  by apply: eq_bigr => v _; rewrite mulrA.
exists (mkseq (fun v => c (inord v) < 0) w.+1); first exact: size_mkseq.
set s := vector_of _; rewrite !gaps_correct // -/Gs.
under eq_bigr => G _ do under eq_bigr => u _ do rewrite normrEsg.
rewrite linear; apply: le_trans (_ : (\sum_v c v * s v 0) * sup y <= _).
  rewrite mulr_suml; apply: ler_sum => v _; apply: le_trans (ler_norm _) _.
  rewrite normrM ler_pM ?le_sup // mxE /item !nth_mkseq // inord_val.
  by case: ltrP => order;
    rewrite ?value_opp value1 ?mulrN1 ?mulr1 ?(ltr0_norm order) ?(ger0_norm order).
rewrite -linear ler_wpM2r ?sup_ge0 //; apply: ler_sum => G _; apply: ler_sum => u _.
apply: le_trans (ler_norm _) _; rewrite normrM mulrC ler_piMr // normr_sg.
by rewrite lern1 leq_b1.
Qed.

Lemma weighs_at_most_sound Wstar l r y : (l <= r)%N -> weighs_at_most w.+1 layers Wstar l r ->
  weight B l r y <= value Wstar * sup y.
Proof.
move=> l_le_r /orP[|/andP[_ /allP corners]]; last first.
  have [minus sized /le_trans] := weight_at_signs y l_le_r; apply; rewrite ler_wpM2r ?sup_ge0 //.
  by rewrite -weight_correct // -value_le corners // -sized sign_vectorsP.
rewrite (value_le R) => /(ler_wpM2r (sup_ge0 y)); apply: le_trans; rewrite gaps_correct //.
elim: gaps => [|G later IH]; first by rewrite big_nil value0 mul0r.
rewrite big_cons value_add mulrDl lerD // value_sum mulr_suml; apply: ler_sum => u _.
rewrite value_sum mulr_suml mxE; apply: le_trans (ler_norm_sum _ _ _) (ler_sum _ _) => v _.
by rewrite normrM value_abs mxE ler_wpM2l ?le_sup.
Qed.
End Program.
