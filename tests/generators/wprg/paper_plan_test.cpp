#include "wprg/paper_plan.hpp"
#include "arithmetic/numeric.hpp"
#include "random.hpp"
#include "support.hpp"
#include "wprg/wprg_mean.hpp"

namespace robp {

TEST_CASE("the real generator keeps its budget and yields n bits at any seed") {
  const Rational eps = power_of_two(-20);
  const PaperPlan plan = paper_plan(10, 4, eps, true);
  CHECK(plan.level_error + plan.outer_error <= eps);
  CHECK(plan.ideal_gamma.lower < plan.ideal_gamma.upper);
  CHECK(plan.generator.seed_bits() < paper_plan(10, 4, eps).generator.seed_bits());
  Random random(1, "seeds");
  for (int i = 0; i < 5; ++i)
    CHECK(plan.generator.at(random.bits(plan.generator.seed_bits())).bits.size() == 1024);
  CHECK(contains(refusal([&] { string_weights(plan.generator); }), "would work"));
}

}  // namespace robp
