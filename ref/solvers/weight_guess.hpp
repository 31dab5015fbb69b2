// Guesses the least c with |d·y| ≤ c·‖Ay‖₁ by the simplex method of simplex_step.hpp, in floating
// point. A general solver would store A; this one only applies it, which is w times cheaper.
#pragma once

#include <vector>

#include "solvers/weight_operator.hpp"

namespace robp {

/// A vertex of the linear program.
struct WeightVertex {
  /// Rank − 1 rows of A on which y vanishes.
  std::vector<long> basis;
  /// The sign of the dual on every other row.
  std::vector<signed char> signs;
};

struct WeightGuess {
  WeightVertex vertex;
  /// Nearly d·y = 1 and Aᵀ(signs and multipliers) = d/value, with a multiplier for each basis row.
  Doubles y;
  Doubles multipliers;
  double value;
};

class WeightGuesser {
 public:
  /// Keeps a reference to the operator.
  explicit WeightGuesser(const WeightOperator& matrix);

  /// d is nonzero and in the row space, with entries of size about 1. The search stops once its
  /// dual has no entry above `enough`.
  [[nodiscard]] WeightGuess guess(const Doubles& d, double enough) const;

 private:
  class Search;

  const WeightOperator& matrix_;
  /// The inverse of the joining rows, by columns, with each class's leader held at 0.
  std::vector<Doubles> columns_;
  std::vector<long> basis_;
};

}  // namespace robp
