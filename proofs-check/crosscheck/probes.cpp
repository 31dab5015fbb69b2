#include "crosscheck/probes.hpp"

#include <algorithm>
#include <bit>

#include "arithmetic/numeric.hpp"
#include "recursions/expansion.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

/// Past the usual word, table and vector sizes in one dimension at a time, so that they stay quick.
constexpr std::array<Sizes, 14> kProbeSizes{{{8, 8, 2},
                                             {64, 3, 2},
                                             {4, 17, 1},
                                             {128, 2, 3},
                                             {8, 9, 1},
                                             {256, 2, 1},
                                             {32, 2, 9},
                                             {4, 16, 1},
                                             {2, 3, 0},
                                             {8, 1, 2},
                                             {4, 12, 1},
                                             {64, 2, 5},
                                             {8, 5, 6},
                                             {32, 7, 1}}};
constexpr int kIntervalShapes = 5;

/// Intervals with the length of a dyadic block that are none, so that the base has no matrix for
/// them.
constexpr std::array<Interval, 6> kShiftedBlocks{
    {{1, 3}, {2, 6}, {1, 5}, {4, 12}, {3, 11}, {6, 14}}};

/// Short dyadic blocks whose positions pass a word's bits, a byte and two bytes.
constexpr std::array<Interval, 3> kFarBlocks{{{64, 72}, {264, 272}, {65544, 65552}}};

/// How many probes of each operation vary the sizes and the interval; special ones follow them.
constexpr int kPlainProbes = 24;
constexpr int kDeepProbes = 6;
constexpr int kShortcutProbes = 26;
constexpr int kDecisionProbes = 96;
constexpr int kPartsProbes = 14;
constexpr int kVertexProbes = 6;
constexpr int kLongFactorProbes = 3;
/// The answer is 2ᵗ for each of these t, first in a short interval and then in one from 1.
constexpr int kHighestPower = 21;
constexpr std::array kWidePowers{9, 13, 16, 17, 18, 21};

/// Each layer sends state u to the images of u and u+1 under a permutation. At an odd width its
/// determinant is ±2¹⁻ʷ, so the answers need more bits with every layer, where random layers soon
/// mix exactly.
Json deep_probe(bool with_vector, int number, Random& random) {
  const int width = number % 2 == 0 ? 3 : 5;
  Program program = make_program(Family::permutation, 64 << number / 2, width, random.next());
  for (Layer& layer : program.layers) {
    for (int u = 0; u < width; ++u) layer[u][1] = layer[(u + 1) % width][0];
  }
  Json request{{"program", json_of(program)}, {"from", number % 2}, {"to", program.length()}};
  if (with_vector) {
    Vector y = random.vector(width, 9);
    y[0] = 10;
    request["y"] = json_of(y);
  }
  return request;
}

Json lca_probe(int number, Random& random) {
  const int power = number - kPlainProbes + 1;
  if (power > kHighestPower)
    return {{"from", 1}, {"to", (1 << kWidePowers.at(power - kHighestPower - 1)) + 2}};
  if (power > 0) return {{"from", (1 << power) - 1}, {"to", (1 << power) + 2}};
  const int pivot = (number % 2 == 0 ? 1 : 3) << (1 + number / 2 * 19 / 11);
  const int reach = std::min(pivot, number % 5 == 0 ? 40'000 : 40);
  // The answer must not be an end, however even that end is.
  if (number % 3 == 1) return {{"from", pivot}, {"to", pivot + 2 + random.below(reach)}};
  if (number % 3 == 2)
    return {{"from", std::max(0, pivot - 2 - random.below(reach))}, {"to", pivot}};
  return {{"from", pivot - 1 - random.below(reach)}, {"to", pivot + 1 + random.below(reach)}};
}

/// Lowers the level until the terms are few enough to list.
Json expansion_at(int length, int level, int number) {
  const int span = std::min(kMaxListedLength, static_cast<int>(std::bit_floor(length + 0U)));
  level = std::min(level, kMaxListedLevel);
  while (term_count(0, span, level) > 5000) --level;
  const int from = number % 2 * (kMaxListedLength - span);
  return {{"from", from}, {"to", from + span}, {"level", level}};
}

}  // namespace

Json program_at(const Sizes& sizes, int reach, int number, bool regular, Random& random) {
  const int n = sizes.length;
  const int shape = number % kIntervalShapes;
  // A long program must mix slowly, or its first layers would leave no trace.
  Family family = n >= 32 && number % 2 == 0 ? Family::slow : Family::uniform;
  if (!regular && number % 3 == 2) family = Family::non_regular;
  const Program program =
      make_program(sizes.width < 2 ? Family::uniform : family, n, sizes.width, random.next());
  Interval interval{0, reach};
  if (n >= 4 && shape == 1) interval = {1 + random.below(n / 4), n - 1 - random.below(n / 4)};
  if (n >= 4 && shape == 2) interval = {reach / 2, reach};
  if (n >= 4 && shape == 3) interval = {random.below(2), n - random.below(2)};
  if (shape == 4 && !regular) interval = {n - 1, n};
  return {{"program", json_of(program)}, {"from", interval.from}, {"to", interval.to}};
}

