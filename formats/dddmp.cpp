// A node line is "id [info] variable then else". The variable is an index into the support lists,
// a negative id is a complemented edge, and the constant is the line whose children are both 0.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "arithmetic/numeric.hpp"
#include "bdd.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

using Words = std::vector<std::string_view>;

const Words kVersions{"DDDMP-1.0", "DDDMP-2.0", "DDDMP-3.0"};
const Words kKeys{
    ".ver",       ".bdd",      ".mode",         ".varinfo",         ".dd",  ".nnodes",  ".nvars",
    ".nsuppvars", ".varnames", ".suppvarnames", ".orderedvarnames", ".ids", ".permids", ".auxids",
    ".nroots",    ".rootids",  ".rootnames"};

class DddmpReader {
 public:
  void read_line(const Words& words) {
    if (words.empty() || words[0].starts_with('#')) return;
    if (ended_) throw InputError("text after .end");
    if (words[0] == ".end") {
      ended_ = true;
    } else if (in_nodes_) {
      read_node(words);
    } else if (words[0] == ".nodes") {
      read_order();
      in_nodes_ = true;
    } else {
      read_header(words);
    }
  }

  [[nodiscard]] bool awaits_binary_nodes() const {
    return in_nodes_ && is_binary_ && edges_.empty();
  }

  void read_binary(std::string_view& bytes) {
    for (const Bdd::Edge added : read_binary_nodes(bdd_, bytes, number(".nnodes"), levels_))
      edges_.emplace(size_of(edges_) + 1, added);
    if (!bytes.starts_with(".end"))
      throw InputError("the last binary node is not followed by .end");
  }

  Bdd finish(std::optional<int> root) {
    if (!ended_ || !in_nodes_) throw InputError(".nodes or .end is missing: the file is cut short");
    require_count(".nnodes", size_of(edges_));
    const Words& roots = field(".rootids");
    require_count(".nroots", size_of(roots));
    if (roots.empty() || (roots.size() > 1 && !root) || root.value_or(0) < 0 ||
        root.value_or(0) >= size_of(roots)) {
      throw InputError(fmt::format("the file has {} root(s); pick one with --root, counting from 0",
                                   roots.size()));
    }
    bdd_.root = edge(roots[root.value_or(0)]);
    return std::move(bdd_);
  }

 private:
  void read_header(const Words& words) {
    // A long list may go on over several lines.
    const bool opens = words[0].starts_with('.');
    if (opens && !header_.try_emplace(key_ = words[0]).second) {
      throw InputError(excerpt(key_) + " appears twice");
    }
    Words& values = header_[key_];
    values.insert(values.end(), words.begin() + (opens ? 1 : 0), words.end());
    if (key_ == ".add") throw InputError("this is an ADD, and only BDDs can be read");
    if (std::ranges::count(kKeys, key_) == 0)
      throw InputError(fmt::format("\"{}\" is not a key of DDDMP's header", excerpt(words[0])));
    if (key_ == ".mode") {
      is_binary_ = values == Words{"B"};
      if (!is_binary_ && values != Words{"A"})
        throw InputError(".mode must be A (text) or B (binary)");
    }
    if (key_ == ".ver" && (values.size() != 1 || std::ranges::count(kVersions, values[0]) == 0))
      throw InputError("unknown version; expected DDDMP-1.0, DDDMP-2.0 or DDDMP-3.0");
  }

  [[nodiscard]] const Words& field(std::string_view key) const {
    const auto found = header_.find(key);
    if (found == header_.end()) throw InputError(fmt::format("the header has no {}", key));
    return found->second;
  }

  [[nodiscard]] int number(std::string_view key) const {
    if (field(key).size() != 1) throw InputError(fmt::format("{} needs one number", key));
    return parse_small_integer(field(key)[0]);
  }

  void require_count(std::string_view key, int found) const {
    if (number(key) != found) {
      throw InputError(fmt::format("{} is {}, but the file lists {}", key, number(key), found));
    }
  }

  void read_order() {
    static_cast<void>(field(".ver"));
    if (header_.contains(".varinfo")) varinfo_ = number(".varinfo");
    if (varinfo_ < 0 || varinfo_ > 4) throw InputError(".varinfo must be from 0 to 4");
    for (const std::string_view word : field(".permids")) {
      levels_.push_back(parse_small_integer(word));
    }
    // A node names its variable by its rank in the order, not by its place in this list.
    std::sort(levels_.begin(), levels_.end());
    require_count(".nsuppvars", size_of(levels_));
    if (std::set(levels_.begin(), levels_.end()).size() != levels_.size()) {
      throw InputError(".permids gives two variables the same place");
    }
  }

  [[nodiscard]] Bdd::Edge edge(std::string_view word) const {
    const int id = parse_small_integer(word);
    const auto found = edges_.find(std::abs(id));
    if (found == edges_.end()) throw InputError(fmt::format("node {} is not defined yet", id));
    return {found->second.node, found->second.complemented != (id < 0)};
  }

  void read_node(const Words& words) {
    const std::size_t size = words.size();
    const bool constant = size >= 4 && words[size - 1] == "0" && words[size - 2] == "0";
    // CUDD leaves out the names or auxiliary ids that .varinfo asks for if it was given none.
    const std::size_t expected = varinfo_ == 4  ? 4
                                 : varinfo_ < 2 ? 5
                                                : fields_.value_or(size == 4 ? 4 : 5);
    if (size != expected && !(constant && size <= 5)) {
      throw InputError(fmt::format("a node needs {} fields, found {}", expected, size));
    }
    const int id = parse_small_integer(words[0]);
    if (id <= 0 || edges_.contains(id)) throw InputError(fmt::format("bad or repeated id {}", id));
    if (constant) {
      const std::string_view value = words[size - 3];
      if (std::ranges::count(Words{"0", "1", "F", "T"}, value) == 0)
        throw InputError("a constant must be 0, 1, F or T");
      edges_[id] = {0, value == "0" || value == "F"};
      return;
    }
    fields_ = size;
    const int variable = parse_small_integer(words[size - 3]);
    if (variable < 0 || variable >= size_of(levels_)) {
      throw InputError(
          fmt::format("variable {} is not among the {} of the support", variable, levels_.size()));
    }
    const Bdd::Edge high = edge(words[size - 2]);
    const Bdd::Edge added = bdd_.add(levels_[variable], edge(words[size - 1]), high);
    edges_[id] = added;
  }

  std::map<std::string_view, Words> header_;
  std::string_view key_;
  std::vector<int> levels_;
  std::map<int, Bdd::Edge> edges_;
  Bdd bdd_;
  int varinfo_ = 4;
  std::optional<std::size_t> fields_;
  bool is_binary_ = false;
  bool in_nodes_ = false;
  bool ended_ = false;
};

}  // namespace

Bdd parse_dddmp(std::string_view bytes, std::optional<int> root) {
  DddmpReader reader;
  for (int number = 1; !bytes.empty(); ++number) {
    const std::string_view line = bytes.substr(0, bytes.find('\n'));
    bytes.remove_prefix(std::min(bytes.size(), line.size() + 1));
    try {
      reader.read_line(words_of(trim(line)));
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
    if (reader.awaits_binary_nodes()) reader.read_binary(bytes);
  }
  return reader.finish(root);
}

}  // namespace robp
