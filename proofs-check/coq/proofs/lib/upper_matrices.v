(* Arithmetic on the upper triangular block matrices of appendix D, and products with the
   Laplacian. *)
From mathcomp Require Import all_ssreflect ssralg matrix.
From Robp.spec Require Import levels.
From Robp.proofs.lib Require Import level_equations.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Upper.
Variables (A : ringType) (M : nat -> A) (base : nat -> nat -> A) (n : nat).
Implicit Types F G : nat -> nat -> A.

Lemma eq_upper F G : (forall l r, (l <= r)%N -> F l r = G l r) -> upper n F = upper n G.
Proof. by move=> same; apply/matrixP=> i j; rewrite !mxE; case: ifP => // /same. Qed.

Lemma upper1 : 1 = upper n (fun l r => (l == r)%:R : A).
Proof. by apply/matrixP=> i j; rewrite !mxE -val_eqE /=; case: ltngtP. Qed.

Lemma upperD F G : upper n F + upper n G = upper n (fun l r => F l r + G l r).
Proof. by apply/matrixP=> i j; rewrite !mxE; case: ifP; rewrite ?addr0. Qed.

Lemma upperB F G : upper n F - upper n G = upper n (fun l r => F l r - G l r).
Proof. by apply/matrixP=> i j; rewrite !mxE; case: ifP; rewrite ?subr0. Qed.

Lemma upperM F G : upper n F * upper n G = upper n (fun l r => \sum_(l <= s < r.+1) F l s * G s r).
Proof.
apply/matrixP=> i j; rewrite !mxE; transitivity (\sum_(i <= s < j.+1) F i s * G s j); last first.
  by case: leqP => // below_diagonal; rewrite big_geq.
rewrite (big_nat_widen _ _ _ _ _ (ltn_ord j)) big_geq_mkord [RHS]big_mkcond.
apply: eq_bigr => s _; rewrite !mxE ltnS /=.
by case: (i <= s)%N; case: (s <= j)%N; rewrite ?mul0r ?mulr0.
Qed.

(* The blocks of the paper's W. *)
Let shift l r := if r == l.+1 then M r else 0.

Lemma laplacian_shift : laplacian M n = 1 - upper n shift.
Proof.
congr (_ - _); apply/matrixP=> i j; rewrite !mxE /shift.
by case: eqP => [->|_]; rewrite ?leqnSn ?if_same.
Qed.

Lemma laplacian_mul_upper F : laplacian M n * upper n F =
  upper n (fun l r => F l r - if (l < r)%N then M l.+1 * F l.+1 r else 0).
Proof.
rewrite laplacian_shift mulrBl mul1r upperM upperB; apply: eq_upper => l r l_le_r; congr (_ - _).
rewrite big_ltn // {1}/shift ltn_eqF // mul0r add0r.
have [l_lt_r|on_diagonal] := ltnP l r; last by rewrite big_geq.
rewrite big_ltn // /shift eqxx big_nat big1 ?addr0 // => s /andP[/gtn_eqF-> _].
exact: mul0r.
Qed.

Lemma upper_mul_laplacian F : upper n F * laplacian M n =
  upper n (fun l r => F l r - if (l < r)%N then F l r.-1 * M r else 0).
Proof.
rewrite laplacian_shift mulrBr mulr1 upperM upperB; apply: eq_upper => l r l_le_r; congr (_ - _).
rewrite big_nat_recr //= {2}/shift ltn_eqF // mulr0 addr0.
have [|on_diagonal] := ltnP l r; last by rewrite big_geq.
case: r {l_le_r} => // r l_le_r; rewrite big_nat_recr //= /shift eqxx big_nat big1 ?add0r //.
by move=> s /andP[_ s_lt_r]; rewrite eqSS gtn_eqF // mulr0.
Qed.

(* The local consistency errors. *)
Lemma residual_blocks : 1 - laplacian M n * mild M base n =
  upper n (fun l r => if (l < r)%N then M l.+1 * level M base l.+1 r 0 - level M base l r 0 else 0).
Proof.
rewrite laplacian_mul_upper upper1 upperB; apply: eq_upper => l r.
by case: ltngtP => // [_|->] _; [rewrite sub0r opprB | rewrite level_empty // subr0 subrr].
Qed.
End Upper.
