// The usual conventions for drawing a finite automaton.
#include <fmt/format.h>

#include <algorithm>

#include "alphabet.hpp"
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
  if (node.peripheries.empty())
    return node.shape == "doublecircle" || node.shape == "doubleoctagon";
  try {
    return parse_rational(node.peripheries) >= 2;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("the peripheries of \"{}\": {}", excerpt(node.name), error.what()));
  }
}

/// An edge that is there for the layout alone.
bool is_spacer(const DotGraph::Edge& edge) {
  return trim(edge.label).empty() && is_invisible(edge.style);
}

/// No edge enters a start marker. Either its only edge has no label, or it is drawn as a marker and
/// reads no symbol of the other nodes.
std::vector<bool> start_markers(const DotGraph& graph) {
  std::vector<bool> entered(graph.nodes.size());
  std::vector<int> leaving(graph.nodes.size());
  for (const DotGraph::Edge& edge : graph.edges) {
    entered[edge.head] = true;
    ++leaving[edge.tail];
  }
  std::vector<bool> marks;
  for (const DotGraph::Node& node : graph.nodes)
    marks.push_back(!entered[marks.size()] && may_mark_start(node));
  std::set<std::string> known{"0", "1"};
  for (const DotGraph::Edge& edge : graph.edges) {
    if (!marks[edge.tail])
      std::ranges::copy(symbols_in(edge.label), std::inserter(known, known.end()));
  }
  for (const DotGraph::Edge& edge : graph.edges) {
    const std::vector<std::string> symbols = symbols_in(edge.label);
    if (!symbols.empty() && known.contains(symbols[0])) marks[edge.tail] = false;
    if (!entered[edge.tail] && leaving[edge.tail] == 1 && trim(edge.label).empty() &&
        !is_spacer(edge))
      marks[edge.tail] = true;
  }
  return marks;
}

/// The automaton as one layer, with −1 for each missing transition.
class AutomatonReader {
 public:
  explicit AutomatonReader(DotGraph graph) : graph_(std::move(graph)) {
    const std::vector<bool> marks = start_markers(graph_);
    for (const DotGraph::Node& node : graph_.nodes) {
      const int state = states_.emplace_back(marks[states_.size()] ? -1 : size_of(reading.states));
      if (state < 0) continue;
      reading.states.push_back(node.name);
      if (is_accepting(node)) reading.program.accept.push_back(state);
    }
    require_range("the number of states", size_of(reading.states), 1, kMaxWidth);
    layer.assign(reading.states.size(), {-1, -1});
    reading.program.start = -1;
    std::set<std::string> symbols;
    for (const DotGraph::Edge& edge : graph_.edges) {
      if (states_[edge.tail] < 0) mark_start(edge);
      std::ranges::copy(read_symbols(edge), std::inserter(symbols, symbols.end()));
    }
    const Alphabet alphabet(symbols, is_from_mona());
    if (!alphabet.note().empty()) reading.notes.push_back(alphabet.note());
    for (const DotGraph::Edge& edge : graph_.edges) {
      for (const std::string& symbol : read_symbols(edge)) {
        for (const int bit : alphabet.bits_of(symbol)) add_transition(edge, bit, symbol);
      }
    }
  }

  [[nodiscard]] std::size_t edges() const { return graph_.edges.size(); }
  [[nodiscard]] bool is_partial() const {
    return std::ranges::any_of(layer, [](auto next) { return next[0] < 0 || next[1] < 0; });
  }

  void add_sink() {
    std::string name = "sink";
    while (std::ranges::count(reading.states, name) > 0) name += '\'';
    const int sink = size_of(layer);
    require_range("the number of states, with a sink", sink + 1, 1, kMaxWidth);
    long missing = 0;
    for (auto& next : layer) {
      missing += std::ranges::count(next, -1);
      std::ranges::replace(next, -1, sink);
    }
    layer.push_back({sink, sink});
    reading.states.push_back(name);
    reading.notes.push_back(fmt::format("{} missing {} to a rejecting sink, which is state {}",
                                        missing,
                                        missing == 1 ? "transition goes" : "transitions go", sink));
  }

  ProgramReading reading;
  Layer layer;

 private:
  [[nodiscard]] bool is_from_mona() const { return graph_.name == "MONA_DFA"; }
  [[nodiscard]] std::string name(int node) const {
    return "\"" + excerpt(graph_.nodes[node].name) + "\"";
  }
  [[nodiscard]] std::string place(const DotGraph::Edge& edge) const {
    return fmt::format("the edge {} -> {}", name(edge.tail), name(edge.head));
  }

  void mark_start(const DotGraph::Edge& edge) {
    if (reading.program.start >= 0) throw InputError(place(edge) + " marks a second start");
    reading.program.start = states_[edge.head];
  }

  [[nodiscard]] std::vector<std::string> read_symbols(const DotGraph::Edge& edge) const {
    if (states_[edge.tail] < 0 || is_spacer(edge)) return {};
    if (edge.direction == "back" || edge.direction == "both")
      throw InputError(place(edge) + " is drawn with dir=" + edge.direction +
                       "; write each edge the way it goes");
    if (is_from_mona() && edge.label.find("\\n") != std::string::npos)
      throw InputError(place(edge) +
                       " reads several tracks; robp reads MONA's automata of one free variable");
    std::vector<std::string> symbols = symbols_in(edge.label);
    if (symbols.empty()) {
      throw InputError(fmt::format(
          R"({} has the label "{}"; expected one symbol or a list such as "0,1", or a tail with shape=point if it marks the start)",
          place(edge), excerpt(edge.label)));
    }
    return symbols;
  }

  void add_transition(const DotGraph::Edge& edge, int bit, const std::string& symbol) {
    const int before = std::exchange(layer[states_[edge.tail]][bit], states_[edge.head]);
    if (before >= 0 && before != states_[edge.head])
      throw InputError(
          fmt::format("state {} has two transitions on {}", name(edge.tail), excerpt(symbol)));
  }

  DotGraph graph_;
  /// Each node's state, or −1 for a node that only marks the start.
  std::vector<int> states_;
};

}  // namespace

ProgramReading parse_automaton(const std::string& text, int length) {
  require_range("the length", length, 1, kMaxLength);
  AutomatonReader reader(parse_dot(text));
  const std::string_view start = after_comments(text);
  if (reader.is_partial() && lower_case(start.substr(0, 6)) == "strict") {
    // A sink must not replace an edge that `strict` merged into another.
    AutomatonReader whole(parse_dot(std::string(text).erase(start.data() - text.data(), 6)));
    if (whole.edges() != reader.edges())
      whole.reading.notes.emplace_back("strict would merge two edges; both are read");
    reader = std::move(whole);
  }
  if (reader.is_partial()) reader.add_sink();
  Program& program = reader.reading.program;
  if (program.start < 0)
    throw InputError("no start: draw an edge to it from a node with shape=point or style=invis");
  if (program.accept.empty())
    throw InputError("no state accepts: give one shape=doublecircle or peripheries=2");
  program.width = size_of(reader.layer);
  require_memory((8.0 * program.width + 40) * length, "this automaton", "use a shorter length");
  program.layers.assign(length, reader.layer);
  return std::move(reader.reading);
}

}  // namespace robp
