#include "estimator/estimator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "estimator/counted_product.hpp"
#include "measures/error_schedule.hpp"
#include "measures/error_table.hpp"
#include "measures/sv_form.hpp"
#include "programs/transitions.hpp"
#include "recursions/cost.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

int log_length(const Program& program) { return std::max(1, floor_log(program.layers.size())); }

/// The least level whose SV error is within the target, and that error.
std::pair<int, Rational> level_for(const CertifiedBase& certified, int log_n,
                                   const Rational& target) {
  // Level n/2 is exact, and the table is never worse than the schedule.
  const int exact = 1 << (log_n - 1);
  const int most = std::min(exact, kMaxLevel);
  int level = 0;
  while (level < most && level_error(certified.gamma, level, log_n) > target) ++level;
  if (!certified.deltas.empty()) {
    if (const auto by_table = least_table_level(certified.deltas, target, level)) return *by_table;
  }
  const Rational scheduled = level_error(certified.gamma, level, log_n);
  if (scheduled <= target) return {level, scheduled};
  if (level == exact) return {level, 0};
  throw InputError(fmt::format("an error of {} needs a level above the limit of {}; raise eps",
                               decimal(target), kMaxLevel));
}

/// The graphs of the whole program, and their base on its first layers.
CertifiedBase proved_prefix(const Program& program, int length) {
  require_regular(program, "the estimator");
  const int log_n = log_length(program);
  for (int field_bits = 1;; ++field_bits) {
    const InwGenerator graphs(1, floor_log(program.layers.size()),
                              [&](int bits) { return Expander::over_field(bits, field_bits); });
    const Vector deltas = product_sv_errors(graphs.lambdas());
    const Rational gamma = gamma_of_base_error(deltas.back(), log_n);
    if (gamma <= estimator_gamma(log_n))
      return {explicit_base(window(program, {0, length}), graphs), 2 * field_bits, deltas.back(),
              gamma, deltas};
  }
}

}  // namespace

CertifiedBase proved_base(const Program& program) {
  return proved_prefix(program, program.length());
}

void require_estimable(const Program& program, const Rational& eps, Method method) {
  const CertifiedBase sample =
      proved_prefix(program, std::min(program.length(), kCostSampleLength));
  const int level =
      level_for(sample, log_length(program), eps / sqrt_above(program.width, 16)).first;
  require_approximable(sample.base, level, {0, program.length()}, method);
}

std::optional<std::pair<int, Rational>> least_table_level(const Vector& deltas,
                                                          const Rational& target, int most) {
  for (int top = std::min(most, 4);; top = std::min(most, 2 * top)) {
    const Vector errors = error_table(Notion::sv, deltas, top).back();
    for (int level = 0; level <= top; ++level) {
      if (errors[level] <= target) return std::pair{level, errors[level]};
    }
    if (top == most) return std::nullopt;
  }
}

CertifiedBase certify_base(const Program& program, std::uint64_t seed) {
  require_regular(program, "the estimator");
  const Base exact = exact_base(program);
  const Rational most =
      allowed_base_error(estimator_gamma(log_length(program)), log_length(program));
  for (int degree_bits = 1; degree_bits <= kMaxCountedDegreeBits; ++degree_bits) {
    Base base = counted_base(program, degree_bits, seed);
    if (const auto delta = base_sv_error(exact, base, most).eps) {
      return {std::move(base), degree_bits, *delta,
              gamma_of_base_error(*delta, log_length(program))};
    }
  }
  throw InputError("no degree within the limit gave a base that the main lemma accepts");
}

Estimate estimate(const Program& program, const CertifiedBase& certified, const Rational& eps,
                  Method method) {
  if (eps <= 0) throw InputError("eps must be positive");
  const Rational root = sqrt_above(program.width, 16);
  const auto [level, sv_error] = level_for(certified, log_length(program), eps / root);
  Matrix matrix = approximate(program, certified.base, level, 0, program.length(), method);
  const Rational value = accepted_mass(program, matrix);
  return {level, std::move(matrix), sv_error, value, sv_error * root};
}

}  // namespace robp
