#include "bases/synthetic.hpp"

#include <algorithm>
#include <iterator>
#include "measures/sv_form.hpp"
#include "measures/weight_form.hpp"
#include "random.hpp"

namespace robp {
namespace {

/// Each block draws from its own stream, so a program's first half keeps its base on its own.
template <class MakeBlock>
Base map_blocks(const Base& exact, std::uint64_t seed, MakeBlock make_block) {
  Base base(exact.length(), exact.width());
  for (const Interval block : dyadic_blocks(exact.length())) {
    Random random(seed, "base", static_cast<std::uint64_t>(block.from) << 32 | block.to);
    base.set(block.from, block.to, make_block(block, exact.at(block.from, block.to), random));
  }
  return base;
}

/// Rounds each entry to a multiple of 1/denominator and moves it by 1 to `reach` such steps.
Matrix jittered(const Matrix& walk, const Integer& denominator, int reach, Random& random) {
  std::vector<Integer> entries = walk.numerators();
  const Integer old_denominator = walk.denominator();
  for (Integer& entry : entries) {
    const int step = random.between(1, reach);
    entry = entry * denominator / old_denominator + (random.one_in(2) ? step : -step);
  }
  return Matrix::from_integers(walk.rows(), walk.cols(), entries, denominator);
}

/// A vector outside the kernel of a nonzero matrix.
Vector visible_vector(const Matrix& matrix, Random& random) {
  for (;;) {
    Vector y = random.vector(matrix.cols(), 4);
    if (weight_by_matrix(matrix, y) != 0) return y;
  }
}

/// Ay for a y of nonzero weight.
Integers visible_image(const WeightOperator& matrix, Random& random) {
  for (;;) {
    Integers y;
    for (const Rational& entry : random.vector(matrix.width(), 4)) y.push_back(entry.get_num());
    Integers image = matrix.times(std::move(y));
    if (std::ranges::any_of(image, [](const Integer& entry) { return entry != 0; })) return image;
  }
}

}  // namespace

Base noise_base(const Base& exact, std::uint64_t seed) {
  return map_blocks(exact, seed, [](Interval, const Matrix& walk, Random& random) {
    const int denominator = 16 * random.between(2, 7);
    return jittered(walk, denominator, 8, random);
  });
}

Base dyadic_base(const Base& exact, std::uint64_t seed) {
  return map_blocks(exact, seed, [](Interval, const Matrix& walk, Random& random) {
    return jittered(walk, Integer(1) << 32, (1 << 24) - 1, random);
  });
}

Base extremal_norm_base(const Base& exact, const Rational& error, std::uint64_t seed) {
  return map_blocks(exact, seed, [&](Interval, const Matrix& walk, Random& random) {
    std::vector<Vector> rows(walk.rows(), Vector(walk.cols()));
    for (Vector& row : rows) {
      const int first = random.below(walk.cols());
      const int second = random.below(walk.cols());
      row[first] = random.one_in(4) ? -1 : 1;
      row[second] += row[first];
    }
    return walk + error / 2 * Matrix::from_rows(rows);
  });
}

Base extremal_weight_base(const Program& program, const Base& exact, const Rational& strength,
                          std::uint64_t seed) {
  return map_blocks(exact, seed, [&](Interval block, const Matrix& walk, Random& random) {
    const WeightOperator matrix(program, block);
    if (matrix.joins().empty()) return walk;
    // The row sign(Ay)ᵀA has dot product ‖Ay‖₁ with y, and at most ‖Ay′‖₁ with any y′.
    Integers entries;
    for (int u = 0; u + 1 < walk.rows(); ++u) {
      Integers signs = visible_image(matrix, random);
      for (Integer& entry : signs) entry = sgn(entry);
      std::ranges::move(matrix.transposed_times(signs), std::back_inserter(entries));
    }
    // If all rows were equal, Δ would vanish from every product of errors.
    for (int v = 0; v < walk.cols(); ++v) entries.emplace_back(Integer(-entries[v]));
    return walk +
           strength * Matrix::from_integers(walk.rows(), walk.cols(), entries, matrix.scale());
  });
}

Base extremal_sv_base(const Base& exact, const Rational& error, std::uint64_t seed) {
  return map_blocks(exact, seed, [&](Interval, const Matrix& walk, Random& random) {
    const SvForm form(walk);
    if (form.left().is_zero()) return walk;
    // With P = I−WWᵀ and Q = I−WᵀW, the SV error of (Px)(Qy)ᵀ is exactly √(xᵀPx·yᵀQy).
    const Vector x = visible_vector(form.left(), random);
    const Vector y = visible_vector(form.right(), random);
    const Vector column = form.left() * x;
    const Vector row = form.right() * y;
    const Rational inverse_size = sqrt_above(1 / (dot(x, column) * dot(y, row)), 9);
    return walk + error * inverse_size * fraction(255, 256) *
                      (Matrix::from_rows({column}).transposed() * Matrix::from_rows({row}));
  });
}

}  // namespace robp
