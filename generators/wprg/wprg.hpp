// The weighted pseudorandom generator (ρ, G) of §3.1 (thm:WPRG).
#pragma once

#include <cstdint>

#include "wprg/plan.hpp"
#include "wprg/ranked_terms.hpp"
#include "wprg/term_index.hpp"

namespace robp {

/// The largest log n of a whole output in memory, and of a plan.
inline constexpr int kMaxOutputLog = 26;
inline constexpr int kMaxPlannedLog = 256;

/// The log n, from 1 on, of the generator that serves this length.
int padded_log(const Integer& length);

struct WeightedString {
  Integer weight;
  std::vector<bool> bits;
};

/// From its lowest bit up, a seed holds those of the plan's rounds, term_bits() bits that pick a
/// term, and a seed of the outer generator.
class PlannedWprg {
 public:
  explicit PlannedWprg(Plan plan);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] int term_bits() const { return term_bits_; }
  [[nodiscard]] int seed_bits() const {
    return plan_.rounds.seed_bits() + term_bits_ + plan_.outer.seed_bits();
  }
  /// The largest |ρ|.
  [[nodiscard]] Integer largest_weight() const;
  /// Its heights count from the leaves.
  [[nodiscard]] IndexedTerm term(const Integer& index) const;
  /// These two throw InputError for a seed of more than seed_bits() bits.
  [[nodiscard]] IndexedTerm term_of_seed(const Integer& seed) const;
  [[nodiscard]] WeightedString at(const Integer& seed) const;
  /// The seeds of the first `count` factors.
  [[nodiscard]] std::vector<Integer> base_seeds(const Integer& seed, int count) const;

  void append_base_bits(const Integer& seed, int count, std::vector<bool>& bits) const;

 private:
  using Terms = std::variant<PaperTerms, RankedTerms, CancelledTerms>;
  static Terms terms_of(const Plan& plan);

  Plan plan_;
  Terms terms_;
  int term_bits_;
};

/// Parameters small enough to enumerate. They guarantee no error bound.
struct ToyParameters {
  int log_length;
  int level;
  int inner_degree_bits;
  int outer_degree_bits;
  bool cancelled = false;
  std::uint64_t seed = 1;
};

PlannedWprg toy_wprg(const ToyParameters& parameters);

}  // namespace robp
