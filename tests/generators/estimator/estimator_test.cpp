#include "estimator/estimator.hpp"
#include "arithmetic/numeric.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("the estimator is within eps on an inexact base") {
  const Program program = make_program(Family::counter, 256, 5, 1);
  const CertifiedBase certified = certify_base(program, 1);
  const Estimate result = estimate(program, certified, power_of_two(-16));
  CHECK(certified.delta > 0);
  CHECK(result.matrix != walk_matrix(program, 0, 256));
  CHECK(abs(result.value - acceptance_probability(program)) <= result.guaranteed_error);
  CHECK(result.guaranteed_error <= power_of_two(-16));
}

}  // namespace robp
