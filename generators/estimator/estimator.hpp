// The white-box algorithm of §4 (thm:SV and thm:white-box).
#pragma once

#include <algorithm>
#include <cstdint>

#include "robp/approximation.hpp"

namespace robp {

/// The paper takes γ = 1/log n, which is below 1/2 only from n = 8 on.
inline Rational estimator_gamma(int log_length) { return fraction(1, std::max(3, log_length)); }

/// A derandomized product that is good enough for the main lemma.
struct CertifiedBase {
  Base base;
  int degree_bits;
  /// Every block is a δ-SV approximation. It is 0 for an exact base.
  Rational delta;
  /// 30·log n·δ, which is at most 1/log n and below 1/2.
  Rational gamma;
  /// A δ for each height, if the error table is to pick the level instead of the schedule ε⁽ᵏ⁾.
  Vector deltas = {};
};

/// The base on the Reed–Solomon graphs of the least field for which lemma:SV-base gives such a γ.
/// They depend on the length alone. The program is regular, of power-of-two length.
CertifiedBase proved_base(const Program& program);

/// The base on seeded graphs, whose degree doubles until an exact test shows such a γ. That test
/// computes the walk matrices.
CertifiedBase certify_base(const Program& program, std::uint64_t seed);

/// The least level, up to `most`, at which the SV table over these δ's is within the target, and
/// its entry there.
std::optional<std::pair<int, Rational>> least_table_level(const Vector& deltas,
                                                          const Rational& target, int most);

/// Throws InputError, before the base is built, if estimate() could not finish on proved_base().
void require_estimable(const Program& program, const Rational& eps, Method method);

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
