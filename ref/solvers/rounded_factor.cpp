// LAPACK has no arbitrary precision, so the three short loops that are needed are templates here.
#include "solvers/rounded_factor.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"

#include "arithmetic/matrix_storage.hpp"

namespace robp {
namespace {

struct MachineFloats {
  using Number = double;
  [[nodiscard]] static double from(const Integer& value, int fraction_bits) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, value.get_mpz_t());
    return std::ldexp(mantissa, static_cast<int>(std::min(exponent - fraction_bits, 128L)));
  }
  [[nodiscard]] static Integer rounded(double value, int fraction_bits) {
    const double scaled = std::round(std::ldexp(value, fraction_bits));
    return std::isfinite(scaled) ? Integer(scaled) : Integer(0);
  }
};

struct LongFloats {
  using Number = mpf_class;
  int precision;
  [[nodiscard]] mpf_class from(const Integer& value, int fraction_bits) const {
    mpf_class result(value, precision);
    result >>= fraction_bits;
    return result;
  }
  [[nodiscard]] static Integer rounded(const mpf_class& value, int fraction_bits) {
    return Integer(mpf_class(value << fraction_bits));
  }
};

template <class T>
using Grid = std::vector<std::vector<T>>;

template <class T>
T inner(const std::vector<T>& left, const std::vector<T>& right, int count) {
  // A copy has the precision of the original.
  T sum = left[0];
  sum = 0;
  for (int k = 0; k < count; ++k) sum += left[k] * right[k];
  return sum;
}

/// The Cholesky factor of the diagonal block from..to, after lowering its diagonal.
template <class Floats, class T = typename Floats::Number>
std::optional<Grid<T>> cholesky(const Floats& floats, const Triangle& form, int bits, int from,
                                int to, const Integer& lowering) {
  using std::sqrt;
  Grid<T> factor(to - from);
  for (int i = 0; i < to - from; ++i) {
    factor[i].reserve(i + 1);
    for (int j = 0; j <= i; ++j) {
      const Integer& entry = form[from + i][from + j];
      T& own = factor[i].emplace_back(j < i ? floats.from(entry, 2 * bits)
                                            : floats.from(entry - lowering, 2 * bits));
      own -= inner(factor[i], factor[j], j);
      if (j == i && !(own > 0)) return std::nullopt;
      own = j < i ? T(own / factor[j][j]) : T(sqrt(own));
    }
  }
  return factor;
}

/// v becomes L⁻¹v.
template <class T>
void solve_lower(const Grid<T>& factor, std::vector<T>& v) {
  for (int i = 0; i < size_of(v); ++i) v[i] = (v[i] - inner(factor[i], v, i)) / factor[i][i];
}

/// v becomes L⁻ᵀv/‖v‖.
template <class T>
bool solve_upper_for_unit(const Grid<T>& factor, std::vector<T>& v) {
  using std::sqrt;
  const T norm = sqrt(inner(v, v, size_of(v)));
  if (!(norm > 0)) return false;
  for (T& entry : v) entry /= norm;
  for (int i = size_of(v) - 1; i >= 0; --i) {
    v[i] /= factor[i][i];
    for (int k = 0; k < i; ++k) v[k] -= factor[i][k] * v[i];
  }
  return true;
}

template <class T>
Grid<T> flipped(const Grid<T>& grid) {
  Grid<T> result(grid[0].size());
  for (const std::vector<T>& row : grid) {
    for (int j = 0; j < size_of(row); ++j) result[j].push_back(row[j]);
  }
  return result;
}

/// The top eigenvector of BBᵀ by repeated squaring, which needs no gap between eigenvalues.
template <class T>
std::vector<T> top_direction(Grid<T> rows, int accuracy, const T& tolerance) {
  const int size = size_of(rows);
  int best = 0;
  for (int round = 0; round < accuracy + 8; ++round) {
    Grid<T> square(size, std::vector<T>(size, tolerance));
    T trace = tolerance;
    trace = 0;
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j <= i; ++j)
        square[j][i] = square[i][j] = inner(rows[i], rows[j], size_of(rows[i]));
      trace += square[i][i];
      if (i == 0 || square[i][i] > square[best][best]) best = i;
    }
    rows = std::move(square);
    if (!(trace > 0)) break;
    for (std::vector<T>& row : rows) {
      for (T& entry : row) entry /= trace;
    }
    // The matrix had trace 1, so its square's trace is 1 exactly when its rank is.
    if (round > 0 && 1 - trace < tolerance) break;
  }
  return rows[best];
}

