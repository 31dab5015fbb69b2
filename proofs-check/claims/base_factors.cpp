#include "arithmetic/numeric.hpp"
#include "recursions/binary_recursion.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

void check_factors(Check& check) {
  const Part part = check.core_part({1024, 8});
  const auto ingredients = matrix_ingredients(part.program, check.base(part, BaseKind::noise));
  BinaryRecursion recursion(ingredients, 0);
  for (const Interval interval : check.intervals(part, 64)) {
    const auto where = [&] { return part.where(interval.from, interval.to); };
    const std::vector<Interval> factors = dyadic_factors(interval.from, interval.to);
    Matrix product = ingredients.one();
    for (const auto [from, to] : factors) {
      const Matrix& block = ingredients.block(from, to);
      product = check.mutant("swapped") ? block * product : product * block;
    }
    const bool several = factors.size() > 1;
    check.expect_equal(product, recursion.at(interval.from, interval.to, 0), several, where);
    // The count depends on no program.
    const int most = (check.mutant("count") ? 1 : 2) * part.log_length();
    check.record_ratio(fraction(size_of(factors), most));
    check.guard(size_of(factors) <= most, [&] {
      return fmt::format("{} has {} factors, above {}", where(), factors.size(), most);
    });
  }
}

}  // namespace

Claim base_factors() {
  return {.id = "base-factors",
          .order = 250,
          .place = "appendix C",
          .statement =
              "For n ≥ 2 a power of two, M⁽⁰⁾ of any interval is the product of at most 2·log n "
              "dyadic base blocks.",
          .check = check_factors,
          .mutants = {{"swapped", "multiplies the blocks from right to left"},
                      {"count", "allows only log n factors"}}};
}

}  // namespace robp::claims
