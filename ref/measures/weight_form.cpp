// The least ε of a weight approximation.
#include "measures/weight_form.hpp"

#include <cmath>
#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "solvers/dual_norm.hpp"
#include "solvers/weight_guide.hpp"

namespace robp {

WeightMeasure WeightForm::solve(const Matrix& error) const {
  const Matrix rows = weight_matrix(program_, interval_);
  require_steps(1.0 * rows.rows() * std::pow(rows.cols(), 3) * (10 + interval_.length() / 64.0),
                "the exact weight solver", "use a shorter interval");
  const DualNorm solver(rows);
  WeightMeasure result{Rational(0), Vector(error.cols()), {}};
  Rational least;
  for (int u = 0; u < error.rows(); ++u) {
    DualNorm::Solution solution = solver.solve(error.row(u));
    if (!solution.value) {
      if (weight_by_matrix(rows, solution.y) != 0 || max_norm(error * solution.y) == 0) {
        throw std::logic_error("the weight solver returned a false kernel vector");
      }
      return {std::nullopt, solution.y, {}};
    }
    if (*solution.value > least) {
      least = *solution.value;
      result.y = std::move(solution.y);
    }
    result.duals.push_back(std::move(solution.z));
  }
  if (least == 0 && error.is_zero()) return result;
  const Rational reached = max_norm(error * result.y);
  bool certain = reached != 0 && reached == least * weight_by_matrix(rows, result.y);
  for (int u = 0; u < error.rows() && certain; ++u) {
    const Matrix dual = Matrix::from_rows({result.duals[u]});
    certain = infinity_norm(dual.transposed()) <= least && (dual * rows).row(0) == error.row(u);
  }
  if (!certain) throw std::logic_error("the weight solver's two witnesses do not meet");
  result.eps = least;
  return result;
}

WeightMeasure WeightForm::measure(const Matrix& error, const Rational& weight_bound,
                                  bool with_duals, const RowProgress& progress) const {
  std::optional<WeightMeasure> result;
  if (route_ == Route::guided) {
    WeightGuide guide(matrix_, error, progress);
    if (auto y = guide.obstacle()) return {std::nullopt, std::move(*y), {}};
    result = guide.measure(with_duals);
  }
  if (!result) result = solve(error);
  if (result->eps) *result->eps *= weight_bound;
  return std::move(*result);
}

std::optional<Bracket> WeightForm::enclose(const Matrix& error, const Rational& weight_bound,
                                           const Rational& enough) const {
  if (error.is_zero()) return Bracket{0, 0};
  WeightGuide guide(matrix_, error);
  if (guide.obstacle()) return std::nullopt;
  const auto [lower, upper] = guide.enclose(enough / weight_bound);
  return Bracket{lower * weight_bound, upper * weight_bound};
}

void require_measurable_weight(int length, int width, bool with_duals) {
  // Each row takes about 5w floating steps and a few exact passes, whose numbers grow by a bit at
  // each layer.
  const double rows = 1.0 * length * width;
  const char* const work = "measuring the weight error";
  require_memory(rows * (width * (with_duals ? 100 + length / 4.0 : 1) + 2 * (48 + length / 8.0)),
                 work, "use a shorter interval");
  require_steps(
      width * (2.0 * width * (rows + 1.0 * width * width) + 20 * rows * (1 + length / 2048.0)),
      work, "use a shorter interval");
}

WeightMeasure measure_weight(const Program& program, int from, int to, const Matrix& approximation,
                             const std::optional<Rational>& weight_bound) {
  validate(program);
  require_interval(from, to, program.length());
  if (weight_bound && *weight_bound <= 0) throw InputError("W* must be positive");
  require_measurable_weight(to - from, program.width, true);
  const Matrix error = approximation - walk_matrix(program, from, to);
  return WeightForm(program, {from, to})
      .measure(error, weight_bound.value_or(program.width * program.width), true);
}

}  // namespace robp
