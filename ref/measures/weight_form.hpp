// The weight of an interval as the seminorm W(ℓ,r,y) = ‖Ay‖₁.
#pragma once

#include "arithmetic/dual_norm.hpp"
#include "robp/base.hpp"
#include "robp/measures.hpp"

namespace robp {

/// A, with the rows that WeightMeasure::duals describes. An empty interval has one zero row.
Matrix weight_matrix(const Program& program, Interval interval);

/// ‖Ay‖₁.
Rational weight_by_matrix(const Matrix& rows, const Vector& y);

/// Measures many error matrices against one interval.
class WeightForm {
 public:
  WeightForm(const Program& program, Interval interval)
      : rows_(weight_matrix(program, interval)), solver_(rows_) {}

  [[nodiscard]] const Matrix& rows() const { return rows_; }

  /// Both witnesses are checked against A before the answer is returned.
  [[nodiscard]] WeightMeasure measure(const Matrix& error, const Rational& weight_bound) const;

 private:
  Matrix rows_;
  DualNorm solver_;
};

struct HeaviestVector {
  Rational weight;
  Vector y;
};

/// Above this width the 2^(w−1) corners of the cube are too many to try.
inline constexpr int kMaxCornerWidth = 12;

/// The largest W(y) over ‖y‖∞ ≤ 1. W is convex, so it is reached at a vector of signs.
HeaviestVector heaviest_vector(const Program& program, Interval interval);

/// A W* that serves every dyadic block: the least one up to kMaxCornerWidth, else an upper bound.
/// It is 1 if the program has no weight at all.
Rational block_weight_bound(const Program& program);

/// The paper's W*: w² for a regular program, else block_weight_bound().
Rational paper_weight_bound(const Program& program);

}  // namespace robp
