#include "expanders/binary_field.hpp"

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

/// Horner's rule over the bits of a. Number is a machine word or an Integer.
template <class Number>
Number field_product(int degree, const Number& modulus, const Number& a, const Number& b) {
  Number product = 0;
  for (int i = degree - 1; i >= 0; --i) {
    product <<= 1;
    if (product >> degree != 0) product ^= modulus;
    if ((a >> i & 1) != 0) product ^= b;
  }
  return product;
}

/// Calls work(modulus, a, b) on machine words if the field allows it.
template <class Work>
Integer in_field(int degree, const Integer& a, const Integer& b, Work work) {
  const Integer modulus = field_modulus(degree);
  if (degree < 64) return work(modulus.get_ui(), a.get_ui(), b.get_ui());
  return work(modulus, a, b);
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

Integer reed_solomon_bits(int degree, const Integer& x, const Integer& y, int count) {
  return in_field(degree, x, y, [&](const auto& modulus, const auto& step, auto symbol) {
    Integer bits;
    int written = 0;
    for (; written < count; written += degree) {
      bits <<= degree;
      bits += symbol;
      symbol = field_product(degree, modulus, step, symbol);
    }
    return Integer(bits >> (written - count));
  });
}

Integer field_times(int degree, const Integer& a, const Integer& b) {
  return in_field(degree, a, b, [&](const auto& modulus, const auto& left, const auto& right) {
    return Integer(field_product(degree, modulus, left, right));
  });
}

Integer field_quotient(int degree, const Integer& a, const Integer& b) {
  // 1/b is b to the power 2^degree − 2 = 2 + 4 + … + 2^(degree−1).
  return in_field(degree, a, b, [&](const auto& modulus, auto quotient, auto square) {
    for (int i = 1; i < degree; ++i) {
      square = field_product(degree, modulus, square, square);
      quotient = field_product(degree, modulus, quotient, square);
    }
    return Integer(quotient);
  });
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
