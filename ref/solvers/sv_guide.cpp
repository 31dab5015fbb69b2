#include "solvers/sv_guide.hpp"

#include <algorithm>

#include "arithmetic/numeric.hpp"

#include "arithmetic/matrix_storage.hpp"

namespace robp {
namespace {

Rational bilinear(const Vector& x, const Matrix& matrix, const Vector& y) {
  return (Matrix::from_rows({x}) * (matrix * Matrix::from_rows({y}).transposed())).at(0, 0);
}

}  // namespace

SvGuide::SvGuide(const Matrix& left, const Matrix& right, const Matrix& error)
    : left_(left), right_(right), error_(error), width_(left.rows()), components_(2 * width_) {
  for (const int first : {0, width_}) {
    const MatrixStorage& laplacian = MatrixStorage::of(first == 0 ? left : right);
    for (int i = 0; i < width_; ++i) {
      for (int j = 0; j < i; ++j) {
        if (fmpz_is_zero(laplacian.at(i, j)) == 0) components_.merge(first + i, first + j);
      }
    }
  }
  kept_ = components_.followers();
}

std::optional<SvWitness> SvGuide::obstacle() const {
  const MatrixStorage& error = MatrixStorage::of(error_);
  std::vector<Integer> sums(2L * width_);
  Integer entry;
  // A state on one side, against each component of the other.
  for (int state = 0; state < 2 * width_; ++state) {
    const bool in_x = state < width_;
    const int first = in_x ? width_ : 0;
    for (int i = 0; i < width_; ++i) {
      fmpz_get_mpz(entry.get_mpz_t(), in_x ? error.at(state, i) : error.at(i, state - width_));
      sums[components_.leader(first + i)] += entry;
    }
    for (int leader = first; leader < first + width_; ++leader) {
      if (sums[leader] == 0) continue;
      Vector both = unit_vector(2 * width_, state);
      for (const int member : components_.members(leader)) both[member] = 1;
      return SvWitness{{both.begin(), both.begin() + width_}, {both.begin() + width_, both.end()}};
    }
  }
  return std::nullopt;
}

std::vector<int> SvGuide::precisions(int accuracy) const {
  // The least nonzero eigenvalue of a Laplacian is not far below its least entry.
  const int enough = bit_length(left_.denominator()) + accuracy + 128;
  std::vector<int> result;
  for (int precision = kDoubleBits;; precision = precision == kDoubleBits ? 128 : 4 * precision) {
    if (precision >= accuracy) result.push_back(precision);
    if (precision >= enough) return result;
  }
}

SvGuide::Scaled SvGuide::scaled(const Rational& eps, int precision) const {
  Scaled result{{}, Triangle(kept_.size())};
  for (const int i : kept_) {
    const Rational diagonal = eps * (i < width_ ? left_ : right_).at(i % width_, i % width_);
    result.shifts.push_back(factor_bits(precision) - (floor_log(diagonal) >> 1));
  }
  const Integer left_below = left_.denominator() * eps.get_den();
  const Integer right_below = right_.denominator() * eps.get_den();
  const Integer error_below = error_.denominator();
  Integer above;
  for (int a = 0; a < size_of(kept_); ++a) {
    result.form[a].resize(a + 1);
    for (int b = 0; b <= a; ++b) {
      const int i = kept_[a];
      const int j = kept_[b];
      const bool crosses = j < width_ && i >= width_;
      const Matrix& block = crosses ? error_ : i < width_ ? left_ : right_;
      const Integer& below = crosses ? error_below : i < width_ ? left_below : right_below;
      fmpz_get_mpz(above.get_mpz_t(), MatrixStorage::of(block).at(j % width_, i % width_));
      if (!crosses) above *= eps.get_num();
      const int shift = result.shifts[a] + result.shifts[b];
      shift >= 0 ? above <<= shift : above >>= -shift;
      mpz_fdiv_q(result.form[a][b].get_mpz_t(), above.get_mpz_t(), below.get_mpz_t());
    }
  }
  return result;
}

std::optional<SvFactor> SvGuide::factor(const Rational& eps, int precision) const {
  if (eps <= 0 || kept_.empty()) return std::nullopt;
  auto [shifts, form] = scaled(eps, precision);
  std::optional<Triangle> lower = rounded_factor(form, precision);
  if (!lower) return std::nullopt;
  std::vector<int> ground(2L * width_);
  for (int i = 0; i < 2 * width_; ++i) ground[i] = components_.leader(i);
  return SvFactor{std::move(ground), std::move(shifts), std::move(*lower)};
}

std::optional<SvWitness> SvGuide::tightest(int precision, int accuracy) const {
  // Any ε gives the same pair; this one keeps the numbers near 1.
  const auto [shifts, form] = scaled(power_of_two(floor_log(infinity_norm(error_))), precision);
  const auto split = static_cast<int>(std::ranges::lower_bound(kept_, width_) - kept_.begin());
  const auto guess = guess_top_pair(form, split, precision, accuracy);
  if (!guess) return std::nullopt;
  SvWitness pair{Vector(width_), Vector(width_)};
  const int least = std::ranges::min(shifts);
  for (int a = 0; a < size_of(kept_); ++a)
    (a < split ? pair.x : pair.y)[kept_[a] % width_] = Integer((*guess)[a] << (shifts[a] - least));
  return pair;
}

SvGuide::Sides SvGuide::sides(const SvWitness& pair) const {
  return {abs(bilinear(pair.x, error_, pair.y)),
          (bilinear(pair.x, left_, pair.x) + bilinear(pair.y, right_, pair.y)) / 2};
}

bool SvGuide::breaks(const SvWitness& pair, const Rational& eps) const {
  const auto [seen, room] = sides(pair);
  return seen > eps * room;
}

SvWitness SvGuide::shortened(const SvWitness& pair, const Rational& eps) const {
  const int all = bit_length(floor_of(std::max(max_norm(pair.x), max_norm(pair.y))));
  for (int bits = 4; bits < all; bits += std::max(4, bits / 2)) {
    SvWitness cut = pair;
    for (Vector* half : {&cut.x, &cut.y}) {
      for (Rational& entry : *half)
        entry = Integer(((entry.get_num() >> (all - bits - 1)) + 1) >> 1);
    }
    if (breaks(cut, eps)) return cut;
  }
  return pair;
}

}  // namespace robp
