#pragma once

#include "robp/approximation.hpp"

namespace robp {

/// Throws InputError if the method cannot finish M⁽ᵏ⁾ of the interval. Of the base it reads only
/// the blocks that start at 0 and are at most kCostSampleLength long, so a short one can stand for
/// it.
void require_approximable(const Base& base, int level, Interval interval, Method method);

inline constexpr int kCostSampleLength = 64;

}  // namespace robp
