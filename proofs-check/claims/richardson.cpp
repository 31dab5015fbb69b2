#include "recursions/binary_recursion.hpp"
#include "recursions/laplacian.hpp"
#include "steps/step.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

constexpr auto kRichardsonCases = [](const auto& ingredients, const IdentityScope& scope,
                                     auto compare) {
  BinaryRecursion recursion(ingredients, scope.level);
  RichardsonIteration iteration(ingredients, {0, ingredients.length()}, false);
  for (int k = 0; k <= scope.level; ++k) {
    if (k > (scope.mutant("off-by-one") ? 1 : 0)) iteration.advance();
    for (const auto [from, to] : scope.intervals) {
      compare(iteration.iterate().at(from, to, ingredients.zero()), recursion.at(from, to, k),
              ingredients.walk(from, to), from, to, k);
    }
  }
};

Proof richardson_steps() {
  const std::string setting =
      "X is M^(k-1) up to s-1, and Z and Z_next are M^(0) from s-1 and from s. One Richardson step "
      "and the "
      "halving recursion at h = k have equal partial sums over s: ";
  Step first("first-summand", setting + "at the first s, where X is the identity.");
  Step next("next-summand", setting + "from one s to the next.");
  for (Step* step : {&first, &next}) {
    const Formula layer = step->real("M_s");
    const Formula tail = step->real("Z");
    const Formula rest = step->real("Z_next");
    const Formula head = step == &first ? Formula(1) : step->real("X");
    const Formula before = step == &first ? tail : step->real("sum");
    step->show_equal(before + head * (layer * rest - tail),
                     step == &first ? layer * rest : before + head * layer * rest - head * tail);
  }
  return {{first.finish(), next.finish()},
          "induction on s and on k; the block form of one Richardson step; the order of the "
          "factors, so that the scalar case gives all widths; halving-recursion and "
          "laplacian-inverse, for which there are no complete steps",
          false};
}

}  // namespace

Claim richardson() {
  return {.id = "richardson",
          .order = 270,
          .place = "appendix D",
          .statement =
              "After k steps of preconditioned Richardson iteration on the block Laplacian, block "
              "(ℓ,r) is M⁽ᵏ⁾_{ℓ..r}.",
          .depends_on = {"halving-recursion", "laplacian-inverse"},
          .check =
              [](Check& check) {
                check_identity(check, check.part(identity_budget(64)), 200, kRichardsonCases);
                cross_examine_identity(check, kRichardsonCases);
              },
          .mutants = {{"off-by-one", "takes one step too few"}},
          .symbolic = symbolic_identity(kRichardsonCases),
          .proof = richardson_steps};
}

}  // namespace robp::claims
