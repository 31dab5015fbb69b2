// The weighted pseudorandom generator (ρ, G) of §3.1 (thm:WPRG).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "robp/measures.hpp"
#include "wprg/inw.hpp"
#include "wprg/nisan.hpp"
#include "wprg/ranked_terms.hpp"
#include "wprg/term_index.hpp"

namespace robp {

/// Outputs are produced up to this log n. Parameters alone go further.
inline constexpr int kMaxOutputLog = 26;

struct WeightedString {
  Integer weight;
  std::vector<bool> bits;
};

/// The seed's lowest term_bits() bits pick a term, and the rest seed the outer generator, whose
/// symbols are seeds of the inner one.
struct Wprg {
  int log_length;
  int level;
  /// Set if terms come from the cancelled expansion instead of the paper's E_S.
  std::optional<CancelledTerms> cancelled;
  InwGenerator inner;
  InwGenerator outer;
  /// Set if terms are ranked instead.
  std::optional<RankedTerms> ranked = std::nullopt;
  /// Set if Nisan's generator takes the place of `inner`.
  std::optional<NisanGenerator> nisan = std::nullopt;

  /// Blocks of 2^leaf() layers are never cut.
  [[nodiscard]] int leaf() const { return ranked ? ranked->leaf() : 0; }
  [[nodiscard]] int base_seed_bits() const {
    return nisan ? nisan->seed_bits() : inner.seed_bits();
  }
  void append_base_bits(const Integer& seed, int count, std::vector<bool>& bits) const;

  [[nodiscard]] int term_bits() const;
  [[nodiscard]] int seed_bits() const { return term_bits() + outer.seed_bits(); }
  /// The largest |ρ|.
  [[nodiscard]] Integer largest_weight() const;
  [[nodiscard]] IndexedTerm term(const Integer& index) const;
  /// Throws InputError for a seed of more than seed_bits() bits.
  [[nodiscard]] WeightedString at(const Integer& seed) const;
};

/// Which quantity sets γ = 2^−√·. The paper prints log n where it means log(1/ε).
enum class GammaRule { corrected, printed };

/// A generator with error ε for regular programs, and how its error splits.
struct WprgPlan {
  /// Encloses the irrational 2^−√log(1/ε).
  Bracket ideal_gamma;
  /// The lower end of that, cut to 16 bits and capped below 1/log n and 1/2.
  Rational gamma;
  /// The inner generator's δ: ε⁽⁰⁾/(3w²).
  Rational delta;
  /// ε⁽ᵏ⁾, and what the outer generator can add over all terms. Each is at most ε/2.
  Rational level_error;
  Rational outer_error;
  Wprg generator;
};

WprgPlan plan_wprg(int log_length, int width, const Rational& eps, bool cancelled = false,
                   GammaRule rule = GammaRule::corrected);

/// Parameters small enough to enumerate. They guarantee no error bound.
struct ToyParameters {
  int log_length;
  int level;
  int inner_degree_bits;
  int outer_degree_bits;
  bool cancelled = false;
  std::uint64_t seed = 1;
};

Wprg toy_wprg(const ToyParameters& parameters);

}  // namespace robp
