#include <fmt/core.h>

#include "checking/check.hpp"
#include "pseudorandom/inw_mean.hpp"
#include "robp/error.hpp"

namespace robp::claims {
namespace {

constexpr int kSymbolBits = 3;

/// Feeds a symbol's bits to the next layers of the program, which repeats if it is too short.
StateTable factor(const Program& program, int position) {
  StateTable table{program.width, {}};
  for (int symbol = 0; symbol < 1 << kSymbolBits; ++symbol) {
    for (int start = 0; start < program.width; ++start) {
      int state = start;
      for (int bit = 0; bit < kSymbolBits; ++bit) {
        state = program.layers[(position * kSymbolBits + bit) % program.length()][state].at(
            symbol >> bit & 1);
      }
      table.targets.push_back(static_cast<std::uint16_t>(state));
    }
  }
  return table;
}

void check_products(Check& check) {
  const Part part = check.block_part(16);
  const int w = part.program.width;
  if (w > 256) throw InputError("this check stops at width 256");
  const int levels = check.quick() || w > 16 ? 1 : 2;
  const InwGenerator generator(kSymbolBits, levels, [&](int bits) {
    return Expander::powering(bits, check.quick() ? 3 : bits == kSymbolBits ? 5 : 7);
  });
  check.notes.insert("products of up to 4 factors, each made of 3 layers");
  std::vector<StateTable> factors{factor(part.program, 0)};
  Matrix product = factors[0].mean();
  for (int count = 2; count <= 1 << levels; ++count) {
    factors.push_back(factor(part.program, count - 1));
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
              "When the INW generator picks the h factors of a product of stochastic matrices, the "
              "mean is within (h−1)·wλ/2 of the true one in the ∞-norm.",
          .reads = Reads::labels,
          .check = check_products,
          .mutants = {{"constant", "divides the bound by 100"}}};
}

}  // namespace robp::claims
