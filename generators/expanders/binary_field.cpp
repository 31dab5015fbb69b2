#include "expanders/binary_field.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>

#include "arithmetic/numeric.hpp"

#ifdef __x86_64__
#include <wmmintrin.h>
#endif

namespace robp {

DoubleWord carryless_by_shifts(Word a, Word b) {
  DoubleWord product = 0;
  for (; b != 0; b &= b - 1) product ^= DoubleWord{a} << std::countr_zero(b);
  return product;
}

namespace {

#ifdef __x86_64__
__attribute__((target("pclmul"))) DoubleWord carryless_by_instruction(Word a, Word b) {
  return std::bit_cast<DoubleWord>(
      _mm_clmulepi64_si128(_mm_cvtsi64_si128(static_cast<long long>(a)),
                           _mm_cvtsi64_si128(static_cast<long long>(b)), 0));
}
#endif

DoubleWord carryless(Word a, Word b) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("pclmul")) return carryless_by_instruction(a, b);
#endif
  return carryless_by_shifts(a, b);
}

/// Adds source·factor to the target, from its word `first` on. The spare word is left out.
void add_product(const Words& source, Word factor, Words& target, std::size_t first) {
  for (std::size_t i = 0; factor != 0 && i + 1 < source.size(); ++i) {
    const DoubleWord product = carryless(source[i], factor);
    target[first + i] ^= static_cast<Word>(product);
    target[first + i + 1] ^= static_cast<Word>(product >> 64);
  }
}

/// The number of bits of a polynomial that has at most `most`.
int polynomial_size(const Words& polynomial, int most) {
  int word = words_for(most);
  while (word > 0 && polynomial[word - 1] == 0) --word;
  return word == 0 ? 0 : 64 * word - std::countl_zero(polynomial[word - 1]);
}

bool are_coprime(Words a, Words b, int most) {
  int a_size = polynomial_size(a, most);
  int b_size = polynomial_size(b, most);
  while (b_size > 0) {
    for (; a_size >= b_size; a_size = polynomial_size(a, a_size))
      add_bits(b, 0, b_size, a, a_size - b_size);
    a.swap(b);
    std::swap(a_size, b_size);
  }
  return a_size == 1;
}

/// Ben-Or's test: no factor is shared with t^(2^i) − t for i ≤ degree/2. Most candidates fail at a
/// small i, which FLINT's test does not exploit. Later ones are multiplied up, and share a gcd.
bool is_irreducible(int degree, Word low) {
  BinaryField ring(degree, low);
  const Words modulus = words_of((Integer(1) << degree) + low, degree + 1);
  Words frobenius = words_of(2, degree);
  Words batch = words_of(1, degree);
  for (int i = 1; 2 * i <= degree; ++i) {
    ring.multiply(frobenius, frobenius);
    frobenius[0] ^= 2;
    ring.multiply(batch, frobenius);
    frobenius[0] ^= 2;
    if (i > ceil_log(degree) && !is_power_of_two(i) && 2 * i + 2 <= degree) continue;
    if (!are_coprime(modulus, std::exchange(batch, words_of(1, degree)), degree + 1)) return false;
  }
  return true;
}

Word least_low_part(int degree) {
  static std::mutex mutex;
  static std::map<int, Word> known;
  const std::lock_guard lock(mutex);
  Word& low = known[degree];
  if (low == 0) {
    Word tried = 1;
    while (!is_irreducible(degree, tried)) tried += 2;
    low = tried;
  }
  return low;
}

}  // namespace

BinaryField::BinaryField(int degree) : BinaryField(degree, least_low_part(degree)) {}

BinaryField::BinaryField(int degree, Word low)
    : degree_(degree),
      low_(low),
      x_(words_for(degree) + 1),
      y_(x_),
      power_(x_),
      product_(2 * x_.size()),
      high_(x_) {}

void BinaryField::read(const Words& source, int position, Words& element) const {
  for (int done = 0; done < degree_; done += 64)
    element[done / 64] = word_at(source, position + done) & low_mask(degree_ - done);
}

void BinaryField::multiply(Words& a, const Words& b) {
  // As t^degree = low, the part above the degree is folded down until none is left.
  if (degree_ <= 64) {
    a[0] = short_product(a[0], b[0]);
    return;
  }
  std::ranges::fill(product_, 0);
  for (std::size_t i = 0; i < a.size(); ++i) add_product(b, a[i], product_, i);
  for (read(product_, degree_, high_); polynomial_size(high_, degree_) > 0;
       read(product_, degree_, high_)) {
    add_bits(high_, 0, degree_, product_, degree_);
    add_product(high_, low_, product_, 0);
  }
  read(product_, 0, a);
}

Word BinaryField::short_quotient(Word a, Word b) const {
  // Euclid's algorithm on b and the modulus. Each rest is b times its factor.
  Word rest = Word{1} << degree_ | low_;
  Word factor = 1;
  Word other_factor = 0;
  while (b > 1) {
    if (rest > b) {
      std::swap(b, rest);
      std::swap(factor, other_factor);
    }
    const int gap = std::countl_zero(rest) - std::countl_zero(b);
    b ^= rest << gap;
    factor ^= other_factor << gap;
  }
  return short_product(a, factor);
}

Word BinaryField::short_product(Word a, Word b) const {
  DoubleWord product = carryless(a, b);
  while (const auto high = static_cast<Word>(product >> degree_))
    product = (product & low_mask(degree_)) ^ carryless(high, low_);
  return static_cast<Word>(product);
}

void BinaryField::add_powering(const Words& source, int position, int count, Words& target) {
  read(source, position, x_);
  read(source, position + degree_, y_);
  std::ranges::fill(power_, 0);
  power_[0] = 1;
  for (int i = 0; i < count; ++i) {
    Word common = 0;
    for (std::size_t word = 0; word < y_.size(); ++word) common ^= power_[word] & y_[word];
    target[i / 64] ^= static_cast<Word>(std::popcount(common) % 2) << i % 64;
    multiply(power_, x_);
  }
}

void BinaryField::add_reed_solomon(const Words& source, int position, int count, Words& target) {
  read(source, position, x_);
  read(source, position + degree_, y_);
  for (; count > degree_; count -= degree_) {
    add_bits(y_, 0, degree_, target, count - degree_);
    multiply(y_, x_);
  }
  add_bits(y_, degree_ - count, count, target, 0);
}

Integer field_modulus(int degree) { return (Integer(1) << degree) + least_low_part(degree); }

Integer field_times(int degree, const Integer& a, const Integer& b) {
  Words product = words_of(a, degree);
  BinaryField(degree).multiply(product, words_of(b, degree));
  return integer_of(product);
}

Integer field_quotient(int degree, const Integer& a, const Integer& b) {
  // 1/b is b to the power 2^degree − 2 = 2 + 4 + … + 2^(degree−1).
  BinaryField field(degree);
  Words quotient = words_of(a, degree);
  Words square = words_of(b, degree);
  for (int i = 1; i < degree; ++i) {
    field.multiply(square, square);
    field.multiply(quotient, square);
  }
  return integer_of(quotient);
}

}  // namespace robp
