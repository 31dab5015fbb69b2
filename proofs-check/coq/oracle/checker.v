(* The certificate checker. Each statement gives a list of conditions, and the checker accepts if
   all hold. The fault beside a condition serves only to word a rejection. *)
From Coq Require Import ZArith QArith Qabs.
From mathcomp Require Import all_ssreflect.
From Robp.spec Require Import intervals data certificates.
From Robp.oracle Require Import operations.
Set Implicit Arguments.
Unset Strict Implicit.
Local Close Scope Q_scope.

Inductive fault :=
  | NegativeEps | Irregular | Pivot (i : nat) | Squares | Groups | Dominance | VectorsHold
  | NoWeightBound | Scale (u : nat) | Multiplier (u : nat) | Combination (u : nat)
  | GammaLength | GammaRange | GammaValue.

(* The witnesses of docs/certificates.md. A factor's scales and triangle have a row for each of the
   2w indices. Matrix j of the multipliers has those of layer j, one row for each dual. *)
Record hint := Hint {
  squares : seq (Q * qvector);
  ground : option (seq nat); scales : qvector; lower : qmatrix;
  multipliers : seq qmatrix;
  left_vector : qvector; right_vector : qvector }.

Definition no_hint := Hint [::] None [::] [::] [::] [::] [::].

Definition qlt a b := ~~ Qle_bool b a.

Definition qeq a b := Qle_bool a b && Qle_bool b a.

Definition qnat n := Qmake (Z.of_nat n) 1.

Definition all_below n p := all p (iota 0 n).

(** * Square matrices *)

Section Matrices.
Variable w : nat.

Definition transposed X := tabulate w (fun u v => entry X v u).

Definition matrix_sub X Y := matrix_add w X (matrix_opp w Y).

Definition same_row X Y u := all_below w (fun v => qeq (entry X u v) (entry Y u v)).

Definition same_matrix X Y := all_below w (same_row X Y).

Definition qdot x y := scaled_dot (scaled (mkseq (item x) w)) (scaled (mkseq (item y) w)).

Definition qapply X y : qvector := mkseq (fun u => qdot (nth [::] X u) y) w.

Definition qenergy W y := let image := qapply W y in qsub (qdot y y) (qdot image image).

(** * Semidefinite matrices *)

Definition square_matrix (square : Q * qvector) :=
  let: (pivot, column) := square in
  tabulate w (fun i j => Qmult pivot (Qmult (item column i) (item column j))).

Definition square_conditions F list :=
  mkseq (fun i => (qlt 0 (nth (0%Q, [::]) list i).1, Pivot i)) (size list)
  ++ [:: (same_matrix F (matrix_sum w (map square_matrix list)), Squares)].

(* The sum counts the diagonal entry twice. *)
Definition is_dominant X :=
  all_below w (fun i => Qle_bool (qsum w (fun j => qadd (Qabs (entry X i j)) (Qabs (entry X j i))))
                                 (Qmult (qnat 4) (entry X i i))).

Definition factor_conditions F groups s L :=
  let g := nth 0 groups in
  let members := tabulate w (fun j leader => qbit (g j == leader)) in
  let scaled_form := tabulate w (fun i j => Qmult (Qmult (item s i) (item s j)) (entry F i j)) in
  [:: (all_below w (fun i => g (g i) == g i) && same_matrix (matrix_mul w F members) [::], Groups);
      (all_below w (fun i => (g i == i) || qlt 0 (item s i)) &&
       is_dominant (matrix_sub scaled_form (matrix_mul w L (transposed L))), Dominance)].
End Matrices.

(* [[eps (I - W W^T), D], [D^T, eps (I - W^T W)]] *)
Definition sv_matrix w W D eps :=
  let loss X Y :=
    let Z := matrix_sub w (identity_matrix w) (matrix_mul w X Y) in
    tabulate w (fun u v => Qmult eps (entry Z u v)) in
  let P := loss W (transposed w W) in
  let Q := loss (transposed w W) W in
  tabulate (w + w) (fun i j =>
    if i < w then if j < w then entry P i j else entry D i (j - w)
    else if j < w then entry D j (i - w) else entry Q (i - w) (j - w)).

