(* The bounds on the error (sections 2.2 to 4). The length is n = 2^L, so L is log n.

     epsilon gamma L i             eps^(i), of lemma:error
     flat_epsilon gamma L K i      the variant in the footnote before that lemma
     growth R L t                  C_t
     layer_weight B i y            W(i, y)
     weight B l r y                W(l, r, y)
     weight_approx B Wstar l r e X X is an e-weight approximation of M_{l..r}
     energy W y                    D(W, y)
     sv_approx W e X               X is an e-SV approximation of W, with the paper's e/2
     on_base n P                   P l r holds for each block that takes its level 0 from the base

   An ordered field need not have square roots, so bounds with one are squared. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Robp.spec Require Import intervals levels programs.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Measures.
Variables (R : realFieldType) (w' : nat).
Local Notation w := w'.+1.
Implicit Types (B : program w) (X W : 'M[R]_w) (x y : 'cV[R]_w) (e gamma Wstar : R).

Definition epsilon gamma (L i : nat) := gamma ^+ i.+1 / (10 * L * i.+1 ^ 2)%:R.

Definition flat_epsilon gamma (L K i : nat) := gamma ^+ i.+1 / ((2 * K + 1) * L)%:R.

Definition growth (L t : nat) : R := (1 + L%:R^-1) ^+ t / 3%:R.

Definition layer_weight B i y := \sum_u \sum_b `|(layer R B i *m y) u 0 - y (B i u b) 0|.

Definition weight B l r y :=
  \sum_(l.+1 <= i < r.+1) layer_weight B i (walk (layer R B) i r *m y).

Definition weight_approx B Wstar l r e X :=
  forall y, sup ((X - walk (layer R B) l r) *m y) <= e * (weight B l r y / Wstar).

Definition energy W y := dot y y - dot (W *m y) (W *m y).

Definition sv_approx W e X :=
  forall x y, `|form x (X - W) y| <= e * ((energy W^T x + energy W y) / 2%:R).
End Measures.

(* A single layer is its own level 0, so only the blocks of length 2^(t+1) need a base. *)
Definition on_base n (P : nat -> nat -> Prop) := forall t l r, block n t.+1 l r -> P l r.

(** Section 2.3, lemma:error, with L = log n. The products eps^(i) eps^(j) with i + j = k or
    k - 1 add up to at most eps^(k) / L. So do those of the footnote's variant, for k <= K. *)
Definition error_sum_statement : Prop :=
  forall (R : realFieldType) (gamma : R) L k,
  0 < gamma < 2%:R^-1 -> (1 <= L)%N ->
  let absorbs (e : nat -> R) :=
    diag k.+1 (fun i j => e i * e j) + diag k (fun i j => e i * e j) <= e k / L%:R in
  absorbs (epsilon gamma L) /\ forall K, (k <= K)%N -> absorbs (flat_epsilon gamma L K).

(** Section 2.2, the sketch after lemma:identity, with an explicit constant. If every base
    block is within e0 <= 2/n in the infinity norm, then level k of a dyadic block of length N
    is within (N e0 / 2)^(k+1). *)
Definition general_bound_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) base n (e0 : R),
  0 <= e0 -> n%:R * e0 <= 2%:R ->
  on_base n (fun l r => norm_le (base l r - walk (layer R B) l r) e0) ->
  forall t l r k, block n t l r ->
  norm_le (delta (layer R B) base l r k) (((r - l)%:R * e0 / 2%:R) ^+ k.+1).

(** Section 3, lemma:weight. Weight splits at any layer m, and neither part exceeds the whole. *)
Definition weight_additivity_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) l m r y,
  (l <= m <= r)%N ->
  let before := weight B l m (walk (layer R B) m r *m y) in
  let after := weight B m r y in
  weight B l r y = before + after /\ Num.max before after <= weight B l r y.

(** Section 3, lemma:weight-bound. In a regular program of any length, the weight is at most
    the square of the width w.+1 times the infinity norm of y. *)
Definition weight_bound_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) n l r (y : 'cV[R]_w.+1),
  regular n B -> (l <= r <= n)%N -> weight B l r y <= (w.+1 ^ 2)%:R * sup y.

(** Section 3, lemma:WPRG-main and the remark after it, for n = 2^L. On a base of eps^(0)/3-weight
    approximations, level k of a block of length 2^t is a C_t eps^(k)-weight approximation, and
    C_t <= 1. Wstar is the squared width of a regular program, or any bound on the weight of
    every dyadic block; the remark bounds only that of 0..n, which is not enough. *)
Definition weight_main_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) base L (gamma Wstar : R),
  0 < gamma < 2%:R^-1 -> (1 <= L)%N ->
  (regular (2 ^ L) B /\ Wstar = (w.+1 ^ 2)%:R) \/
  (0 < Wstar /\ forall t l r y, block (2 ^ L) t l r -> weight B l r y <= Wstar * sup y) ->
  on_base (2 ^ L) (fun l r => weight_approx B Wstar l r (epsilon gamma L 0 / 3%:R) (base l r)) ->
  forall t l r k, block (2 ^ L) t l r ->
  weight_approx B Wstar l r (growth R L t * epsilon gamma L k) (level (layer R B) base l r k) /\
  growth R L t <= 1.

