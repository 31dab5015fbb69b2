// Let D(z) = Σ zᵏ·(M⁽ᵏ⁾ − M⁽ᵏ⁻¹⁾). For a block with halves L and R, equation (1) says that
// D = D_L·D_R + (1 − z)·(M⁽⁰⁾ − M⁽⁰⁾_L·M⁽⁰⁾_R). So k+1 vectors pass once through each layer.
#include "recursions/pushed.hpp"

#include <algorithm>

#include "arithmetic/numeric.hpp"

namespace robp {
namespace {

/// The coefficients of a polynomial in z, cut after the level.
using VectorSeries = std::vector<DyadicVector>;

class Pusher {
 public:
  Pusher(const Program& program, const PushedBase& base) : program_(program), base_(base) {}

  [[nodiscard]] DyadicVector base_times(Interval block, const DyadicVector& y) const {
    return block.length() <= base_.exact_length ? walk_times(program_, block, y)
                                                : base_.times(block, y);
  }

  /// D_L·D_R·y.
  [[nodiscard]] VectorSeries through_halves(Interval block, const VectorSeries& y) const {
    const int middle = block.from + block.length() / 2;
    return through({block.from, middle}, through({middle, block.to}, y));
  }

 private:
  [[nodiscard]] VectorSeries through(Interval block, VectorSeries y) const {
    if (block.length() <= base_.exact_length) {
      for (DyadicVector& term : y) term = walk_times(program_, block, std::move(term));
      return y;
    }
    const int middle = block.from + block.length() / 2;
    VectorSeries result = through_halves(block, y);
    for (int j = 0; j < size_of(y); ++j) {
      if (y[j].is_zero()) continue;
      const DyadicVector defect =
          base_times(block, y[j]) -
          base_times({block.from, middle}, base_times({middle, block.to}, y[j]));
      result[j] += defect;
      if (j + 1 < size_of(y)) result[j + 1] -= defect;
    }
    return result;
  }

  const Program& program_;
  const PushedBase& base_;
};

}  // namespace

DyadicVector& DyadicVector::add(const DyadicVector& other, const Integer& factor, long shift) {
  const long common = std::max(exponent, other.exponent + shift);
  const Integer scaled = factor << (common - other.exponent - shift);
  auto spare = static_cast<mp_bitcnt_t>(common);
  for (int u = 0; u < size_of(entries); ++u) {
    entries[u] <<= common - exponent;
    mpz_addmul(entries[u].get_mpz_t(), other.entries[u].get_mpz_t(), scaled.get_mpz_t());
    spare = std::min(spare, mpz_scan1(entries[u].get_mpz_t(), 0));
  }
  // Most terms of a sum cancel, and with them most of the denominator.
  for (Integer& entry : entries) entry >>= spare;
  exponent = common - static_cast<long>(spare);
  return *this;
}

bool DyadicVector::is_zero() const {
  return std::ranges::all_of(entries, [](const Integer& entry) { return entry == 0; });
}

Rational DyadicVector::at(int index) const {
  return fraction(entries[index], Integer(1) << exponent);
}

Integer entries_dot(const DyadicVector& a, const DyadicVector& b) {
  Integer sum;
  for (int u = 0; u < size_of(a.entries); ++u)
    mpz_addmul(sum.get_mpz_t(), a.entries[u].get_mpz_t(), b.entries[u].get_mpz_t());
  return sum;
}

Rational dyadic_dot(const DyadicVector& a, const DyadicVector& b) {
  return fraction(entries_dot(a, b), Integer(1) << (a.exponent + b.exponent));
}

DyadicVector walk_times(const Program& program, Interval interval, DyadicVector y) {
  if (y.is_zero()) return y;
  std::vector<Integer> earlier(program.width);
  for (int i = interval.to - 1; i >= interval.from; --i, ++y.exponent) {
    for (int u = 0; u < program.width; ++u)
      earlier[u] = y.entries[program.layers[i][u][0]] + y.entries[program.layers[i][u][1]];
    y.entries.swap(earlier);
  }
  return y;
}

DyadicVector transposed_walk_times(const Program& program, Interval interval, DyadicVector x) {
  std::vector<Integer> later(program.width);
  for (int i = interval.from; i < interval.to; ++i, ++x.exponent) {
    for (Integer& entry : later) entry = 0;
    for (int u = 0; u < program.width; ++u) {
      for (const int v : program.layers[i][u]) later[v] += x.entries[u];
    }
    x.entries.swap(later);
  }
  return x;
}

DyadicVector level_times(const Program& program, const PushedBase& base, Interval block, int level,
                         const DyadicVector& y) {
  const Pusher pusher(program, base);
  if (level == 0 || block.length() <= base.exact_length) return pusher.base_times(block, y);
  VectorSeries series(level + 1, zero_vector(program.width));
  series[0] = y;
  DyadicVector sum = zero_vector(program.width);
  for (const DyadicVector& term : pusher.through_halves(block, series)) sum += term;
  return sum;
}

}  // namespace robp
