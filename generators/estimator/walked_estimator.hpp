// The estimator of §4 with no stored matrix or base. Each entry of the derandomized product is
// counted afresh, by walking every edge, whenever the recursion of §4.1 asks for it.
#pragma once

#include "recursions/small_space.hpp"
#include "wprg/inw.hpp"

namespace robp {

/// Everything that the algorithm holds at its peak. Only the program is outside the meter.
struct EstimatorWorkspace {
  Workspace recursion;
  /// One walk through a block, with its count.
  int walk_bits = 0;
  /// The Chinese remaindering, which holds the answer so far, and the loops around it.
  int answer_bits = 0;

  [[nodiscard]] int peak_bits() const { return recursion.peak_bits + walk_bits + answer_bits; }
};

struct WalkedValue {
  Rational value;
  EstimatorWorkspace workspace;
};

/// The accepted mass of M⁽ᵏ⁾ over rotation_base(program, graphs). The program is regular, with
/// 2^levels layers. Blocks under complete graphs are exact, and so are not cut.
WalkedValue walked_value(const Program& program, const InwGenerator& graphs, int level);

struct WalkedEstimate {
  InwGenerator graphs;
  /// The SV error of the longest block that is read.
  Rational delta;
  int level;
  Rational sv_error;
  Rational guaranteed_error;
  WalkedValue found;
};

/// The graphs come from the length, and the level from the error table. Throws InputError at once
/// if the walks would take too long.
WalkedEstimate walked_estimate(const Program& program, const Rational& eps);

}  // namespace robp
