#pragma once

#include <vector>

#include "robp/matrix.hpp"

namespace robp {

/// The layers from+1, …, to of the paper.
struct Interval {
  int from;
  int to;

  [[nodiscard]] int length() const { return to - from; }
  bool operator==(const Interval& other) const = default;
};

/// Whether (from, to) is in the paper's set BS (§2.2).
bool is_dyadic(int from, int to);

/// The dyadic blocks longer than 1 within a power-of-two length, shortest first.
std::vector<Interval> dyadic_blocks(int length);

/// The point strictly between from and to with the most factors of 2 (§4.1). Needs to − from > 1.
int lca(int from, int to);

/// The matrices M⁽⁰⁾, one for each dyadic block longer than 1 (§2.2).
class Base {
 public:
  /// A base with no block set yet. The length must be a power of two.
  Base(int length, int width);

  [[nodiscard]] int length() const { return static_cast<int>(blocks_.size()); }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] bool has(int from, int to) const;
  /// Throws InputError if the block is missing.
  [[nodiscard]] const Matrix& at(int from, int to) const;
  void set(int from, int to, Matrix matrix);

  bool operator==(const Base& other) const = default;

 private:
  [[nodiscard]] int index(int from, int to) const;

  int width_;
  std::vector<Matrix> blocks_;
};

}  // namespace robp
