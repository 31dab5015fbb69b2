// The fast method. With Q(x) = (1−x)·Σₖ M⁽ᵏ⁾xᵏ, equation (1) becomes one product of series per
// node,
//   Q = Q_L·Q_R + (1−x)(M⁽⁰⁾ − M⁽⁰⁾_L·M⁽⁰⁾_R),
// and M⁽ᵏ⁾ is the sum of Q's first k+1 coefficients. Q has degree at most half the block's length,
// so the many short blocks cost little.
#include "series.hpp"

#include <algorithm>

#include "numeric.hpp"
#include "transitions.hpp"

namespace robp {
namespace {

using Series = std::vector<Matrix>;

Series series_of(const Program& program, const Base& base, int level, int from, int to) {
  if (to - from <= 1) return {walk_matrix(program, from, to)};
  const int middle = lca(from, to);
  const Series left = series_of(program, base, level, from, middle);
  const Series right = series_of(program, base, level, middle, to);
  const int degree = std::min(level, std::max(1, size_of(left) + size_of(right) - 2));
  Series result(degree + 1, Matrix(program.width, program.width));
  for (int i = 0; i < size_of(left); ++i) {
    for (int j = 0; j < size_of(right) && i + j <= degree; ++j) result[i + j] += left[i] * right[j];
  }
  if (is_dyadic(from, to)) {
    if (degree >= 1) result[1] += result[0] - base.at(from, to);
    result[0] = base.at(from, to);
  }
  return result;
}

}  // namespace

Matrix series_approximation(const Program& program, const Base& base, int level, int from, int to) {
  Matrix sum(program.width, program.width);
  for (const Matrix& coefficient : series_of(program, base, level, from, to)) sum += coefficient;
  return sum;
}

}  // namespace robp
