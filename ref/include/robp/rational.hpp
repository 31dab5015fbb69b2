#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>
#include <vector>

namespace robp {

using Integer = mpz_class;
/// Always reduced. Build one with fraction() or parse_rational(): GMP's constructors do not reduce.
using Rational = mpq_class;
using Vector = std::vector<Rational>;

/// The reduced quotient. Throws InputError if the denominator is 0.
Rational fraction(const Integer& numerator, const Integer& denominator);

/// Reads "3/4", "0.75", "7.5e-1" or "2^-40" exactly as typed. Throws InputError on anything else.
Rational parse_rational(std::string_view text);

/// "3/4", or "3" for an integer.
std::string to_string(const Rational& value);

}  // namespace robp
