// Small exact helpers on integers, rationals and vectors.
#pragma once

#include <bit>
#include <cstdint>
#include <string>

#include "robp/rational.hpp"

namespace robp {

template <class Container>
int size_of(const Container& container) {
  return static_cast<int>(container.size());
}

inline bool is_power_of_two(int value) {
  return value > 0 && std::has_single_bit(static_cast<unsigned>(value));
}

/// The bits needed to write a value; 0 for 0.
inline int bit_length(std::uint64_t value) { return 64 - std::countl_zero(value); }
int bit_length(const Integer& value);

/// ⌊log₂⌋ and ⌈log₂⌉ of a positive value.
inline int floor_log(std::uint64_t value) { return bit_length(value) - 1; }
inline int ceil_log(std::uint64_t value) { return bit_length(value - 1); }
int floor_log(const Rational& value);

Rational power(const Rational& value, int exponent);
Rational power_of_two(int exponent);
Integer floor_of(const Rational& value);

/// A dyadic rational that is at least √value and within a factor 1 + 2^−bits of it.
Rational sqrt_above(const Rational& value, int bits);

Rational dot(const Vector& left, const Vector& right);
Rational max_norm(const Vector& vector);
Vector unit_vector(int size, int index);

/// The least positive integer that makes every entry an integer.
Integer common_denominator(const Vector& vector);

enum class Rounding { nearest, up, down };

/// A few significant digits for people, such as "1.25e-31", at any magnitude.
std::string decimal(const Rational& value, int digits = 3, Rounding rounding = Rounding::nearest);

std::string to_string(const Vector& vector);

}  // namespace robp
