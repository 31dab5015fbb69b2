#include "arithmetic/numeric.hpp"
#include "pseudorandom/binary_field.hpp"
#include "pseudorandom/wprg_mean.hpp"
#include "random.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("the field moduli are the least irreducible polynomials") {
  CHECK(field_modulus(2) == 0b111);
  CHECK(field_modulus(8) == 0x11b);
  CHECK(field_modulus(64) == (Integer(1) << 64) + 0x1b);
  CHECK(field_modulus(128) == (Integer(1) << 128) + 0x87);
}

TEST_CASE("the certified lambda bounds the exact one") {
  for (const int bits : {3, 6, 10}) {
    for (const int field : {3, 4, 5}) {
      const Expander graph = Expander::powering(bits, field);
      CHECK(graph.exact_lambda() > 0);
      CHECK(graph.exact_lambda() <= graph.certified_lambda());
    }
  }
  CHECK(Expander::listed(2, {0, 1, 2, 2}).exact_lambda() == fraction(1, 2));
}

TEST_CASE("the cancelled expansion has the known size and weight") {
  const CancelledTerms terms(4, 3);
  CHECK(terms.count() == 249);
  CHECK(terms.mass() == 351);
}

TEST_CASE("strings and matrices give one weighted mean") {
  for (const bool cancelled : {false, true}) {
    const Wprg generator = toy_wprg({3, 2, 1, 1, cancelled});
    const Program program = make_program(Family::counter, 8, 3, 1);
    const Matrix mean = mean_by_strings(program, string_weights(generator));
    CHECK(mean != walk_matrix(program, 0, 8));
    CHECK(mean == mean_by_matrices(program, generator).mean);
  }
}

TEST_CASE("the real generator keeps its budget and yields n bits at any seed") {
  const Rational eps = power_of_two(-20);
  const WprgPlan plan = plan_wprg(10, 4, eps, true);
  CHECK(plan.level_error + plan.outer_error <= eps);
  CHECK(plan.ideal_gamma.lower < plan.ideal_gamma.upper);
  CHECK(plan.generator.seed_bits() < plan_wprg(10, 4, eps).generator.seed_bits());
  Random random(1, "seeds");
  for (int i = 0; i < 5; ++i)
    CHECK(plan.generator.at(random.bits(plan.generator.seed_bits())).bits.size() == 1024);
  CHECK(contains(refusal([&] { string_weights(plan.generator); }), "would work"));
}

}  // namespace robp
