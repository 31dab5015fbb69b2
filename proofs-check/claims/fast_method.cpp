#include "recursions/binary_recursion.hpp"
#include "robp/approximation.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

void check_series(Check& check) {
  const Part part = check.core_part({1024, 8});
  const Base base = check.base(part, BaseKind::noise);
  const auto ingredients = matrix_ingredients(part.program, base);
  BinaryRecursion recursion(ingredients, part.level);
  for (const Interval interval : check.intervals(part, 4)) {
    const Matrix walk = ingredients.walk(interval.from, interval.to);
    for (int k = 0; k <= part.level; ++k) {
      const int kept = check.mutant("truncated") ? std::max(0, k - 1) : k;
      const Matrix& defined = recursion.at(interval.from, interval.to, k);
      check.expect_equal(
          approximate(part.program, base, kept, interval.from, interval.to, Method::fast), defined,
          k > 0 && defined != walk, [&] { return part.where(interval.from, interval.to, k); });
    }
  }
}

}  // namespace

Claim fast_method() {
  return {.id = "fast-method",
          .order = 56,
          .place = "beyond the paper, from equation (1)",
          .statement =
              "The difference series behind --method fast, cut after k+1 coefficients, adds up to "
              "the M⁽ᵏ⁾ of equation (1).",
          .check = check_series,
          .mutants = {{"truncated", "cuts the series one coefficient early"}}};
}

}  // namespace robp::claims
