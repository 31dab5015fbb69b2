// The white-box algorithm of §4 (thm:SV and thm:white-box).
#pragma once

#include <algorithm>
#include <cstdint>

#include "robp/approximation.hpp"

namespace robp {

/// The paper takes γ = 1/log n, which is below 1/2 only from n = 8 on.
inline Rational estimator_gamma(int log_length) { return fraction(1, std::max(3, log_length)); }

/// A counted base that is good enough for the main lemma.
struct CertifiedBase {
  Base base;
  int degree_bits;
  /// Every block is a δ-SV approximation, by an exact test. It is 0 for an exact base.
  Rational delta;
  /// 30·log n·δ, which is at most 1/log n and below 1/2.
  Rational gamma;
};

/// Doubles the degree until the lemma applies. The program is regular, of power-of-two length.
CertifiedBase certify_base(const Program& program, std::uint64_t seed);

struct Estimate {
  int level;
  /// M⁽ᵏ⁾_{0..n}, which the lemma makes an sv_error-SV approximation.
  Matrix matrix;
  Rational sv_error;
  Rational value;
  /// √w·sv_error rounded up, at most the requested ε.
  Rational guaranteed_error;
};

Estimate estimate(const Program& program, const CertifiedBase& certified, const Rational& eps,
                  Method method = Method::fast);

}  // namespace robp
