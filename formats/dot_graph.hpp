// A graph as Graphviz's own parser reads it.
#pragma once

#include <string>
#include <vector>

namespace robp {

struct DotGraph {
  struct Node {
    std::string name;
    std::string shape;
    std::string style;
    std::string peripheries;
  };
  struct Edge {
    int tail;
    int head;
    std::string label;
    std::string style;
    std::string direction;
  };
  std::string name;
  /// In the order of their first mention.
  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

/// Throws InputError unless the text is one directed graph and nothing else.
DotGraph parse_dot(const std::string& text);

}  // namespace robp
