// The paper's white-box estimator (§4).
#pragma once

#include "robp/program.hpp"
#include "robp/rational.hpp"

namespace robp {

struct Estimation {
  /// Within guaranteed_error of the acceptance probability. That is at most the eps asked for.
  Rational value;
  Rational guaranteed_error;
  /// The value is read from M⁽ᵏ⁾ at this level, which is an sv_error-SV approximation.
  int level = 0;
  Rational sv_error;
  /// The base is a derandomized product on graphs of degree 2^degree_bits, and every block of it a
  /// base_error-SV approximation.
  int degree_bits = 0;
  Rational base_error;
};

/// It is deterministic. Throws InputError unless the program is regular and eps is positive.
Estimation estimate(const Program& program, const Rational& eps);

}  // namespace robp
