// The terms of M⁽ᵏ⁾_{0..n} as placements of k balls into 2n−1 bins (§4.1).
#pragma once

#include <functional>
#include <vector>

#include "recursions/expansion.hpp"

namespace robp {

/// Which bins, numbered from 1, hold at most one ball. The paper prints odd where it means even.
enum class CappedBins { even, odd };

/// Visits each placement. Element i is the number of balls in bin i+1.
void for_each_placement(int length, int balls, CappedBins capped,
                        const std::function<void(const std::vector<int>&)>& visit);

/// The word and the sign that a placement stands for.
std::pair<Cuts, int> term_of_placement(const std::vector<int>& placement);

}  // namespace robp
