#include "programs/shrinking.hpp"
#include "search/units.hpp"

namespace robp {
namespace {

/// A smaller program gets another base, so each is given a few seeds.
constexpr int kSeeds = 3;

std::vector<Instance> simpler_instances(const Instance& instance) {
  std::vector<Instance> result;
  if (instance.base_kind || instance.degree_bits) {
    result.push_back(instance);
    result.back().base_kind.reset();
    result.back().degree_bits.reset();
  }
  if (instance.level > 1) --result.emplace_back(instance).level;
  for (const Program& program : simplifications(instance.program)) {
    for (int seed = 0; seed < kSeeds; ++seed) {
      result.emplace_back(instance).program = program;
      if (seed > 0) result.back().seed = seed;
    }
  }
  return result;
}

}  // namespace

Counterexample shrunk(Counterexample found, const std::string& mutant) {
  const Claim& claim = find_claim(found.claim);
  for (bool smaller = true; smaller;) {
    smaller = false;
    for (const Instance& candidate : simpler_instances(found.instance)) {
      const std::string witness = run_check(claim, candidate, {mutant, std::nullopt}).tally.witness;
      if (witness.empty()) continue;
      found.instance = candidate;
      found.witness = witness;
      smaller = true;
      break;
    }
  }
  return found;
}

}  // namespace robp
