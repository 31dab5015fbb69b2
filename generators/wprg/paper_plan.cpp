#include "wprg/paper_plan.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "arithmetic/real.hpp"
#include "arithmetic/size_limits.hpp"
#include "measures/error_schedule.hpp"
#include "robp/approximation.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

/// 2^−√log(1/x), rounded down or up at every step that matters.
Rational root_scale(const Rational& x, bool up, int precision) {
  const mpfr_rnd_t with = up ? MPFR_RNDU : MPFR_RNDD;
  const mpfr_rnd_t against = up ? MPFR_RNDD : MPFR_RNDU;
  Real value(1 / x, against, 128);
  mpfr_log2(value.get(), value.get(), against);
  mpfr_sqrt(value.get(), value.get(), against);
  mpfr_neg(value.get(), value.get(), with);
  mpfr_exp2(value.get(), value.get(), with);
  mpfr_prec_round(value.get(), precision, with);
  return value.exact();
}

}  // namespace

PaperPlan paper_plan(int log_length, int width, const Rational& eps, bool cancelled,
                     GammaRule rule) {
  require_range("log2 of the length", log_length, 1, 256);
  require_range("the width", width, 1, 1 << 30);
  if (sgn(eps) <= 0 || eps >= 1) throw InputError("eps must be above 0 and below 1");
  const Rational scale = rule == GammaRule::corrected ? eps : power_of_two(-log_length);
  const Rational gamma =
      std::min(root_scale(scale, false, 16), fraction(1, std::max(3, log_length + 1)));
  const int level = least_level(gamma, log_length, eps / 2);
  const Rational delta = allowed_base_error(gamma, log_length) / width / width;
  InwGenerator inner = brry_generator(log_length, width, delta);

  const Integer mass = cancelled ? CancelledTerms(log_length, level).mass()
                                 : Integer(1) << (2UL * level * log_length);
  const int factors = level * log_length + 1;
  InwGenerator outer = inw_generator(inner.seed_bits(), factors, width, eps / (2 * mass));
  const Rational outer_error = mass * outer.product_error(width, factors);
  // The hypotheses of lemma:WPRG-main and lemma:INW, on the graphs that were chosen.
  if (inner.weight_error(width, log_length) > delta ||
      level_error(gamma, level, log_length) + outer_error > eps)
    throw std::logic_error("the plan misses its budget");
  return {{root_scale(scale, false, 64), root_scale(scale, true, 64)},
          gamma,
          delta,
          level_error(gamma, level, log_length),
          outer_error,
          PlannedWprg({log_length, 0, level, cancelled ? TermOrder::cancelled : TermOrder::paper,
                       std::move(inner), std::move(outer)})};
}

}  // namespace robp
