#include "verify/claim.hpp"

namespace robp::claims {

Claim sv_space() {
  return {.id = "sv-space",
          .order = 245,
          .place = "§4, the statement of thm:SV",
          .statement =
              "One program of the stack machine gives every digit of every entry of a 2^−E-SV "
              "approximation of the walk matrix of any regular program of length n = 2^L and width "
              "w, in space O(s·log⁴s·log E), where s = log(nw). It is not the C++ estimator, and "
              "is too slow to run.",
          .depends_on = {"estimate", "sv-base", "exact-level", "halving-recursion"},
          .reads = Reads::nothing};
}

}  // namespace robp::claims
