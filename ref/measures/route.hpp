#pragma once

namespace robp {

/// How a measure is found. Both give the same exact answer, though not the same witness.
enum class Route {
  /// Floating point guesses and exact arithmetic checks. It ends in the other if no guess passes.
  guided,
  /// Exact elimination or the exact simplex method alone.
  exact,
};

}  // namespace robp
