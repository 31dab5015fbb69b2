#include "pseudorandom/estimator.hpp"

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "measures/error_schedule.hpp"
#include "measures/sv_form.hpp"
#include "programs/transitions.hpp"
#include "pseudorandom/counted_product.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

int log_length(const Program& program) { return std::max(1, floor_log(program.layers.size())); }

}  // namespace

CertifiedBase certify_base(const Program& program, std::uint64_t seed) {
  require_regular(program, "the estimator");
  const Base exact = exact_base(program);
  const Rational most =
      allowed_base_error(estimator_gamma(log_length(program)), log_length(program));
  for (int degree_bits = 1; degree_bits <= kMaxCountedDegreeBits; ++degree_bits) {
    Base base = counted_base(program, degree_bits, seed);
    if (const auto delta = base_sv_error(exact, base, most)) {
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
  const int level = least_level(certified.gamma, log_length(program), eps / root);
  const Rational sv_error = level_error(certified.gamma, level, log_length(program));
  Matrix matrix = approximate(program, certified.base, level, 0, program.length(), method);
  const Rational value = accepted_mass(program, matrix);
  return {level, std::move(matrix), sv_error, value, sv_error * root};
}

}  // namespace robp
