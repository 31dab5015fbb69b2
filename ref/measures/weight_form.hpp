// The weight of an interval as the seminorm W(ℓ,r,y) = ‖Ay‖₁.
#pragma once

#include "measures/route.hpp"
#include "robp/base.hpp"
#include "robp/measures.hpp"
#include "solvers/weight_guide.hpp"

namespace robp {

/// A, with the rows that WeightMeasure::duals describes. An empty interval has one zero row.
Matrix weight_matrix(const Program& program, Interval interval);

/// ‖Ay‖₁.
Rational weight_by_matrix(const Matrix& rows, const Vector& y);

/// Measures many error matrices against one interval.
class WeightForm {
 public:
  /// Keeps a reference to the program.
  WeightForm(const Program& program, Interval interval, Route route = Route::guided)
      : program_(program), interval_(interval), route_(route), matrix_(program, interval) {}

  /// Both witnesses are checked against A before the answer is returned. Only a certificate needs
  /// the duals written out.
  [[nodiscard]] WeightMeasure measure(const Matrix& error, const Rational& weight_bound,
                                      bool with_duals = false,
                                      const RowProgress& progress = {}) const;

  /// Encloses the least ε without solving exactly; nothing if no ε serves. The bracket is narrow,
  /// unless its top is about `enough` or less.
  [[nodiscard]] std::optional<Bracket> enclose(const Matrix& error, const Rational& weight_bound,
                                               const Rational& enough) const;

 private:
  [[nodiscard]] WeightMeasure solve(const Matrix& error) const;

  const Program& program_;
  Interval interval_;
  Route route_;
  WeightOperator matrix_;
};

/// Throws InputError if measuring on an interval of that length cannot finish.
void require_measurable_weight(int length, int width, bool with_duals = false);

struct HeaviestVector {
  Rational weight;
  Vector y;
};

/// Above this width the 2^(w−1) corners of the cube are too many to try.
inline constexpr int kMaxCornerWidth = 12;

/// The largest W(y) over ‖y‖∞ ≤ 1. W is convex, so it is reached at a vector of signs.
HeaviestVector heaviest_vector(const Program& program, Interval interval);

/// A W* that serves every dyadic block: the least one up to kMaxCornerWidth, else an upper bound.
/// It is at most w² for a regular program, and 1 if the program has no weight at all.
Rational block_weight_bound(const Program& program);

/// The paper's W*: w² for a regular program, else block_weight_bound().
Rational paper_weight_bound(const Program& program);

}  // namespace robp
