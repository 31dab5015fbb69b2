#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "estimator/estimator.hpp"
#include "measures/error_schedule.hpp"
#include "measures/sv_form.hpp"
#include "programs/transitions.hpp"
#include "robp/approximation.hpp"
#include "verify/check.hpp"
#include "verify/toy_generators.hpp"

namespace robp::claims {
namespace {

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
    Rational worst;
    for (int u = 0; u < error.rows(); ++u)
      worst = std::max(worst, worst_acceptance_error(error, u));
    check.expect_at_most(worst, std::min(eps, result.guaranteed_error), !error.is_zero(), where);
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
  check_estimates(check, part, proved_base(part.program), "the explicit base");
  if (!check.quick())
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
              "For n a power of two, on a derandomized product over explicit graphs, or on any "
              "base that meets the main lemma with 0 < γ < 1/2, M⁽ᵏ⁾ is an e-SV approximation for "
              "the table's or the schedule's e, and gives the acceptance probability within √w·e. "
              "The space bounds are white-box and sv-space.",
          .depends_on = {"sv-base", "sv-main", "error-table", "explicit-graphs"},
          .needs_regularity = true,
          .check = check_estimator,
          .mutants = {{"no-reduction", "answers with the base itself"}}};
}

}  // namespace robp::claims
