#include "wprg/nisan.hpp"

#include "arithmetic/numeric.hpp"
#include "expanders/binary_field.hpp"
#include "wprg/inw.hpp"

namespace robp {

NisanGenerator NisanGenerator::for_length(int symbol_bits, const Integer& length) {
  return {symbol_bits, bit_length(Integer((length - 1) / symbol_bits))};
}

void NisanGenerator::append_bits(const Integer& seed, int count, std::vector<bool>& bits) const {
  const auto part = [&](int index) {
    return low_bits(seed >> (1L * index * symbol_bits), symbol_bits);
  };
  const int symbols = (count + symbol_bits - 1) / symbol_bits;
  // Symbol i is x under the hashes that the bits of i name, the highest one first.
  std::vector<Integer> values{part(0)};
  for (int j = ceil_log(symbols); j >= 1; --j) {
    const Integer a = j <= hashes ? part(2 * j - 1) : 1;
    const Integer b = j <= hashes ? part(2 * j) : 0;
    std::vector<Integer> doubled;
    for (const Integer& value : values) {
      doubled.push_back(value);
      doubled.emplace_back(field_times(symbol_bits, a, value) ^ b);
    }
    values.swap(doubled);
  }
  for (int i = 0; i < count; ++i)
    bits.push_back(mpz_tstbit(values[i / symbol_bits].get_mpz_t(), i % symbol_bits) != 0);
}

Rational NisanGenerator::error(int width, const Integer& length) const {
  const Integer merges = (length - 1) / symbol_bits;
  if (bit_length(merges) > hashes) return 2;
  return merges * merge_error(width);
}

Rational NisanGenerator::merge_error(int width) const {
  return sqrt_above(width * power_of_two(-symbol_bits), 32);
}

}  // namespace robp
