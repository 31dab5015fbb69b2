#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "measures/weight_form.hpp"
#include "verify/toy_generators.hpp"

namespace robp::claims {
namespace {

void check_promises(Check& check, const Part& part) {
  for (const bool in_each_piece : {false, true}) {
    const Program program = in_each_piece ? pruned(part.program) : part.program;
    Promise promise = kept_promise(part.program, in_each_piece);
    if (check.mutant("no-promise")) promise.bad_layers = 0;
    for (const Interval block : dyadic_blocks(part.length())) {
      const HeaviestVector heaviest = heaviest_vector(program, block);
      const Rational bound = promise.weight_bound() / (check.mutant("weight") ? 2 : 1);
      // No state adds more than 2 to a layer's weight, whatever the program.
      const bool could_fail = bound < 2 * program.width * block.length();
      check.expect_at_most(heaviest.weight, bound, could_fail && heaviest.weight != 0, [&] {
        return fmt::format("{}, y = {}, with {}", part.where(block.from, block.to),
                           to_string(heaviest.y), promise.text());
      });
    }
  }
}

void check_narrow_programs(Check& check) {
  check.note_own_base();
  check.cover_less("up to width 3: the weight under both promises; not the real generator");
  if (check.instance.program.width > 3) return;
  check_promises(check, check.part({1024, 8}));
  const Part part = check.block_part(16);
  if (part.length() == 16)
    check_toy_budget(check, part, plain_toy(),
                     {ProgramClass::Kind::width_3, 3, kept_promise(part.program, false)});
}

}  // namespace

Claim width3_wprg() {
  return {.id = "width3-wprg",
          .order = 146,
          .place = "§1.4 and §3, the remark on small weight",
          .statement =
              "Call a layer bad if it reads its bit and is not regular. The generator keeps its "
              "budget on programs of width 3 with c bad layers, if that takes W* = 2c+8 for w², "
              "and on those with ℓ in each piece, if it takes W* = ℓ·2^(ℓ+2) + 4ℓ + 8. With c = n "
              "that serves every program.",
          .depends_on = {"error-table", "brry-generator", "expansion", "inw-product",
                         "explicit-graphs"},
          .reads = Reads::labels,
          .check = check_narrow_programs,
          .mutants = {{"no-promise", "bounds the weight as if no layer were bad"},
                      {"weight", "halves W*"}}};
}

}  // namespace robp::claims
