// How the error of M⁽ᵏ⁾_{0..n} falls with the level, on any program and any base.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

/// One notion of error. Each list has an entry for every level, or none if the notion is skipped.
struct ErrorCurve {
  /// Why this notion was not measured; empty if it was.
  std::string skipped;
  /// The largest error of a base block; nothing if no ε serves some block.
  std::optional<Rational> base_error;
  /// The first of the shortest blocks with that error; nothing if the base is exact.
  std::optional<Interval> worst_block;
  /// 30·log n·base_error. The main lemmas need it below 1/2. The ∞-norm has none.
  std::optional<Rational> gamma;
  /// The least ε; nothing if no ε serves. It is exact, except that in SV it is rounded up.
  std::vector<std::optional<Rational>> errors;
  /// The same, rounded down.
  std::vector<std::optional<Rational>> errors_below;
  /// The main lemma's C_t·ε⁽ᵏ⁾, or (nε₀/2)ᵏ⁺¹ in the ∞-norm; nothing outside the hypothesis.
  std::vector<std::optional<Rational>> paper_bounds;
  /// The paper's induction on the measured error of each height. It needs no γ < 1/2.
  std::vector<std::optional<Rational>> table_bounds;
};

struct Profile {
  ErrorCurve norm;
  ErrorCurve sv;
  ErrorCurve weight;
  /// The W* of `weight`, unless that is skipped.
  std::optional<Rational> weight_bound;

  /// The curve whose γ speaks for the base: SV, as that depends on no choice of W*, unless only
  /// weight has one.
  [[nodiscard]] const ErrorCurve& leading() const {
    return !sv.gamma && (weight.gamma || !sv.skipped.empty()) ? weight : sv;
  }
};

struct ProfileOptions {
  bool sv = true;
  bool weight = true;
  /// W*. The default is w² for a regular program, else the largest weight of a dyadic block, or
  /// above width 12 an upper bound on it.
  /// One that is not known to bound every block's weight is refused.
  std::optional<Rational> weight_bound = std::nullopt;
};

/// Levels 0 to `level`. The base belongs to padded(program). SV is skipped on a program that is not
/// regular, and either measure where it cannot finish.
Profile profile(const Program& program, const Base& base, int level,
                const ProfileOptions& options = {});

}  // namespace robp
