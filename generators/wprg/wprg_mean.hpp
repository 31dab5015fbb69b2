// The weighted mean E_s ρ(s)·M_{0..n}(G(s)) of a toy generator, from two separate sides.
#pragma once

#include <functional>
#include <map>

#include "robp/program.hpp"
#include "wprg/wprg.hpp"

namespace robp {

inline constexpr int kMaxEnumeratedSeedBits = 26;

bool is_enumerable(const PlannedWprg& generator);

/// Evaluates the generator at every seed of nonzero weight. Throws InputError at once if the seeds
/// are too many.
void for_each_weighted_string(
    const PlannedWprg& generator,
    const std::function<void(const Integer&, const WeightedString&)>& visit);

/// Each output string's total weight, divided by the number of seeds.
using StringWeights = std::map<std::vector<bool>, Rational>;
StringWeights string_weights(const PlannedWprg& generator);

/// The strings of positive total weight. If the weighted mean is within ε on a program that accepts
/// more than a share ε of its inputs, that mean is positive, so it accepts one of them (§1.1).
StringWeights hitting_set(StringWeights weights);

/// Runs the program on each string.
Matrix mean_by_strings(const Program& program, const StringWeights& weights);

struct MatrixSide {
  Matrix mean;
  /// lemma:INW summed over the terms: a bound on ‖mean − M⁽ᵏ⁾‖∞.
  Rational outer_error;
};

/// Sums the outer generator's exact mean over the terms of lemma:expand. It produces no string and
/// does not use E_S.
MatrixSide mean_by_matrices(const Program& program, const PlannedWprg& generator);

}  // namespace robp
