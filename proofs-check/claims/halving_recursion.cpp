#include "recursions/halving_recursion.hpp"

#include "recursions/binary_recursion.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

constexpr auto kHalvingRecursionCases = [](const auto& ingredients, const IdentityScope& scope,
                                           auto compare) {
  BinaryRecursion recursion(ingredients, scope.level);
  for (const auto [from, to] : scope.intervals) {
    const auto walk = ingredients.walk(from, to);
    for (int k = 1; k <= scope.level; ++k) {
      for (int h = 1; h <= k; ++h) {
        auto sum = halving_step(ingredients, recursion, from, to, k, h);
        if (scope.mutant("sum-limit")) sum -= recursion.at(from, to, h - 1);
        compare(sum, recursion.at(from, to, scope.mutant("off-by-one") ? k - 1 : k), walk, from, to,
                k);
      }
    }
  }
};

Proof halving_recursion_steps() {
  const std::string hypotheses =
      "(declare-const k Int)\n(declare-const h Int)\n(declare-const a Int)\n(declare-const b Int)\n"
      "(assert (and (<= 1 h) (<= h k) (<= 0 a) (<= 0 b)))\n"
      "(define-fun top () Bool (= (+ a b) k))\n(define-fun below () Bool (= (+ a b) (- k 1)))\n"
      "(define-fun once ((p Bool)) Int (ite p 1 0))\n";
  const std::string goal =
      "(= (- (+ (once (and top (<= b (- k h)))) (once (and top (<= a (- h 1))))) "
      "(once (and below (<= b (- k h 1)))) (once (and below (<= a (- h 2)))) "
      "(once (and (= a (- h 1)) (= b (- k h))))) (- (once top) (once below)))";
  return {
      {linear_obligation(
          "collected-sums",
          "After the induction hypothesis is applied to both halves, five sums remain. For all "
          "k and h they give each product of a level-a and a level-b half the coefficient that it "
          "has in equation (1).",
          "QF_LIA", hypotheses, goal, {"1 <= h <= k", "the levels a and b are not negative"})},
      "only the last step is checked: expanding each factor at the LCA and regrouping the sums is "
      "not",
      false};
}

}  // namespace

Claim halving_recursion() {
  return {
      .id = "halving-recursion",
      .order = 230,
      .place = "§4.1, lemma:new-recursion",
      .statement =
          "For ℓ < r and 1 ≤ h ≤ k, M⁽ᵏ⁾_{ℓ..r} = Σ_{ℓ<s≤r} M⁽ʰ⁻¹⁾_{ℓ..s−1}·M_s·M⁽ᵏ⁻ʰ⁾_{s..r} − "
          "Σ_{ℓ<s<r} M⁽ʰ⁻¹⁾_{ℓ..s}·M⁽ᵏ⁻ʰ⁾_{s..r}.",
      .check =
          [](Check& check) {
            check_identity(check, check.part(identity_budget(check.instance.level > 4 ? 64 : 256)),
                           4, kHalvingRecursionCases);
            cross_examine_identity(check, kHalvingRecursionCases);
          },
      .mutants = {{"sum-limit", "runs the second sum up to s = r"},
                  {"off-by-one", "equates the sums with level k-1"}},
      .symbolic = symbolic_identity(kHalvingRecursionCases),
      .proof = halving_recursion_steps};
}

}  // namespace robp::claims
