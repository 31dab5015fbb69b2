#include "arithmetic/numeric.hpp"
#include "recursions/binary_recursion.hpp"
#include "steps/step.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

void check_general_bound(Check& check) {
  const Part part = check.core_part({1024, 8});
  const auto ingredients =
      matrix_ingredients(part.program, check.base(part, BaseKind::extremal_norm));
  const std::vector<Interval> blocks = dyadic_blocks(part.length());
  std::vector<Matrix> walks;
  Rational base_error;
  for (const auto [from, to] : blocks) {
    walks.push_back(ingredients.walk(from, to));
    base_error = std::max(base_error, infinity_norm(ingredients.block(from, to) - walks.back()));
  }
  if (base_error * part.length() > 2) {
    check.note("left out as vacuous: a base whose error is above 2/n", Caveat::vacuous);
    return;
  }
  BinaryRecursion recursion(ingredients, part.level);
  for (int b = 0; b < size_of(blocks); ++b) {
    const Interval block = blocks[b];
    for (int k = 1; k <= part.level; ++k) {
      const Rational error = infinity_norm(recursion.at(block.from, block.to, k) - walks[b]);
      const int exponent = check.mutant("exponent") ? k + 2 : k + 1;
      check.expect_at_most(error, power(base_error * block.length() / 2, exponent), error != 0,
                           [&] { return part.where(block.from, block.to, k); });
    }
  }
}

Proof general_bound_steps() {
  Step first("doubling-base", "(3k+5)/2 <= p = 2^(k+1) at k = 1.");
  {
    const Formula p = first.nonnegative("p", 4);
    const int known = first.assume(4 <= p, "p is 4");
    first.show((3 * Formula(1) + 5) / 2 <= p);
    first.substitute(known, p);
  }
  Step next("doubling-step", "(3k+5)/2 <= p = 2^(k+1) passes from k to k+1.");
  {
    const Formula k = next.nonnegative("k");
    const Formula p = next.nonnegative("p", 4);
    const int known = next.assume((3 * k + 5) / 2 <= p, "the induction hypothesis");
    next.show((3 * (k + 1) + 5) / 2 <= 2 * p);
    next.substitute(known, p);
  }
  Step step(
      "induction-step",
      "Each half has error at most x^(i+1) at level i, where x <= 1/2 and q = x^(k+1). The error "
      "identity then bounds the block's error by p*q = (2x)^(k+1).");
  const Formula k = step.nonnegative("k");
  const Formula x = step.nonnegative("x", fraction(1, 2));
  const Formula q = step.nonnegative("q");
  const Formula p = step.nonnegative("p", 4);
  const Formula error = step.real("error");
  const int small = step.assume(2 * x <= 1, "the base error is at most 2/n");
  const int doubling = step.assume((3 * k + 5) / 2 <= p, "the bound of doubling-step");
  const int identity =
      step.assume(error <= (k + 1) * x * q + k * q + 2 * q,
                  "error-identity in the infinity norm, with walk-norms and the halves' bounds");
  step.show(error <= p * q);
  step.substitute(identity, error);
  step.substitute(small, x);
  step.substitute(doubling, p);
  return {{first.finish(), next.finish(), step.finish()},
          "induction on k and on the block's height, with the cases of level 0 and of one layer; "
          "the triangle inequality; the ∞-norm of a product is at most the product of the norms; "
          "counting the identity's terms; the law of exponents"};
}

}  // namespace

Claim general_bound() {
  return {.id = "general-bound",
          .order = 50,
          .place = "§2.2",
          .statement =
              "If every base block is within ε₀ ≤ 2/n in the ∞-norm, a dyadic block of length N "
              "has ‖Δ⁽ᵏ⁾‖∞ ≤ (Nε₀/2)ᵏ⁺¹. The paper leaves the constant open.",
          .depends_on = {"error-identity", "walk-norms"},
          .check = check_general_bound,
          .mutants = {{"exponent", "raises the bound to the power k+2"}},
          .proof = general_bound_steps};
}

}  // namespace robp::claims
