// Decides exactly whether a symmetric matrix is positive semidefinite. It works on singular
// matrices too, where no floating guess can be confirmed.
#pragma once

#include <optional>
#include <vector>

#include "robp/matrix.hpp"

namespace robp {

/// One summand pivot·column·columnᵀ of an LDLᵀ factorization.
struct WeightedSquare {
  Rational pivot;
  Vector column;
};

class Elimination {
 public:
  explicit Elimination(const Matrix& symmetric);

  [[nodiscard]] bool is_semidefinite() const { return failed_at_ == size_; }
  /// If semidefinite: summands with positive pivots that add up to the matrix.
  [[nodiscard]] std::vector<WeightedSquare> squares() const;
  /// Otherwise: an integer vector v with vᵀAv < 0.
  [[nodiscard]] Vector negative_direction() const;

 private:
  [[nodiscard]] const Integer& at(int i, int j) const { return upper_[i * size_ + j]; }
  /// The first column right of the diagonal with a nonzero entry in that row, or size_.
  [[nodiscard]] int next_nonzero(int row) const;

  int size_;
  int failed_at_;
  Integer denominator_;
  std::vector<Integer> upper_;
};

}  // namespace robp