(* The inequality seen <= e * room fails for each e that the rule excludes. *)
Definition breaks rule eps seen room :=
  [&& qlt 0 seen, Qle_bool 0 room &
      match rule with
      | Least => Qle_bool (Qmult eps room) seen
      | Unbounded => Qle_bool room 0
      | _ => qlt (Qmult eps room) seen
      end].

Definition sv_conditions w W D rule eps h :=
  if rule is Bound then
    let F := sv_matrix w W D eps in
    if ground h is Some groups then factor_conditions (w + w) F groups (scales h) (lower h)
    else square_conditions (w + w) F (squares h)
  else
    let seen := Qabs (qdot w (left_vector h) (qapply w D (right_vector h))) in
    let before := qenergy w (transposed w W) (left_vector h) in
    let after := qenergy w W (right_vector h) in
    [:: (if rule is Unbounded then qlt 0 seen && qeq (Qmult before after) 0
         else breaks rule eps seen (qmean before after), VectorsHold)].

(** * The program *)

Section Program.
Variables (w : nat) (layers : seq (seq (nat * nat))).

(* Row u is f of the rows of X at the two successors of u in layer i + 1. *)
Definition follow f i X : qmatrix :=
  let next := successor w [:: nth [::] layers i] 1 in
  mkseq (fun u => let zero := nth [::] X (next u false) in let one := nth [::] X (next u true) in
                  mkseq (fun v => f (item zero v) (item one v)) w) w.

Definition walk_rows l r := foldr (follow qmean) (identity_matrix w) (index_iota l r).

(* One matrix G for each layer, with W(l, l + n, y) the sum of all |G y|; and M_{l..l+n}. *)
Fixpoint gaps_and_walk l n : seq qmatrix * qmatrix :=
  if n is n'.+1 then
    let: (later, W) := gaps_and_walk l.+1 n' in (follow qsub l W :: later, follow qmean l W)
  else ([::], identity_matrix w).

Definition gaps l r := (gaps_and_walk l (r - l)).1.

Definition is_regular l r :=
  let entered i :=
    let next := successor w [:: nth [::] layers i] 1 in
    let targets := [seq next u b | u <- iota 0 w, b <- [:: true; false]] in
    all_below w (fun v => count_mem v targets == 2) in
  all entered (index_iota l r).

Definition dual_conditions l r D Wstar eps s Zs :=
  let Gs := gaps l r in
  let sum := matrix_sum w (mkseq (fun j => matrix_mul w (nth [::] Zs j) (nth [::] Gs j)) (size Gs))
    in
  let combination := tabulate w (fun u v => Qmult (item s u) (entry sum u v)) in
  let is_short u j := all (fun z => Qle_bool (Qabs z) 1) (nth [::] (nth [::] Zs j) u) in
  flatten (mkseq (fun u =>
    [:: (Qle_bool 0 (item s u) && Qle_bool (Qmult (item s u) Wstar) eps, Scale u);
        (all_below (size Gs) (is_short u), Multiplier u);
        (same_row w D combination u, Combination u)]) w).

Definition weight_conditions l r D Wstar rule eps h :=
  if rule is Bound then dual_conditions l r D Wstar eps (scales h) (multipliers h)
  else
    let room := op_weight w layers l r (right_vector h) in
    let image := qapply w D (right_vector h) in
    [:: (has (fun u => breaks rule eps (Qmult (Qabs (item image u)) Wstar) room) (iota 0 w),
         VectorsHold)].

Fixpoint sign_vectors n : seq (seq bool) :=
  if n is n'.+1 then [seq b :: rest | b <- [:: false; true], rest <- sign_vectors n']
  else [:: [::]].

Definition signs_of (minus : seq bool) : qvector :=
  mkseq (fun v => if nth false minus v then Qopp 1 else 1%Q) w.

