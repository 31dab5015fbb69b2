// DDDMP's binary mode. A node is a byte of four fields, then a number for each field that needs
// one: its variable, its then-child and its else-child. Children come before their parents.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "bdd.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

/// How a field gives its number: not at all, in full, as a distance, or as the distance 1.
enum Coding { kTerminal, kAbsolute, kRelative, kAdjacent };

/// A zero byte escapes the bytes that a stream in text mode would change.
int take_byte(std::string_view& bytes) {
  constexpr std::array kEscaped{0x00, 0x0A, 0x0D, 0x1A};
  if (bytes.empty() || (bytes[0] == 0 && bytes.size() == 1))
    throw InputError("the file is cut short");
  const bool escaped = bytes[0] == 0;
  const int byte = static_cast<unsigned char>(bytes[escaped ? 1 : 0]);
  bytes.remove_prefix(escaped ? 2 : 1);
  if (escaped && byte >= size_of(kEscaped)) throw InputError("a zero byte escapes nothing");
  return escaped ? kEscaped[byte] : byte;
}

/// Seven bits to a byte, highest first. The lowest bit says that another byte follows.
int take_number(std::string_view& bytes, int coding) {
  if (coding == kTerminal || coding == kAdjacent) return 1;
  int value = 0;
  for (int count = 0; count < 4; ++count) {
    const int byte = take_byte(bytes);
    value = value << 7 | byte >> 1;
    if ((byte & 1) == 0) return value;
  }
  throw InputError("a number is longer than four bytes");
}

}  // namespace

bool is_binary_dddmp(std::string_view bytes) {
  if (!bytes.starts_with('.') && !bytes.starts_with('#')) return false;
  return bytes.substr(0, bytes.find("\n.nodes")).find("\n.mode B") != std::string_view::npos;
}

std::vector<Bdd::Edge> read_binary_nodes(Bdd& bdd, std::string_view& bytes, int count,
                                         const std::vector<int>& levels) {
  if (count < 0 || count > std::ssize(bytes))
    throw InputError(fmt::format(".nnodes is {}, but only {} bytes follow", count, bytes.size()));
  std::vector<Bdd::Edge> edges;
  std::vector<int> ranks;
  for (int id = 1; id <= count; ++id) {
    try {
      const int code = take_byte(bytes);
      const int variable_coding = code >> 5;
      if (variable_coding > kAdjacent) throw InputError("its first byte has the unused bit set");
      if (variable_coding == kTerminal) {
        edges.push_back({0, false});
        ranks.push_back(size_of(levels));
        continue;
      }
      int rank = take_number(bytes, variable_coding);
      const auto child = [&](int coding) {
        const int number = take_number(bytes, coding);
        const int found = coding >= kRelative ? id - number : number;
        if (found < 1 || found >= id)
          throw InputError(fmt::format("node {} is not defined yet", found));
        return found - 1;
      };
      const int high = child(code >> 3 & 3);
      const int low = child(code & 3);
      if (variable_coding != kAbsolute) rank = std::min(ranks[high], ranks[low]) - rank;
      if (rank < 0 || rank >= size_of(levels))
        throw InputError(
            fmt::format("variable {} is not among the {} of the support", rank, levels.size()));
      edges.push_back(bdd.add(levels[rank], {edges[low].node, (code & 4) != 0}, edges[high]));
      ranks.push_back(rank);
    } catch (const InputError& error) {
      throw InputError(fmt::format("binary node {}: {}", id, error.what()));
    }
  }
  return edges;
}

}  // namespace robp
