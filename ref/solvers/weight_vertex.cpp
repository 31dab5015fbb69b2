// A vertex names rank − 1 rows of A on which y vanishes. With d·y = 1 that is a square system, so
// one exact solve gives y. The signs of Ay give the gradient of ‖Ay‖₁, and a second solve writes it
// in the system's rows. If every multiplier there lies in [−1, 1], then y is optimal, and the signs
// and multipliers are the dual. Otherwise the guess was a few steps short, and they are taken here.
// No inverse is kept: steps are rare, and a fresh solve by FLINT costs less than one update.
//
// On a sparse program hundreds of rows vanish at one vertex, and a step among them has length 0.
// So each is given an infinitesimal value, its nudge, which such steps move (Wolfe's method). The
// nudges only break ties, and may be rough.
#include "solvers/weight_vertex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "arithmetic/matrix_storage.hpp"
#include "arithmetic/numeric.hpp"
#include "solvers/simplex_step.hpp"

namespace robp {
namespace {

/// Integers over a positive denominator.
struct Solved {
  Integers entries;
  Integer denominator;
};

std::optional<Solved> solve_exactly(const Matrix& square, const Integers& right) {
  const int size = square.rows();
  const Matrix column = Matrix::from_integers(size, 1, right, 1);
  const Matrix result(size, 1);
  MatrixStorage& found = MatrixStorage::of(result);
  if (fmpz_mat_solve(found.entries, found.denominator, MatrixStorage::of(square).entries,
                     MatrixStorage::of(column).entries) == 0)
    return std::nullopt;
  if (fmpz_sgn(found.denominator) < 0) {
    fmpz_neg(found.denominator, found.denominator);
    fmpz_mat_neg(found.entries, found.entries);
  }
  found.reduce();
  return Solved{result.numerators(), result.denominator()};
}

constexpr double kLargest = 0x1p500;

/// Roughly a/b for b > 0, kept away from 0 and infinity unless a is 0.
double ratio_of(const Integer& a, const Integer& b) {
  long above = 0;
  long below = 0;
  const double mantissa =
      mpz_get_d_2exp(&above, a.get_mpz_t()) / mpz_get_d_2exp(&below, b.get_mpz_t());
  return std::ldexp(mantissa, static_cast<int>(std::clamp(above - below, -500L, 500L)));
}

/// The system has one row for each basis row of A and d last, each divided by its content. Its
/// columns are the states that lead no class.
class VertexWalk {
 public:
  VertexWalk(const WeightOperator& matrix, const Integers& d, WeightVertex vertex)
      : matrix_(matrix),
        free_(matrix.classes().followers()),
        rank_(size_of(free_)),
        basis_(std::move(vertex.basis)),
        signs_(vertex.signs.begin(), vertex.signs.end()),
        system_(rank_, rank_),
        contents_(rank_) {
    for (int slot = 0; slot < rank_; ++slot)
      set_row(slot, slot < rank_ - 1 ? matrix.row<Integer>(basis_[slot]) : d);
  }

