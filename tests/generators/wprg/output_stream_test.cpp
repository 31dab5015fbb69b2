#include <sstream>

#include "expanders/binary_field.hpp"
#include "random.hpp"
#include "robp/wprg.hpp"
#include "support.hpp"
#include "wprg/inw_mean.hpp"
#include "wprg/short_plan.hpp"

using namespace robp;

TEST_CASE("every slice of the stream is that of the definition, as text and as bytes") {
  Random random(1, "slices");
  std::vector<Wprg> generators{Wprg(1 << 10, toy_wprg({10, 2, 3, 2}))};
  for (const int error_bits : {3, 30, 150}) {
    for (const WprgOptions& options :
         std::vector<WprgOptions>{{},
                                  {.cancelled = true},
                                  {.plan = WprgPlan::closed},
                                  {.plan = WprgPlan::short_seed, .level = 2},
                                  {.fools = WprgClass::permutation},
                                  {.fools = WprgClass::width_3},
                                  {.fools = WprgClass::general, .level = 0},
                                  {.fools = WprgClass::general, .level = 2},
                                  {.fools = WprgClass::general, .base = WprgBase::inw, .level = 1}})
      generators.emplace_back(1 << 12, 3, power_of_two(-error_bits), options);
  }
  // Two rounds leave a quarter of the positions to the plan, and a field of 67 bits spans words.
  Plan restricted = toy_wprg({10, 2, 3, 2}).plan();
  for (const int field_bits : {5, 64, 67}) {
    restricted.rounds = {0, field_bits, 2};
    generators.emplace_back(1 << 10, PlannedWprg(restricted));
  }
  for (const Wprg& generator : generators) {
    const int term_bits = generator.planned().term_bits();
    for (const int spare : {0, term_bits / 2, term_bits}) {
      const Integer seed = (random.bits(generator.seed_bits() - term_bits) << term_bits) +
                           random.bits(term_bits - spare);
      const WeightedString defined = generator.planned().at(seed);
      std::string whole;
      for (const bool bit : defined.bits) whole += bit ? '1' : '0';
      REQUIRE(generator.weight(seed) == defined.weight);
      REQUIRE(generator.bits(seed, 0, generator.length()) == whole);
      const int start = random.below(size_of(whole));
      const int count = random.between(0, size_of(whole) - start);
      REQUIRE(generator.bits(seed, start, count) == whole.substr(start, count));
      std::string packed((count + 7) / 8, '\0');
      for (int i = 0; i < count; ++i)
        packed[i / 8] = static_cast<char>(packed[i / 8] | (whole[start + i] - '0') << (7 - i % 8));
      std::ostringstream out;
      generator.write_packed(out, seed, start, count);
      REQUIRE(out.str() == packed);
    }
  }
}

TEST_CASE("the processor's carry-less product is the portable one") {
  // A product of two words has degree below 127, so the field gives the plain product.
  BinaryField field(127);
  Random random(1, "carry-less");
  for (int i = 0; i < 200; ++i) {
    Words product{random.next(), 0, 0};
    const Words factor{random.next(), 0, 0};
    const DoubleWord portable = carryless_by_shifts(product[0], factor[0]);
    field.multiply(product, factor);
    REQUIRE(product == Words{static_cast<Word>(portable), static_cast<Word>(portable >> 64), 0});
  }
}

TEST_CASE("no rival's seed shrinks as eps does") {
  for (const auto& [kind, base] : {std::pair{WprgClass::general, WprgBase::nisan},
                                   {WprgClass::general, WprgBase::inw},
                                   {WprgClass::regular, WprgBase::inw},
                                   {WprgClass::permutation, WprgBase::inw}}) {
    int shortest = 0;
    for (int error_bits = 1; error_bits <= 70; ++error_bits) {
      const int bits = base_alone_bits({kind, 8}, 20, power_of_two(-error_bits), base);
      REQUIRE(bits >= shortest);
      REQUIRE(bits <= short_plan({kind, 8}, 20, power_of_two(-error_bits), 0, base).seed_bits());
      shortest = bits;
    }
  }
}

TEST_CASE("INW's mean on a general program is within the budget of the general class") {
  const Program program = make_program(Family::non_regular, 8, 2, 5);
  const InwGenerator inner(1, 3, [](int bits) {
    return bits < 4 ? Expander::complete(bits) : Expander::reed_solomon(bits, 3);
  });
  const Plan plan{
      3, 0, 0, TermOrder::ranked, inner, InwGenerator(inner.seed_bits(), 0, Expander::loop)};
  const Rational error =
      infinity_norm(inw_mean(inner, program, {0, 8}) - walk_matrix(program, 0, 8)) / 2;
  CHECK(error > 0);
  CHECK(error <= total_error(plan, {WprgClass::general, 2}));
  CHECK(total_error(plan, {WprgClass::general, 2}) < fraction(1, 8));
}