Json sized_request(const std::string& operation, const Sizes& sizes, int number, Random& random) {
  const int whole = static_cast<int>(std::bit_ceil(sizes.length + 0U));
  const int level = number % 4 == 3 ? random.between(0, sizes.level) : sizes.level;
  const int log_length = std::max(1, ceil_log(sizes.length));
  if (operation == "lca") {
    const int from = random.below(std::max(1, sizes.length - 1));
    return {{"from", from}, {"to", std::max(from + 2, sizes.length - number % 2)}};
  }
  if (operation == "epsilon") {
    const Integer top = random.bits(number % 2 == 0 ? 8 : 70) + 1;
    return {{"gamma", json_of(fraction(top, 2 * top + 1 + random.below(9)))},
            {"level", level},
            {"log_length", log_length}};
  }
  if (operation == "expansion") return expansion_at(sizes.length, level, number);
  if (operation == "generator")
    return generator_probe(std::min(log_length, 16), level, number, random);
  const bool decides = operation.ends_with("_decision");
  Json request =
      program_at(sizes, operation == "approx" ? whole : sizes.length, number, decides, random);
  if (decides) aim_closely(request, operation == "sv_decision", number, random);
  if (operation == "approx") {
    // Noise would make the entries of a long product too large for doubles.
    const BaseKind kind = whole * level <= 16 ? BaseKind::noise : BaseKind::dyadic;
    request["base"] =
        json_of(make_base(JsonView(request).at("program").program(), kind, {random.next()}));
    request["level"] = level;
  }
  if (operation == "weight") {
    Vector y(sizes.width);
    for (Rational& entry : y)
      entry = fraction(random.bits(71) - (Integer(1) << 70), (Integer(1) << 68) + 1);
    request["y"] = json_of(y);
  }
  return request;
}

int probe_count(const std::string& operation) {
  if (operation == "sv_decision") return kDecisionProbes + kPartsProbes;
  if (operation == "weight_decision") return kDecisionProbes + kPartsProbes + kVertexProbes;
  if (operation == "epsilon") return 8;
  if (operation == "expansion") return 8 + size_of(kFarBlocks);
  if (operation == "lca") return kPlainProbes + kHighestPower + size_of(kWidePowers);
  if (operation == "generator") return kPlainProbes + kLongFactorProbes;
  return kShortcutProbes + (operation == "approx"
                                ? 2 * size_of(kProbeSizes) + size_of(kShiftedBlocks)
                                : kPlainProbes + kDeepProbes);
}

Json probe_request(const std::string& operation, int number, Random& random) {
  if (operation == "lca") return lca_probe(number, random);
  if (operation.ends_with("_decision")) {
    const bool sv = operation == "sv_decision";
    if (const int first = kDecisionProbes + kPartsProbes; number >= first)
      return vertex_probe(number - first, random);
    return number < kDecisionProbes ? decision_probe(sv, number, random)
                                    : parts_probe(sv, number - kDecisionProbes, random);
  }
  if (operation == "expansion" && number >= 8) {
    const auto [from, to] = kFarBlocks.at(number - 8);
    return {{"from", from}, {"to", to}, {"level", 2}};
  }
  if (operation == "expansion") return expansion_at(64 >> number % 7, 3, number);
  if (operation == "epsilon") {
    Json request = sized_request(operation, {2, 1, 5 + 5 * number}, number, random);
    request["log_length"] = 1 + 9 * number;
    return request;
  }
  // At levels 0 and 1 a factor is so long that it reads an inner seed past its 64th bit.
  if (operation == "generator" && number >= kPlainProbes)
    return generator_probe(12, std::min(1, number - kPlainProbes), 0, random);
  if (operation == "generator")
    return generator_probe(1 + number * 7 % 10, 1 + number % 5, number, random);
  if (const int first = probe_count(operation) - kShortcutProbes; number >= first)
    return shortcut_probe(operation, number - first, random);
  const int count = size_of(kProbeSizes);
  if (operation == "approx" && number >= 2 * count) {
    const auto [from, to] = kShiftedBlocks.at(number - 2 * count);
    Json request = sized_request(operation, {to <= 8 ? 8 : 16, 3, 0}, 0, random);
    request.update({{"from", from}, {"to", to}, {"level", number / 2 % 3 == 1 ? 1 : 0}});
    return request;
  }
  if (operation != "approx" && number >= kPlainProbes)
    return deep_probe(operation == "weight", number - kPlainProbes, random);
  // The first round asks about whole programs, and the second about their parts.
  return sized_request(operation, kProbeSizes.at(number % count),
                       number < count ? 0 : 1 + number % 4, random);
}

}  // namespace robp
