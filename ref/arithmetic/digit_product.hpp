// The inner loop of the fast method: products of digits, added up by place with no carry.
#pragma once

#include <cstdint>
#include <span>

namespace robp {

__extension__ using DigitSum = __int128;

inline constexpr int kDigitBits = 56;

/// Both factors are square, and indexed by row, digit and column. Adds to sums[(i·places + c)·width
/// + j] the products of digits for entry (i, j) whose places add up to c.
void add_digit_product(int width, std::span<const std::int64_t> left,
                       std::span<const std::int64_t> right, DigitSum* sums, long places);

}  // namespace robp
