#include "wprg/nisan.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("Nisan's generator applies its last hash to the second half") {
  // Over GF(4): x = 1, h1 = 2x + 1, h2 = 3x + 3. So the symbols are x, h1(x), h2(x), h1(h2(x)).
  std::vector<bool> bits;
  NisanGenerator{2, 2}.append_bits(1 + (2 << 2) + (1 << 4) + (3 << 6) + (3 << 8), 8, bits);
  CHECK(bits == std::vector<bool>{true, false, true, true, false, false, true, false});
}

TEST_CASE("Nisan's error counts one merge for each symbol after the first") {
  const NisanGenerator generator{6, 2};
  for (const auto& [length, merges] : {std::pair{6, 0}, {7, 1}, {12, 1}, {13, 2}, {24, 3}})
    CHECK(generator.error(4, length) == fraction(merges, 4));
  CHECK(generator.error(4, 25) == 2);
}

}  // namespace robp
