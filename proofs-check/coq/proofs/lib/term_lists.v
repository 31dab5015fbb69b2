(* The list "expand join F G k" of the products of equation (1): its members, and sums over it. *)
From mathcomp Require Import all_ssreflect zify.
From Robp.spec Require Import terms.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma size_summands k : size (summands k) = 2 * k + 1.
Proof. by rewrite size_cat !size_map !size_iota; lia. Qed.

Lemma mem_summands k (minus : bool) i j : ((minus, i, j) \in summands k) = (i + minus + j == k).
Proof.
rewrite mem_cat; apply/orP/eqP=> [|total].
  by case=> /mapP[a]; rewrite mem_iota => in_range [-> -> ->]; lia.
by case: minus total => total; [right | left]; apply/mapP; exists i;
  rewrite ?mem_iota; try congr (_, _, _); lia.
Qed.

Lemma summands_uniq k : uniq (summands k).
Proof.
rewrite cat_uniq !map_inj_uniq ?iota_uniq ?andbT ?andTb; try by move=> a b [].
by apply/hasPn=> _ /mapP[a _ ->]; apply/mapP=> -[].
Qed.

Lemma termsS t l k :
  terms t.+1 l k.+1 = expand join_terms (terms t l) (terms t (l + 2 ^ t)) k.+1.
Proof. by []. Qed.

Section Expand.
Variables (T : eqType) (join : bool -> T -> T -> T) (F G : nat -> seq T).

Variant expand_spec k : T -> Prop :=
  Joined (minus : bool) i j p q of i + minus + j = k & p \in F i & q \in G j :
    expand_spec k (join minus p q).

Lemma expandP k x : reflect (expand_spec k x) (x \in expand join F G k).
Proof.
apply: (iffP flatten_mapP) => [[[[minus i] j]]|[minus i j p q total p_in q_in]].
  rewrite mem_summands => /eqP total /allpairsP[[p q] [p_in q_in ->]].
  exact: Joined total p_in q_in.
by exists (minus, i, j); rewrite ?mem_summands ?total // allpairs_f.
Qed.

Lemma big_expand (V : Type) (zero : V) (add : Monoid.law zero) k (f : T -> V) :
  \big[add/zero]_(x <- expand join F G k) f x =
  \big[add/zero]_(c <- summands k)
    \big[add/zero]_(p <- F c.1.2) \big[add/zero]_(q <- G c.2) f (join c.1.1 p q).
Proof.
by rewrite big_flatten big_map; apply: eq_bigr => -[[minus i] j] _; rewrite big_allpairs_dep.
Qed.

Lemma size_expand k :
  size (expand join F G k) = \sum_(c <- summands k) size (F c.1.2) * size (G c.2).
Proof.
rewrite size_flatten sumnE 2!big_map.
by apply: eq_bigr => -[[minus i] j] _; rewrite size_allpairs.
Qed.

(* Nothing is listed twice if each item tells which product and which two parts it came from. *)
Lemma expand_uniq (product : T -> bool * nat * nat) (parts : T -> T * T) k :
  (forall i, uniq (F i)) -> (forall j, uniq (G j)) ->
  (forall minus i j p q, p \in F i -> q \in G j ->
     product (join minus p q) = (minus, i, j) /\ parts (join minus p q) = (p, q)) ->
  uniq (expand join F G k).
Proof.
move=> uniq_F uniq_G recover; rewrite /expand; set items := fun c : bool * nat * nat => _.
have product_items c x : x \in items c -> product x = c.
  case: c => [[minus i] j] /allpairsP[[p q] [p_in q_in ->]].
  by have [] := recover minus _ _ _ _ p_in q_in.
have uniq_items c : uniq (items c).
  case: c => [[minus i] j]; apply: allpairs_uniq => //.
  apply: (can_in_inj (g := parts)) => _ /allpairsP[[p q] [p_in q_in ->]].
  by have [] := recover minus _ _ _ _ p_in q_in.
elim: (summands k) (summands_uniq k) => //= c rest IH /andP[c_new uniq_rest].
rewrite cat_uniq uniq_items IH // andbT.
apply/hasPn=> x /flatten_mapP[d d_in /product_items from_d].
by apply: contra c_new => /product_items<-; rewrite from_d.
Qed.

Lemma map_expand (U : Type) (join' : bool -> U -> U -> U) F' G' (f left right : T -> U) k :
  (forall i, map left (F i) = F' i) -> (forall j, map right (G j) = G' j) ->
  (forall (minus : bool) i j p q, i + minus + j = k -> p \in F i -> q \in G j ->
     f (join minus p q) = join' minus (left p) (right q)) ->
  map f (expand join F G k) = expand join' F' G' k.
Proof.
move=> map_F map_G joins; rewrite map_flatten -map_comp; congr flatten.
apply/eq_in_map=> -[[minus i] j]; rewrite mem_summands => /eqP total /=.
rewrite -map_F -map_G map_flatten -!map_comp; congr flatten; apply/eq_in_map=> p p_in /=.
by rewrite -!map_comp; apply/eq_in_map=> q q_in; apply: joins total p_in q_in.
Qed.
End Expand.
