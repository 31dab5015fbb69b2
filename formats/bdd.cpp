#include "bdd.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "text_file.hpp"

namespace robp {

int parse_small_integer(std::string_view word) {
  constexpr int kLimit = 1'000'000'000;
  int value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || value < -kLimit ||
      value > kLimit) {
    throw InputError(fmt::format("\"{}\" is not a whole number within range", excerpt(word)));
  }
  return value;
}

Bdd::Edge Bdd::add(int level, Edge low, Edge high) {
  if (level >= nodes[low.node].level || level >= nodes[high.node].level) {
    throw InputError(
        "a child's variable does not come later in the order, so this is no ordered BDD");
  }
  nodes.push_back({level, low, high});
  return {size_of(nodes) - 1, false};
}

Program program_of(const Bdd& bdd) {
  std::set<int> levels;
  for (const Bdd::Node& node : bdd.nodes) levels.insert(node.level);
  // The terminal's level stands in for the one layer of a constant, and matches no node's test.
  if (levels.size() > 1) levels.erase(Bdd::kTerminalLevel);

  Program program;
  std::vector<Bdd::Edge> states{bdd.root};
  for (const int level : levels) {
    std::vector<Bdd::Edge> next_states;
    std::map<std::pair<int, bool>, int> numbers;
    const auto follow = [&](Bdd::Edge state, bool bit) {
      const Bdd::Node& node = bdd.nodes[state.node];
      if (state.node != 0 && node.level == level) {
        const Bdd::Edge child = bit ? node.high : node.low;
        state = {child.node, child.complemented != state.complemented};
      }
      const auto [place, added] =
          numbers.try_emplace({state.node, state.complemented}, size_of(next_states));
      if (added) next_states.push_back(state);
      return place->second;
    };
    Layer& layer = program.layers.emplace_back();
    for (const Bdd::Edge state : states)
      layer.push_back({follow(state, false), follow(state, true)});
    states = std::move(next_states);
    program.width = std::max(program.width, size_of(states));
    require_range("the width of the BDD", program.width, 1, kMaxWidth);
    require_memory(16.0 * program.width * size_of(levels), "this BDD", "use a smaller one");
  }
  for (Layer& layer : program.layers) {
    for (int unused = size_of(layer); unused < program.width; ++unused) {
      layer.push_back({unused, unused});
    }
  }
  for (int state = 0; state < size_of(states); ++state) {
    if (!states[state].complemented) program.accept.push_back(state);
  }
  validate(program);
  return program;
}

}  // namespace robp
