// M⁽ᵏ⁾·y with no matrix formed, for programs too wide for matrices. A layer takes w steps.
#pragma once

#include <functional>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

/// The entries over 2^exponent.
struct DyadicVector {
  std::vector<Integer> entries;
  long exponent = 0;

  DyadicVector& operator+=(const DyadicVector& other) { return add(other, 1); }
  DyadicVector& operator-=(const DyadicVector& other) { return add(other, -1); }
  /// Adds factor·other/2^shift.
  DyadicVector& add(const DyadicVector& other, const Integer& factor, long shift = 0);
  [[nodiscard]] bool is_zero() const;
  [[nodiscard]] Rational at(int index) const;
};

inline DyadicVector zero_vector(int size) { return {std::vector<Integer>(size)}; }
inline DyadicVector operator-(DyadicVector a, const DyadicVector& b) { return a -= b; }

/// The dot product of the entries, without the exponents.
Integer entries_dot(const DyadicVector& a, const DyadicVector& b);
Rational dyadic_dot(const DyadicVector& a, const DyadicVector& b);

/// M_{ℓ..r}·y and its transpose times x.
DyadicVector walk_times(const Program& program, Interval interval, DyadicVector y);
DyadicVector transposed_walk_times(const Program& program, Interval interval, DyadicVector x);

struct PushedBase {
  /// Blocks up to this length are exact.
  int exact_length;
  /// M⁽⁰⁾·y for a longer dyadic block.
  std::function<DyadicVector(Interval, const DyadicVector&)> times;
};

/// M⁽ᵏ⁾·y for a dyadic block. From level 1 on it does not read the base at that block itself.
DyadicVector level_times(const Program& program, const PushedBase& base, Interval block, int level,
                         const DyadicVector& y);

}  // namespace robp
