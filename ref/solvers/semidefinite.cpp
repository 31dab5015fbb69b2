// Bareiss's fraction-free elimination on the upper triangle. A zero pivot is allowed only above a
// zero row, which is then passed over.
#include "solvers/semidefinite.hpp"

#include "arithmetic/numeric.hpp"

namespace robp {

Elimination::Elimination(const Matrix& symmetric)
    : size_(symmetric.rows()),
      failed_at_(size_),
      denominator_(symmetric.denominator()),
      upper_(symmetric.numerators()) {
  Integer previous = 1;
  for (int p = 0; p < size_; ++p) {
    const Integer& pivot = at(p, p);
    if (pivot < 0 || (pivot == 0 && next_nonzero(p) < size_)) {
      failed_at_ = p;
      return;
    }
    if (pivot == 0) continue;
    for (int i = p + 1; i < size_; ++i) {
      for (int j = i; j < size_; ++j) {
        mpz_ptr entry = upper_[i * size_ + j].get_mpz_t();
        mpz_mul(entry, entry, pivot.get_mpz_t());
        mpz_submul(entry, at(p, i).get_mpz_t(), at(p, j).get_mpz_t());
        mpz_divexact(entry, entry, previous.get_mpz_t());
      }
    }
    previous = pivot;
  }
}

int Elimination::next_nonzero(int row) const {
  int col = row + 1;
  while (col < size_ && at(row, col) == 0) ++col;
  return col;
}

std::vector<WeightedSquare> Elimination::squares() const {
  std::vector<WeightedSquare> result;
  Integer previous = 1;
  for (int p = 0; p < failed_at_; ++p) {
    if (at(p, p) == 0) continue;
    Vector column(size_);
    for (int j = p; j < size_; ++j) column[j] = fraction(at(p, j), at(p, p));
    result.push_back({fraction(at(p, p), previous * denominator_), std::move(column)});
    previous = at(p, p);
  }
  return result;
}

Vector Elimination::negative_direction() const {
  Vector v = unit_vector(size_, failed_at_);
  if (at(failed_at_, failed_at_) == 0) {
    // On these two coordinates the remaining form is 2·t·S_pj + S_jj, and t makes that −1.
    const int j = next_nonzero(failed_at_);
    v[j] = 1;
    v[failed_at_] = fraction(-(at(j, j) + 1), 2 * at(failed_at_, j));
  }
  for (int p = failed_at_ - 1; p >= 0; --p) {
    if (at(p, p) == 0) continue;
    for (int j = p + 1; j < size_; ++j) v[p] -= at(p, j) * v[j];
    v[p] /= at(p, p);
  }
  const Integer scale = common_denominator(v);
  for (Rational& entry : v) entry *= scale;
  return v;
}

}  // namespace robp
