// The error targets of §2.3 and the constants of the two main lemmas. The templates are generic in
// the field so that the all-size proofs speak of these very formulas.
#pragma once

#include "robp/rational.hpp"

namespace robp {

/// ε⁽ⁱ⁾, given γⁱ⁺¹ and i+1.
template <class Field>
Field scheduled_error(const Field& gamma_power, const Field& rank, const Field& log_length) {
  return gamma_power / (Field(10) * log_length * rank * rank);
}

/// C₀.
template <class Field>
Field first_constant() {
  return Field(1) / Field(3);
}

/// C_{t+1}, given C_t.
template <class Field>
Field next_constant(const Field& constant, const Field& log_length) {
  return constant * (Field(1) + Field(1) / log_length);
}

/// C_t = (1 + 1/log n)ᵗ/3.
Rational lemma_constant(int height, int log_length);

/// ε⁽⁰⁾/3, the error that the main lemmas allow each base block.
Rational allowed_base_error(const Rational& gamma, int log_length);

/// The γ at which a base of that error just meets the hypothesis: 30·log n·error.
Rational gamma_of_base_error(const Rational& error, int log_length);

/// The least k with ε⁽ᵏ⁾ ≤ target. Throws InputError past the level limit.
int least_level(const Rational& gamma, int log_length, const Rational& target);

/// Throws InputError unless 0 < γ < 1/2.
void require_gamma(const Rational& gamma);

}  // namespace robp
