#pragma once

#include <optional>

#include "robp/base.hpp"

namespace robp {

/// How far the blocks of a base are from their walk matrices, in some measure.
struct BaseError {
  /// At least the error of every block, and close to the largest; nothing if some block has no ε.
  std::optional<Rational> eps = Rational(0);
  Interval worst{0, 0};
};

}  // namespace robp
