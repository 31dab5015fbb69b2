#include "verify/claim.hpp"

namespace robp::claims {

Claim wprg_theorem() {
  return {
      .id = "wprg-theorem",
      .order = 1,
      .place = "§1, the statement of thm:WPRG",
      .statement =
          "For all n ≤ 2^L, w ≤ 2^b and ε ≥ 2^−E, with L, b, E ≥ 1, there is an ε-WPRG for regular "
          "programs with a seed of d ≤ 7·X·(⌈log X⌉+4) bits, where X = L·(b+⌊√E⌋)+E. One program "
          "of the stack machine gives d, any of its output bits, and its weight, in space O(d).",
      .depends_on = {"seed-length", "generator-space"},
      .reads = Reads::nothing};
}

}  // namespace robp::claims
