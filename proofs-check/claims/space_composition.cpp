#include "verify/claim.hpp"

namespace robp::claims {

Claim space_composition() {
  return {
      .id = "space-composition",
      .order = 60,
      .place = "§2.4, lemma:par-compose, lemma:sq-compose, lemma:IMM",
      .statement =
          "Space-bounded algorithms can be run side by side or chained with logarithmic "
          "overhead, and a long matrix product needs little space. These are facts about Turing "
          "machines, which robp assumes.",
      .reads = Reads::nothing};
}

}  // namespace robp::claims
