#include "recursions/balls.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/numeric.hpp"

namespace robp {
namespace {

/// Layer s owns bin 2s−1 and the boundary after it owns bin 2s. A block with no ball stays whole.
void append_cuts(const std::vector<int>& placement, int from, int to, Cuts& cuts) {
  const auto bins = placement.begin();
  if (to - from == 1 || std::accumulate(bins + 2L * from, bins + 2L * to - 1, 0) == 0) {
    return cuts.push_back(to);
  }
  append_cuts(placement, from, (from + to) / 2, cuts);
  append_cuts(placement, (from + to) / 2, to, cuts);
}

}  // namespace

void for_each_placement(int length, int balls, CappedBins capped,
                        const std::function<void(const std::vector<int>&)>& visit) {
  std::vector<int> placement(2 * length - 1);
  const std::function<void(int, int)> fill = [&](int index, int left) {
    if (index == size_of(placement)) {
      if (left == 0) visit(placement);
      return;
    }
    const bool is_capped = (index % 2 == 1) == (capped == CappedBins::even);
    for (int count = 0; count <= (is_capped ? std::min(left, 1) : left); ++count) {
      placement[index] = count;
      fill(index + 1, left - count);
    }
  };
  fill(0, balls);
}

std::pair<Cuts, int> term_of_placement(const std::vector<int>& placement) {
  Cuts cuts{0};
  append_cuts(placement, 0, (size_of(placement) + 1) / 2, cuts);
  int sign = 1;
  for (int index = 1; index < size_of(placement); index += 2) {
    if (placement[index] % 2 == 1) sign = -sign;
  }
  return {cuts, sign};
}

}  // namespace robp
