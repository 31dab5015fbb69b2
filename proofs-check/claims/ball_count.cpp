#include <fmt/format.h>

#include "recursions/balls.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

void check_placements(Check& check, int n, int k) {
  SignedTerms placed;
  long count = 0;
  for_each_placement(n, k, check.mutant("bin-parity") ? CappedBins::odd : CappedBins::even,
                     [&](const std::vector<int>& placement) {
                       ++placed[term_of_placement(placement)];
                       ++count;
                     });
  check.expect(placed == signed_terms(n, k), true, [&] {
    return fmt::format("length {}, level {}: the {} placements are not the {} terms", n, k, count,
                       term_count(0, n, k).get_str());
  });
}

}  // namespace

Claim ball_count() {
  return {
      .id = "ball-count",
      .order = 220,
      .place = "§4.1",
      .statement =
          "The terms of M⁽ᵏ⁾ match, word for word and sign for sign, the ways to put k balls into "
          "2n−1 bins with at most one ball in each even bin.",
      .depends_on = {"expansion"},
      .reads = Reads::nothing,
      .check =
          [](Check& check) {
            for (int n = 2; n <= (check.quick() ? 4 : 16); n *= 2) {
              for (int k = 1; k <= 4; ++k) check_placements(check, n, k);
            }
          },
      .mutants = {{"bin-parity", "caps the odd bins, as the paper prints"}}};
}

}  // namespace robp::claims
