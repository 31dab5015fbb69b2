#include "pseudorandom/binary_field.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "arithmetic/numeric.hpp"

namespace robp {
namespace {

Integer polynomial_remainder(Integer value, const Integer& modulus) {
  for (int gap = 0; (gap = bit_length(value) - bit_length(modulus)) >= 0;) value ^= modulus << gap;
  return value;
}

Integer polynomial_square(const Integer& value) {
  Integer square;
  for (int i = bit_length(value) - 1; i >= 0; --i) {
    if (mpz_tstbit(value.get_mpz_t(), i) != 0) mpz_setbit(square.get_mpz_t(), 2UL * i);
  }
  return square;
}

/// Ben-Or's test: no factor is shared with t^(2^i) − t for i ≤ degree/2. Most candidates fail at a
/// small i, which FLINT's test does not exploit.
bool is_irreducible(const Integer& candidate) {
  Integer frobenius = 2;
  for (int i = 1; 2 * i < bit_length(candidate); ++i) {
    frobenius = polynomial_remainder(polynomial_square(frobenius), candidate);
    Integer a = candidate;
    Integer b = frobenius ^ 2;
    while (b != 0) a = std::exchange(b, polynomial_remainder(a, b));
    if (a != 1) return false;
  }
  return true;
}

using Words = std::vector<std::uint64_t>;

void store(const Integer& value, std::uint64_t* words) {
  mpz_export(words, nullptr, -1, sizeof(std::uint64_t), 0, 0, value.get_mpz_t());
}

}  // namespace

Integer field_modulus(int degree) {
  static std::mutex mutex;
  static std::map<int, Integer> known;
  const std::lock_guard lock(mutex);
  Integer& modulus = known[degree];
  if (modulus == 0) {
    modulus = (Integer(1) << degree) + 1;
    while (!is_irreducible(modulus)) modulus += 2;
  }
  return modulus;
}

Integer powering_bits(int degree, const Integer& x, const Integer& y, int count) {
  const std::size_t size = (degree + 63) / 64;
  // Multiplying by x is linear; row j of the table is x·tʲ.
  Words table(size * degree);
  const Integer modulus = field_modulus(degree);
  Integer shifted = x;
  for (int j = 0; j < degree; ++j) {
    store(shifted, &table[j * size]);
    shifted <<= 1;
    if (mpz_tstbit(shifted.get_mpz_t(), degree) != 0) shifted ^= modulus;
  }
  Words mask(size);
  store(y, mask.data());
  Words current(size);
  Words next(size);
  current[0] = 1;
  Integer result;
  for (int i = 0; i < count; ++i) {
    int ones = 0;
    std::ranges::fill(next, 0);
    for (std::size_t word = 0; word < size; ++word) {
      ones += std::popcount(current[word] & mask[word]);
      for (std::uint64_t rest = current[word]; rest != 0; rest &= rest - 1) {
        const std::uint64_t* row = &table[(64 * word + std::countr_zero(rest)) * size];
        for (std::size_t c = 0; c < size; ++c) next[c] ^= row[c];
      }
    }
    if (ones % 2 == 1) mpz_setbit(result.get_mpz_t(), i);
    current.swap(next);
  }
  return result;
}

}  // namespace robp
