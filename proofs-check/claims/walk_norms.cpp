#include "solvers/semidefinite.hpp"
#include "steps/step.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

void check_walk_norms(Check& check) {
  const Part part = check.part({1024, 8});
  const bool regular = !find_irregularity(check.instance.program);
  if (!regular) check.note("the 2-norm is left out on programs that are not regular");
  const Rational bound = check.mutant("constant") ? fraction(99, 100) : 1;
  for (const Interval interval : check.intervals(part, 8)) {
    const auto where = [&] { return part.where(interval.from, interval.to); };
    const Matrix walk = walk_matrix(part.program, interval.from, interval.to);
    const bool mixes = walk.denominator() != 1;
    check.expect_at_most(infinity_norm(walk), bound, mixes, where);
    if (!regular) continue;
    const Matrix slack = bound * bound * Matrix::identity(walk.rows()) - walk.transposed() * walk;
    check.expect(Elimination(slack).is_semidefinite(), mixes,
                 [&] { return where() + ": the 2-norm is above the bound"; });
  }
}

Proof walk_norms_steps() {
  Step largest("largest-entry",
               "A layer averages two entries, so it cannot raise the largest one.");
  const Formula most = largest.real("most");
  const Formula first = largest.real("a");
  const Formula second = largest.real("b");
  const std::array known{largest.assume(first <= most, "the first entry is at most the largest"),
                         largest.assume(second <= most, "so is the second")};
  largest.show((first + second) / 2 <= most);
  for (const int hypothesis : known) largest.use(hypothesis, Formula(1) / 2);
  Step squares("squares", "The square of an average is at most the average of the squares.");
  const Formula a = squares.real("a");
  const Formula b = squares.real("b");
  squares.show((a + b) * (a + b) / 4 <= (a * a + b * b) / 2);
  squares.use_square(a - b, Formula(1) / 4);
  return {{largest.finish(), squares.finish()},
          "induction on the layers; a layer's matrix acts by averaging; negating the vector bounds "
          "the smallest entry; summing over the states of a regular layer meets each entry twice"};
}

}  // namespace

Claim walk_norms() {
  return {.id = "walk-norms",
          .order = 20,
          .place = "§2.1",
          .statement = "Every walk matrix has ‖M‖∞ ≤ 1. For a regular program also ‖M‖₂ ≤ 1.",
          .check = check_walk_norms,
          .mutants = {{"constant", "lowers both bounds to 0.99"}},
          .proof = walk_norms_steps};
}

}  // namespace robp::claims
