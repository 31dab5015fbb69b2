#include <map>
#include <type_traits>

#include "recursions/binary_recursion.hpp"
#include "steps/step.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

/// The lemma's right side, from the errors of the two halves.
template <class Ring>
Ring from_halves(const std::vector<Ring>& left, const Ring& left_walk,
                 const std::vector<Ring>& right, const Ring& right_walk, int k,
                 const IdentityScope& scope) {
  Ring sum = scope.mutant("swapped") ? right_walk * left[k] + right[k] * left_walk
                                     : left[k] * right_walk + left_walk * right[k];
  for (int j = 0; j <= k; ++j) sum += left[k - j] * right[j];
  const int lower = scope.mutant("off-by-one") ? k - 2 : k - 1;
  for (int j = 0; j <= lower; ++j) {
    const Ring product = left[lower - j] * right[j];
    sum = scope.mutant("sign") ? sum + product : sum - product;
  }
  return sum;
}

constexpr auto kErrorIdentityCases = [](const auto& ingredients, const IdentityScope& scope,
                                        auto compare) {
  BinaryRecursion recursion(ingredients, scope.level);
  using Ring = std::decay_t<decltype(ingredients.zero())>;
  // An interval's walk matrix and its errors, which serve every interval that it is a half of.
  std::map<std::pair<int, int>, std::pair<Ring, std::vector<Ring>>> known;
  const auto errors = [&](int from, int to) -> const std::pair<Ring, std::vector<Ring>>& {
    if (const auto found = known.find({from, to}); found != known.end()) return found->second;
    Ring walk = ingredients.walk(from, to);
    std::vector<Ring> result = recursion.levels(from, to);
    for (Ring& matrix : result) matrix -= walk;
    return known.try_emplace({from, to}, std::move(walk), std::move(result)).first->second;
  };
  // The paper states it on dyadic blocks; with m = LCA it holds on every interval.
  std::vector<Interval> intervals = dyadic_blocks(ingredients.length());
  for (const Interval interval : scope.intervals) {
    if (!is_dyadic(interval.from, interval.to)) intervals.push_back(interval);
  }
  for (const auto [from, to] : intervals) {
    const int middle = lca(from, to);
    const auto& [left_walk, left] = errors(from, middle);
    const auto& [right_walk, right] = errors(middle, to);
    const std::vector<Ring>& whole = errors(from, to).second;
    for (int k = 1; k <= scope.level; ++k) {
      compare(whole[k], from_halves(left, left_walk, right, right_walk, k, scope),
              ingredients.zero(), from, to, k);
    }
  }
};

Proof error_identity_steps() {
  const std::string setting =
      "A and B are the halves' walk matrices, a_i and b_j their errors. P is the sum over i < p of "
      "the terms of equation (1) with left factor A + a_i, and E the same sum of errors alone. The "
      "invariant is P = E + A(b_k - b_{k-p}). ";
  Step start("first-term", setting + "It holds at p = 1.");
  Step next("next-term", setting + "It passes from p to p+1.");
  for (Step* step : {&start, &next}) {
    const Formula left = step->real("A");
    const Formula right = step->real("B");
    const Formula a = step->real("a_p");
    const Formula top = step->real("b_k");
    const Formula b = step == &start ? top : step->real("b_now");
    const Formula below = step->real("b_below");
    const Formula errors = step == &start ? Formula(0) : step->real("E");
    const Formula before = errors + left * (top - b);
    step->show_equal(before + binary_step<Formula>({left + a, 0}, {right + below, right + b}, 1),
                     errors + a * b - a * below + left * (top - below));
  }
  Step last("last-term", setting + "At p = k, the one remaining term gives the lemma.");
  const Formula left = last.real("A");
  const Formula right = last.real("B");
  const Formula a = last.real("a_k");
  const Formula top = last.real("b_k");
  const Formula b = last.real("b_0");
  const Formula errors = last.real("E");
  last.show_equal(
      errors + left * (top - b) + binary_step<Formula>({left + a}, {right + b}, 0) - left * right,
      errors + a * b + a * right + left * top);
  return {{start.finish(), next.finish(), last.finish()},
          "induction on p; regrouping equation (1) by its left factor; the halves' walk matrices "
          "multiply to the block's; every product has a left-half factor before a right-half one, "
          "so the scalar case gives all widths"};
}

}  // namespace

Claim error_identity() {
  return {.id = "error-identity",
          .order = 30,
          .place = "§2.2, lemma:identity",
          .statement =
              "For k ≥ 1 and the halves L and R of a dyadic block, the error Δ⁽ᵏ⁾ = M⁽ᵏ⁾ − M "
              "equals Σ_{i+j=k} Δ_L⁽ⁱ⁾Δ_R⁽ʲ⁾ − Σ_{i+j=k−1} Δ_L⁽ⁱ⁾Δ_R⁽ʲ⁾ + Δ_L⁽ᵏ⁾M_R + M_LΔ_R⁽ᵏ⁾, "
              "whatever the base.",
          .check =
              [](Check& check) {
                check_identity(check, check.core_part(identity_budget(1024)), 6,
                               kErrorIdentityCases);
                cross_examine_identity(check, kErrorIdentityCases);
              },
          .mutants = {{"sign", "adds the second sum"},
                      {"swapped", "swaps the factors of the last two terms"},
                      {"off-by-one", "takes the second sum over i+j = k-2"}},
          .symbolic = symbolic_identity(kErrorIdentityCases),
          .proof = error_identity_steps};
}

}  // namespace robp::claims
