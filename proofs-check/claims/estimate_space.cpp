#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "estimator/rotation_product.hpp"
#include "estimator/walked_estimator.hpp"
#include "programs/transitions.hpp"
#include "robp/approximation.hpp"
#include "verify/toy_generators.hpp"

namespace robp::claims {
namespace {

void check_walks(Check& check, const Part& part, const InwGenerator& graphs, int level) {
  const Program& program = part.program;
  const auto where = [&] { return part.where(0, part.length(), level); };
  const Base stored = rotation_base(
      program, graphs, check.mutant("outgoing") ? EdgeIndex::outgoing : EdgeIndex::incoming);
  const Rational expected = accepted_mass(program, approximate(program, stored, level));
  const auto walked = walked_value(program, graphs, level);
  const Rational& value = walked.value;
  const EstimatorWorkspace& used = walked.workspace;
  check.expect(value == expected, expected != acceptance_probability(program), [&] {
    return fmt::format("{}: the walks give {}, and the stored base {}", where(), to_string(value),
                       to_string(expected));
  });
  // A walk holds an edge twice and a count, a generator with its index for each sparse level, and a
  // few positions and states.
  const int edge = graphs.seed_bits(part.log_length() - level);
  const int rest = 2 * part.log_length() + 3 * ceil_log(program.width) + 4;
  check.guard(
      program.accept.empty() || (3 * edge <= used.walk_bits && used.walk_bits <= 4 * edge + rest),
      [&] {
        return fmt::format("{}: a walk over {}-bit edges holds {} bits", where(), edge,
                           used.walk_bits);
      });
}

void check_walked_estimator(Check& check) {
  check.note_own_base();
  check.cover_less(
      "up to width 8: the program's own start and accept states, on 8 layers at level 1 and 16 at "
      "level 0");
  if (check.instance.program.width > 8 || check.instance.program.length() < 8) return;
  check_walks(check, check.block_part(8), toy_graphs(), 1);
  if (!check.quick() && check.instance.program.length() >= 16)
    check_walks(check, check.block_part(16),
                {1, 4, [](int bits) { return Expander::over_field(bits, 3); }}, 0);
}

}  // namespace

Claim estimate_space() {
  return {.id = "estimate-space",
          .order = 250,
          .place = "§4, the space bounds of lemma:SV-base, thm:SV and thm:white-box",
          .statement =
              "The C++ estimator needs no stored matrix or base: walking each edge afresh gives "
              "the same value, in a workspace of a few edge indices and the frames of small-space. "
              "This is a measurement; white-box proves the bound, for another algorithm.",
          .depends_on = {"estimate", "small-space"},
          .reads = Reads::labels,
          .needs_regularity = true,
          .check = check_walked_estimator,
          .mutants = {{"outgoing", "lets the expander act on the index under which an edge left"}}};
}

}  // namespace robp::claims
