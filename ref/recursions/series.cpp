// The fast method. With Q(x) = (1−x)·Σₖ M⁽ᵏ⁾xᵏ, equation (1) becomes one product of series per
// node,
//   Q = Q_L·Q_R + (1−x)(M⁽⁰⁾ − M⁽⁰⁾_L·M⁽⁰⁾_R),
// and M⁽ᵏ⁾ is the sum of Q's first k+1 coefficients. Q has degree at most half the block's length,
// so the many short blocks cost little.
#include "recursions/series.hpp"

#include <algorithm>

#include "arithmetic/digit_matrix.hpp"
#include "arithmetic/numeric.hpp"
#include "arithmetic/threads.hpp"

namespace robp {
namespace {

using Series = std::vector<DigitMatrix>;

/// Below this length times width cubed, a task costs more than it saves.
constexpr double kParallelWork = 8192;

class SeriesRecursion {
 public:
  SeriesRecursion(const Program& program, const Base& base, int level)
      : program_(program), base_(base), level_(level) {}

  [[nodiscard]] Series series(int from, int to) const {
    if (to - from == 1) return {DigitMatrix(program_.layers[from])};
    const int w = program_.width;
    const bool parallel = 1.0 * (to - from) * w * w * w >= kParallelWork;
    Series left;
    Series right;
    const auto first = [&] { left = series(from, lca(from, to)); };
    const auto second = [&] { right = series(lca(from, to), to); };
    if (parallel) {
      for_each_index(0, 2, [&](int half) { half == 0 ? first() : second(); });
    } else {
      first();
      second();
    }
    const int degree = std::min(level_, std::max(1, size_of(left) + size_of(right) - 2));
    Series result(degree + 1, DigitMatrix(w));
    const bool dyadic = is_dyadic(from, to);
    if (dyadic) result[0] = DigitMatrix(base_.at(from, to));
    const auto coefficient = [&](int d) {
      std::vector<DigitMatrix::Summand> summands;
      summands.reserve(d + 3);
      for (int i = std::max(0, d + 1 - size_of(right)); i <= d && i < size_of(left); ++i)
        summands.push_back({&left[i], &right[d - i], 1});
      if (dyadic && d == 1)
        summands.insert(summands.end(),
                        {{left.data(), right.data(), 1}, {result.data(), nullptr, -1}});
      result[d] = DigitMatrix::sum(w, std::move(summands));
    };
    if (parallel) {
      for_each_index(dyadic ? 1 : 0, degree + 1, coefficient);
    } else {
      for (int d = dyadic ? 1 : 0; d <= degree; ++d) coefficient(d);
    }
    return result;
  }

 private:
  const Program& program_;
  const Base& base_;
  int level_;
};

}  // namespace

Matrix series_approximation(const Program& program, const Base& base, int level, int from, int to) {
  if (from == to) return Matrix::identity(program.width);
  const Series series = SeriesRecursion(program, base, level).series(from, to);
  std::vector<DigitMatrix::Summand> summands;
  for (const DigitMatrix& coefficient : series) summands.push_back({&coefficient, nullptr, 1});
  return DigitMatrix::sum(program.width, std::move(summands)).exact();
}

}  // namespace robp
