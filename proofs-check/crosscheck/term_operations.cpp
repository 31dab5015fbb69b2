// The operations `expansion` and `generator`.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "crosscheck/operation.hpp"
#include "text_file.hpp"
#include "wprg/wprg.hpp"

namespace robp {
namespace {

int requested_level(const JsonView& request) {
  require_range("the level", request.at("level").integer(), 0, kMaxListedLevel);
  return request.at("level").integer();
}

Interval listed_interval(const JsonView& request) {
  const Interval interval = requested_interval(request, kMaxLength);
  require_range("the interval's length", interval.length(), 0, kMaxListedLength);
  return interval;
}

Json expansion_request(int number, Random& random) {
  const int length = 2 << (number % 3);
  const int from = length * random.below(3);
  return {{"from", from}, {"to", from + length}, {"level", number / 3 % 3}};
}

Json expansion_answer(const JsonView& request, const std::string& mistake) {
  const auto [from, to] = listed_interval(request);
  Json terms = Json::array();
  for_each_term(from, to, requested_level(request), [&](const Cuts& cuts, int sign) {
    if (sign < 0 && mistake == "correction-sign") sign = 1;
    terms.push_back({{"cuts", cuts}, {"sign", sign}});
  });
  return {{"terms", terms}};
}

/// Any multiset is right if it has the right sum and keeps within the lemma's count and length.
Judgement judge_terms(const JsonView& request, const JsonView& expected, const JsonView& reply,
                      const Rational&) {
  const int length = listed_interval(request).length();
  const int level = requested_level(request);
  std::map<Cuts, std::array<long, 2>> sums;
  int longest = 0;
  for (const int side : {0, 1}) {
    for (const JsonView& term : (side == 0 ? expected : reply).at("terms").items()) {
      Cuts cuts;
      for (const JsonView& cut : term.at("cuts").items()) cuts.push_back(cut.integer());
      const int sign = term.at("sign").integer();
      if (sign != 1 && sign != -1) term.at("sign").fail("expected 1 or -1");
      sums[cuts].at(side) += sign;
      if (side == 1) longest = std::max(longest, size_of(cuts) - 1);
    }
  }
  for (const auto& [cuts, pair] : sums) {
    if (pair[0] == pair[1]) continue;
    return {fmt::format("coefficient of the word [{}]: expected {}, got {}",
                        excerpt(fmt::format("{}", fmt::join(cuts, ","))), pair[0], pair[1])};
  }
  if (!is_dyadic(request.at("from").integer(), request.at("to").integer())) return {};
  if (size_of(reply.at("terms").raw()) > power(length, 2 * level))
    return {"more terms than the lemma allows"};
  return {longest > level * ceil_log(length) + 1 ? "a word is longer than the lemma allows" : ""};
}

Json graphs_of(const InwGenerator& generator) {
  Json graphs = Json::array();
  for (const Expander& graph : generator.graphs()) graphs.push_back(graph.generators());
  return graphs;
}

InwGenerator read_graphs(const JsonView& view, int symbol_bits, int levels) {
  const std::vector<JsonView> graphs = view.items();
  if (size_of(graphs) != levels) view.fail(fmt::format("expected {} graphs", levels));
  auto next = graphs.begin();
  return {symbol_bits, levels, [&](int bits) {
            return Expander::listed(bits, [&] {
              std::vector<Integer> generators;
              for (const JsonView& generator : next++->items())
                generators.push_back(generator.big_integer());
              return generators;
            }());
          }};
}

Json generator_request(int number, Random& random) {
  const int log_length = 2 + number % 2;
  const PlannedWprg generator = toy_wprg({log_length, number % 3, 1, 2, false, random.next() >> 1});
  // Most indices name a dummy, so most cases draw again until they have a real term.
  Integer seed = random.bits(generator.seed_bits());
  while (number % 8 != 7 && generator.at(seed).weight == 0)
    seed = random.bits(generator.seed_bits());
  return {{"log_length", log_length},
          {"level", generator.plan().level},
          {"inner", graphs_of(generator.plan().inner())},
          {"outer", graphs_of(generator.plan().outer)},
          {"seed", json_count(seed)}};
}

Json generator_answer(const JsonView& request, const std::string& mistake) {
  const int log_length = request.at("log_length").integer();
  require_range("log_length", log_length, 1, 16);
  const int level = request.at("level").integer();
  require_range("the level", level, 0, kMaxLevel);
  const InwGenerator inner = read_graphs(request.at("inner"), 1, log_length);
  const PlannedWprg generator(
      {log_length, 0, level, TermOrder::paper, inner,
       read_graphs(request.at("outer"), inner.seed_bits(), ceil_log(level * log_length + 1))});
  const WeightedString output = generator.at(request.at("seed").big_integer());
  std::string bits;
  for (const bool bit : output.bits) bits += bit ? '1' : '0';
  return {{"weight",
           json_of(Rational(mistake == "unscaled-sign" ? sgn(output.weight) : output.weight))},
          {"bits", bits}};
}

}  // namespace

Judgement judge_output(const JsonView&, const JsonView& expected, const JsonView& reply,
                       const Rational&) {
  const Rational weight = expected.at("weight").rational();
  if (const Rational given = reply.at("weight").rational(); given != weight) {
    return {
        fmt::format("weight: expected {}, got {}", to_string(weight), excerpt(to_string(given)))};
  }
  // A string of weight 0 can be anything.
  if (weight == 0) return {};
  const std::string right = expected.at("bits").text();
  const std::string given = reply.at("bits").text();
  if (given == right) return {};
  const auto first = std::ranges::mismatch(right, given).in1 - right.begin();
  return {fmt::format("bits, from position {} of {}: expected {}, got {}", first, right.size(),
                      excerpt(right.substr(first)), excerpt(given.substr(first)))};
}

std::vector<Operation> term_operations() {
  return {
      {"expansion",
       expansion_request,
       expansion_answer,
       judge_terms,
       {{"correction-sign", "the sum over i+j = k-1 is added, not subtracted"}}},
      {"generator",
       generator_request,
       generator_answer,
       judge_output,
       {{"unscaled-sign", "the weight is the term's sign, not scaled by the number of indices"}}}};
}

}  // namespace robp