  std::optional<WeightOptimum> run() {
    for (int steps = 0, stalls = 0; steps < 40 * rank_ + 200; ++steps) {
      const std::optional<Integers> y = column(rank_ - 1);
      if (!y) break;
      const Integers values = matrix_.times(*y);
      for (long j = 0; j < matrix_.rows(); ++j) {
        if (values[j] != 0) signs_[j] = sgn(values[j]);
      }
      if (stalls == 0) draw_nudges();
      // The gradient is Σ pulls_i·(row i of the system).
      const Solved pulls =
          solve_exactly(system_.transposed(), cut(matrix_.transposed_times(signs_))).value();
      const bool bland = stalls > 20 * rank_;
      const int slot = leaving_slot(basis_, bland, [&](int tried) { return excess(pulls, tried); });
      if (slot < 0) return optimum(*y, pulls);
      if (!step(slot, values, pulls, bland)) break;
      stalls = values[basis_[slot]] == 0 ? stalls + 1 : 0;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Integers cut(const Integers& row) const {
    Integers result;
    for (const int state : free_) result.push_back(row[state]);
    return result;
  }

  void set_row(int slot, const Integers& row) {
    Integer& content = contents_[slot] = 0;
    for (const Integer& entry : row) content = gcd(content, entry);
    if (content == 0) content = 1;
    for (int c = 0; c < rank_; ++c)
      fmpz_set_mpz(MatrixStorage::of(system_).at(slot, c),
                   Integer(row[free_[c]] / content).get_mpz_t());
  }

  /// A positive multiple of that column of the system's inverse, over all states.
  [[nodiscard]] std::optional<Integers> column(int slot) const {
    Integers unit(rank_);
    unit[slot] = 1;
    const std::optional<Solved> solved = solve_exactly(system_, unit);
    if (!solved) return std::nullopt;
    Integers result(matrix_.width());
    for (int c = 0; c < rank_; ++c) result[free_[c]] = solved->entries[c];
    return result;
  }

  [[nodiscard]] Rational multiplier(const Solved& pulls, int slot) const {
    return fraction(-pulls.entries[slot], pulls.denominator * contents_[slot]);
  }

  /// A multiplier is a dual value, which must lie in [−1, 1].
  [[nodiscard]] std::optional<Rational> excess(const Solved& pulls, int slot) const {
    if (abs(pulls.entries[slot]) <= pulls.denominator * contents_[slot]) return std::nullopt;
    return abs(multiplier(pulls, slot));
  }

  void draw_nudges() {
    nudges_.clear();
    for (long j = 0; j < matrix_.rows(); ++j)
      nudges_.push_back(sgn(signs_[j]) *
                        static_cast<double>(1'000'003 + (j * 7919) % 1'000'003 * j % 1'000'003));
  }

  bool step(int slot, const Integers& values, const Solved& pulls, bool bland) {
    const int way = -sgn(pulls.entries[slot]);
    const Integers rates = matrix_.times(column(slot).value());
    Integer slope = rates[basis_[slot]];
    std::vector<long> kinks;
    for (long j = 0; j < matrix_.rows(); ++j) {
      const int sign = way * sgn(signs_[j]);
      if (sign != 0) sign > 0 ? slope += rates[j] : slope -= rates[j];
      if (sign * sgn(rates[j]) < 0) kinks.push_back(j);
    }
    const auto turns = [&](long row) {
      slope += 2 * abs(rates[row]);
      return bland || slope >= 0;
    };
    Doubles speeds;
    for (const Integer& rate : rates) speeds.push_back(way * ratio_of(rate, rates[basis_[slot]]));
    const auto distance = [&](long row) { return std::abs(nudges_[row] / speeds[row]); };
    const auto later = [&](long a, long b) {
      if (bland || values[a] != 0 || values[b] != 0) return later_kink(values, rates)(a, b);
      return std::pair(distance(a), a) > std::pair(distance(b), b);
    };
    if (!long_step(kinks, later, turns, signs_, basis_[slot], way)) return false;
    const double moved = distance(basis_[slot]);
    for (long j = 0; j < matrix_.rows(); ++j)
      nudges_[j] =
          std::clamp(nudges_[j] + std::min(moved, kLargest) * speeds[j], -kLargest, kLargest);
    set_row(slot, matrix_.row<Integer>(basis_[slot]));
    return true;
  }

  /// The signs, with the multipliers on the basis rows, are a dual z in [−1, 1] for a multiple of
  /// d.
  [[nodiscard]] WeightOptimum optimum(const Integers& y, const Solved& pulls) const {
    Vector multipliers;
    for (int slot = 0; slot < rank_ - 1; ++slot) multipliers.push_back(multiplier(pulls, slot));
    const Integer one = common_denominator(multipliers);
    WeightDual z{signs_, -matrix_.scale() / (multiplier(pulls, rank_ - 1) * one)};
    for (Integer& entry : z.entries) entry *= one;
    for (int slot = 0; slot < rank_ - 1; ++slot)
      z.entries[basis_[slot]] = floor_of(multipliers[slot] * one);
    return {y, std::move(z)};
  }

  const WeightOperator& matrix_;
  std::vector<int> free_;
  int rank_;
  std::vector<long> basis_;
  Integers signs_;
  Doubles nudges_;
  Matrix system_;
  Integers contents_;
};

}  // namespace

std::optional<WeightOptimum> exact_optimum(const WeightOperator& matrix, const Integers& d,
                                           WeightVertex vertex) {
  return VertexWalk(matrix, d, std::move(vertex)).run();
}

}  // namespace robp
