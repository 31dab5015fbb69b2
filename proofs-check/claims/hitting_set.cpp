#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "verify/toy_generators.hpp"

namespace robp::claims {
namespace {

/// A subcube fixes some bits, and is a program of width 2 that is not regular.
struct Subcube {
  unsigned fixed;
  unsigned values;

  [[nodiscard]] bool contains(const std::vector<bool>& bits) const {
    for (int i = 0; i < size_of(bits); ++i) {
      if ((fixed >> i & 1U) != 0 && bits[i] != ((values >> i & 1U) != 0)) return false;
    }
    return true;
  }
  [[nodiscard]] Rational density() const { return power_of_two(-std::popcount(fixed)); }
};

void check_subcubes(Check& check) {
  const StringWeights& weights = reducing_toy().weights;
  std::vector<Subcube> cubes;
  for (unsigned fixed = 0; fixed < 256; ++fixed) {
    for (unsigned values = 0; values < 256; ++values) {
      if ((values & ~fixed) == 0) cubes.push_back({fixed, values});
    }
  }
  Rational eps;
  for (const Subcube& cube : cubes) {
    Rational mean;
    for (const auto& [bits, share] : weights) {
      if (cube.contains(bits)) mean += share;
    }
    eps = std::max<Rational>(eps, abs(mean - cube.density()));
  }
  const StringWeights set = robp::hitting_set(weights);
  for (const Subcube& cube : cubes) {
    if (cube.density() <= (check.mutant("any-density") ? 0 : eps)) continue;
    const bool hit =
        std::ranges::any_of(set, [&](const auto& entry) { return cube.contains(entry.first); });
    // A set of all strings hits everything, and one that misses fewer than the cube holds must hit
    // it.
    check.expect(hit, 256 - size_of(set) >= 256 * cube.density(), [&] {
      return fmt::format("the subcube that sets the bits {:08b} to {:08b} is missed", cube.fixed,
                         cube.values);
    });
  }
}

}  // namespace

Claim hitting_set() {
  return {.id = "hitting-set",
          .order = 148,
          .place = "§1.1, hitting sets",
          .statement =
              "If a weighted generator is within ε on a class of programs, its strings of positive "
              "total weight hit each of them that accepts more than a share ε of its inputs. It is "
              "checked on all subcubes of 8 bits.",
          .reads = Reads::nothing,
          .check = check_subcubes,
          .mutants = {{"any-density", "claims a hit for every program that accepts something"}}};
}

}  // namespace robp::claims
