// Weighted generators whose seeds can all be tried, and whose budget is still below 1.
#pragma once

#include "verify/check.hpp"
#include "wprg/budget.hpp"
#include "wprg/wprg_mean.hpp"

namespace robp {

/// The strings do not depend on a program, so each toy is enumerated once.
struct ToyGenerator {
  PlannedWprg generator;
  StringWeights weights;
};

/// Two layers are exact, four lie under the Reed–Solomon graph of λ = 1/2, and level 1 on eight
/// reads no more.
InwGenerator toy_graphs();

/// 8 bits at level 1 over those graphs, from 2¹⁹ seeds.
const ToyGenerator& reducing_toy();

/// 16 bits at level 0, with λ = 1/4 at the top, from 2¹⁴ seeds.
const ToyGenerator& plain_toy();

/// The largest error over all accept sets, from that start state.
Rational worst_acceptance_error(const Matrix& error, int start);

/// Compares the toy's weighted mean with the truth, from every start state and under the budget
/// for the class, unless that is 1 or more. It notes what it ran. The mutant `constant` divides
/// that by 16.
void check_toy_budget(Check& check, const Part& part, const ToyGenerator& toy,
                      const ProgramClass& programs);

}  // namespace robp
