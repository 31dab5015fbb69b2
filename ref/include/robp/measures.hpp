#pragma once

#include <optional>
#include <vector>

#include "robp/program.hpp"

namespace robp {

/// W(from, to, y) (§3).
Rational weight(const Program& program, int from, int to, const Vector& y);

/// D(A, y) = ‖y‖² − ‖Ay‖² (§4).
Rational energy(const Matrix& matrix, const Vector& y);

/// How well a matrix weight-approximates M_{from..to}. Δ is the matrix minus M_{from..to}.
struct WeightMeasure {
  /// The least ε with ‖Δy‖∞ ≤ ε·W(y)/W* for all y; nothing if no ε serves.
  std::optional<Rational> eps;
  /// A vector that meets the bound with equality, or one with W(y) = 0 and Δy ≠ 0.
  Vector y;
  /// If eps exists, one vector z per row d of Δ, with Aᵀz = d and ‖z‖∞ ≤ ε/W*. Row (i−from)·w+u
  /// of A is the difference of the rows of M_{i+1..to} at layers[i][u][0] and layers[i][u][1].
  std::vector<Vector> duals;
};

/// W* is `weight_bound`, or w² if that is not given.
WeightMeasure measure_weight(const Program& program, int from, int to, const Matrix& approximation,
                             const std::optional<Rational>& weight_bound = std::nullopt);

/// Test vectors for |xᵀΔy| ≤ ε·(D(Wᵀ,x) + D(W,y))/2, the paper's form of SV approximation.
/// Other papers divide by 4; their ε is twice this one.
struct SvWitness {
  Vector x;
  Vector y;
};

struct Bracket {
  Rational lower;
  Rational upper;
};

struct SvMeasure {
  /// Encloses the least ε; nothing if no ε serves.
  std::optional<Bracket> eps;
  /// Breaks the inequality at eps->lower if that is positive. If no ε serves, xᵀΔy ≠ 0 while one
  /// of the two D terms is 0.
  SvWitness witness;
};

/// The bracket has relative width at most 2^−precision_bits. `walk` must be doubly stochastic.
SvMeasure measure_sv(const Matrix& walk, const Matrix& approximation, int precision_bits = 30);

/// Vectors that break the inequality, or nothing if the matrix is an ε-SV approximation.
std::optional<SvWitness> refute_sv(const Matrix& walk, const Matrix& approximation,
                                   const Rational& eps);

}  // namespace robp