(* By the sum of the entries, or else at every vector of signs. *)
Definition weighs_at_most Wstar l r :=
  let total G := qsum w (fun u => qsum w (fun v => Qabs (entry G u v))) in
  Qle_bool (foldr (fun G => qadd (total G)) 0%Q (gaps l r)) Wstar ||
  (w <= 12) && all (fun minus => Qle_bool (op_weight w layers l r (signs_of minus)) Wstar)
                   (sign_vectors w).
End Program.

(** * Statements *)

Definition lemma_bound gamma L t k :=
  let grown := iter t (Qmult (Qmake (Z.of_nat L.+1) (Z.to_pos (Z.of_nat L)))) (Qmake 1 3) in
  Qmult grown (op_epsilon gamma L k).

Definition same_notion a b :=
  match a, b with SV, SV => true | Weight x, Weight y => qeq x y | _, _ => false end.

Section Statements.
Variable c : certificate.
Local Notation w := (last_state c).+1.
Local Notation layers := (layers_of c).
Local Notation n := (size layers).
Local Notation L := (logn 2 n).

Definition base_rows l r := odflt [::] (base_of c l r).

Definition subject_rows s :=
  match about s with
  | Given X => X
  | Level k =>
      if [&& k == 0, (from s).+1 < upto s & dyadic (from s) (upto s)]
      then base_rows (from s) (upto s) else op_approx w layers base_rows (from s) (upto s) k
  end.

Definition conditions s h : seq (bool * fault) :=
  let (l, r) := (from s, upto s) in
  let W := walk_rows w layers l r in
  let D := matrix_sub w (subject_rows s) W in
  ((l <= r) && Qle_bool 0 (eps_of s), NegativeEps) ::
  if notion_of s is Weight Wstar
  then (qlt 0 Wstar, NoWeightBound) :: weight_conditions w layers l r D Wstar (rule_of s) (eps_of s)
    h
  else (is_regular w layers l r, Irregular) :: sv_conditions w W D (rule_of s) (eps_of s) h.

Definition has_power_length := (n == 2 ^ L) && (1 <= L).

Definition gamma_conditions s : seq (bool * fault) :=
  if gamma_of s is Some gamma then
    [:: (has_power_length, GammaLength);
        ([&& Qle_bool 0 gamma, qlt gamma (Qmake 1 2), dyadic (from s) (upto s) & upto s <= n],
          GammaRange);
        (if about s is Level k
         then qeq (eps_of s) (lemma_bound gamma L (logn 2 (upto s - from s)) k) else false,
           GammaValue)]
  else [::].

Fixpoint accepts_all list hints :=
  if list is s :: rest then
    [&& all fst (conditions s (head no_hint hints)), all fst (gamma_conditions s)
      & accepts_all rest (behead hints)]
  else true.

Definition accepts := accepts_all (statements c).

(** * The hypotheses of the main lemmas *)

Definition all_blocks shortest test :=
  all (fun t =>
    let span := 2 ^ t in all_below (n %/ span) (fun i => test (i * span) (i * span + span)))
      (index_iota shortest L.+1).

Definition base_is_within notion gamma :=
  let most := lemma_bound gamma L 0 0 in
  let is_of_base s :=
    if (about s, rule_of s) is (Level 0, Bound)
    then same_notion (notion_of s) notion && Qle_bool (eps_of s) most else false in
  let covered := [seq (from s, upto s) | s <- statements c & is_of_base s] in
  all_blocks 1 (fun l r =>
    ((l, r) \in covered) || base_of c l r && same_matrix w (base_rows l r)
      (walk_rows w layers l r)).

Definition program_is_covered notion :=
  if notion is Weight Wstar then
    qlt 0 Wstar &&
    (is_regular w layers 0 n && Qle_bool (Qmult (qnat w) (qnat w)) Wstar ||
     all_blocks 0 (weighs_at_most w layers Wstar))
  else is_regular w layers 0 n.

Definition names_lemma notion gamma :=
  [&& has_power_length, qlt 0 gamma, qlt gamma (Qmake 1 2), program_is_covered notion
    & base_is_within notion gamma].
End Statements.
