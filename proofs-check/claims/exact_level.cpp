#include "recursions/binary_recursion.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

constexpr auto kExactLevelCases = [](const auto& ingredients, const IdentityScope& scope,
                                     auto compare) {
  BinaryRecursion recursion(ingredients, scope.level);
  for (const auto [from, to] : scope.intervals) {
    const int first = std::max(0, (to - from) / 2 - (scope.mutant("early") ? 1 : 0));
    for (int k = first; k <= scope.level; ++k) {
      compare(recursion.at(from, to, k), ingredients.walk(from, to), recursion.at(from, to, 0),
              from, to, k);
    }
  }
};

}  // namespace

Claim exact_level() {
  return {
      .id = "exact-level",
      .order = 54,
      .place = "beyond the paper, from equation (1)",
      .statement = "Whatever the base, M⁽ᵏ⁾ of an interval of length N is exact from k = ⌊N/2⌋ on.",
      .check =
          [](Check& check) {
            check_identity(check, check.part(identity_budget(16)), 4, kExactLevelCases);
            if (2 * check.instance.level < check.instance.program.length())
              check.cover_less("only intervals short enough to be exact at --level");
          },
      .mutants = {{"early", "claims it one level earlier"}},
      .symbolic = symbolic_identity(kExactLevelCases)};
}

}  // namespace robp::claims
