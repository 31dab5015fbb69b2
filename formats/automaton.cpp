// The usual conventions for drawing a finite automaton.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "dot_graph.hpp"
#include "program_file.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

bool is_invisible(const std::string& style) { return style.find("invis") != std::string::npos; }

bool may_mark_start(const DotGraph::Node& node) {
  return is_invisible(node.style) || node.shape == "point" || node.shape == "none" ||
         node.shape == "plaintext" || node.shape == "plain";
}

bool is_accepting(const DotGraph::Node& node) {
  if (!node.peripheries.empty()) return node.peripheries != "0" && node.peripheries != "1";
  return node.shape == "doublecircle" || node.shape == "doubleoctagon";
}

/// The bits that a label such as "0,1" or "0\n1" lists; none if it says anything else.
std::vector<int> bits_in(std::string label) {
  for (const char* line_end : {"\\n", "\\l", "\\r"}) {
    for (std::size_t at = 0; (at = label.find(line_end, at)) != std::string::npos;)
      label.replace(at, 2, "  ");
  }
  std::vector<int> bits;
  for (const std::string_view word : split(label, ",;| \t\n{}")) {
    if (word.empty() || word == "or") continue;
    if (word != "0" && word != "1") return {};
    bits.push_back(word[0] - '0');
  }
  return bits;
}

/// Each node's state, or −1 for a node that only marks the start.
std::vector<int> state_numbers(const DotGraph& graph) {
  std::vector<bool> is_state(graph.nodes.size());
  for (const DotGraph::Edge& edge : graph.edges) {
    is_state[edge.head] = true;
    if (!bits_in(edge.label).empty()) is_state[edge.tail] = true;
  }
  std::vector<int> states;
  for (int count = 0; const DotGraph::Node& node : graph.nodes)
    states.push_back(is_state[states.size()] || !may_mark_start(node) ? count++ : -1);
  return states;
}

}  // namespace

Program parse_automaton(const std::string& text, int length) {
  require_range("the length", length, 1, kMaxLength);
  const DotGraph graph = parse_dot(text);
  const std::vector<int> states = state_numbers(graph);
  const auto name = [&](int node) { return "\"" + excerpt(graph.nodes[node].name) + "\""; };
  const int width = size_of(states) - static_cast<int>(std::ranges::count(states, -1));
  require_range("the number of states", width, 1, kMaxWidth);

  Program program{width, -1, {}, {}};
  Layer layer(width, {-1, -1});
  for (const DotGraph::Edge& edge : graph.edges) {
    const std::string place = fmt::format("the edge {} -> {}", name(edge.tail), name(edge.head));
    if (states[edge.tail] < 0) {
      if (program.start >= 0) throw InputError(place + " marks a second start");
      program.start = states[edge.head];
      continue;
    }
    if (edge.label.empty() && is_invisible(edge.style)) continue;
    if (edge.direction == "back" || edge.direction == "both")
      throw InputError(place + " is drawn with dir=" + edge.direction +
                       "; write each edge the way it goes");
    const std::vector<int> bits = bits_in(edge.label);
    if (bits.empty()) {
      throw InputError(fmt::format(
          R"({} has the label "{}"; expected 0, 1 or "0,1", or a tail with shape=point if it marks the start)",
          place, excerpt(edge.label)));
    }
    for (const int bit : bits) {
      if (std::exchange(layer[states[edge.tail]][bit], states[edge.head]) >= 0)
        throw InputError(fmt::format("state {} has two transitions on {}", name(edge.tail), bit));
    }
  }
  for (int node = 0; node < size_of(states); ++node) {
    if (states[node] < 0) continue;
    for (const int bit : {0, 1}) {
      if (layer[states[node]][bit] < 0)
        throw InputError(fmt::format("state {} has no transition on {}", name(node), bit));
    }
    if (is_accepting(graph.nodes[node])) program.accept.push_back(states[node]);
  }
  if (program.start < 0)
    throw InputError("no start: draw an edge to it from a node with shape=point or style=invis");
  if (program.accept.empty())
    throw InputError("no state accepts: give one shape=doublecircle or peripheries=2");
  require_memory((8.0 * width + 40) * length, "this automaton", "use a shorter length");
  program.layers.assign(length, layer);
  return program;
}

}  // namespace robp
