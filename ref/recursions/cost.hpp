#pragma once

#include "robp/approximation.hpp"

namespace robp {

struct TreeWork {
  double steps = 0;
  double bytes = 0;
};

/// Estimates a pass over the tree of blocks, which the binary method stores whole.
TreeWork tree_work(const Base& base, int level, int span, bool binary);

/// Throws InputError if the method cannot finish M⁽ᵏ⁾ of the interval. Of the base it reads only
/// the blocks that start at 0 and are at most kCostSampleLength long, so a short one can stand for
/// it.
void require_approximable(const Base& base, int level, Interval interval, Method method);

inline constexpr int kCostSampleLength = 64;

}  // namespace robp
