// From a guessed vertex to the exact optimum of one row's linear program.
#pragma once

#include <optional>

#include "solvers/weight_guess.hpp"

namespace robp {

/// The vector unit·entries, with an entry for each row of A.
struct WeightDual {
  Integers entries;
  Rational unit;
};

/// The two witnesses of a row d, for the caller to check: d·y = c·‖Ay‖₁, Aᵀz = d and ‖z‖∞ = c.
struct WeightOptimum {
  Integers y;
  WeightDual z;
};

/// Solves at the vertex exactly, and takes exact simplex steps if it is not yet optimal. Returns
/// nothing if the vertex is singular or the steps are too many.
std::optional<WeightOptimum> exact_optimum(const WeightOperator& matrix, const Integers& d,
                                           WeightVertex vertex);

}  // namespace robp
