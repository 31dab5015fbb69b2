#include "pseudorandom/wprg_mean.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "programs/transitions.hpp"
#include "pseudorandom/inw_mean.hpp"
#include "robp/error.hpp"

namespace robp {

void for_each_weighted_string(
    const Wprg& generator,
    const std::function<void(const Integer&, const WeightedString&)>& visit) {
  if (generator.seed_bits() > kMaxEnumeratedSeedBits || generator.log_length > 8 ||
      generator.outer.seed_bits() > kMaxTableBits) {
    throw InputError(fmt::format(
        "that is 2^{} seeds with outputs of 2^{} bits, and enumeration stops at 2^{} seeds (2^{} "
        "for each term) and 256 bits; --length 8 --level 1 --degree 2 --outer-degree 4 would work",
        generator.seed_bits(), generator.log_length, kMaxEnumeratedSeedBits, kMaxTableBits));
  }
  for (long index = 0; index < 1L << generator.term_bits(); ++index) {
    if (generator.term(index).coefficient == 0) continue;
    for (long rest = 0; rest < 1L << generator.outer.seed_bits(); ++rest) {
      const Integer seed = rest << generator.term_bits() | index;
      visit(seed, generator.at(seed));
    }
  }
}

StringWeights string_weights(const Wprg& generator) {
  StringWeights weights;
  for_each_weighted_string(generator, [&](const Integer&, const WeightedString& string) {
    weights[string.bits] += string.weight;
  });
  for (auto& [bits, total] : weights) total *= power_of_two(-generator.seed_bits());
  return weights;
}

Matrix mean_by_strings(const Program& program, const StringWeights& weights) {
  Matrix mean(program.width, program.width);
  for (const auto& [bits, share] : weights) mean += share * transition_matrix(program, 0, bits);
  return mean;
}

MatrixSide mean_by_matrices(const Program& program, const Wprg& generator) {
  MatrixSide side{Matrix(program.width, program.width), 0};
  std::map<std::pair<int, int>, StateTable> tables;
  std::map<int, Rational> mass_by_length;
  for (const auto& [cuts, coefficient] : collected_terms(0, program.length(), generator.level)) {
    std::vector<StateTable> factors;
    for (int j = 1; j < size_of(cuts); ++j) {
      const std::pair block{cuts[j - 1], cuts[j]};
      if (!tables.contains(block)) {
        tables.emplace(block, program_table(program, {cuts[j - 1], cuts[j]}, generator.inner));
      }
      factors.push_back(tables.at(block));
    }
    side.mean += coefficient * inw_mean(generator.outer, factors);
    mass_by_length[size_of(factors)] += std::abs(coefficient);
  }
  for (const auto& [length, mass] : mass_by_length) {
    side.outer_error += mass * generator.outer.product_error(program.width, length);
  }
  return side;
}

}  // namespace robp
