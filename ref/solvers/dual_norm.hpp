// The linear program behind weight approximation: the least c with |d·y| ≤ c·‖Ay‖₁ for all y.
#pragma once

#include <optional>
#include <vector>

#include "robp/matrix.hpp"

namespace robp {

class DualNorm {
 public:
  struct Solution {
    /// The least c; nothing if d is outside the row space of A.
    std::optional<Rational> value;
    /// d·y = c·‖Ay‖₁; or, if no c serves, Ay = 0 and d·y ≠ 0.
    Vector y;
    /// Aᵀz = d and ‖z‖∞ = c.
    Vector z;
  };

  explicit DualNorm(const Matrix& matrix);

  [[nodiscard]] Solution solve(const Vector& d) const;

 private:
  class Simplex;
  using Row = std::vector<Integer>;

  /// The inverse of a square integer matrix, as integer columns over its determinant's size.
  struct Inverse {
    std::vector<Row> columns;
    Integer determinant = 1;

    void replace_row(int slot, const Row& row);
  };

  void merge_parallel_rows(const Matrix& matrix);
  void find_spanning_rows();
  /// What is left of a row after subtracting the echelon rows.
  [[nodiscard]] Vector reduced(Vector row) const;

  int cols_;
  Integer scale_;
  /// scale·A has its parallel rows merged into weights_[j]·directions_[j], cut to the pivot
  /// columns.
  std::vector<Row> directions_;
  std::vector<Integer> weights_;
  /// For each row of A, its direction and its sign (0 for a zero row).
  std::vector<std::pair<int, int>> origins_;
  std::vector<Vector> echelon_;
  std::vector<int> pivots_;
  std::vector<int> spanning_;
  Inverse start_;
};

}  // namespace robp