(** Section 4, the fact on D (no label). With D(X, y) = |y|^2 - |Xy|^2, the loss over a product
    splits. *)
Definition energy_additivity_statement : Prop :=
  forall (R : realFieldType) w (X Y : 'M[R]_w.+1) y,
  energy Y y + energy X (Y *m y) = energy (X * Y) y.

(** Section 4, the definition of SV approximation (no label). The bound by the arithmetic mean
    of D(W^T, x) and D(W, y) is equivalent to the bound by their geometric mean, here squared. *)
Definition sv_forms_statement : Prop :=
  forall (R : realFieldType) w (W X : 'M[R]_w.+1) e,
  doubly_stochastic W -> 0 <= e ->
  sv_approx W e X <-> forall x y, form x (X - W) y ^+ 2 <= e ^+ 2 * (energy W^T x * energy W y).

(** Section 4, lemma:SV-norm, squared. The error of an e-SV approximation of W maps y to a
    vector of squared 2-norm at most e^2 D(W, y). *)
Definition sv_norm_statement : Prop :=
  forall (R : realFieldType) w (W X : 'M[R]_w.+1) e y,
  0 <= e -> sv_approx W e X -> dot ((X - W) *m y) ((X - W) *m y) <= e ^+ 2 * energy W y.

(** Section 4, the main lemma (no label; its proof holds eq:main), for n = 2^L. On a base of
    eps^(0)/3-SV approximations, level k of a block of length 2^t is a C_t eps^(k)-SV
    approximation, and C_t <= 1. *)
Definition sv_main_statement : Prop :=
  forall (R : realFieldType) w (B : program w.+1) base L (gamma : R),
  0 < gamma < 2%:R^-1 -> (1 <= L)%N -> regular (2 ^ L) B ->
  let M := layer R B in
  on_base (2 ^ L) (fun l r => sv_approx (walk M l r) (epsilon gamma L 0 / 3%:R) (base l r)) ->
  forall t l r k, block (2 ^ L) t l r ->
  sv_approx (walk M l r) (growth R L t * epsilon gamma L k) (level M base l r k) /\
  growth R L t <= 1.

(** Section 4, the remark after the proof of thm:white-box (no label). On a base of SV
    approximations, every row and column of every level sums to 1. Yet an entry can be negative,
    even if the base is doubly stochastic. *)
Definition unit_sums_statement : Prop :=
  forall R : realFieldType,
  let sv_base w (B : program w.+1) n (e : R) base :=
    [/\ 0 <= e, regular n B
      & on_base n (fun l r => sv_approx (walk (layer R B) l r) e (base l r))] in
  (forall w B n e base, sv_base w B n e base ->
   forall l r k, (l <= r <= n)%N -> sums_to_one (level (layer R B) base l r k)) /\
  (exists w B n e base k u v,
   [/\ sv_base w B n e base, e < 1, on_base n (fun l r => doubly_stochastic (base l r))
     & level (layer R B) base 0 n k u v < 0]).
