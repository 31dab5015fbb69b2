// Every regular program of one size. A check that reads only edges runs once for each class under
// renaming and relabelling, and the others once for each class under renaming. Each class gets one
// seeded base, which stands for the same base renamed along with the program.
#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "programs/enumeration.hpp"
#include "robp/error.hpp"
#include "search/units.hpp"

namespace robp {
namespace {

constexpr int kMaxUnitBits = 36;

struct Pass {
  ProgramClasses classes;
  std::vector<const Claim*> claims;
  std::uint64_t count = 0;
};

}  // namespace

Units exhaustive_units(const SearchPlan& plan) {
  const bool base_reads_labels =
      plan.base_kind == BaseKind::inw || plan.base_kind == BaseKind::derandomized;
  std::vector<Pass> passes{{{plan.length, plan.width, Symmetry::renaming_and_labels}, {}},
                           {{plan.length, plan.width, Symmetry::renaming}, {}}};
  for (const Claim* claim : select_claims(plan.claims)) {
    passes[claim->reads == Reads::labels || base_reads_labels ? 1 : 0].claims.push_back(claim);
  }
  for (Pass& pass : passes) {
    if (pass.claims.empty()) continue;
    const Integer count = pass.classes.count();
    if (bit_length(count) > kMaxUnitBits) {
      throw InputError(
          fmt::format("that is {} classes of programs, and the limit is 2^{}; --length 4 "
                      "--width 3 would work, or use --random",
                      decimal(count), kMaxUnitBits));
    }
    pass.count = count.get_ui();
  }
  const auto run = [plan, passes](std::uint64_t unit) {
    const bool first = unit < passes[0].count;
    const Pass& pass = passes[first ? 0 : 1];
    const std::uint64_t index = first ? unit : unit - passes[0].count;
    Instance instance{padded(pass.classes.representative(index)), plan.level};
    instance.gamma = plan.gamma.value_or(instance.gamma);
    instance.seed = Random(plan.seed, "class", index).below(1'000'000);
    instance.base_kind = plan.base_kind;
    instance.degree_bits = plan.degree_bits;
    instance.quick = true;
    const Integer programs = pass.classes.labelled(index);
    Findings findings;
    for (const Claim* claim : pass.claims)
      findings.check(*claim, instance, plan.mutant, unit, programs);
    return findings;
  };
  return {passes[0].count + passes[1].count, run};
}

}  // namespace robp
