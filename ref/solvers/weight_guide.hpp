// Exact bounds on the least c with ‖Δy‖∞ ≤ c·W(y), from guesses. All that is trusted is here:
//   any y gives c ≥ |d·y|/‖Ay‖₁ for each row d of Δ;
//   any z gives the row c ≤ ‖z‖∞ + ‖d − Aᵀz‖₁/2, as y varies by at most W(y) within a class.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "robp/measures.hpp"
#include "solvers/weight_vertex.hpp"

namespace robp {

/// Told how many rows of Δ are settled. It may be empty.
using RowProgress = std::function<void(const char* job, int done, int total)>;

class WeightGuide {
 public:
  /// Keeps a reference to the operator.
  WeightGuide(const WeightOperator& matrix, const Matrix& error, RowProgress progress = {});

  /// A y with W(y) = 0 and Δy ≠ 0. The functions below need that there is none.
  [[nodiscard]] std::optional<Vector> obstacle() const;

  /// Encloses c. Unless a guess fails, the upper end is close to the lower end or to `enough`, or
  /// below `enough`.
  [[nodiscard]] Bracket enclose(const Rational& enough);

  /// The measure at W* = 1, or nothing if a guess could not be made exact.
  [[nodiscard]] std::optional<WeightMeasure> measure(bool with_duals);

 private:
  /// A row of Δ times Δ's denominator, and what is known of it.
  struct Row {
    Integers d;
    int exponent = 0;
    Rational upper = {};
    std::optional<WeightGuess> guess = std::nullopt;
  };

  /// Guesses and bounds the rows that may be above both `enough` and the rows before them. Returns
  /// all rows, by falling upper bound.
  std::vector<int> survey(const Rational& enough);
  /// How many rows are worked on at once.
  [[nodiscard]] int batch_size() const { return matrix_.width() < 16 ? 1 : 8; }
  [[nodiscard]] WeightDual rounded_dual(const Row& row) const;
  /// d − Aᵀz, times the denominator of z.unit/scale().
  [[nodiscard]] Integers residual(const Integers& d, const WeightDual& z) const;
  [[nodiscard]] Rational upper_bound(const Integers& d, const WeightDual& z) const;
  [[nodiscard]] Rational lower_bound(const Integers& d, const Integers& y) const;
  /// Spreads the residual over the joining rows, so that Aᵀz is the row of Δ.
  [[nodiscard]] Vector repaired(const Integers& d, const WeightDual& z);

  const WeightOperator& matrix_;
  RowProgress progress_;
  Integer denominator_;
  std::vector<Row> rows_;
  std::vector<Integers> join_rows_;
};

}  // namespace robp
