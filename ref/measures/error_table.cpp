#include "measures/error_table.hpp"

#include <deque>
#include "arithmetic/numeric.hpp"
#include "arithmetic/real.hpp"

namespace robp {
namespace {

constexpr int kTableBits = 64;

}  // namespace

Rational rounded_up(const Rational& value) { return Real(value, MPFR_RNDU, kTableBits).exact(); }

Rational sv_step(const Rational& d, const Rational& c) {
  return rounded_up(c / 2 + sqrt_above(d * d + c * c / 4, kTableBits));
}

std::vector<Vector> error_table(Notion notion, const Vector& base_errors, int level) {
  std::vector<Vector> table{Vector(level + 1)};
  for (int t = 1; t < size_of(base_errors); ++t) {
    std::deque<Real> halves;
    for (const Rational& entry : table.back()) halves.emplace_back(entry, MPFR_RNDU, kTableBits);
    Vector row{base_errors[t]};
    for (int k = 1; k <= level; ++k) {
      // lemma:identity has products of errors over i+j ∈ {k−1, k}, and two terms of level k alone.
      Real sum(0, MPFR_RNDU, kTableBits);
      for (const int total : {k - 1, k}) {
        for (int i = 0; i <= total; ++i)
          mpfr_fma(sum.get(), halves[i].get(), halves[total - i].get(), sum.get(), MPFR_RNDU);
      }
      const Rational& same = table.back()[k];
      row.push_back(notion == Notion::sv
                        ? sv_step(same, sum.exact())
                        : rounded_up((notion == Notion::norm ? 2 : 1) * same + sum.exact()));
    }
    table.push_back(std::move(row));
  }
  return table;
}

Vector product_sv_errors(const Vector& lambdas) {
  Vector deltas{0};
  for (const Rational& lambda : lambdas) {
    const Rational delta = deltas.back();
    deltas.push_back(sv_step(delta, delta * delta + lambda * (1 + 2 * delta)));
  }
  return deltas;
}

}  // namespace robp
