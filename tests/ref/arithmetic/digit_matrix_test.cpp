#include "arithmetic/digit_matrix.hpp"
#include "random.hpp"
#include "support.hpp"

namespace robp {
namespace {

/// Entries at the edges of a digit, where carries and signs go wrong, and of any length.
Matrix awkward_matrix(int width, Random& random) {
  const int bits = random.pick(std::array{0, 1, 55, 56, 57, 112, 113, 300, 6000});
  std::vector<Integer> entries(width * width);
  for (Integer& entry : entries) {
    entry = random.one_in(2) ? random.bits(bits) : Integer((Integer(1) << bits) - random.below(2));
    if (random.one_in(2)) entry = -entry;
  }
  const Integer denominator =
      random.one_in(2) ? Integer(Integer(1) << random.below(130)) : Integer(random.bits(120) + 1);
  return Matrix::from_integers(width, width, entries, denominator);
}

}  // namespace

TEST_CASE("sums of products of digit matrices are exact, also when fed back in") {
  property(400, [](std::uint64_t seed) {
    Random random(seed, "digits");
    const int width = random.between(1, 6);
    const Matrix a = awkward_matrix(width, random);
    const Matrix b = awkward_matrix(width, random);
    const DigitMatrix left(a);
    const DigitMatrix right(b);
    const DigitMatrix sum =
        DigitMatrix::sum(width, {{&left, &right, 1}, {&right, &left, -1}, {&left, nullptr, -1}});
    const Matrix expected = a * b - b * a - a;
    RC_ASSERT(sum.exact() == expected);
    RC_ASSERT(DigitMatrix::sum(width, {{&sum, &sum, -1}, {&right, nullptr, 1}}).exact() ==
              b - expected * expected);
  });
}

TEST_CASE("products at the widths that have their own loops are exact") {
  property(100, [](std::uint64_t seed) {
    Random random(seed, "tiles");
    const int width = random.pick(std::array{4, 8, 12, 16});
    const Matrix a = awkward_matrix(width, random);
    const Matrix b = awkward_matrix(width, random);
    const DigitMatrix left(a);
    const DigitMatrix right(b);
    RC_ASSERT(DigitMatrix::sum(width, {{&left, &right, 1}}).exact() == a * b);
    RC_ASSERT(DigitMatrix::sum(width, {{&left, &right, -1}, {&left, &left, 1}}).exact() ==
              a * a - a * b);
  });
}

TEST_CASE("long runs of the largest halves of digits do not overflow") {
  const Integer radix = Integer(1) << 56;
  const Integer ones = ((Integer(1) << 56 * 40) - 1) / (radix - 1);
  for (const Integer& digit :
       {Integer(radix - 1), Integer(radix - (1 << 27)), Integer(radix - (1 << 27) - 1)}) {
    const Matrix a = Matrix::from_integers(8, 8, std::vector<Integer>(64, digit * ones), 1);
    for (const Matrix& b : {a, Rational(-1) * a}) {
      const DigitMatrix left(a);
      const DigitMatrix right(b);
      CHECK(DigitMatrix::sum(8, {{&left, &right, 1}}).exact() == a * b);
    }
  }
}

TEST_CASE("a sum of more products than 128 bits can hold is still exact") {
  const Matrix full = Matrix::from_integers(1, 1, {(Integer(1) << 56 * 96) - 1}, 1);
  const DigitMatrix digits(full);
  const std::vector<DigitMatrix::Summand> summands(1000, {&digits, &digits, 1});
  CHECK(DigitMatrix::sum(1, summands).exact() == Rational(1000) * (full * full));
}

}  // namespace robp
