// The least c is the largest of w linear programs, one for each row of Δ, and usually only one of
// them has to be solved exactly. Every row starts with a crude upper bound. The survey takes the
// rows by falling bound, guesses a dual for each in floating point, and rounds it. A rounded dual
// misses Aᵀz = d by a small residual, which the bound in the header pays for exactly. Then the rows
// that may still be the largest are solved from their guessed vertices, until the best lower bound
// meets every upper bound. A certificate needs no residual, so repaired() moves it into z.
#include "solvers/weight_guide.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "arithmetic/threads.hpp"

namespace robp {
namespace {

/// The binary digits of a guess that are kept.
constexpr int kGuessBits = 48;

Integer sum_of_sizes(const Integers& entries) {
  Integer sum;
  for (const Integer& entry : entries) entry < 0 ? sum -= entry : sum += entry;
  return sum;
}

Integer rounded_guess(double value) {
  const double scaled = std::round(std::ldexp(value, kGuessBits));
  return std::isfinite(scaled) ? Integer(scaled) : Integer(0);
}

/// The value over 2^exponent, roughly, and at most 2^64 in size.
double rough(const Integer& value, int exponent) {
  long own = 0;
  const double mantissa = mpz_get_d_2exp(&own, value.get_mpz_t());
  return std::ldexp(mantissa, static_cast<int>(std::min(own - exponent, 64L)));
}

}  // namespace

WeightGuide::WeightGuide(const WeightOperator& matrix, const Matrix& error, RowProgress progress)
    : matrix_(matrix), progress_(std::move(progress)), denominator_(error.denominator()) {
  Integers entries = error.numerators();
  for (auto first = entries.begin(); first != entries.end(); first += error.cols()) {
    Row row{{std::make_move_iterator(first), std::make_move_iterator(first + error.cols())}};
    const Integer size = sum_of_sizes(row.d);
    row.exponent = bit_length(size);
    row.upper = fraction(size, 2);
    rows_.push_back(std::move(row));
  }
}

std::optional<Vector> WeightGuide::obstacle() const {
  Integers sums(matrix_.width());
  for (const Row& row : rows_) {
    for (int v = 0; v < matrix_.width(); ++v) sums[matrix_.classes().leader(v)] += row.d[v];
    for (int leader = 0; leader < matrix_.width(); ++leader) {
      if (sums[leader] == 0) continue;
      Vector y(matrix_.width());
      for (const int v : matrix_.classes().members(leader)) y[v] = 1;
      return y;
    }
  }
  return std::nullopt;
}

WeightDual WeightGuide::rounded_dual(const Row& row) const {
  WeightDual z{Integers(matrix_.rows()), 0};
  if (!row.guess || !std::isfinite(row.guess->value)) return z;
  const WeightGuess& guess = *row.guess;
  z.unit = Rational(guess.value) * power_of_two(row.exponent - kGuessBits);
  for (long j = 0; j < matrix_.rows(); ++j) {
    if (guess.vertex.signs[j] != 0) z.entries[j] = guess.vertex.signs[j] * (1L << kGuessBits);
  }
  for (int slot = 0; slot < size_of(guess.multipliers); ++slot)
    z.entries[guess.vertex.basis[slot]] = rounded_guess(guess.multipliers[slot]);
  return z;
}

Integers WeightGuide::residual(const Integers& d, const WeightDual& z) const {
  const Rational unit = z.unit / matrix_.scale();
  Integers rest = matrix_.transposed_times(z.entries);
  for (int v = 0; v < size_of(d); ++v) rest[v] = d[v] * unit.get_den() - rest[v] * unit.get_num();
  return rest;
}

Rational WeightGuide::upper_bound(const Integers& d, const WeightDual& z) const {
  const Integer& largest =
      *std::ranges::max_element(z.entries, [](const Integer& a, const Integer& b) {
        return mpz_cmpabs(a.get_mpz_t(), b.get_mpz_t()) < 0;
      });
  const Rational unit = z.unit / matrix_.scale();
  return abs(largest * z.unit) + fraction(sum_of_sizes(residual(d, z)), 2 * unit.get_den());
}

Rational WeightGuide::lower_bound(const Integers& d, const Integers& y) const {
  const Integer seen = std::inner_product(d.begin(), d.end(), y.begin(), Integer(0));
  if (seen == 0) return 0;
  return fraction(abs(seen) * matrix_.scale(), sum_of_sizes(matrix_.times(y)));
}

std::vector<int> WeightGuide::survey(const Rational& enough) {
  std::vector<int> order(rows_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto by_bound = [&](int a, int b) { return rows_[a].upper > rows_[b].upper; };
  std::ranges::stable_sort(order, by_bound);
  std::optional<WeightGuesser> guesser;
  const Rational floor = enough * denominator_;
  Rational best = floor;
  // The margin covers what an exact solve takes off the best bound.
  const auto matters = [&](int u) {
    return rows_[u].upper > floor && rows_[u].upper * 1024 > best * 1023;
  };
  // Batches are fixed, so that no result depends on the threads.
  for (int first = 0, last = 1; first < size_of(order) && matters(order[first]);
       first = last, last = std::min(size_of(order), last + batch_size())) {
    if (progress_) progress_("bounding the rows", first, size_of(order));
    if (!guesser) guesser.emplace(matrix_);
    for_each_index(first, last, [&](int i) {
      Row& row = rows_[order[i]];
      if (!matters(order[i])) return;
      Doubles d;
      for (const Integer& entry : row.d) d.push_back(rough(entry, row.exponent));
      row.guess =
          guesser->guess(d, 0.999 * rough(floor_of(best * power_of_two(64)), row.exponent + 64));
      row.upper = std::min(row.upper, upper_bound(row.d, rounded_dual(row)));
    });
    for (int i = first; i < last; ++i) best = std::max(best, rows_[order[i]].upper);
  }
  std::ranges::stable_sort(order, by_bound);
  return order;
}

Bracket WeightGuide::enclose(const Rational& enough) {
  const Row& worst = rows_[survey(enough)[0]];
  Integers y(matrix_.width());
  if (worst.guess) std::ranges::transform(worst.guess->y, y.begin(), rounded_guess);
  return {lower_bound(worst.d, y) / denominator_, worst.upper / denominator_};
}

Vector WeightGuide::repaired(const Integers& d, const WeightDual& z) {
  const std::vector<WeightOperator::Join>& joins = matrix_.joins();
  while (join_rows_.size() < joins.size())
    join_rows_.push_back(matrix_.row<Integer>(joins[join_rows_.size()].row));
  Vector result(z.entries.size());
  const Rational unit = z.unit / denominator_;
  // Nearly all entries have one size, so that product is reduced once.
  Integer size;
  Rational product;
  for (long j = 0; j < matrix_.rows(); ++j) {
    if (z.entries[j] == 0) continue;
    if (abs(z.entries[j]) != size) product = unit * (size = abs(z.entries[j]));
    result[j] = z.entries[j] > 0 ? product : -product;
  }
  // Undoing the joins from the last leaves a rest that sums to 0 on ever smaller classes.
  const Integers scaled_rest = residual(d, z);
  const Integer below = Rational(z.unit / matrix_.scale()).get_den() * denominator_;
  Vector rest(scaled_rest.begin(), scaled_rest.end());
  for (int k = size_of(joins) - 1; k >= 0; --k) {
    Rational share;
    for (const int v : joins[k].first) share += rest[v];
    if (share == 0) continue;
    result[joins[k].row] += share / below;
    share /= matrix_.scale();
    for (int v = 0; v < size_of(rest); ++v) {
      if (join_rows_[k][v] != 0) rest[v] -= share * join_rows_[k][v];
    }
  }
  if (max_norm(rest) != 0) throw std::logic_error("a dual could not be repaired");
  return result;
}

std::optional<WeightMeasure> WeightGuide::measure(bool with_duals) {
  WeightMeasure result{Rational(0), Vector(matrix_.width()), {}};
  if (with_duals) result.duals.resize(rows_.size());
  Rational least;
  const std::vector<int> order = survey(0);
  std::vector<std::optional<WeightOptimum>> optima(order.size());
  for (int i = 0, solved = 0; i < size_of(order); ++i) {
    const int u = order[i];
    const Row& row = rows_[u];
    if (row.upper <= least) {
      if (!with_duals) break;
      WeightDual z = rounded_dual(row);
      if (upper_bound(row.d, z) > least) z.unit = 0;
      result.duals[u] = repaired(row.d, z);
      continue;
    }
    if (i >= solved) {
      const auto open = std::count_if(order.begin() + i, order.end(),
                                      [&](int row_left) { return rows_[row_left].upper > least; });
      if (progress_ && i > 0) progress_("solving tied rows exactly", i, i + static_cast<int>(open));
      solved = i == 0 ? 1 : std::min(size_of(order), i + batch_size());
      for_each_index(i, solved, [&](int next) {
        const Row& tied = rows_[order[next]];
        if (tied.guess && tied.upper > least)
          optima[next] = exact_optimum(matrix_, tied.d, tied.guess->vertex);
      });
    }
    const std::optional<WeightOptimum> optimum = std::move(optima[i]);
    if (!optimum) return std::nullopt;
    const Rational value = lower_bound(row.d, optimum->y);
    if (value != upper_bound(row.d, optimum->z))
      throw std::logic_error("the weight solver's two witnesses do not meet");
    if (value > least) {
      least = value;
      result.y.assign(optimum->y.begin(), optimum->y.end());
    }
    if (with_duals) result.duals[u] = repaired(row.d, optimum->z);
  }
  result.eps = least / denominator_;
  return result;
}

}  // namespace robp
