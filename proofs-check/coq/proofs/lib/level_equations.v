(* Equations that hold in every ring: sums along a diagonal, the bilinear map "combine",
   walks, levels without their fuel, and words. *)
From mathcomp Require Import all_ssreflect ssralg zify.
From Robp.spec Require Import intervals levels.
From Robp.proofs.lib Require Import dyadic_blocks.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Diagonals.
Variable V : zmodType.
Implicit Types F G : nat -> nat -> V.

Lemma eq_diag n F G : (forall i j, (i + j).+1 = n -> F i j = G i j) -> diag n F = diag n G.
Proof. by move=> same; apply: eq_big_nat => i in_range; apply: same; lia. Qed.

Lemma diag0 F : diag 0 F = 0.
Proof. by rewrite /diag big_geq. Qed.

Lemma diag1 F : diag 1 F = F 0%N 0%N.
Proof. by rewrite /diag big_nat1. Qed.

Lemma diag_const n (c : V) : diag n (fun _ _ => c) = c *+ n.
Proof. by rewrite /diag sumr_const_nat subn0. Qed.

Lemma diag_eq0 n F : (forall i j, (i + j).+1 = n -> F i j = 0) -> diag n F = 0.
Proof. by move/eq_diag->; rewrite diag_const mul0rn. Qed.

Lemma diagD n F G : diag n (fun i j => F i j + G i j) = diag n F + diag n G.
Proof. exact: big_split. Qed.

Lemma diag_split p q F :
  diag (p + q) F = diag p (fun i j => F i (j + q)%N) + diag q (fun i j => F (p + i)%N j).
Proof.
rewrite /diag (@big_cat_nat _ _ _ p) ?leq_addr //=; congr (_ + _).
  by apply: eq_big_nat => i in_range; congr F; lia.
by rewrite -{1}[p]add0n big_addn addKn; apply: eq_big_nat => i in_range; congr F; lia.
Qed.

Lemma diag_first n F : diag n.+1 F = F 0%N n + diag n (fun i j => F i.+1 j).
Proof. by rewrite (diag_split 1) diag1. Qed.

Lemma diag_last n F : diag n.+1 F = diag n (fun i j => F i j.+1) + F n 0%N.
Proof.
rewrite -addn1 diag_split diag1 addn0; congr (_ + _).
by apply: eq_diag => i j _; rewrite addn1.
Qed.

Lemma diag_swap n F : diag n F = diag n (fun i j => F j i).
Proof. by rewrite /diag big_nat_rev; apply: eq_big_nat => i in_range; congr F; lia. Qed.
End Diagonals.

Section Combine.
Variable A : ringType.
Implicit Types (F G H : nat -> A) (c : A).

Lemma diag_mull n c (F : nat -> nat -> A) : diag n (fun i j => c * F i j) = c * diag n F.
Proof. by rewrite /diag mulr_sumr. Qed.

Lemma eq_combine F G F' G' k : F =1 F' -> G =1 G' -> combine F G k = combine F' G' k.
Proof. by move=> eqF eqG; congr (_ - _); apply: eq_diag => i j _; rewrite eqF eqG. Qed.

Lemma combine0 F G : combine F G 0 = F 0%N * G 0%N.
Proof. by rewrite /combine diag0 diag1 subr0. Qed.

Lemma combine_constr F c k : combine F (fun _ => c) k = F k * c.
Proof. by rewrite /combine diag_last addrC addKr. Qed.

Lemma combine_constl G c k : combine (fun _ => c) G k = c * G k.
Proof. by rewrite /combine diag_first addrK. Qed.

Lemma combineDl F H G k : combine (fun i => F i + H i) G k = combine F G k + combine H G k.
Proof.
rewrite /combine addrACA -opprD -!diagD.
by congr (_ - _); apply: eq_diag => i j _; rewrite mulrDl.
Qed.

Lemma combineDr F H G k : combine G (fun j => F j + H j) k = combine G F k + combine G H k.
Proof.
rewrite /combine addrACA -opprD -!diagD.
by congr (_ - _); apply: eq_diag => i j _; rewrite mulrDr.
Qed.

Lemma combineBl F H G k : combine (fun i => F i - H i) G k = combine F G k - combine H G k.
Proof.
by apply: canRL (addrK _) _; rewrite -combineDl; apply: eq_combine => // i; rewrite subrK.
Qed.

Lemma combineBr F H G k : combine G (fun j => F j - H j) k = combine G F k - combine G H k.
Proof.
by apply: canRL (addrK _) _; rewrite -combineDr; apply: eq_combine => // j; rewrite subrK.
Qed.

Lemma combine_suml (range : seq nat) (c : nat -> A) (F : nat -> nat -> A) G k :
  combine (fun i => \sum_(s <- range) c s * F s i) G k = \sum_(s <- range) c s * combine (F s) G k.
