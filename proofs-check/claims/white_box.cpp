#include "verify/claim.hpp"

namespace robp::claims {

Claim white_box() {
  return {.id = "white-box",
          .order = 2,
          .place = "§1, the statement of thm:white-box",
          .statement =
              "One program of the stack machine gives each digit of a number within 2^−E of the "
              "acceptance probability of any regular program of length n = 2^L and width w, in "
              "space O(s·log⁴s·log E), where s = log(nw). It is not the C++ estimator, and is too "
              "slow to run.",
          .depends_on = {"estimate", "sv-base", "exact-level", "halving-recursion"},
          .reads = Reads::nothing};
}

}  // namespace robp::claims
