#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "verify/check.hpp"
#include "wprg/inw_mean.hpp"

namespace robp::claims {
namespace {

constexpr int kSymbolBits = 3;

/// The layers of an interval, reading the bits of one symbol in turn, from the highest.
StateTable factor(const Program& program, int from, int span) {
  StateTable table{program.width, {}};
  for (int symbol = 0; symbol < 1 << kSymbolBits; ++symbol) {
    for (int start = 0; start < program.width; ++start) {
      int state = start;
      for (int i = 0; i < span; ++i) {
        state =
            program.layers[from + i][state].at(symbol >> (kSymbolBits - 1 - i % kSymbolBits) & 1);
      }
      table.targets.push_back(static_cast<std::uint16_t>(state));
    }
  }
  return table;
}

void check_inw_products(Check& check) {
  const Part part = check.part({64, 16});
  const int w = part.program.width;
  const int levels = std::min(check.quick() || w > 16 ? 1 : 2, ceil_log(part.length()));
  const int span = part.length() >> levels;
  const InwGenerator generator(kSymbolBits, levels, [&](int bits) {
    return Expander::powering(bits, check.quick() ? 3 : bits == kSymbolBits ? 5 : 7);
  });
  check.cover_less("the program is cut into 2 or 4 factors, each reading a 3-bit symbol");
  std::vector<StateTable> factors{factor(part.program, 0, span)};
  Matrix product = factors[0].mean();
  for (int count = 2; count <= 1 << levels; ++count) {
    factors.push_back(factor(part.program, (count - 1) * span, span));
    product = product * factors.back().mean();
    const Rational error = infinity_norm(inw_mean(generator, factors) - product);
    const Rational bound = generator.product_error(w, count);
    // Any two stochastic matrices are within 2.
    check.expect_at_most(
        error, bound / (check.mutant("constant") ? 100 : 1), error != 0 && bound < 2,
        [&] { return fmt::format("{} factors from layer {}", count, part.offset); });
  }
}

}  // namespace

Claim inw_product() {
  return {.id = "inw-product",
          .order = 130,
          .place = "§3.1, lemma:INW",
          .statement =
              "When the INW generator on graphs of expansion λ picks the h factors of a product of "
              "stochastic matrices of width w, the mean is within (h−1)·wλ/2 of the product of "
              "their means in the ∞-norm. The lemma's seed length is not part of this claim.",
          .reads = Reads::labels,
          .check = check_inw_products,
          .mutants = {{"constant", "divides the bound by 100"}}};
}

}  // namespace robp::claims
