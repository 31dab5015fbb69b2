#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "checking/check.hpp"
#include "measures/error_schedule.hpp"
#include "measures/sv_form.hpp"
#include "programs/transitions.hpp"
#include "pseudorandom/estimator.hpp"
#include "robp/approximation.hpp"

namespace robp::claims {
namespace {

/// The largest error over all start states and accept sets.
Rational worst_acceptance_error(const Matrix& error) {
  Rational worst;
  for (int u = 0; u < error.rows(); ++u) {
    Rational above;
    Rational below;
    for (const Rational& entry : error.row(u)) (entry > 0 ? above : below) += abs(entry);
    worst = std::max({worst, above, below});
  }
  return worst;
}

void check_estimates(Check& check, const Part& part, const CertifiedBase& certified,
                     const char* name) {
  const Matrix walk = walk_matrix(part.program, 0, part.length());
  const SvForm form(walk);
  for (const int bits : {2, 8, 14, 24}) {
    const Rational eps = power_of_two(-bits);
    const Estimate result = robp::estimate(part.program, certified, eps);
    const Matrix error =
        (check.mutant("no-reduction") ? approximate(part.program, certified.base, 0)
                                      : result.matrix) -
        walk;
    const auto where = [&] {
      return fmt::format("{}, {}, eps 2^-{}", name, part.where(0, part.length(), result.level),
                         bits);
    };
    check.expect(form.holds(error, result.sv_error), !error.is_zero(), [&] {
      return where() + ": the matrix is not an SV approximation to its stated error";
    });
    check.expect_at_most(worst_acceptance_error(error), std::min(eps, result.guaranteed_error),
                         !error.is_zero(), where);
    check.guard(power(result.guaranteed_error, 2) >= part.program.width * power(result.sv_error, 2),
                [&] { return where() + ": the guarantee is below sqrt(w) times the SV error"; });
    check.guard(abs(result.value - acceptance_probability(part.program)) <= eps,
                [&] { return where() + ": the estimate is off by more than eps"; });
  }
}

void check_estimator(Check& check) {
  check.note_own_base();
  check.cover_less("four values of eps");
  const Part part = check.part({256, 8, true});
  check_estimates(check, part, certify_base(part.program, check.instance.seed), "a counted base");
  // On a short program only exact graphs meet the lemma, so the worst allowed base is tried too.
  const Rational gamma = check.instance.gamma;
  const Base worst = make_base(part.program, BaseKind::extremal_sv, {check.instance.seed, gamma});
  check_estimates(check, part, {worst, 0, allowed_base_error(gamma, part.log_length()), gamma},
                  "an extremal base");
}

}  // namespace

Claim estimate() {
  return {.id = "estimate",
          .order = 210,
          .place = "§4, thm:SV and thm:white-box",
          .statement =
              "On a certified base, the least level with √w·ε⁽ᵏ⁾ ≤ ε gives an SV approximation of "
              "the walk "
              "matrix and the acceptance probability within ε. The space bound rests on "
              "small-space and on assumed facts.",
          .depends_on = {"sv-base", "sv-main", "small-space", "space-composition"},
          .needs_regularity = true,
          .check = check_estimator,
          .mutants = {{"no-reduction", "answers with the base itself"}}};
}

}  // namespace robp::claims
