// Minimizes ‖Ay‖₁ subject to d·y = 1 by the method of simplex_step.hpp,
// in integers. A has thousands of rows but a rank below the width, so a
// step costs two passes over A where a general solver would carry one variable per row. The exact
// LP libraries, cddlib and QSopt_ex, are also under the GPL. The search need not be trusted: the
// caller gets both y and z, and each bounds the optimum from one side.
#include "solvers/dual_norm.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "solvers/simplex_step.hpp"

namespace robp {
namespace {

using Row = std::vector<Integer>;

void set_dot(Integer& sum, const Row& left, const Row& right) {
  sum = 0;
  for (std::size_t i = 0; i < left.size(); ++i) {
    mpz_addmul(sum.get_mpz_t(), left[i].get_mpz_t(), right[i].get_mpz_t());
  }
}

Integer integer_dot(const Row& left, const Row& right) {
  Integer sum;
  set_dot(sum, left, right);
  return sum;
}

template <class Entries>
int first_nonzero(const Entries& entries) {
  const auto found = std::ranges::find_if(entries, [](const auto& entry) { return entry != 0; });
  return found == entries.end() ? -1 : static_cast<int>(found - entries.begin());
}

}  // namespace

void DualNorm::Inverse::replace_row(int slot, const Row& row) {
  const Integer pivot = integer_dot(row, columns[slot]);
  const Integer divisor = sgn(pivot) * determinant;
  for (int i = 0; i < size_of(columns); ++i) {
    if (i == slot) continue;
    const Integer coordinate = integer_dot(row, columns[i]);
    for (int c = 0; c < size_of(columns); ++c) {
      Integer& entry = columns[i][c];
      entry *= pivot;
      mpz_submul(entry.get_mpz_t(), coordinate.get_mpz_t(), columns[slot][c].get_mpz_t());
      mpz_divexact(entry.get_mpz_t(), entry.get_mpz_t(), divisor.get_mpz_t());
    }
  }
  for (Integer& entry : columns[slot]) entry *= sgn(pivot);
  determinant = abs(pivot);
}

/// The basis is the target and rank−1 directions, on which the current y vanishes. Every other
/// direction has its dual value at a bound, with the sign in signs_.
class DualNorm::Simplex {
 public:
  Simplex(const DualNorm& problem, const Row& target)
      : problem_(problem),
        inverse_(problem.start_),
        basis_(problem.spanning_),
        signs_(problem.directions_.size(), 1),
        values_(signs_.size()),
        rates_(signs_.size()),
        gradient_(target.size()) {
    while (integer_dot(target, inverse_.columns[target_slot_]) == 0) ++target_slot_;
    inverse_.replace_row(target_slot_, target);
    for (int slot = 0; slot < size_of(basis_); ++slot) {
      if (slot != target_slot_) signs_[basis_[slot]] = 0;
    }
    // After many steps without progress, Bland's rule guarantees an end.
    for (int stalls = 0;;) {
      update_signs();
      const bool bland = stalls > 4 * size_of(basis_) + 20;
      const int slot = leaving_slot(basis_, bland, [&](int tried) { return excess(tried); });
      if (slot < 0) return;
      stalls = step(slot, bland) ? 0 : stalls + 1;
    }
  }

  [[nodiscard]] const Row& y() const { return inverse_.columns[target_slot_]; }

  /// The least ‖Ay‖₁ at target·y = 1.
  [[nodiscard]] Rational optimum() const {
    return fraction(integer_dot(gradient_, y()), inverse_.determinant);
  }

  /// ζ in [−1, 1] with Σ ζ_j·weight_j·direction_j = optimum·target.
  [[nodiscard]] Vector multipliers() const {
    Vector result(signs_.begin(), signs_.end());
    for (int slot = 0; slot < size_of(basis_); ++slot) {
      if (slot == target_slot_) continue;
      result[basis_[slot]] = fraction(-integer_dot(gradient_, inverse_.columns[slot]), cap(slot));
    }
    return result;
  }

 private:
  [[nodiscard]] Integer cap(int slot) const {
    return problem_.weights_[basis_[slot]] * inverse_.determinant;
  }

  void update_signs() {
    std::ranges::fill(gradient_, 0);
    for (int j = 0; j < size_of(signs_); ++j) {
      if (signs_[j] == 0) continue;
      set_dot(values_[j], problem_.directions_[j], y());
      if (values_[j] != 0) signs_[j] = sgn(values_[j]);
      for (int c = 0; c < size_of(gradient_); ++c) {
        (signs_[j] > 0 ? mpz_addmul : mpz_submul)(gradient_[c].get_mpz_t(),
                                                  problem_.weights_[j].get_mpz_t(),
                                                  problem_.directions_[j][c].get_mpz_t());
      }
    }
  }

  [[nodiscard]] std::optional<Rational> excess(int slot) const {
    const Integer size = abs(integer_dot(gradient_, inverse_.columns[slot]));
    if (slot == target_slot_ || size <= cap(slot)) return std::nullopt;
    return fraction(size, problem_.weights_[basis_[slot]]);
  }

