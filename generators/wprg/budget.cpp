#include "wprg/budget.hpp"

#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "measures/error_table.hpp"
#include "wprg/ranked_terms.hpp"

namespace robp {

Rational merge_constant(int width) { return sqrt_above(width - 1, 16); }

Rational weight_bound(const Plan& plan, const ProgramClass& programs) {
  if (programs.kind != ProgramClass::Kind::width_3) return power(programs.width, 2);
  return plan.rounds.count > 0 ? plan.rounds.weight_bound() : programs.promise.weight_bound();
}

Rational recursion_error(const Plan& plan, const ProgramClass& programs) {
  const auto top = [&](Notion notion, const Vector& base_errors) {
    return error_table(notion, base_errors, plan.level).back().back();
  };
  // On a permutation program, INW's mean is the derandomized product, and the start and accept
  // vectors have 2-norm 1.
  if (programs.kind == ProgramClass::Kind::permutation)
    return top(Notion::sv, product_sv_errors(plan.inner().lambdas()));
  // An error matrix has zero row sums, so an acceptance probability is off by half of its norm.
  Vector errors{0};
  if (programs.kind == ProgramClass::Kind::general) {
    const auto* const nisan = std::get_if<NisanGenerator>(&plan.base);
    for (int t = 1; t <= plan.log_length; ++t) {
      // A block of INW errs by what its halves do, and by its merge.
      errors.push_back(
          nisan != nullptr
              ? nisan->error(programs.width, Integer(1) << t)
              : Rational(2 * errors.back() + merge_constant(programs.width) *
                                                 plan.inner().graphs()[t - 1].certified_lambda()));
    }
    return top(Notion::norm, errors) / 2;
  }
  const Rational unit = weight_bound(plan, programs) * merge_constant(programs.width) / 2;
  for (const Rational& lambda : plan.inner().lambdas())
    errors.push_back(Rational(errors.back() + unit * lambda));
  return top(Notion::weight, errors) / 2;
}

Rational outer_error(const Plan& plan, const ProgramClass& programs) {
  const Vector lambdas = plan.outer.lambdas();
  const Integer terms = count_terms(plan.term_height(), plan.level);
  // A term is itself a permutation program, over the alphabet of base seeds. So w drops out.
  if (programs.kind == ProgramClass::Kind::permutation)
    return terms * product_sv_errors(lambdas).back();
  Rational sum;
  int symbols = plan.most_factors();
  for (const Rational& lambda : lambdas) {
    sum += symbols / 2 * lambda;
    symbols -= symbols / 2;
  }
  return terms * merge_constant(programs.width) * sum / 2;
}

Rational rounds_error(const Plan& plan) {
  if (plan.rounds.count == 0) return 0;
  return Rounds::error(plan.rounds.q, plan.log_length, count_terms(plan.term_height(), plan.level));
}

void require_budget(const Plan& plan, const ProgramClass& programs, const Rational& eps) {
  if (total_error(plan, programs) > eps) throw std::logic_error("the plan misses its budget");
}

}  // namespace robp
