// Ordered binary decision diagrams, as CUDD and BuDDy store them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "robp/program.hpp"

namespace robp {

/// Node 0 is the constant true, so false is its complement.
struct Bdd {
  struct Edge {
    int node;
    bool complemented;
  };
  struct Node {
    /// The variable's place in the order. Children lie at later places.
    int level;
    Edge low;
    Edge high;
  };

  static constexpr int kTerminalLevel = 1 << 30;

  std::vector<Node> nodes{{kTerminalLevel, {}, {}}};
  Edge root{};

  /// Adds a node over existing ones. Throws InputError if it breaks the order.
  Edge add(int level, Edge low, Edge high);
};

/// One layer for each variable that a node in the file tests, in the file's order; one identity
/// layer if there is none.
Program program_of(const Bdd& bdd);

/// CUDD's DDDMP format, in text or binary mode.
Bdd parse_dddmp(std::string_view bytes, std::optional<int> root);
bool is_binary_dddmp(std::string_view bytes);
/// The nodes that follow ".nodes" in binary mode, and the edge to each of them from id 1 on.
/// `levels` is the support, in order. Removes from `bytes` what it reads.
std::vector<Bdd::Edge> read_binary_nodes(Bdd& bdd, std::string_view& bytes, int count,
                                         const std::vector<int>& levels);

/// What BuDDy's bdd_save writes.
Bdd parse_buddy(std::string_view text);

/// A whole number within ±10⁹. Throws InputError on anything else.
int parse_small_integer(std::string_view word);

}  // namespace robp
