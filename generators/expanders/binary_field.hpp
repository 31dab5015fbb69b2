// GF(2^ℓ) at any size, as polynomials modulo the least irreducible one of degree ℓ.
#pragma once

#include "expanders/bit_words.hpp"

namespace robp {

/// Polynomials modulo t^degree + low. An object serves one thread.
class BinaryField {
 public:
  explicit BinaryField(int degree);
  /// Only a ring, unless that modulus is irreducible.
  BinaryField(int degree, Word low);

  /// Sets the element to the bits of the source from that position on.
  void read(const Words& source, int position, Words& element) const;
  /// a ← a·b.
  void multiply(Words& a, const Words& b);

  /// a/b, for b ≠ 0 and a degree below 64.
  [[nodiscard]] Word short_quotient(Word a, Word b) const;

  /// Both take x and then y from that position of the source, and XOR `count` bits into the target.
  /// Here bit i is ⟨xⁱ, y⟩ mod 2.
  void add_powering(const Words& source, int position, int count, Words& target);
  /// Here they are the top bits of the symbols y, xy, x²y, …, with y most significant.
  void add_reed_solomon(const Words& source, int position, int count, Words& target);

 private:
  [[nodiscard]] Word short_product(Word a, Word b) const;

  int degree_;
  Word low_;
  Words x_, y_, power_, product_, high_;
};

/// The least irreducible polynomial, with bit i the coefficient of tⁱ.
Integer field_modulus(int degree);

Integer field_times(int degree, const Integer& a, const Integer& b);

/// a/b, for b ≠ 0.
Integer field_quotient(int degree, const Integer& a, const Integer& b);

__extension__ using DoubleWord = unsigned __int128;

/// The product of two polynomials over GF(2), for processors with no instruction for it.
DoubleWord carryless_by_shifts(Word a, Word b);

}  // namespace robp
