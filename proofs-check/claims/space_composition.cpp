#include "verify/claim.hpp"

namespace robp::claims {

Claim space_composition() {
  return {.id = "space-composition",
          .order = 60,
          .place = "§2.4, lemma:par-compose, lemma:sq-compose, lemma:IMM",
          .statement =
              "In the stack machine, one algorithm gives the answer of any of t algorithms in "
              "O(log t) more space; an algorithm that reads the output of another runs in the sum "
              "of their spaces; and each digit of a product of t integer matrices of width w, with "
              "entries of T bits, takes space O(log t·log(twT)).",
          .reads = Reads::nothing};
}

}  // namespace robp::claims
