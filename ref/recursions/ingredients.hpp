// What the recursions start from, in any ring: rational matrices, words of the free algebra, or
// matrices of solver terms. A ring needs +, −, *, += and −=.
#pragma once

#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

template <class Ring>
class Ingredients {
 public:
  /// make(from, to) gives M_to for a single layer and M⁽⁰⁾ for a longer dyadic block.
  template <class Make>
  Ingredients(int length, Ring zero, Ring one, Make make)
      : length_(length), zero_(std::move(zero)), one_(std::move(one)) {
    for (int span = length; span >= 1; span /= 2) {
      for (int from = 0; from < length; from += span) blocks_.push_back(make(from, from + span));
    }
  }

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] const Ring& zero() const { return zero_; }
  [[nodiscard]] const Ring& one() const { return one_; }
  /// M⁽⁰⁾ of a dyadic block, single layers included.
  [[nodiscard]] const Ring& block(int from, int to) const {
    return blocks_[(length_ + from) / (to - from) - 1];
  }
  /// M_s, for s from 1 to n.
  [[nodiscard]] const Ring& layer(int s) const { return block(s - 1, s); }

  /// M_{from..to}.
  [[nodiscard]] Ring walk(int from, int to) const {
    if (to - from <= 1) return from == to ? one_ : layer(to);
    const int middle = from + (to - from) / 2;
    return walk(from, middle) * walk(middle, to);
  }

 private:
  int length_;
  Ring zero_;
  Ring one_;
  std::vector<Ring> blocks_;
};

/// The program's length must be the base's.
inline Ingredients<Matrix> matrix_ingredients(const Program& program, const Base& base) {
  return {base.length(), Matrix(program.width, program.width), Matrix::identity(program.width),
          [&](int from, int to) {
            return to - from == 1 ? walk_matrix(program, from, to) : base.at(from, to);
          }};
}

/// The dyadic blocks whose product is M⁽⁰⁾_{from..to}, left to right (appendix C).
inline std::vector<Interval> dyadic_factors(int from, int to) {
  std::vector<Interval> factors;
  while (from < to) {
    int span = 1;
    while (from % (2 * span) == 0 && from + 2 * span <= to) span *= 2;
    factors.push_back({from, from + span});
    from += span;
  }
  return factors;
}

/// M⁽⁰⁾_{from..to} as the product of those factors.
template <class Ring>
Ring level_zero(const Ingredients<Ring>& ingredients, int from, int to) {
  Ring product = ingredients.one();
  for (const Interval factor : dyadic_factors(from, to)) {
    product = product * ingredients.block(factor.from, factor.to);
  }
  return product;
}

}  // namespace robp
