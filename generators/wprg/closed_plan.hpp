// The plan in closed form of proofs-check/coq/spec/closed_plan.v, whose seed length and space are
// proved at every size.
#pragma once

#include "wprg/program_class.hpp"
#include "wprg/wprg.hpp"

namespace robp {

/// The length is 2^log_length, the width at most 2^log_width and the error 2^−error_bits.
struct LogSizes {
  int log_length;
  int log_width;
  int error_bits;

  /// The least ones, each from 1 on, that serve this class and error. Those for width 2 serve
  /// permutation programs of any width.
  static LogSizes covering(int log_length, const ProgramClass& programs, const Rational& eps);

  /// 7·X·(⌈log X⌉ + 4), where X = log_length·(log_width + ⌊√error_bits⌋) + error_bits.
  [[nodiscard]] long seed_bound() const;
};

PlannedWprg closed_plan(const LogSizes& sizes);

}  // namespace robp
