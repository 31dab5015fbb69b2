// The fast method's matrices. Its entries are a few words long, and at that size GMP and FLINT
// spend most of their time on calls, allocation and gcds. Here a matrix is one flat array of 56-bit
// digits over one unreduced denominator, so each digit of a product is a plain dot product in 128
// bits.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "robp/matrix.hpp"

namespace robp {

class DigitMatrix {
 public:
  /// sign·left·right, or sign·left if there is no right factor.
  struct Summand {
    const DigitMatrix* left;
    const DigitMatrix* right;
    int sign;
  };

  /// The zero matrix.
  explicit DigitMatrix(int width) : width_(width) {}
  explicit DigitMatrix(const Matrix& square);
  /// Row u is the mean of the two unit rows that pairs[u] names.
  explicit DigitMatrix(const std::vector<std::array<int, 2>>& pairs);

  [[nodiscard]] Matrix exact() const;

  /// Sizes at which FLINT is faster, or 128 bits could overflow, are handed to it.
  static DigitMatrix sum(int width, std::vector<Summand> summands);

 private:
  class Accumulator;

  [[nodiscard]] std::size_t place(int row, int digit, int col) const {
    return (static_cast<std::size_t>(row) * digits_ + digit) * width_ + col;
  }

  int width_;
  int digits_ = 0;
  /// Each is between −2⁵⁶ and 2⁵⁶, lowest first.
  std::vector<std::int64_t> data_;
  Integer denominator_ = 1;
};

}  // namespace robp
