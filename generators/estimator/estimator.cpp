#include "estimator/estimator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "estimator/counted_product.hpp"
#include "estimator/sparse_product.hpp"
#include "measures/error_schedule.hpp"
#include "measures/error_table.hpp"
#include "measures/sv_form.hpp"
#include "programs/transitions.hpp"
#include "recursions/cost.hpp"
#include "robp/error.hpp"
#include "robp/estimate.hpp"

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

InwGenerator graphs_over(const Program& program, int field_bits) {
  return {1, floor_log(program.layers.size()),
          [&](int bits) { return Expander::over_field(bits, field_bits); }};
}

/// All of proved_base() but the matrices.
CertifiedBase proved_errors(const Program& program) {
  require_regular(program, "the estimator");
  const int log_n = log_length(program);
  for (int field_bits = 1;; ++field_bits) {
    const Vector deltas = product_sv_errors(graphs_over(program, field_bits).lambdas());
    const Rational gamma = gamma_of_base_error(deltas.back(), log_n);
    if (gamma <= estimator_gamma(log_n))
      return {Base(1, program.width), 2 * field_bits, deltas.back(), gamma, deltas};
  }
}

/// The graphs of the whole program, and their base on its first layers.
CertifiedBase proved_prefix(const Program& program, int length) {
  CertifiedBase certified = proved_errors(program);
  certified.base =
      explicit_base(window(program, {0, length}), graphs_over(program, certified.degree_bits / 2));
  return certified;
}

/// The entry of M⁽ᵏ⁾·(accept vector) at the start state.
Rational pushed_value(const Program& program, int field_bits, int level) {
  const int n = program.length();
  const PushedBase base =
      sparse_explicit_base(program, graphs_over(program, field_bits), level > 0 ? n / 2 : n);
  DyadicVector accept = zero_vector(program.width);
  for (const int state : program.accept) accept.entries[state] = 1;
  return level_times(program, base, {0, n}, level, accept).at(program.start);
}

}  // namespace

CertifiedBase proved_base(const Program& program) {
  return proved_prefix(program, program.length());
}

void require_estimable(const Program& program, const Rational& eps, Method method) {
  // A small base is built at once.
  if (program.length() <= 64 || 1.0 * program.length() * std::pow(program.width, 3) <= 1e6) return;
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

Estimation estimate(const Program& program, const Rational& eps) {
  // Up to here matrices are quicker than vectors, and they give the same value.
  constexpr int kMaxMatrixWidth = 32;
  validate(program);
  if (!is_power_of_two(program.length())) return estimate(padded(program), eps);
  if (eps <= 0) throw InputError("eps must be positive");
  const CertifiedBase errors = proved_errors(program);
  const Rational root = sqrt_above(program.width, 16);
  const auto [level, sv_error] = level_for(errors, log_length(program), eps / root);
  Estimation result{0, sv_error * root, level, sv_error, errors.degree_bits, errors.delta};
  if (program.width > kMaxMatrixWidth) {
    result.value = pushed_value(program, errors.degree_bits / 2, level);
  } else {
    require_estimable(program, eps, Method::fast);
    result.value = accepted_mass(program, approximate(program, proved_base(program).base, level));
  }
  return result;
}

}  // namespace robp
