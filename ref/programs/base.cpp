#include "robp/base.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

namespace robp {

bool is_dyadic(int from, int to) {
  return from >= 0 && from < to && is_power_of_two(to - from) && from % (to - from) == 0;
}

std::vector<Interval> dyadic_blocks(int length) {
  require_range("the length", length, 1, kMaxLength);
  std::vector<Interval> blocks;
  for (int span = 2; span <= length; span *= 2) {
    for (int from = 0; from + span <= length; from += span) blocks.push_back({from, from + span});
  }
  return blocks;
}

int lca(int from, int to) {
  if (from < 0 || from > to || to - from < 2) {
    throw InputError(fmt::format("no point lies strictly between {} and {}", from, to));
  }
  // Clearing the bits of to−1 below the highest one in which it differs from `from`.
  const int shift = floor_log(static_cast<std::uint64_t>(from ^ (to - 1)));
  return (to - 1) >> shift << shift;
}

Base::Base(int length, int width) : width_(width) {
  require_range("the length", length, 1, kMaxLength);
  require_range("the width", width, 1, kMaxWidth);
  if (!is_power_of_two(length)) {
    throw InputError(fmt::format("a base needs a power-of-two length, not {}", length));
  }
  blocks_.resize(length);
}

int Base::index(int from, int to) const {
  if (!is_dyadic(from, to) || to - from < 2 || to > length()) {
    throw InputError(
        fmt::format("{}..{} is not a dyadic block longer than 1 within 0..{}", from, to, length()));
  }
  return (length() + from) / (to - from);
}

bool Base::has(int from, int to) const { return blocks_[index(from, to)].rows() > 0; }

const Matrix& Base::at(int from, int to) const {
  if (!has(from, to)) throw InputError(fmt::format("the base has no block {}..{}", from, to));
  return blocks_[index(from, to)];
}

void Base::set(int from, int to, Matrix matrix) {
  if (matrix.rows() != width_ || matrix.cols() != width_) {
    throw InputError(fmt::format("block {}..{} is {}x{}, but the program's width is {}", from, to,
                                 matrix.rows(), matrix.cols(), width_));
  }
  blocks_[index(from, to)] = std::move(matrix);
}

}  // namespace robp
