#include "dot_graph.hpp"

#include "robp/error.hpp"

#ifndef ROBP_HAS_CGRAPH

robp::DotGraph robp::parse_dot(const std::string& /*text*/) {
  throw InputError(
      "this build cannot read DOT; install Graphviz's library (libgraphviz-dev) and build again");
}

#else

#include <graphviz/cgraph.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <memory>
#include <mutex>

#include "text_file.hpp"

namespace robp {
namespace {

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

/// The parser has global state, and reports through a plain function.
std::mutex parser_lock;
std::string parser_messages;

int record_message(char* message) {
  parser_messages += message;
  return 0;
}

std::vector<Graph> graphs_in(std::string text) {
  // Older versions of Graphviz go on counting lines from the last file, unless told like this.
  text.insert(0, "\n# 1\n");
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(
      fmemopen(text.data(), text.size(), "r"), std::fclose);
  if (!stream) throw std::bad_alloc();
  std::vector<Graph> graphs;
  while (Agraph_t* const graph = agread(stream.get(), nullptr)) graphs.emplace_back(graph, agclose);
  return graphs;
}

std::string attribute(void* object, std::string name) {
  const char* const value = agget(object, name.data());
  return value == nullptr ? "" : value;
}

/// The parser ends quietly within an open comment or string, so a last graph shows that it came
/// through.
Graph only_graph(const std::string& text) {
  const std::string end = "robp_end_of_file";
  parser_messages.clear();
  const agusererrf usual = agseterrf(record_message);
  std::vector<Graph> graphs = graphs_in(text + "\ndigraph " + end + " {}");
  const std::string messages = parser_messages;
  // The lexer would still be within it for the next file. This closes an HTML string, a comment or
  // a quoted string, and opens nothing.
  graphs_in(std::string(std::ranges::count(text, '<'), '>') + " */ //\"\n;");
  agseterrf(usual);
  if (messages.find(end) != std::string::npos ||
      messages.find("near 'digraph'") != std::string::npos)
    throw InputError("the graph is cut short, or other text follows it");
  if (!messages.empty()) {
    const std::string first = messages.substr(0, messages.find('\n'));
    throw InputError(excerpt(trim(first.substr(first.find(':') + 1)), 200));
  }
  if (graphs.size() != 2 || agnameof(graphs[1].get()) != end)
    throw InputError("the file must hold one graph, with no text after it");
  return std::move(graphs[0]);
}

}  // namespace

DotGraph parse_dot(const std::string& text) {
  const std::scoped_lock lock(parser_lock);
  const Graph owner = only_graph(text);
  Agraph_t* const graph = owner.get();
  if (agisdirected(graph) == 0)
    throw InputError("an automaton is a digraph, and this graph is undirected");
  DotGraph result;
  result.name = agnameof(graph);
  std::map<Agnode_t*, int> numbers;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    numbers.emplace(node, static_cast<int>(result.nodes.size()));
    result.nodes.push_back({agnameof(node), attribute(node, "shape"), attribute(node, "style"),
                            attribute(node, "peripheries")});
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      result.edges.push_back({numbers[node], numbers[aghead(edge)], attribute(edge, "label"),
                              attribute(edge, "style"), attribute(edge, "dir")});
    }
  }
  return result;
}

}  // namespace robp

#endif
