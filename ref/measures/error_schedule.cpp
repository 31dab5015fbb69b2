#include "measures/error_schedule.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/approximation.hpp"
#include "robp/error.hpp"

namespace robp {

Rational level_error(const Rational& gamma, int level, int log_length) {
  require_range("the level", level, 0, kMaxLevel);
  require_range("log n", log_length, 1, kMaxExponent);
  return scheduled_error<Rational>(power(gamma, level + 1), level + 1, log_length);
}

Rational lemma_constant(int height, int log_length) {
  auto constant = first_constant<Rational>();
  for (int t = 0; t < height; ++t) constant = next_constant<Rational>(constant, log_length);
  return constant;
}

Rational allowed_base_error(const Rational& gamma, int log_length) {
  return first_constant<Rational>() * level_error(gamma, 0, log_length);
}

Rational gamma_of_base_error(const Rational& error, int log_length) {
  return error / allowed_base_error(1, log_length);
}

int least_level(const Rational& gamma, int log_length, const Rational& target) {
  for (int level = 0; level <= kMaxLevel; ++level) {
    if (level_error(gamma, level, log_length) <= target) return level;
  }
  throw InputError(fmt::format("an error of {} needs a level above the limit of {}; raise eps",
                               decimal(target), kMaxLevel));
}

void require_gamma(const Rational& gamma) {
  if (gamma <= 0 || 2 * gamma >= 1) {
    throw InputError(
        fmt::format("gamma is {}, but must be above 0 and below 1/2", decimal(gamma, 6)));
  }
}

}  // namespace robp
