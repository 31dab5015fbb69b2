#include "solvers/weight_guess.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "arithmetic/numeric.hpp"
#include "solvers/simplex_step.hpp"

namespace robp {
namespace {

/// Many rows vanish together at a vertex. Moving each by about this much keeps steps from stalling.
constexpr double kJitter = 1e-11;
constexpr double kTolerance = 1e-10;

double float_dot(const Doubles& left, const Doubles& right) {
  return std::transform_reduce(left.begin(), left.end(), right.begin(), 0.0);
}

/// Updates an inverse when the row of that slot is replaced.
void replace_row(std::vector<Doubles>& columns, int slot, const Doubles& row) {
  const double pivot = float_dot(row, columns[slot]);
  for (double& entry : columns[slot]) entry /= pivot;
  for (int i = 0; i < size_of(columns); ++i) {
    const double coordinate = i == slot ? 0 : float_dot(row, columns[i]);
    if (coordinate == 0) continue;
    std::ranges::transform(columns[i], columns[slot], columns[i].begin(),
                           [=](double own, double other) { return own - coordinate * other; });
  }
}

/// Moves the column with the largest pivot for this row, from `slot` on, to that slot.
int bring_forward(std::vector<Doubles>& columns, int slot, const Doubles& row) {
  const auto best = std::ranges::max_element(
      columns.begin() + slot, columns.end(), {},
      [&](const Doubles& column) { return std::abs(float_dot(row, column)); });
  best->swap(columns[slot]);
  return static_cast<int>(best - columns.begin());
}

}  // namespace

/// Slot 0 of the inverse belongs to d, so its column is y.
class WeightGuesser::Search {
 public:
  Search(const WeightGuesser& start, const Doubles& d)
      : matrix_(start.matrix_),
        columns_(start.columns_),
        basis_(start.basis_),
        signs_(matrix_.rows()),
        pulls_(basis_.size()),
        distances_(matrix_.rows()) {
    std::swap(basis_[0], basis_[bring_forward(columns_, 0, d)]);
    replace_row(columns_, 0, d);
    values_ = matrix_.times(columns_[0]);
    for (long j = 0; j < matrix_.rows(); ++j) {
      if (!matrix_.reads(j)) continue;
      values_[j] += kJitter * std::sin(static_cast<double>((j + 1) * (j + 1) % 1'000'003));
      signs_[j] = values_[j] < 0 ? -1 : 1;
    }
    for (int slot = 1; slot < size_of(basis_); ++slot)
      values_[basis_[slot]] = signs_[basis_[slot]] = 0;
  }

  WeightGuess run(double enough) {
    for (int steps = 50 * size_of(basis_);; --steps) {
      const int slot = steepest_slot();
      if (slot == 0 || steps == 0 || largest_pull_ < enough * pulls_[0] || !step(slot)) break;
    }
    WeightGuess result{{{basis_.begin() + 1, basis_.end()}, {}}, columns_[0], {}, 1 / pulls_[0]};
    for (const double sign : signs_) result.vertex.signs.push_back(static_cast<signed char>(sign));
    for (int slot = 1; slot < size_of(basis_); ++slot) result.multipliers.push_back(-pulls_[slot]);
    return result;
  }

 private:
  /// The slot along whose edge ‖Ay‖₁ falls fastest, or 0 at the optimum.
  int steepest_slot() {
    const Doubles gradient = matrix_.transposed_times(signs_);
    int best = 0;
    double steepest = 0;
    largest_pull_ = 1;
    for (int slot = 0; slot < size_of(basis_); ++slot) {
      pulls_[slot] = float_dot(gradient, columns_[slot]);
      const double excess = std::abs(pulls_[slot]) - 1;
      if (slot == 0 || !(excess > kTolerance)) continue;
      largest_pull_ = std::max(largest_pull_, excess + 1);
      const double descent = excess * excess / float_dot(columns_[slot], columns_[slot]);
      if (descent > steepest) {
        best = slot;
        steepest = descent;
      }
    }
    return best;
  }

  /// The step, if it ends at a kink within reach_.
  bool step_within_reach(int slot, const Doubles& rates, int way) {
    kinks_.clear();
    for (long j = 0; j < std::ssize(rates); ++j) {
      const double closing = -signs_[j] * way * rates[j] - kJitter / 16;
      if (!(std::abs(values_[j]) < reach_ * closing)) continue;
      kinks_.push_back(j);
      distances_[j] = std::abs(values_[j] / rates[j]);
    }
    double slope = 1 - std::abs(pulls_[slot]);
    return long_step(
        kinks_,
        [&](long a, long b) { return std::pair(distances_[a], a) > std::pair(distances_[b], b); },
        [&](long row) { return (slope += 2 * std::abs(rates[row])) >= -kTolerance / 2; }, signs_,
        basis_[slot], way);
  }

  /// Moves along an edge while ‖Ay‖₁ falls. Changes nothing if rounding hides where that ends.
  bool step(int slot) {
    const int way = pulls_[slot] > 0 ? -1 : 1;
    const Doubles rates = matrix_.times(columns_[slot]);
    for (; !step_within_reach(slot, rates, way); reach_ *= 32) {
      if (reach_ > 1e30) return false;
    }
    const long entering = basis_[slot];
    const double distance = distances_[entering];
    reach_ = std::max({4 * distance, reach_ / 2, kJitter});
    for (long j = 0; j < matrix_.rows(); ++j) values_[j] += way * distance * rates[j];
    values_[entering] = 0;
    replace_row(columns_, slot, matrix_.row<double>(entering));
    return true;
  }

  const WeightOperator& matrix_;
  std::vector<Doubles> columns_;
  std::vector<long> basis_;
  Doubles signs_;
  Doubles values_;
  /// The gradient along each column, and the largest size among those of the basis rows and 1.
  Doubles pulls_;
  double largest_pull_ = 1;
  std::vector<long> kinks_;
  Doubles distances_;
  /// Steps are short, so only the kinks a few recent steps away are looked at first.
  double reach_ = 1;
};

WeightGuesser::WeightGuesser(const WeightOperator& matrix) : matrix_(matrix) {
  for (const int state : matrix.classes().followers())
    columns_.emplace_back(matrix.width())[state] = 1;
  for (const WeightOperator::Join& join : matrix.joins()) {
    const Doubles row = matrix.row<double>(join.row);
    bring_forward(columns_, size_of(basis_), row);
    replace_row(columns_, size_of(basis_), row);
    basis_.push_back(join.row);
  }
}

WeightGuess WeightGuesser::guess(const Doubles& d, double enough) const {
  return Search(*this, d).run(enough);
}

}  // namespace robp
