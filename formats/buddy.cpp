// The file is "nodes variables", each variable's place in the order, then "id variable low high"
// for each node with the root last. Ids 0 and 1 are the constants. A constant alone is "0 0 value".
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "arithmetic/numeric.hpp"
#include "bdd.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

class BuddyReader {
 public:
  explicit BuddyReader(std::string_view text) : text_(text), words_(words_of(text)) {}

  Bdd read() {
    const int nodes = next();
    const int variables = next();
    if (nodes < 0 || variables < 0 || (nodes == 0) != (variables == 0)) {
      throw InputError("expected the number of nodes and of variables");
    }
    std::vector<int> levels;
    while (size_of(levels) < variables) levels.push_back(next());
    if (std::set(levels.begin(), levels.end()).size() != levels.size()) {
      throw InputError("two variables have the same place in the order");
    }
    Bdd bdd;
    if (nodes == 0) bdd.root = next_edge();
    for (int i = 0; i < nodes; ++i) {
      const int id = next();
      const int variable = next();
      if (edges_.contains(id)) throw InputError(fmt::format("node {} is defined twice", id));
      if (variable < 0 || variable >= variables) {
        throw InputError(fmt::format("variable {} is not among the {}", variable, variables));
      }
      const Bdd::Edge low = next_edge();
      bdd.root = bdd.add(levels[variable], low, next_edge());
      edges_[id] = bdd.root;
    }
    if (used_++ < words_.size()) throw InputError("text after the last node");
    return bdd;
  }

  /// The line of the word last read.
  [[nodiscard]] long line() const {
    if (used_ == 0) return 1;
    return 1 + std::count(text_.data(), words_[used_ - 1].data(), '\n');
  }

 private:
  int next() {
    if (used_ == words_.size()) throw InputError("the file is cut short");
    return parse_small_integer(words_[used_++]);
  }

  Bdd::Edge next_edge() {
    const int id = next();
    if (!edges_.contains(id)) throw InputError(fmt::format("node {} is not defined yet", id));
    return edges_[id];
  }

  std::string_view text_;
  std::vector<std::string_view> words_;
  std::size_t used_ = 0;
  std::map<int, Bdd::Edge> edges_{{0, {0, true}}, {1, {0, false}}};
};

}  // namespace

Bdd parse_buddy(std::string_view text) {
  BuddyReader reader(text);
  try {
    return reader.read();
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("line {} (read as a BuDDy file): {}", reader.line(), error.what()));
  }
}

}  // namespace robp
