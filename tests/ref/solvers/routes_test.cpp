// The guided measures against the exact ones.
#include "arithmetic/numeric.hpp"
#include "measures/sv_form.hpp"
#include "measures/weight_form.hpp"
#include "names.hpp"
#include "programs/transitions.hpp"
#include "random.hpp"
#include "solvers/dual_norm.hpp"
#include "solvers/rounded_factor.hpp"
#include "solvers/weight_guide.hpp"
#include "support.hpp"

namespace robp {
namespace {

Matrix random_matrix(int rows, int cols, Random& random) {
  std::vector<Vector> entries(rows);
  for (Vector& row : entries) row = random.vector(cols, 5);
  return Matrix::from_rows(entries);
}

/// Calls visit(program, random) on a seeded program of every family.
template <class Visit>
void for_each_family(std::uint64_t seed, Visit visit) {
  Random random(seed, "routes");
  for (const auto& [name, family] : kFamilies.entries) {
    const int length = 1 << random.between(1, 5);
    const int width = family == Family::parity ? 2 : random.between(3, 7);
    visit(make_program(family, length, width, seed), random);
  }
}

bool pair_breaks(const Matrix& walk, const Matrix& error, const SvWitness& pair,
                 const Rational& eps) {
  return 2 * abs(dot(pair.x, error * pair.y)) >
         eps * (energy(walk.transposed(), pair.x) + energy(walk, pair.y));
}

bool sv_routes_agree(const Matrix& walk, const Matrix& error, int bits) {
  const SvForm form(walk);
  const SvMeasure guided = form.measure(error, bits);
  const SvMeasure exact = SvForm(walk, Route::exact).measure(error, bits);
  if (!guided.eps || !exact.eps)
    return !guided.eps && !exact.eps &&
           pair_breaks(walk, error, form.refute(error, 1000).value(), 1000);
  const auto& [lower, upper] = *guided.eps;
  return lower == exact.eps->lower && upper == exact.eps->upper && !form.refute(error, upper) &&
         (upper == 0 || (pair_breaks(walk, error, guided.witness, lower) &&
                         pair_breaks(walk, error, form.refute(error, lower).value(), lower)));
}

bool weight_routes_agree(const Program& program, const Matrix& error) {
  const Interval whole{0, program.length()};
  const WeightForm form(program, whole);
  const WeightMeasure guided = form.measure(error, 1, true);
  const std::optional<Bracket> rough = form.enclose(error, 1, 0);
  if (guided.eps != WeightForm(program, whole, Route::exact).measure(error, 1).eps) return false;
  const Rational weighed = weight(program, 0, whole.to, guided.y);
  if (!guided.eps) return !rough && weighed == 0 && max_norm(error * guided.y) != 0;
  const Rational& eps = *guided.eps;
  const Matrix duals = Matrix::from_rows(guided.duals);
  return max_norm(error * guided.y) == eps * weighed &&
         duals * weight_matrix(program, whole) == error &&
         std::ranges::all_of(guided.duals, [&](const Vector& z) { return max_norm(z) <= eps; }) &&
         rough.value().lower <= eps && eps <= rough->upper &&
         rough->upper <= rough->lower * fraction(1001, 1000) &&
         WeightGuide(WeightOperator(program, whole), error).measure(false).has_value();
}

}  // namespace

TEST_CASE("the guided SV measure equals the exact one on every family") {
  property(6, [](std::uint64_t seed) {
    for_each_family(seed, [&](const Program& program, Random& random) {
      if (find_irregularity(program)) return;
      const Matrix walk = walk_matrix(program, 0, program.length());
      const SvForm form(walk);
      const Matrix noise = random_matrix(program.width, program.width, random);
      RC_ASSERT(sv_routes_agree(walk, noise, 30));
      RC_ASSERT(
          sv_routes_agree(walk, power_of_two(-2000) * (form.left() * noise * form.right()), 30));
      RC_ASSERT(sv_routes_agree(walk, form.left() * noise * form.right(), 100));
      // Every direction is as bad as the worst, or nearly so.
      RC_ASSERT(sv_routes_agree(walk, form.left() * walk, 30));
    });
  });
}

TEST_CASE("an SV threshold is decided exactly, however slowly the matrix mixes") {
  for (const int slowness : {1, 40, 300, 1500}) {
    // Two triangles, joined by one faint edge.
    std::vector<Vector> rows(6, Vector(6));
    for (int i = 0; i < 36; ++i) rows[i / 6][i % 6] = i / 18 == i % 6 / 3 ? fraction(1, 3) : 0;
    rows[2][3] = rows[3][2] = power_of_two(-1 - slowness);
    rows[2][2] = rows[3][3] = fraction(1, 3) - rows[2][3];
    const Matrix walk = Matrix::from_rows(rows);
    const SvForm form(walk);
    const Matrix error = fraction(3, 8) * form.left();
    const Rational hair = power_of_two(-200);
    CHECK(form.holds(error, fraction(3, 8)));
    CHECK(form.holds(error, fraction(3, 8) + hair));
    CHECK(!form.holds(error, fraction(3, 8) - hair));
    CHECK(form.factor(error, fraction(3, 8) + power_of_two(-30)).has_value());
    CHECK(!form.factor(error, fraction(3, 8) - hair).has_value());
    CHECK(form.measure(error, 30).eps.value().upper == fraction(3, 8));
  }
}

TEST_CASE("a rounded factor leaves room for the rounding of the form") {
  const Integer one = Integer(1) << 2 * factor_bits(kDoubleBits);
  CHECK(rounded_factor({{one}, {one / 2, one}}, kDoubleBits).has_value());
  CHECK(!rounded_factor({{one}, {one, one}}, kDoubleBits).has_value());
  // Each rest must leave one unit for each entry of its row.
  CHECK(leaves_dominant_rest({{14}, {5, 10}}, {{3}, {1, 2}}));
  CHECK(leaves_dominant_rest({{13}, {1, 9}}, {{3}, {1, 2}}));
  CHECK(!leaves_dominant_rest({{12}, {1, 9}}, {{3}, {1, 2}}));
  CHECK(!leaves_dominant_rest({{13}, {5, 8}}, {{3}, {1, 2}}));
  CHECK(!rounded_factor({{one}, {one + 1, one}}, kDoubleBits).has_value());
}

TEST_CASE("the guided weight measure equals the exact one on every family") {
  property(6, [](std::uint64_t seed) {
    for_each_family(seed, [&](const Program& program, Random& random) {
      const int n = program.length();
      const Matrix rows = weight_matrix(program, {0, n});
      const Matrix inside = random_matrix(program.width, rows.rows(), random) * rows;
      RC_ASSERT(weight_routes_agree(program, random_matrix(program.width, program.width, random)));
      RC_ASSERT(weight_routes_agree(program, inside));
      RC_ASSERT(weight_routes_agree(program, power_of_two(-2000) * inside));
      // All rows tie.
      RC_ASSERT(weight_routes_agree(program,
                                    make_base(program, BaseKind::extremal_weight, {seed}).at(0, n) -
                                        walk_matrix(program, 0, n)));
    });
  });
}

TEST_CASE("exact steps reach the optimum from a poor vertex") {
  const Program program = make_program(Family::uniform, 16, 6, 3);
  const WeightOperator matrix(program, {0, 16});
  const Integers d{5, -3, 1, 0, -7, 4};
  WeightVertex vertex{{}, std::vector<signed char>(matrix.rows(), 1)};
  for (const WeightOperator::Join& join : matrix.joins()) vertex.basis.push_back(join.row);
  vertex.basis.pop_back();
  for (const long row : vertex.basis) vertex.signs[row] = 0;
  const Integers found = exact_optimum(matrix, d, vertex).value().y;
  const Vector y(found.begin(), found.end());
  const Vector row(d.begin(), d.end());
  CHECK(dot(row, y) / weight(program, 0, 16, y) ==
        DualNorm(weight_matrix(program, {0, 16})).solve(row).value.value());
}

TEST_CASE("a sparse product equals the sum of its entries' products") {
  const Program program = make_program(Family::uniform, 2, 40, 1);
  Random random(1, "sparse");
  const Matrix left = layer_matrix(program.layers[0]) - layer_matrix(program.layers[1]);
  const Matrix right = layer_matrix(program.layers[1]);
  const Vector y = random.vector(40, 9);
  CHECK((left * right) * y == left * (right * y));
}

TEST_CASE("the guessed singular pair is found in every coordinate") {
  constexpr int kHalf = 3;
  const Integer one = Integer(1) << 2 * factor_bits(kDoubleBits);
  for (int place = 0; place < kHalf; ++place) {
    Triangle form;
    for (int i = 0; i < 2 * kHalf; ++i) form.emplace_back(i + 1).back() = one;
    form[kHalf + place][place] = one / 2;
    const std::vector<Integer> pair = guess_top_pair(form, kHalf, kDoubleBits, 20).value();
    for (int i = 0; i < 2 * kHalf; ++i) CHECK((pair[i] != 0) == (i % kHalf == place));
  }
}

}  // namespace robp
