(* The recursion and its identities, in any ring A; square matrices are one such ring.
   M i is the paper's M_i, for i >= 1. base l r is M^(0) of a dyadic block longer than 1.

     diag n F            the sum of F i j over i + j = n - 1
     walk M l r          M_{l..r} = M_{l+1} ... M_r
     combine F G k       the right side of equation (1), from the levels of the two parts
     level M base l r k  M^(k)_{l..r}
     delta M base l r k  Delta^(k)_{l..r}
     word M base l sq    M^(0)_sq, of def:expand
     series M base K l r the coefficients of (1 - x) (M^(0) + M^(1) x + ...), up to x^K
     upper n F           the block matrix with F i j on and above its diagonal, 0 <= i, j <= n
     laplacian M n       L, of appendix D
     mild M base n       the mild approximation of the inverse of L

   (...)%N is arithmetic on naturals. s`_i is element i of the list s, and 0 past its end. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Robp.spec Require Import intervals terms.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Definition diag (V : zmodType) n (F : nat -> nat -> V) := \sum_(0 <= i < n) F i (n - i.+1)%N.

Section Recursion.
Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A).

Definition walk (l r : nat) := \prod_(l <= i < r) M i.+1.

Definition combine (F G : nat -> A) k :=
  diag k.+1 (fun i j => F i * G j) - diag k (fun i j => F i * G j).

(* The fuel only makes the recursion end: see recursion_statement. *)
Fixpoint level_rec (fuel l r k : nat) : A :=
  if fuel is f.+1 then
    if r == l.+1 then M r
    else if (k == 0)%N && dyadic l r then base l r
    else combine (level_rec f l (LCA l r)) (level_rec f (LCA l r) r) k
  else 1.

Definition level (l r k : nat) := level_rec (r - l) l r k.

Definition delta (l r k : nat) := level l r k - walk l r.

Definition word l sq := \prod_(X <- pairmap (fun a b => level a b 0) l sq) X.

(* P Q + (1 - x) (base - P_0 Q_0) for a dyadic block, and P Q otherwise, cut after x^K. *)
Fixpoint series_rec (K fuel l r : nat) : seq A :=
  if fuel is f.+1 then
    if r == l.+1 then [:: M r] else
    let P := series_rec K f l (LCA l r) in
    let Q := series_rec K f (LCA l r) r in
    let gap := if dyadic l r then base l r - P`_0 * Q`_0 else 0 in
    let degree := minn K (maxn 1 (size P + size Q - 2)) in
    mkseq (fun d => diag d.+1 (fun i j => P`_i * Q`_j) + [:: gap; - gap]`_d) degree.+1
  else [:: 1].

Definition series (K l r : nat) := series_rec K (r - l) l r.

Definition upper n (F : nat -> nat -> A) : 'M[A]_n.+1 :=
  \matrix_(i, j) if (i <= j)%N then F i j else 0.

Definition laplacian n : 'M[A]_n.+1 := 1 - \matrix_(i, j) if j == i.+1 :> nat then M j else 0.

Definition mild n := upper n (fun l r => level l r 0).
End Recursion.

(** Section 2.2, eq:recursion, with its extension to every interval in section 4.1.
    The function "level" obeys the paper's defining equations. *)
Definition recursion_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base l r k,
  let X := level M base in
  [/\ X l l k = 1,
      X l l.+1 k = M l.+1
    & (l.+1 < r)%N ->
      X l r k = if (k == 0)%N && dyadic l r then base l r
                else combine (X l (LCA l r)) (X (LCA l r) r) k].

(** Section 2.2, lemma:identity. The error of a dyadic block at a level k >= 1, from the errors
    of its halves. "combine F G k" is the sum of F i * G j over i + j = k, less that over
    i + j = k - 1. *)
Definition error_identity_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base n t l r k,
  block n t.+1 l r -> (1 <= k)%N ->
  let m := ((l + r) %/ 2)%N in
  let D := delta M base in
  D l r k = combine (D l m) (D m r) k + D l m k * walk M m r + walk M l m * D m r k.

(** A consequence of section 2.2, eq:recursion, that the paper does not state.
    From half the length on, every level is exact, whatever the base. *)
Definition exact_level_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base l r k,
  ((r - l) %/ 2 <= k)%N -> level M base l r k = walk M l r.

(** A form of section 2.2, eq:recursion, that the paper does not state. The coefficients of the
    difference series, cut after x^k at every node, add up to level k. Its degree is at most
    half the length. *)
Definition fast_method_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base l r k,
  let coefficients := series M base k l r in
  \sum_(X <- coefficients) X = level M base l r k /\
  (size coefficients <= minn k ((r - l) %/ 2) + 1)%N.

(** Section 3.1, lemma:expand. Level k of a block of length 2^t is a signed sum of at most
    (r - l)^(2k) products of base matrices, each with at most kt + 1 factors. The multiset S
    is that of appendix B; it serves every ring, program and base. *)
Definition expansion_statement : Prop :=
  forall n t l r k, block n t l r ->
  let S := terms t l k in
  [/\ forall (A : ringType) (M : nat -> A) base,
        level M base l r k = \sum_(p <- S) (-1) ^+ p.2 * word M base l p.1,
      (size S <= (r - l) ^ (2 * k))%N
    & forall p, p \in S -> chain l r p.1 /\ (size p.1 <= k * t + 1)%N].

(** Section 4.1, lemma:new-recursion. Level k from the levels h - 1 and k - h, on any interval. *)
Definition halving_recursion_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base l r h k,
  (l < r)%N -> (1 <= h <= k)%N ->
  let X := level M base in
  X l r k = \sum_(l.+1 <= s < r.+1) X l s.-1 h.-1 * M s * X s r (k - h)%N
          - \sum_(l.+1 <= s < r) X l s h.-1 * X s r (k - h)%N.

(** Appendix C, appendix:new-recursion-base, for n = 2^L >= 2. Level 0 of any interval is the
    product of at most 2L dyadic base blocks. *)
Definition base_factors_statement : Prop :=
  forall L l r, (1 <= L)%N -> (l < r <= 2 ^ L)%N ->
  exists sq,
  [/\ chain l r sq,
      (size sq <= 2 * L)%N
    & forall (A : ringType) (M : nat -> A) base, level M base l r 0 = word M base l sq].

(** Appendix D, sec:equivalence. Block (i, j) of the inverse Laplacian is M_{i..j}. The blocks
    of the residual of the mild approximation are the local consistency errors. *)
Definition laplacian_inverse_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base n,
  [/\ laplacian M n * upper n (walk M) = 1,
      upper n (walk M) * laplacian M n = 1
    & 1 - laplacian M n * mild M base n =
      \matrix_(i, j) if (i < j)%N then M i.+1 * level M base i.+1 j 0 - level M base i j 0 else 0].

(** Appendix D, sec:equivalence. After k steps of preconditioned Richardson iteration,
    block (l, r) is level k of l..r. *)
Definition richardson_statement : Prop :=
  forall (A : ringType) (M : nat -> A) base n k,
  let residual := 1 - laplacian M n * mild M base n in
  mild M base n * (\sum_(i < k.+1) residual ^+ i) = upper n (fun l r => level M base l r k).
