#include <fmt/format.h>

#include "verify/check.hpp"
#include "wprg/budget.hpp"
#include "wprg/closed_plan.hpp"

namespace robp::claims {
namespace {

void check_closed_plans(Check& check) {
  for (const int log_length : {1, 2, 3, 20, 256}) {
    for (const int log_width : {1, 3, 30}) {
      for (const int error_bits : {1, 13, 64, 256}) {
        const LogSizes sizes{log_length, log_width, error_bits};
        const PlannedWprg generator = closed_plan(sizes);
        const auto where = [&] {
          return fmt::format("n = 2^{}, w = 2^{}, eps = 2^-{}", log_length, log_width, error_bits);
        };
        const Rational error =
            total_error(generator.plan(), {ProgramClass::Kind::regular, 1 << log_width});
        check.guard(error <= power_of_two(-error_bits),
                    [&] { return where() + ": the budget is missed"; });
        check.expect_at_most(generator.seed_bits(),
                             sizes.seed_bound() / 7 * (check.mutant("constant") ? 2 : 7), true,
                             where);
      }
    }
  }
}

}  // namespace

Claim seed_length() {
  return {.id = "seed-length",
          .order = 141,
          .place = "§3.1, the seed length in thm:WPRG",
          .statement =
              "For L, b, E ≥ 1 the closed plan is well formed and within its budget, and its seed "
              "has at most 7·X·(⌈log X⌉+4) bits, where X = L·(b+⌊√E⌋)+E. So it is an ε-WPRG for "
              "regular programs of any length n ≤ 2^L and width w ≤ 2^b, for ε ≥ 2^−E.",
          .depends_on = {"wprg", "expansion", "explicit-graphs"},
          .reads = Reads::nothing,
          .check = check_closed_plans,
          .mutants = {{"constant", "claims 2 in place of 7"}}};
}

}  // namespace robp::claims
