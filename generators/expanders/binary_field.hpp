// GF(2^ℓ) at any size, as polynomials modulo the least irreducible one of degree ℓ.
#pragma once

#include "robp/rational.hpp"

namespace robp {

/// That polynomial, with bit i the coefficient of tⁱ.
Integer field_modulus(int degree);

/// The integer whose bit i is ⟨xⁱ, y⟩ mod 2, for i < count.
Integer powering_bits(int degree, const Integer& x, const Integer& y, int count);

/// The top `count` bits of y, xy, x²y, … written as symbols of `degree` bits, y most significant.
Integer reed_solomon_bits(int degree, const Integer& x, const Integer& y, int count);

Integer field_times(int degree, const Integer& a, const Integer& b);

/// a/b, for b ≠ 0.
Integer field_quotient(int degree, const Integer& a, const Integer& b);

}  // namespace robp
