// The matrix A with W(y) = ‖Ay‖₁, applied by a pass over the layers. That takes one step for each
// of A's rows, where the stored matrix would take w.
#pragma once

#include <vector>

#include "arithmetic/partition.hpp"
#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

using Integers = std::vector<Integer>;
using Doubles = std::vector<double>;

class WeightOperator {
 public:
  /// A row p − q of A that joins two classes: p is a distribution on `first`, and q on the other.
  struct Join {
    long row;
    std::vector<int> first;
  };

  WeightOperator(const Program& program, Interval interval);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] long rows() const { return std::ssize(edges_); }
  /// False if the row's state does not read its bit, so that the row is zero.
  [[nodiscard]] bool reads(long row) const { return edges_[row][0] != edges_[row][1]; }

  /// W(y) = 0 exactly when y is constant on each class. Within one, y varies by at most W(y).
  [[nodiscard]] const Partition& classes() const { return classes_; }
  /// A basis of the row space, last layers first.
  [[nodiscard]] const std::vector<Join>& joins() const { return joins_; }

  /// Ay and Aᵀz. On integers the result is multiplied by scale().
  [[nodiscard]] Integer scale() const;
  template <class T>
  [[nodiscard]] std::vector<T> times(std::vector<T> y) const;
  template <class T>
  [[nodiscard]] std::vector<T> transposed_times(const std::vector<T>& z) const;
  template <class T>
  [[nodiscard]] std::vector<T> row(long index) const {
    std::vector<T> unit(rows());
    unit[index] = 1;
    return transposed_times(unit);
  }

 private:
  int width_;
  /// The successors of the state of each row.
  Layer edges_;
  Partition classes_;
  std::vector<Join> joins_;
};

}  // namespace robp
