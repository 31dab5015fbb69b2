#include <fmt/format.h>

#include "measures/error_schedule.hpp"
#include "robp/approximation.hpp"
#include "steps/step.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

void check_numbers(Check& check) {
  const int top = check.quick() ? 12 : 64;
  // Only the constant's ratio to the paper's 10 matters, since the left side is quadratic.
  const Rational scale = check.mutant("constant") ? fraction(10, 6) : 1;
  for (const Rational& gamma : {check.instance.gamma, fraction(4999, 10000), fraction(1, 100)}) {
    for (const int log_n : {1, 4, 20}) {
      Vector targets;
      Vector flat;
      for (int i = 0; i <= top; ++i) {
        targets.emplace_back(scale * level_error(gamma, i, log_n));
        flat.emplace_back(power(gamma, i + 1) /
                          ((check.mutant("flat") ? top : 2 * top + 1) * log_n));
      }
      for (int k = 1; k <= top; ++k) {
        const auto where = [&] {
          return fmt::format("gamma {}, log n {}, k {}", to_string(gamma), log_n, k);
        };
        check.expect_at_most(product_sum(targets, k), targets[k] / log_n, true, where);
        check.expect_at_most(product_sum(flat, k), flat[k] / log_n, true,
                             [&] { return "flat variant, " + where(); });
      }
    }
  }
}

Obligation scaling() {
  Step step(
      "scaling",
      "With a = i+1, b = j+1 and r = k+1, eps_i*eps_j is eps_k/L times c*r^2/(10 a^2 b^2). Here x "
      "and y are the powers of gamma, and c is gamma if i+j = k and 1 if i+j = k-1.");
  const Formula x = step.positive("x");
  const Formula y = step.positive("y");
  const Formula c = step.positive("c");
  const Formula a = step.positive("a");
  const Formula b = step.positive("b");
  const Formula r = step.positive("r");
  const Formula log_n = step.positive("L");
  step.show_equal(scheduled_error(x, a, log_n) * scheduled_error(y, b, log_n),
                  scheduled_error(x * y / c, r, log_n) / log_n * c * r * r / (10 * a * a * b * b));
  return step.finish();
}

Obligation one_term() {
  Step step("one-term", "If r <= a+b then r^2 <= 2(a^2+b^2), so r^2/(a^2 b^2) <= 2/a^2 + 2/b^2.");
  const Formula a = step.positive("a");
  const Formula b = step.positive("b");
  const Formula r = step.positive("r");
  const int within = step.assume(r <= a + b, "k+1 <= (i+1) + (j+1)");
  step.show(r * r <= 2 * (a * a + b * b));
  step.use(within, a + b + r);
  step.use_square(a - b, 1);
  return step.finish();
}

Formula envelope(const Formula& m) { return Formula(5) / 3 - 2 / (2 * m + 1); }

Obligation squares(bool first) {
  Step step(first ? "squares-base" : "squares-step",
            std::string("H, the sum of 1/i^2 over i <= m, is at most 5/3 - 1/(m + 1/2): ") +
                (first ? "true at m = 1." : "it passes from m to m+1."));
  const Formula sum = step.nonnegative("H");
  const Formula m = first ? Formula(1) : step.positive("m");
  const int known = step.assume(sum <= (first ? Formula(1) : envelope(m)),
                                "the induction hypothesis, or that the first sum is 1");
  step.show(first ? sum <= envelope(m) : sum + 1 / ((m + 1) * (m + 1)) <= envelope(m + 1));
  step.substitute(known, sum);
  return step.finish();
}

Obligation total_step() {
  Step step("total",
            "S and T, the sums of r^2/(a^2 b^2) over i+j = k and k-1, are each at most 4H. "
            "So gamma*S + T <= 10.");
  const Formula gamma = step.positive("gamma", fraction(1, 4));
  const Formula m = step.positive("m");
  const Formula sum = step.nonnegative("H");
  const Formula upper = step.nonnegative("S");
  const Formula lower = step.nonnegative("T");
  const int small = step.assume(2 * gamma <= 1, "gamma <= 1/2");
  const int bounded = step.assume(sum <= envelope(m), "the bound of squares-step");
  const int first = step.assume(upper <= 4 * sum, "one-term, added up over i+j = k");
  const int second = step.assume(lower <= 4 * sum, "one-term, added up over i+j = k-1");
  step.show(gamma * upper + lower <= 10);
  step.substitute(first, upper);
  step.substitute(second, lower);
  step.substitute(small, gamma);
  step.substitute(bounded, sum);
  return step.finish();
}

Obligation flat_variant() {
  Step step("flat-variant", "With the footnote's targets the lemma reads (k+1)*gamma + k <= 2K+1.");
  const Formula gamma = step.positive("gamma", fraction(1, 4));
  const Formula k = step.nonnegative("k");
  const Formula most = step.nonnegative("K");
  const int small = step.assume(2 * gamma <= 1, "gamma <= 1/2");
  const int within = step.assume(k <= most, "k <= K");
  step.show((k + 1) * gamma + k <= 2 * most + 1);
  step.substitute(small, gamma);
  step.substitute(within, k);
  return step.finish();
}

}  // namespace

Claim error_sum() {
  return {
      .id = "error-sum",
      .order = 40,
      .place = "§2.3, lemma:error",
      .statement =
          "For n ≥ 2, 0 < γ < 1/2 and ε⁽ⁱ⁾ = γⁱ⁺¹/(10·log n·(i+1)²), the products ε⁽ⁱ⁾ε⁽ʲ⁾ with "
          "i+j ∈ {k−1, k} add up to at most ε⁽ᵏ⁾/log n. The same holds for k ≤ K with ε⁽ⁱ⁾ = "
          "γⁱ⁺¹/((2K+1)·log n).",
      .reads = Reads::nothing,
      .check = check_numbers,
      .mutants = {{"constant", "puts 6 for 10"}, {"flat", "puts K for 2K+1 in the flat variant"}},
      .proof = [] {
        return Proof{
            {scaling(), one_term(), squares(true), squares(false), total_step(), flat_variant()},
            "induction on m; adding up the termwise bounds, where 1/a² and 1/b² each sum to at "
            "most H; the law of exponents; counting the flat variant's terms and dividing by their "
            "common factor"};
      }};
}

}  // namespace robp::claims
