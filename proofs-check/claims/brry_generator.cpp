#include "arithmetic/numeric.hpp"
#include "measures/weight_form.hpp"
#include "verify/materials.hpp"
#include "wprg/inw_mean.hpp"

namespace robp::claims {
namespace {

void check_brry(Check& check, const Part& part, const InwGenerator& generator, Rational delta) {
  // Every single string is within W/2 of the mean, so a larger δ shows nothing.
  const bool bites = 2 * delta < 1;
  if (check.mutant("constant")) delta /= 1000;
  const int n = part.length();
  std::vector<Interval> intervals{{0, n}};
  if (n >= 4) intervals.insert(intervals.end(), {{1, n}, {0, n - 1}});
  for (const Interval interval : intervals) {
    const Matrix error = inw_mean(generator, part.program, interval) -
                         walk_matrix(part.program, interval.from, interval.to);
    const WeightMeasure measure = WeightForm(part.program, interval).measure(error, 1);
    const auto where = [&] {
      return part.where(interval.from, interval.to) + ", y = " + to_string(measure.y);
    };
    if (measure.eps) {
      check.expect_at_most(*measure.eps, delta, bites && !error.is_zero(), where);
    } else {
      check.expect(false, true, [&] { return where() + ": an error where the weight is 0"; });
    }
  }
}

void check_generators(Check& check) {
  check.note_own_base();
  const Part part = check.part({check.quick() ? 8 : 16, 16, true});
  const int w = part.program.width;
  check.cover_less("three intervals for each generator");
  const InwGenerator graphs = enumerable_graphs(check, part);
  check_brry(check, part, graphs, graphs.weight_error(w, size_of(graphs.graphs())));
  // The smallest size at which the lemma's own parameters give a graph that is not complete.
  if (!check.quick() && w <= 3 && check.instance.program.length() >= 32) {
    const Rational delta = fraction(9, 20);
    check_brry(check, check.block_part(32), robp::brry_generator(5, w, delta), delta);
  }
}

}  // namespace

Claim brry_generator() {
  return {.id = "brry-generator",
          .order = 90,
          .place = "§3, lemma:BRRY",
          .statement =
              "The INW generator for n bits, on graphs of expansion λ, errs on any r−ℓ ≤ n layers "
              "of any program by at most δ·W(ℓ,r,y), with δ = wλ·log n/4. The lemma's seed length "
              "is not part of this claim.",
          .depends_on = {"concatenation", "weight-additivity"},
          .reads = Reads::labels,
          .check = check_generators,
          .mutants = {{"constant", "divides delta by 1000"}}};
}

}  // namespace robp::claims
