#include "arithmetic/numeric.hpp"

#include <algorithm>
#include <memory>

#include "arithmetic/real.hpp"

namespace robp {

int bit_length(const Integer& value) {
  return value == 0 ? 0 : static_cast<int>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

int floor_log(const Rational& value) {
  const int guess = bit_length(value.get_num()) - bit_length(value.get_den());
  return power_of_two(guess) <= value ? guess : guess - 1;
}

Rational power(const Rational& value, int exponent) {
  Rational result;
  mpz_pow_ui(result.get_num_mpz_t(), value.get_num_mpz_t(), std::abs(exponent));
  mpz_pow_ui(result.get_den_mpz_t(), value.get_den_mpz_t(), std::abs(exponent));
  return exponent < 0 ? fraction(result.get_den(), result.get_num()) : result;
}

Rational power_of_two(int exponent) { return power(2, exponent); }

Integer floor_of(const Rational& value) {
  Integer result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

Rational sqrt_above(const Rational& value, int bits) {
  Real root(value, MPFR_RNDU, bits + 3);
  mpfr_sqrt(root.get(), root.get(), MPFR_RNDU);
  return root.exact();
}

Rational dot(const Vector& left, const Vector& right) {
  Rational sum;
  for (int i = 0; i < size_of(left); ++i) sum += left[i] * right.at(i);
  return sum;
}

Rational max_norm(const Vector& vector) {
  Rational largest;
  for (const Rational& entry : vector) largest = std::max<Rational>(largest, abs(entry));
  return largest;
}

Vector unit_vector(int size, int index) {
  Vector vector(size);
  vector.at(index) = 1;
  return vector;
}

Integer common_denominator(const Vector& vector) {
  Integer denominator = 1;
  for (const Rational& entry : vector) {
    if (entry.get_den() != denominator) denominator = lcm(denominator, entry.get_den());
  }
  return denominator;
}

std::string decimal(const Rational& value, int digits, Rounding rounding) {
  mpfr_rnd_t mode = MPFR_RNDN;
  if (rounding != Rounding::nearest) mode = rounding == Rounding::up ? MPFR_RNDU : MPFR_RNDD;
  Real real(value, mode, 4 * digits + 64);
  char* text = nullptr;
  if (mpfr_asprintf(&text, "%.*R*g", digits, mode, real.get()) < 0) throw std::bad_alloc();
  const std::unique_ptr<char, void (*)(char*)> owner(text, mpfr_free_str);
  return text;
}

std::string to_string(const Vector& vector) {
  std::string text;
  for (const Rational& entry : vector) text += (text.empty() ? "" : ", ") + to_string(entry);
  return "(" + text + ")";
}

}  // namespace robp
