#include "wprg/wprg_mean.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "wprg/inw_mean.hpp"

namespace robp {

namespace {

/// Where each seed of the base generator takes each state through the block.
StateTable block_table(const Program& program, Interval block, const PlannedWprg& generator) {
  if (const auto* const inner = std::get_if<InwGenerator>(&generator.plan().base))
    return program_table(program, block, *inner);
  StateTable table{program.width, {}};
  for (long seed = 0; seed < 1L << generator.plan().base_seed_bits(); ++seed) {
    std::vector<bool> bits;
    generator.append_base_bits(seed, block.length(), bits);
    for (int u = 0; u < program.width; ++u)
      table.targets.push_back(
          static_cast<std::uint16_t>(state_after(program, block.from, u, bits)));
  }
  return table;
}

}  // namespace

bool is_enumerable(const PlannedWprg& generator) {
  return generator.seed_bits() <= kMaxEnumeratedSeedBits && generator.plan().log_length <= 8 &&
         generator.plan().outer.seed_bits() <= kMaxTableBits;
}

void for_each_weighted_string(
    const PlannedWprg& generator,
    const std::function<void(const Integer&, const WeightedString&)>& visit) {
  if (!is_enumerable(generator)) {
    throw InputError(fmt::format(
        "that is 2^{} seeds with outputs of 2^{} bits, and enumeration stops at 2^{} seeds (2^{} "
        "for each term) and 256 bits; --length 8 --level 1 --degree 2 --outer-degree 4 would work",
        generator.seed_bits(), generator.plan().log_length, kMaxEnumeratedSeedBits, kMaxTableBits));
  }
  for (long index = 0; index < 1L << generator.term_bits(); ++index) {
    if (generator.term(index).coefficient == 0) continue;
    for (long rest = 0; rest < 1L << generator.plan().outer.seed_bits(); ++rest) {
      const Integer seed = rest << generator.term_bits() | index;
      visit(seed, generator.at(seed));
    }
  }
}

StringWeights string_weights(const PlannedWprg& generator) {
  StringWeights weights;
  for_each_weighted_string(generator, [&](const Integer&, const WeightedString& string) {
    weights[string.bits].get_num() += string.weight;
  });
  for (auto& [bits, total] : weights) total *= power_of_two(-generator.seed_bits());
  return weights;
}

StringWeights hitting_set(StringWeights weights) {
  std::erase_if(weights, [](const auto& entry) { return entry.second <= 0; });
  return weights;
}

Matrix mean_by_strings(const Program& program, const StringWeights& weights) {
  const int w = program.width;
  Integer denominator = 1;
  for (const auto& [bits, share] : weights) {
    if (share.get_den() != denominator) denominator = lcm(denominator, share.get_den());
  }
  std::vector<Integer> sums(static_cast<std::size_t>(w) * w);
  Integer scaled;
  for (const auto& [bits, share] : weights) {
    scaled = denominator / share.get_den() * share.get_num();
    for (int u = 0; u < w; ++u) sums[u * w + state_after(program, 0, u, bits)] += scaled;
  }
  return Matrix::from_integers(w, w, sums, denominator);
}

MatrixSide mean_by_matrices(const Program& program, const PlannedWprg& generator) {
  MatrixSide side{Matrix(program.width, program.width), 0};
  std::map<std::pair<int, int>, StateTable> tables;
  std::map<int, Rational> mass_by_length;
  for (const auto& [cuts, coefficient] :
       collected_terms(0, program.length() >> generator.plan().leaf, generator.plan().level)) {
    std::vector<StateTable> factors;
    for (int j = 1; j < size_of(cuts); ++j) {
      const std::pair block{cuts[j - 1] << generator.plan().leaf, cuts[j] << generator.plan().leaf};
      if (!tables.contains(block)) {
        tables.emplace(block, block_table(program, {block.first, block.second}, generator));
      }
      factors.push_back(tables.at(block));
    }
    side.mean += coefficient * inw_mean(generator.plan().outer, factors);
    mass_by_length[size_of(factors)] += std::abs(coefficient);
  }
  for (const auto& [length, mass] : mass_by_length) {
    side.outer_error += mass * generator.plan().outer.product_error(program.width, length);
  }
  return side;
}

}  // namespace robp
