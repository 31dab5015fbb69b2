// The generator of §3.1 with the paper's own parameters.
#pragma once

#include "robp/measures.hpp"
#include "wprg/wprg.hpp"

namespace robp {

/// Which quantity sets γ = 2^−√·. The paper prints log n where it means log(1/ε).
enum class GammaRule { corrected, printed };

/// A generator with error ε for regular programs, and how its error splits.
struct PaperPlan {
  /// Encloses the irrational 2^−√log(1/ε).
  Bracket ideal_gamma;
  /// The lower end of that, cut to 16 bits and capped below 1/log n and 1/2.
  Rational gamma;
  /// The inner generator's δ: ε⁽⁰⁾/(3w²).
  Rational delta;
  /// ε⁽ᵏ⁾, and what the outer generator can add over all terms. Each is at most ε/2.
  Rational level_error;
  Rational outer_error;
  PlannedWprg generator;
};

PaperPlan paper_plan(int log_length, int width, const Rational& eps, bool cancelled = false,
                     GammaRule rule = GammaRule::corrected);

}  // namespace robp
