#include "measures/sv_form.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "solvers/semidefinite.hpp"

namespace robp {
namespace {

/// The guided route's cost: a few products of the walk matrix, and a factor of twice the width.
void require_affordable(const Matrix& error, int precision_bits) {
  const double bits = 2.0 * bit_length(error.denominator()) + precision_bits;
  require_memory(12 * matrix_bytes(error.rows(), bits + 128), "the SV test",
                 "use a smaller program");
  require_steps(std::pow(error.rows(), 3) * (1 + std::pow(bits / 512, 1.3)), "the SV test",
                "use a shorter interval or a narrower program");
}

void require_eliminations(const Matrix& form, int count) {
  const double size = form.rows();
  const double bits = size * bit_length(form.denominator()) / 2;
  const char* const work = "the exact SV test, which is needed this close to the least eps,";
  const char* const advice = "use a shorter interval or a narrower program";
  require_memory(matrix_bytes(form.rows(), bits), work, advice);
  require_steps(count * std::pow(size, 3) / 6 * (1 + std::pow(bits / 512, 1.3)), work, advice);
}

/// Whether eliminating costs less than guessing and checking.
bool is_tiny(const Matrix& error) {
  return error.rows() <= 3 && bit_length(error.denominator()) <= 128;
}

/// The neighbours among the numbers of bits + 1 binary digits with lower < value ≤ upper.
Bracket grid_bracket(const Rational& value, int bits) {
  int exponent = floor_log(value);
  if (power_of_two(exponent) == value) --exponent;
  const Rational step = power_of_two(exponent - bits);
  const Rational upper = -floor_of(-value / step) * step;
  return {upper - step, upper};
}

/// Stretches the vector whose D is 0 until the pair breaks ε.
SvWitness stretched(const SvGuide& guide, SvWitness pair, const Rational& eps) {
  const auto [seen, room] = guide.sides(pair);
  const bool x_is_flat = guide.sides({pair.x, Vector(pair.y.size())}).room == 0;
  const Integer factor = floor_of(eps * room / seen) + 1;
  for (Rational& entry : x_is_flat ? pair.x : pair.y) entry *= factor;
  return pair;
}

}  // namespace

Rational energy(const Matrix& matrix, const Vector& y) {
  const Vector image = matrix * y;
  return dot(y, y) - dot(image, image);
}

bool has_unit_sums(const Matrix& matrix) {
  const Vector ones(matrix.cols(), 1);
  return matrix * ones == ones && matrix.transposed() * ones == ones;
}

bool has_negative_entry(const Matrix& matrix) {
  return std::ranges::any_of(matrix.numerators(), [](const Integer& entry) { return entry < 0; });
}

SvForm::SvForm(const Matrix& walk, Route route) : route_(route) {
  if (!has_unit_sums(walk) || has_negative_entry(walk)) {
    throw InputError("SV approximation is defined for doubly stochastic matrices only");
  }
  const Matrix identity = Matrix::identity(walk.rows());
  left_ = identity - walk * walk.transposed();
  right_ = identity - walk.transposed() * walk;
}

Matrix SvForm::block_matrix(const Matrix& error, const Rational& eps) const {
  const int w = left_.rows();
  const Matrix upper = eps * left_;
  const Matrix lower = eps * right_;
  const Integer denominator =
      lcm(lcm(upper.denominator(), lower.denominator()), error.denominator());
  std::vector<Integer> entries(std::size_t{4} * w * w);
  const auto place = [&](const Matrix& block, int top, int side) {
    const std::vector<Integer> numerators = block.numerators();
    const Integer factor = denominator / block.denominator();
    for (int i = 0; i < w * w; ++i) {
      entries[(top + i / w) * 2 * w + side + i % w] = numerators.at(i) * factor;
    }
  };
  place(upper, 0, 0);
  place(error, 0, w);
  place(error.transposed(), w, 0);
  place(lower, w, w);
  return Matrix::from_integers(2 * w, 2 * w, entries, denominator);
}

bool SvForm::holds(const Matrix& error, const Rational& eps) const {
  if (error.is_zero() && eps >= 0) return true;
  if (route_ == Route::exact || is_tiny(error))
    return Elimination(block_matrix(error, eps)).is_semidefinite();
  return !refute(error, eps);
}

std::optional<SvWitness> SvForm::eliminate(const Matrix& error, const Rational& eps) const {
  const Matrix form = block_matrix(error, eps);
  require_eliminations(form, 1);
  const Elimination elimination(form);
  if (elimination.is_semidefinite()) return std::nullopt;
  const Vector both = elimination.negative_direction();
  const auto middle = both.begin() + error.rows();
  return SvWitness{{both.begin(), middle}, {middle, both.end()}};
}

std::optional<SvWitness> SvForm::refute(const Matrix& error, const Rational& eps) const {
  if (route_ == Route::exact || eps < 0) return eliminate(error, eps);
  if (error.is_zero()) return std::nullopt;
  const SvGuide guide(left_, right_, error);
  if (const auto obstacle = guide.obstacle()) return stretched(guide, *obstacle, eps);
  for (const int precision : guide.precisions(0)) {
    if (guide.factor(eps, precision)) return std::nullopt;
    const auto pair = guide.tightest(precision, std::min(precision, 128));
    if (pair && guide.breaks(*pair, eps)) return guide.shortened(*pair, eps);
  }
  return eliminate(error, eps);
}

std::optional<SvFactor> SvForm::factor(const Matrix& error, const Rational& eps) const {
  const SvGuide guide(left_, right_, error);
  if (guide.obstacle()) return std::nullopt;
  for (const int precision : guide.precisions(0)) {
    if (auto found = guide.factor(eps, precision)) return found;
  }
  return std::nullopt;
}

SvMeasure SvForm::measure(const Matrix& error, int precision_bits) const {
  if (error.is_zero()) return {Bracket{0, 0}, {Vector(error.rows()), Vector(error.rows())}};
  const SvGuide guide(left_, right_, error);
  if (auto obstacle = guide.obstacle()) return {std::nullopt, std::move(*obstacle)};
  if (route_ == Route::exact) return bisect(error, precision_bits);
  for (const int precision : guide.precisions(precision_bits + 12)) {
    const auto pair = guide.tightest(precision, precision_bits + 12);
    if (!pair) continue;
    const auto [seen, room] = guide.sides(*pair);
    if (seen == 0) continue;
    const Bracket bracket = grid_bracket(seen / room, precision_bits);
    if (holds(error, bracket.upper)) return {bracket, guide.shortened(*pair, bracket.lower)};
  }
  return bisect(error, precision_bits);
}

SvMeasure SvForm::bisect(const Matrix& error, int precision_bits) const {
  require_eliminations(block_matrix(error, 1), precision_bits + 8);
  // D is at most 1 on unit vectors, so ε is at least the largest entry of Δ.
  int failing = floor_log(Rational(infinity_norm(error) / error.rows())) - 1;
  int stride = 2;
  for (; !holds(error, power_of_two(failing + stride)); stride *= 2) failing += stride;
  while (stride > 1) {
    stride /= 2;
    if (!holds(error, power_of_two(failing + stride))) failing += stride;
  }
  Bracket bracket{power_of_two(failing), power_of_two(failing + 1)};
  for (int bit = 0; bit < precision_bits; ++bit) {
    const Rational middle = (bracket.lower + bracket.upper) / 2;
    (holds(error, middle) ? bracket.upper : bracket.lower) = middle;
  }
  return {bracket, refute(error, bracket.lower).value()};
}

SvMeasure measure_sv(const Matrix& walk, const Matrix& approximation, int precision_bits) {
  require_range("the precision", precision_bits, 0, 4096);
  const Matrix error = approximation - walk;
  require_affordable(error, precision_bits);
  return SvForm(walk).measure(error, precision_bits);
}

std::optional<SvWitness> refute_sv(const Matrix& walk, const Matrix& approximation,
                                   const Rational& eps) {
  if (eps < 0) throw InputError("eps must not be negative");
  const Matrix error = approximation - walk;
  require_affordable(error, 0);
  return SvForm(walk).refute(error, eps);
}

BaseError base_sv_error(const Base& exact, const Base& base, const std::optional<Rational>& most) {
  constexpr int kPrecisionBits = 8;
  Rational largest;
  Interval worst{0, 0};
  for (const Interval block : dyadic_blocks(base.length())) {
    const Matrix& walk = exact.at(block.from, block.to);
    const Matrix error = base.at(block.from, block.to) - walk;
    if (error.is_zero()) continue;
    const SvForm form(walk);
    if (largest != 0 && form.holds(error, largest)) continue;
    if (most && !form.holds(error, *most)) return {std::nullopt, block};
    const std::optional<Bracket> eps = form.measure(error, kPrecisionBits).eps;
    if (!eps) return {std::nullopt, block};
    largest = std::min(most.value_or(eps->upper), eps->upper);
    worst = block;
  }
  return {largest, worst};
}

}  // namespace robp
