(* lemma:SV-base: one derandomized product at each height. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Robp.spec Require Import intervals levels programs approximations products.
From Robp.proofs.lib Require Import dyadic_blocks level_equations field_bounds program_matrices.
From Robp.proofs.lib Require Import error_measures sv_errors derandomized_product.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Theorem sv_base : sv_base_statement.
Proof.
move=> R w B base L V D next lam d M B_regular mixes is_product [d0_ge0 large].
have doubly := walk_doubly_stochastic R B_regular.
have d_ge0 t : (t <= L)%N -> 0 <= d t.
  elim: t => // t IH t_lt_L; have [_ _ lam_ge0 _] := mixes t t_lt_L.
  apply: le_trans (large t t_lt_L).1; apply: addr_ge0 (sqr_ge0 _) (mulr_ge0 lam_ge0 _).
  by rewrite addr_ge0 // mulr_ge0 // IH // ltnW.
elim=> [|t IH] l r is_block; have /andP[_ r_le_n] := block_bounds is_block.
  have size := sv_measure (doubly l r r_le_n).
  rewrite /sv_approx -/(delta M base l r 0) [in delta _ _ _ _ _](block_single is_block).
  by rewrite delta_single; apply: (within_le size (within0 size)).
have t_lt_L := block_height is_block; have [_ left_block right_block] := block_halves is_block.
have /andP[/ltnW l_le_m m_le_n] := block_bounds left_block.
have /andP[/ltnW m_le_r _] := block_bounds right_block.
rewrite (level_base _ _ is_block) (@walk_cat _ _ l (l + 2 ^ t)) ?l_le_m //.
apply: (derandomized_product_sv (mixes t t_lt_L) _ _ _ _ (large t t_lt_L)
  (IH _ _ left_block) (IH _ _ right_block) (is_product t l r is_block)); try exact: doubly.
- exact/d_ge0/ltnW.
- exact: d_ge0.
Qed.
