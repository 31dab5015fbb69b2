// Nisan's generator, with the hashes h_j(x) = a_j·x + b_j over GF(2^symbol_bits):
//   G₀(x) = the bits of x, lowest first,   G_j(x) = G_{j−1}(x) ∘ G_{j−1}(h_j(x)).
// A seed's lowest bits are x, then come a₁, b₁, a₂, b₂, …
#pragma once

#include <vector>

#include "robp/rational.hpp"

namespace robp {

struct NisanGenerator {
  int symbol_bits;
  /// Past these, every hash is the identity.
  int hashes;

  /// The one with just enough hashes for that many bits.
  static NisanGenerator for_length(int symbol_bits, const Integer& length);

  [[nodiscard]] int seed_bits() const { return symbol_bits * (1 + 2 * hashes); }
  /// Appends the first `count` bits.
  void append_bits(const Integer& seed, int count, std::vector<bool>& bits) const;
  /// A bound on the ∞-norm error of the first `length` bits, on any program of that width:
  /// merge_error() for each merge. It is 2 past the reach of the hashes.
  [[nodiscard]] Rational error(int width, const Integer& length) const;
  /// √(w/2^symbol_bits), rounded up.
  [[nodiscard]] Rational merge_error(int width) const;
};

}  // namespace robp