  /// Moves y along an edge while ‖Ay‖₁ falls. Returns whether y moved.
  bool step(int slot, bool bland) {
    const Integer pull = integer_dot(gradient_, inverse_.columns[slot]);
    const int way = -sgn(pull);
    Integer slope = cap(slot) - abs(pull);
    std::vector<int> kinks;
    for (int j = 0; j < size_of(signs_); ++j) {
      if (signs_[j] == 0) continue;
      set_dot(rates_[j], problem_.directions_[j], inverse_.columns[slot]);
      if (signs_[j] * way * sgn(rates_[j]) < 0) kinks.push_back(j);
    }
    const auto turns = [&](int row) {
      slope += 2 * problem_.weights_[row] * abs(rates_[row]);
      return bland || slope >= 0;
    };
    if (!long_step(kinks, later_kink(values_, rates_), turns, signs_, basis_[slot], way))
      throw std::logic_error("a norm falls without end");
    const int entering = basis_[slot];
    inverse_.replace_row(slot, problem_.directions_[entering]);
    return values_[entering] != 0;
  }

  const DualNorm& problem_;
  Inverse inverse_;
  std::vector<int> basis_;
  int target_slot_ = 0;
  std::vector<int> signs_;
  Row values_;
  Row rates_;
  Row gradient_;
};

DualNorm::DualNorm(const Matrix& matrix) : cols_(matrix.cols()), scale_(matrix.denominator()) {
  merge_parallel_rows(matrix);
  find_spanning_rows();
  const int rank = size_of(pivots_);
  for (Row& direction : directions_) {
    Row cut(rank);
    for (int c = 0; c < rank; ++c) cut[c] = direction[pivots_[c]];
    direction = std::move(cut);
  }
  start_.columns.assign(rank, Row(rank));
  for (int i = 0; i < rank; ++i) start_.columns[i][i] = 1;
  // The leading minors are nonzero, because each pivot was found after reducing by the earlier
  // ones.
  for (int i = 0; i < rank; ++i) start_.replace_row(i, directions_[spanning_[i]]);
}

void DualNorm::merge_parallel_rows(const Matrix& matrix) {
  const Row entries = matrix.numerators();
  std::map<Row, int> known;
  origins_.resize(matrix.rows());
  // The last layers have the shortest numbers, which makes them the cheapest start.
  for (long i = matrix.rows() - 1; i >= 0; --i) {
    Row row(entries.begin() + i * cols_, entries.begin() + (i + 1) * cols_);
    const int lead = first_nonzero(row);
    if (lead < 0) continue;
    Integer content;
    for (const Integer& entry : row) content = gcd(content, entry);
    const int sign = sgn(row[lead]);
    for (Integer& entry : row) entry = sign * entry / content;
    const auto [place, added] = known.try_emplace(row, size_of(directions_));
    if (added) {
      directions_.push_back(std::move(row));
      weights_.emplace_back(0);
    }
    weights_[place->second] += content;
    origins_[i] = {place->second, sign};
  }
}

Vector DualNorm::reduced(Vector row) const {
  for (int i = 0; i < size_of(pivots_); ++i) {
    const Rational factor = row[pivots_[i]];
    if (factor == 0) continue;
    for (int c = 0; c < cols_; ++c) {
      if (echelon_[i][c] != 0) row[c] -= factor * echelon_[i][c];
    }
  }
  return row;
}

void DualNorm::find_spanning_rows() {
  for (int j = 0; j < size_of(directions_); ++j) {
    Vector row = reduced(Vector(directions_[j].begin(), directions_[j].end()));
    const int pivot = first_nonzero(row);
    if (pivot < 0) continue;
    const Rational lead = row[pivot];
    for (Rational& entry : row) entry /= lead;
    for (Vector& earlier : echelon_) {
      const Rational factor = earlier[pivot];
      for (int c = 0; c < cols_ && factor != 0; ++c) earlier[c] -= factor * row[c];
    }
    echelon_.push_back(std::move(row));
    pivots_.push_back(pivot);
    spanning_.push_back(j);
  }
}

DualNorm::Solution DualNorm::solve(const Vector& d) const {
  if (const int free = first_nonzero(reduced(d)); free >= 0) {
    Vector y = unit_vector(cols_, free);
    for (int i = 0; i < size_of(pivots_); ++i) y[pivots_[i]] = -echelon_[i][free];
    return {std::nullopt, y, {}};
  }
  Solution solution{Rational(0), Vector(cols_), Vector(origins_.size())};
  if (first_nonzero(d) < 0) return solution;

  const Integer denominator = common_denominator(d);
  Row target;
  for (const int pivot : pivots_) target.push_back(floor_of(d[pivot] * denominator));
  const Simplex simplex(*this, target);
  const Rational value = scale_ / (simplex.optimum() * denominator);
  solution.value = value;
  Integer content;
  for (const Integer& entry : simplex.y()) content = gcd(content, entry);
  for (int i = 0; i < size_of(pivots_); ++i) solution.y[pivots_[i]] = simplex.y()[i] / content;
  const Vector multipliers = simplex.multipliers();
  for (int i = 0; i < size_of(origins_); ++i) {
    const auto [direction, sign] = origins_[i];
    if (sign != 0) solution.z[i] = value * (sign * multipliers[direction]);
  }
  return solution;
}

}  // namespace robp
