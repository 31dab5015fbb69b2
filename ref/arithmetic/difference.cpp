#include "arithmetic/difference.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"

namespace robp {

std::string first_difference(const Matrix& left, const Matrix& right) {
  if (left.rows() != right.rows() || left.cols() != right.cols()) return "the shapes differ";
  for (int i = 0; i < left.rows(); ++i) {
    for (int j = 0; j < left.cols(); ++j) {
      if (left.at(i, j) == right.at(i, j)) continue;
      const std::string first = to_string(left.at(i, j));
      const std::string second = to_string(right.at(i, j));
      if (first.size() + second.size() <= 100) {
        return fmt::format("entry ({},{}) is {} on the left and {} on the right", i, j, first,
                           second);
      }
      return fmt::format("entry ({},{}) is {} on the left, and the right differs by {}", i, j,
                         decimal(left.at(i, j), 8), decimal(right.at(i, j) - left.at(i, j), 8));
    }
  }
  return "no entry differs";
}

}  // namespace robp
