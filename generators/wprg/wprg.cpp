#include "wprg/wprg.hpp"

#include <fmt/format.h>

#include <algorithm>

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

std::optional<CancelledTerms> cancelled_terms(bool wanted, int log_length, int level) {
  if (!wanted) return std::nullopt;
  return CancelledTerms(log_length, level);
}

/// lemma:expand bounds a word's length by this.
int most_factors(int log_length, int level) { return level * log_length + 1; }

}  // namespace

void Wprg::append_base_bits(const Integer& seed, int count, std::vector<bool>& bits) const {
  nisan ? nisan->append_bits(seed, count, bits) : inner.append_bits(seed, count, bits);
}

int Wprg::term_bits() const {
  if (ranked) return bit_length(Integer(ranked->count() - 1));
  return cancelled ? bit_length(Integer(cancelled->count() - 1)) : 2 * level * log_length;
}

Integer Wprg::largest_weight() const {
  return (cancelled ? cancelled->largest() : Integer(1)) << term_bits();
}

IndexedTerm Wprg::term(const Integer& index) const {
  if (ranked) return ranked->at(index);
  return cancelled ? cancelled->at(index) : paper_term(log_length, level, index);
}

WeightedString Wprg::at(const Integer& seed) const {
  require_range("log2 of the output's length", log_length, 0, kMaxOutputLog);
  if (seed < 0 || bit_length(seed) > seed_bits()) {
    throw InputError(fmt::format("the seed has {} bits, but this generator takes {}",
                                 bit_length(seed), seed_bits()));
  }
  const IndexedTerm chosen = term(low_bits(seed, term_bits()));
  const int factors = size_of(chosen.cuts) - 1;
  const std::vector<Integer> seeds = outer.symbols(seed >> term_bits(), factors);
  WeightedString result{chosen.coefficient << term_bits(), {}};
  for (int j = 0; j < factors; ++j) {
    append_base_bits(seeds[j], chosen.cuts[j + 1] - chosen.cuts[j], result.bits);
  }
  return result;
}

WprgPlan plan_wprg(int log_length, int width, const Rational& eps, bool cancelled, GammaRule rule) {
  require_range("log2 of the length", log_length, 1, 256);
  require_range("the width", width, 1, 1 << 30);
  if (sgn(eps) <= 0 || eps >= 1) throw InputError("eps must be above 0 and below 1");
  const Rational scale = rule == GammaRule::corrected ? eps : power_of_two(-log_length);
  const Rational gamma =
      std::min(root_scale(scale, false, 16), fraction(1, std::max(3, log_length + 1)));
  const int level = least_level(gamma, log_length, eps / 2);
  const Rational delta = allowed_base_error(gamma, log_length) / width / width;
  InwGenerator inner = brry_generator(log_length, width, delta);

  auto terms = cancelled_terms(cancelled, log_length, level);
  const Integer mass = terms ? terms->mass() : Integer(1) << (2UL * level * log_length);
  const int factors = most_factors(log_length, level);
  InwGenerator outer = inw_generator(inner.seed_bits(), factors, width, eps / (2 * mass));
  const Rational outer_error = mass * outer.product_error(width, factors);
  return {{root_scale(scale, false, 64), root_scale(scale, true, 64)},
          gamma,
          delta,
          level_error(gamma, level, log_length),
          outer_error,
          {log_length, level, std::move(terms), std::move(inner), std::move(outer)}};
}

Wprg toy_wprg(const ToyParameters& parameters) {
  const auto [log_length, level, inner_bits, outer_bits, cancelled, seed] = parameters;
  require_range("log2 of the length", log_length, 1, kMaxOutputLog);
  require_range("the level", level, 0, kMaxLevel);
  InwGenerator inner = sparse_generator(1, log_length, inner_bits, seed);
  InwGenerator outer = sparse_generator(
      inner.seed_bits(), ceil_log(most_factors(log_length, level)), outer_bits, seed + 1);
  return {log_length, level, cancelled_terms(cancelled, log_length, level), std::move(inner),
          std::move(outer)};
}

}  // namespace robp
