#include "measures/sv_form.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/semidefinite.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

void require_affordable(const Matrix& error, int eliminations) {
  const double size = 2.0 * error.rows();
  const double bits = size * (2.0 * bit_length(error.denominator()) + 32) / 2;
  require_memory(matrix_bytes(2 * error.rows(), bits), "the SV test", "use a smaller program");
  require_steps(eliminations * std::pow(size, 3) / 6 * (1 + std::pow(bits / 512, 1.3)),
                "the SV test", "use a shorter interval or a narrower program");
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

SvForm::SvForm(const Matrix& walk) {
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
  return Elimination(block_matrix(error, eps)).is_semidefinite();
}

std::optional<SvWitness> SvForm::refute(const Matrix& error, const Rational& eps) const {
  const Elimination elimination(block_matrix(error, eps));
  if (elimination.is_semidefinite()) return std::nullopt;
  const Vector both = elimination.negative_direction();
  const auto middle = both.begin() + error.rows();
  return SvWitness{{both.begin(), middle}, {middle, both.end()}};
}

std::optional<SvWitness> SvForm::kernel_obstacle(const Matrix& error) const {
  for (const Vector& y : kernel_basis(right_)) {
    if (const Vector x = error * y; max_norm(x) != 0) return SvWitness{x, y};
  }
  for (const Vector& x : kernel_basis(left_)) {
    if (const Vector y = error.transposed() * x; max_norm(y) != 0) return SvWitness{x, y};
  }
  return std::nullopt;
}

SvMeasure SvForm::measure(const Matrix& error, int precision_bits) const {
  if (error.is_zero()) return {Bracket{0, 0}, {Vector(error.rows()), Vector(error.rows())}};
  if (auto obstacle = kernel_obstacle(error)) return {std::nullopt, std::move(*obstacle)};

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
  require_affordable(error, precision_bits + 8);
  return SvForm(walk).measure(error, precision_bits);
}

std::optional<SvWitness> refute_sv(const Matrix& walk, const Matrix& approximation,
                                   const Rational& eps) {
  if (eps < 0) throw InputError("eps must not be negative");
  const Matrix error = approximation - walk;
  require_affordable(error, 1);
  return SvForm(walk).refute(error, eps);
}

std::optional<Rational> base_sv_error(const Base& exact, const Base& base, const Rational& most) {
  constexpr int kPrecisionBits = 8;
  Rational largest;
  for (const auto [from, to] : dyadic_blocks(base.length())) {
    const Matrix error = base.at(from, to) - exact.at(from, to);
    if (error.is_zero()) continue;
    const SvForm form(exact.at(from, to));
    if (largest != 0 && form.holds(error, largest)) continue;
    if (!form.holds(error, most)) return std::nullopt;
    largest = std::min(most, form.measure(error, kPrecisionBits).eps.value().upper);
  }
  return largest;
}

}  // namespace robp
