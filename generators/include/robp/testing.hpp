// For testing your own M⁽ᵏ⁾ against the reference, from any test framework.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp::testing {

/// A request for M⁽ᵏ⁾_{from..to} with k = level.
struct Case {
  Program program;
  Base base;
  int level;
  int from;
  int to;

  [[nodiscard]] Matrix expected() const;
};

/// A case on which mistakes show: a noisy base, programs from every family, and mostly a level at
/// which the answer is not yet exact. The length is at most 2^max_log_length.
Case make_case(std::uint64_t seed, int max_log_length = 4);

/// Strictly simpler cases, the boldest first.
std::vector<Case> simpler_cases(const Case& original);

/// Everything needed to repeat the case by hand.
std::ostream& operator<<(std::ostream& stream, const Case& shown);

/// "" if `yours` agrees with the reference on `count` cases. Otherwise a shrunk case with the first
/// differing entry, so that `CHECK(find_mismatch(yours) == "")` prints it.
std::string find_mismatch(const std::function<Matrix(const Case&)>& yours, int count = 200,
                          std::uint64_t seed = 1);

}  // namespace robp::testing
