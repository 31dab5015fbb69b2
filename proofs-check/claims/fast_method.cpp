#include "recursions/binary_recursion.hpp"
#include "robp/approximation.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

void check_pushed_series(Check& check, const Part& part) {
  const PushedBase base = rank_one_noise(part.program, check.random);
  const auto ingredients = pushed_ingredients(part.program, base);
  BinaryRecursion recursion(ingredients, part.level);
  for (const Interval block : dyadic_blocks(part.length())) {
    for (int k = 1; k <= part.level; ++k) {
      const LinearMap series([&](const DyadicVector& y) {
        return level_times(part.program, base, block, check.mutant("truncated") ? k - 1 : k, y);
      });
      expect_same_map(check, part, series, recursion.at(block.from, block.to, k),
                      ingredients.walk(block.from, block.to), block, k);
    }
  }
}

void check_series(Check& check) {
  const Part part = check.core_part(identity_budget(1024));
  if (part.by_vectors) return check_pushed_series(check, part);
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
