// The paper's generator and estimator, and a check of its main lemma, on one program.
#include <iostream>
#include <robp/estimate.hpp>
#include <robp/generators.hpp>
#include <robp/verify.hpp>
#include <robp/wprg.hpp>

int main() {
  const robp::Integer length = robp::Integer(1) << 40;
  const robp::Wprg generator(length, 8, robp::parse_rational("2^-64"),
                             {.plan = robp::WprgPlan::short_seed});
  gmp_randclass random(gmp_randinit_default);
  const robp::Integer seed = random.get_z_bits(generator.seed_bits());
  std::cout << generator.seed_bits() << " seed bits; weight " << generator.weight(seed)
            << "\n64 bits from the middle: " << generator.bits(seed, length / 2, 64) << '\n';

  const robp::Program program = robp::make_program(robp::Family::slow, 128, 4, 1);
  std::cout << "estimate " << robp::estimate(program, robp::parse_rational("2^-40")).value.get_d()
            << '\n';

  const robp::VerifyReport checked = robp::verify(program, {.claims = {"sv-main"}});
  std::cout << "sv-main " << to_string(checked.verdict) << '\n';
  return checked.verdict == robp::Verdict::holds ? 0 : 1;
}
