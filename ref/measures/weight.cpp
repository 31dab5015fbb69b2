// Weight (§3), and the bound W* on it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

/// 2^(length−1)·W(y) for a vector of signs. Values are doubled at each layer to stay integers.
Integer scaled_corner_weight(const Program& program, Interval interval, unsigned corner) {
  std::vector<Integer> values(program.width);
  for (int u = 0; u < program.width; ++u) values[u] = (corner >> u & 1U) != 0 ? -1 : 1;
  std::vector<Integer> earlier(program.width);
  Integer total;
  Integer gap;
  for (int i = interval.to - 1; i >= interval.from; --i) {
    total <<= 1;
    for (int u = 0; u < program.width; ++u) {
      const auto [zero, one] = program.layers[i][u];
      earlier[u] = values[zero] + values[one];
      gap = values[zero] - values[one];
      (gap > 0 ? mpz_add : mpz_sub)(total.get_mpz_t(), total.get_mpz_t(), gap.get_mpz_t());
    }
    values.swap(earlier);
  }
  return total;
}

}  // namespace

Rational weight(const Program& program, int from, int to, const Vector& y) {
  require_interval(from, to, program.length());
  require_range("the size of y", size_of(y), program.width, program.width);
  Rational total;
  Vector values = y;
  for (int i = to - 1; i >= from; --i) {
    Vector means(program.width);
    for (int u = 0; u < program.width; ++u) {
      const auto next = program.layers[i].at(u);
      means[u] = (values.at(next[0]) + values.at(next[1])) / 2;
      for (const int v : next) total += abs(means[u] - values[v]);
    }
    values = std::move(means);
  }
  return total;
}

Matrix weight_matrix(const Program& program, Interval interval) {
  require_interval(interval.from, interval.to, program.length());
  const int w = program.width;
  const int span = interval.length();
  if (span == 0) return {1, w};
  require_memory(4 * matrix_bytes(w, span + 64) * span, "the weight of this interval",
                 "use a shorter interval");
  std::vector<Integer> rows(static_cast<std::size_t>(span) * w * w);
  // paths is 2^(to−i−1)·M_{i+1..to}.
  std::vector<Integer> paths = Matrix::identity(w).numerators();
  std::vector<Integer> earlier(paths.size());
  for (long offset = span - 1; offset >= 0; --offset) {
    for (int u = 0; u < w; ++u) {
      const auto [zero, one] = program.layers[interval.from + offset][u];
      for (int v = 0; v < w; ++v) {
        earlier[u * w + v] = paths[zero * w + v] + paths[one * w + v];
        rows[(offset * w + u) * w + v] = (paths[zero * w + v] - paths[one * w + v]) << offset;
      }
    }
    paths.swap(earlier);
  }
  return Matrix::from_integers(span * w, w, rows, Integer(1) << (span - 1));
}

Rational weight_by_matrix(const Matrix& rows, const Vector& y) {
  return infinity_norm((rows * Matrix::from_rows({y}).transposed()).transposed());
}

HeaviestVector heaviest_vector(const Program& program, Interval interval) {
  require_range("the width", program.width, 1, kMaxCornerWidth);
  Integer largest = -1;
  unsigned best = 0;
  for (unsigned corner = 0; corner < 1U << (program.width - 1); ++corner) {
    const Integer total = scaled_corner_weight(program, interval, corner);
    if (total > largest) {
      largest = total;
      best = corner;
    }
  }
  Vector y(program.width);
  for (int u = 0; u < program.width; ++u) y[u] = (best >> u & 1U) != 0 ? -1 : 1;
  return {largest * power_of_two(1 - interval.length()), y};
}

Rational block_weight_bound(const Program& program) {
  Rational bound;
  for (const Interval block : dyadic_blocks(program.length())) {
    if (program.width <= kMaxCornerWidth) {
      bound = std::max(bound, heaviest_vector(program, block).weight);
      continue;
    }
    const Matrix rows = weight_matrix(program, block);
    Integer sum;
    for (const Integer& entry : rows.numerators()) sum += abs(entry);
    bound = std::max(bound, fraction(sum, rows.denominator()));
  }
  if (program.width > kMaxCornerWidth && !find_irregularity(program))
    bound = std::min<Rational>(bound, program.width * program.width);
  return bound == 0 ? Rational(1) : bound;
}

Rational paper_weight_bound(const Program& program) {
  if (find_irregularity(program)) return block_weight_bound(program);
  return program.width * program.width;
}

}  // namespace robp
