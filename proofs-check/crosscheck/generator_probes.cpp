#include "arithmetic/numeric.hpp"
#include "crosscheck/probes.hpp"

namespace robp {
namespace {

/// Every JSON reader holds a number of this many bits exactly.
constexpr int kPlainBits = 53;

/// Writes the choices of a random term as E_S reads them.
struct TermIndex {
  Integer value;
  int used = 0;
  int factors = 0;
  /// Where the last choice starts, and its level.
  int last_start = 0;
  int last_level = 0;

  void choose(int height, int level, Random& random) {
    if (height == 0 || level == 0) {
      ++factors;
      return;
    }
    const int choice = random.below(2 * level + 1);
    last_start = used;
    last_level = level;
    value += Integer(choice) << used;
    used += ceil_log(2UL * level + 1);
    const int left = choice > level ? choice - level - 1 : choice;
    choose(height - 1, left, random);
    choose(height - 1, level - left - (choice > level ? 1 : 0), random);
  }
};

/// Graphs of unequal degrees. `bits` grows from the symbol's to the seed's.
Json random_graphs(int levels, int most_degree_bits, int& bits, Random& random) {
  Json graphs = Json::array();
  for (int level = 0; level < levels; ++level) {
    const int degree_bits = random.one_in(12) ? 0 : most_degree_bits - random.below(2);
    Json& graph = graphs.emplace_back(Json::array());
    for (int i = 0; i < 1 << degree_bits; ++i)
      graph.push_back(json_count(random.bits(std::min(bits, kPlainBits))));
    bits += degree_bits;
  }
  return graphs;
}

}  // namespace

Json generator_probe(int log_length, int level, int number, Random& random) {
  int bits = 1;
  const Json inner = random_graphs(log_length, log_length >= 9 ? 8 : 4, bits, random);
  const Json outer = random_graphs(ceil_log(level * log_length + 1), 5, bits, random);
  // Long words reach the top of the outer seed, and short ones the top of the inner seed.
  TermIndex index;
  for (int attempt = 0; attempt < (number % 3 == 2 ? 1 : 16); ++attempt) {
    TermIndex drawn;
    drawn.choose(log_length, level, random);
    if (drawn.factors > index.factors) index = drawn;
  }
  const int term_bits = 2 * level * log_length;
  if (number % 8 == 3 && index.used < term_bits) index.value += Integer(1) << index.used;
  if (number % 8 == 5 && index.used < term_bits) index.value += Integer(1) << (term_bits - 1);
  if (number % 8 == 7 && level > 0) {
    index.value %= Integer(1) << index.last_start;
    index.value += Integer(2 * index.last_level + 1) << index.last_start;
  }
  const Integer seed = (random.bits(bits) << term_bits) + index.value;
  return {{"log_length", log_length},
          {"level", level},
          {"inner", inner},
          {"outer", outer},
          {"seed", bit_length(seed) > kPlainBits ? Json(seed.get_str()) : json_count(seed)}};
}

}  // namespace robp
