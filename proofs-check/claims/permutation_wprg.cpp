#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "verify/toy_generators.hpp"

namespace robp::claims {
namespace {

void check_permutation_programs(Check& check) {
  check.note_own_base();
  check.cover_less("toy generators only, on blocks that permute the states");
  const auto try_toy = [&](int length, const ToyGenerator& (*toy)()) {
    const Part part = check.block_part(length);
    if (part.length() == length && std::ranges::all_of(part.program.layers, is_permutation))
      check_toy_budget(check, part, toy(), {ProgramClass::Kind::permutation, part.program.width});
  };
  try_toy(8, reducing_toy);
  try_toy(16, plain_toy);
}

}  // namespace

Claim permutation_wprg() {
  return {.id = "permutation-wprg",
          .order = 143,
          .place = "§1.4, permutation programs",
          .statement =
              "On a permutation program of any width with one accept state, the generator errs by "
              "at most the SV table's entry plus the number of terms times the outer generator's "
              "SV error. Neither depends on the width. For n = 2^L and ε = 2^−E the closed plan "
              "for width 2 is within ε, with at most 14·X·(⌈log X⌉+5) bits, where X = L·⌊√E⌋+E.",
          .depends_on = {"sv-base", "error-table", "expansion", "explicit-graphs", "seed-length"},
          .reads = Reads::labels,
          .check = check_permutation_programs,
          .mutants = {{"constant", "divides the bound by 16"}}};
}

}  // namespace robp::claims
