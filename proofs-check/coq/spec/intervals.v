(* Chattopadhyay and Liao, "Recursive Error Reduction for Regular Branching Programs".
   The files of spec/ hold definitions and statements alone. Read them in this order:
   intervals, terms, levels, programs, approximations, generators, graphs, tables, products, wprg,
   machine, composition, theorems, closed_plan, classes, width3. The paper's two theorems are in
   theorems.v.

   MathComp's notation: n.+1 and n.-1 are n + 1 and n - 1; a - b is 0 on naturals if a < b;
   %/ rounds down; d %| n says that d divides n; logn 2 s counts the factors of 2 in s;
   [/\ P, Q & R] is a conjunction. A Boolean counts as 0 or 1.

   Intervals of layers (sections 2.2 and 4.1):
     dyadic l r     l..r is a dyadic block
     block n t l r  (l, r) is in the paper's BS_n and has length 2^t
     LCA l r        the point strictly between l and r with the most factors of 2
     chain l r sq   sq = i_1, ..., i_h cuts l..r into dyadic blocks; i_0 = l is left out *)
From mathcomp Require Import all_ssreflect.

Definition dyadic l r := (r - l == 2 ^ logn 2 (r - l)) && (r - l %| l).

Definition block n t l r := [/\ 2 ^ t %| l, r = l + 2 ^ t & r <= n].

Definition LCA l r :=
  foldr (fun s m => if logn 2 m < logn 2 s then s else m) l.+1 (index_iota l.+1 r).

Definition chain l r (sq : seq nat) := path dyadic l sq && (last l sq == r).

(** Section 4.1, the definition of LCA (no label). LCA(l, r) is the one point strictly between
    l and r with the most factors of 2. It is the midpoint of a block of BS_n, and the test
    "dyadic" recognises those blocks. *)
Definition lca_statement : Prop :=
  [/\ forall l r, l.+1 < r ->
        l < LCA l r < r /\ forall s, l < s < r -> s != LCA l r -> logn 2 s < logn 2 (LCA l r),
      forall n t l r, block n t.+1 l r -> LCA l r = (l + r) %/ 2
    & forall l r, dyadic l r <-> exists t, block r t l r].
