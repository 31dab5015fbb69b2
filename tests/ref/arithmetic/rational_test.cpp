#include "arithmetic/difference.hpp"
#include "arithmetic/numeric.hpp"
#include "robp/error.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("numbers are read exactly as typed") {
  for (const char* text : {"3/4", "6/8", "0.75", ".75", "7.5e-1", "+75E-2", "03/04"}) {
    CHECK(parse_rational(text) == fraction(3, 4));
  }
  CHECK(parse_rational("010") == 10);
  CHECK(parse_rational("0.1") == fraction(1, 10));
  CHECK(parse_rational("2^-40") == fraction(1, Integer(1) << 40));
}

TEST_CASE("what is not a number is refused") {
  for (const char* text :
       {"", "1/0", "NaN", "inf", "1e", "0x10", "1/2/3", "--1", "1e9999999999", "0^-1", "1 2"}) {
    INFO(text);
    CHECK_THROWS_AS(parse_rational(text), InputError);
  }
}

TEST_CASE("printing and square roots round in the stated direction") {
  property(200, [](std::uint32_t top, std::uint32_t bottom) {
    const Rational value = fraction(Integer(top) + 1, Integer(bottom) + 1);
    RC_ASSERT(parse_rational(to_string(value)) == value);
    RC_ASSERT(parse_rational(decimal(value, 3, Rounding::down)) <= value);
    RC_ASSERT(parse_rational(decimal(value, 3, Rounding::up)) >= value);
    RC_ASSERT(power(sqrt_above(value, 8), 2) >= value);
  });
}

TEST_CASE("long entries that differ are shown to eight digits") {
  const Matrix left = Matrix::from_rows({{0, fraction(1, 3) + power_of_two(-400)}});
  CHECK(first_difference(left, Rational(2) * left) ==
        "entry (0,1) is 0.33333333 on the left, and the right differs by 0.33333333");
}

}  // namespace robp