Proof.
under [RHS]eq_bigr do rewrite mulrBr !mulr_sumr.
rewrite sumrB; congr (_ - _); rewrite exchange_big; apply: eq_bigr => i _ /=;
  by rewrite mulr_suml; apply: eq_bigr => s _; rewrite mulrA.
Qed.

Lemma combine_sumr (range : seq nat) (c : nat -> A) (G : nat -> nat -> A) F k :
  combine F (fun j => \sum_(s <- range) G s j * c s) k = \sum_(s <- range) combine F (G s) k * c s.
Proof.
under [RHS]eq_bigr do rewrite mulrBl !mulr_suml.
rewrite sumrB; congr (_ - _); rewrite exchange_big; apply: eq_bigr => i _ /=;
  by rewrite mulr_sumr; apply: eq_bigr => s _; rewrite mulrA.
Qed.
End Combine.

Section Levels.
Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A).
Local Notation X := (level M base).
Local Notation D := (delta M base).

Lemma walk_empty l r : (r <= l)%N -> walk M l r = 1.
Proof. by move=> empty; rewrite /walk big_geq. Qed.

Lemma walk_single l : walk M l l.+1 = M l.+1.
Proof. by rewrite /walk big_nat1. Qed.

Lemma walk_cat l m r : (l <= m <= r)%N -> walk M l r = walk M l m * walk M m r.
Proof. by case/andP=> l_le_m m_le_r; rewrite /walk -big_cat_nat. Qed.

Lemma walk_first l r : (l < r)%N -> walk M l r = M l.+1 * walk M l.+1 r.
Proof. by move=> l_lt_r; rewrite /walk big_ltn. Qed.

Lemma walk_last l r : (l <= r)%N -> walk M l r.+1 = walk M l r * M r.+1.
Proof. by move=> l_le_r; rewrite /walk big_nat_recr. Qed.

Lemma level_any_fuel f f' l r k : (0 < r - l <= f)%N -> (r - l <= f')%N ->
  level_rec M base f l r k = level_rec M base f' l r k.
Proof.
elim: f f' l r k => [|f IH] [|f'] l r k enough enough' /=; try lia.
case: eqP => // not_single; case: ifP => // _.
have [|inside _] := @LCA_is_lca l r; first lia.
by apply: eq_combine => i; apply: IH; lia.
Qed.

Lemma level_empty l r k : (r <= l)%N -> X l r k = 1.
Proof. by rewrite /level -subn_eq0 => /eqP->. Qed.

Lemma level_single l k : X l l.+1 k = M l.+1.
Proof. by rewrite /level subSnn /= eqxx. Qed.

Lemma level_split l m r k : is_lca l m r ->
  X l r k = if (k == 0)%N && dyadic l r then base l r else combine (X l m) (X m r) k.
Proof.
move=> lca_m; have long := is_lca_long lca_m; have inside := is_lca_between lca_m.
rewrite {1}/level -(subnSK (ltnW long)) /= (gtn_eqF long) (LCA_unique lca_m).
by case: ifP => // _; apply: eq_combine => i; apply: level_any_fuel; lia.
Qed.

Lemma level_base n t l r : block n t.+1 l r -> X l r 0 = base l r.
Proof.
move=> is_block; have [lca_m _ _] := block_halves is_block.
by rewrite (level_split _ lca_m) (block_dyadic is_block).
Qed.

Lemma delta_single l k : D l l.+1 k = 0.
Proof. by rewrite /delta level_single walk_single subrr. Qed.

(* lemma:identity on any interval: put M + Delta for each level, and use bilinearity. *)
Lemma delta_split l m r k : is_lca l m r ->
  D l r k.+1 = combine (D l m) (D m r) k.+1 + D l m k.+1 * walk M m r + walk M l m * D m r k.+1.
Proof.
move=> lca_m; have /andP[/ltnW l_le_m /ltnW m_le_r] := is_lca_between lca_m.
have as_errors a b : X a b =1 (fun i => D a b i + walk M a b) by move=> i; rewrite subrK.
rewrite {1}/delta (level_split _ lca_m) /= (@walk_cat l m) ?l_le_m //.
rewrite (eq_combine _ (as_errors l m) (as_errors m r)).
by rewrite combineDl combine_constl combineDr combine_constr mulrDr addrA addrK.
Qed.

Lemma word_single l r : word M base l [:: r] = X l r 0.
Proof. by rewrite /word /= big_seq1. Qed.

Lemma word_cat l m p q : chain l m p -> word M base l (p ++ q) = word M base l p * word M base m q.
Proof. by case/andP=> _ /eqP<-; rewrite /word pairmap_cat big_cat. Qed.
End Levels.
