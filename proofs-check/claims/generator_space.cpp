#include "verify/claim.hpp"

namespace robp::claims {

Claim generator_space() {
  return {.id = "generator-space",
          .order = 142,
          .place = "§3.1, the last step in the proof of thm:WPRG",
          .statement =
              "One program of the stack machine gives the closed plan's seed length, any output "
              "bit and the "
              "weight, in space C times the length of the seed, for all L, b, E ≥ 1. It is not the "
              "C++ generator, and is too slow to run.",
          .depends_on = {"term-enumeration"},
          .reads = Reads::nothing};
}

}  // namespace robp::claims
