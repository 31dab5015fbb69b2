// The paper's weighted pseudorandom generator. For every program of its class, the mean over all
// seeds of weight(seed) · [the program accepts the seed's bits] is within eps of the truth.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>

#include "robp/rational.hpp"

namespace robp {

enum class WprgClass {
  regular,      ///< regular programs up to the width
  permutation,  ///< permutation programs of any width with one accept state
  general,      ///< all programs up to the width
  width_3,      ///< programs of width 3: those with few bad layers, or all
};

enum class WprgPlan {
  paper,         ///< the paper's parameters; regular programs only
  short_seed,    ///< searches for the shortest seed
  closed,        ///< its seed length and space are proved; regular and permutation programs
  restrictions,  ///< for all programs of width 3; its seed is far longer than with no_promise
};

enum class WprgBase { nisan, inw };

struct WprgOptions {
  WprgClass fools = WprgClass::regular;
  /// By default the paper's for regular programs, and else the short one.
  std::optional<WprgPlan> plan = std::nullopt;
  /// General programs only. By default Nisan's generator.
  std::optional<WprgBase> base = std::nullopt;
  /// The short plan and restrictions only. By default the best level.
  std::optional<int> level = std::nullopt;
  /// The paper's plan only: use the terms that survive cancellation.
  bool cancelled = false;
  /// Width 3 only: the most layers that read their bit and are not regular, by default 16. With
  /// `per_piece` they are counted anew after each layer that leaves at most two states.
  std::optional<int> bad_layers = std::nullopt;
  bool per_piece = false;
  /// Width 3 only: every layer may be bad.
  bool no_promise = false;
};

class PlannedWprg;

/// Immutable, so threads may share one. Bad arguments throw InputError.
class Wprg {
 public:
  /// The length is at most 2^256. The plan has passed its error budget, in exact arithmetic.
  Wprg(const Integer& length, int width, const Rational& eps, const WprgOptions& options = {});

  [[nodiscard]] const Integer& length() const { return length_; }
  /// A seed is an integer from 0 to 2^seed_bits() − 1.
  [[nodiscard]] int seed_bits() const;
  [[nodiscard]] Integer weight(const Integer& seed) const;
  /// `count` characters 0 and 1 of the seed's output, from position `start`, in time
  /// O(log length + count).
  [[nodiscard]] std::string bits(const Integer& seed, const Integer& start,
                                 const Integer& count) const;
  /// The same bits in constant memory, 8 to a byte, the first one highest. Zeros fill the last
  /// byte.
  void write_packed(std::ostream& out, const Integer& seed, const Integer& start,
                    const Integer& count) const;

  /// These two serve robp's own commands. PlannedWprg is not public.
  Wprg(Integer length, PlannedWprg planned);
  [[nodiscard]] const PlannedWprg& planned() const { return *planned_; }

 private:
  Integer length_;
  std::shared_ptr<const PlannedWprg> planned_;
};

}  // namespace robp