template <class Floats>
std::optional<std::vector<Integer>> top_pair(const Floats& floats, const Triangle& form, int split,
                                             int bits, int accuracy) {
  using T = typename Floats::Number;
  const auto first = cholesky(floats, form, bits, 0, split, 0);
  const auto second = cholesky(floats, form, bits, split, size_of(form), 0);
  if (!first || !second) return std::nullopt;
  Grid<T> columns;
  for (int j = split; j < size_of(form); ++j) {
    std::vector<T>& column = columns.emplace_back();
    for (int i = 0; i < split; ++i) column.push_back(floats.from(form[j][i], 2 * bits));
    solve_lower(*first, column);
  }
  Grid<T> rows = flipped(columns);
  for (std::vector<T>& row : rows) solve_lower(*second, row);
  std::vector<T> x = top_direction(rows, std::min(bits, accuracy), floats.from(1, bits / 2));
  std::vector<T> y;
  for (const std::vector<T>& column : flipped(rows)) y.push_back(inner(column, x, split));
  if (!solve_upper_for_unit(*first, x) || !solve_upper_for_unit(*second, y)) return std::nullopt;
  std::vector<Integer> pair;
  for (const std::vector<T>* half : {&x, &y}) {
    for (const T& entry : *half) pair.push_back(floats.rounded(entry, bits));
  }
  return pair;
}

template <class Floats>
std::optional<Triangle> guess_factor(const Floats& floats, const Triangle& form, int bits) {
  // Room on the diagonal for the rounding errors of one row.
  const auto factor =
      cholesky(floats, form, bits, 0, size_of(form), Integer(8 * size_of(form)) << bits);
  if (!factor) return std::nullopt;
  Triangle result(form.size());
  for (int i = 0; i < size_of(form); ++i) {
    for (const auto& entry : (*factor)[i]) result[i].push_back(floats.rounded(entry, bits));
  }
  return result;
}

}  // namespace

bool leaves_dominant_rest(const Triangle& form, const Triangle& factor) {
  const int size = size_of(form);
  const Matrix lower(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j)
      fmpz_set_mpz(MatrixStorage::of(lower).at(i, j), factor[i][j].get_mpz_t());
  }
  const Matrix square = lower * lower.transposed();
  // Rounding the form moved each entry of a row by less than one unit.
  std::vector<Integer> room(size, -size);
  Integer rest;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      fmpz_get_mpz(rest.get_mpz_t(), MatrixStorage::of(square).at(i, j));
      rest = form[i][j] - rest;
      if (j == i) {
        room[i] += rest;
      } else {
        rest = abs(rest);
        room[i] -= rest;
        room[j] -= rest;
      }
    }
  }
  return std::ranges::all_of(room, [](const Integer& left) { return left >= 0; });
}

std::optional<Triangle> rounded_factor(const Triangle& form, int precision) {
  const int bits = factor_bits(precision);
  std::optional<Triangle> factor = precision == kDoubleBits
                                       ? guess_factor(MachineFloats{}, form, bits)
                                       : guess_factor(LongFloats{precision}, form, bits);
  if (factor && !leaves_dominant_rest(form, *factor)) factor.reset();
  return factor;
}

std::optional<std::vector<Integer>> guess_top_pair(const Triangle& form, int split, int precision,
                                                   int accuracy) {
  const int bits = factor_bits(precision);
  return precision == kDoubleBits ? top_pair(MachineFloats{}, form, split, bits, accuracy)
                                  : top_pair(LongFloats{precision}, form, split, bits, accuracy);
}

}  // namespace robp
