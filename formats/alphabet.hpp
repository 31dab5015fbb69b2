// What the labels on an automaton's edges stand for.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace robp {

/// The symbols that a label lists, as in "0,1", "a|b", "0-1", "[01]" or "(0), (1)". There are none
/// if it says anything else.
std::vector<std::string> symbols_in(std::string label);

class Alphabet {
 public:
  /// Throws InputError unless the symbols are bits, or two others. In a file from MONA, and beside
  /// both bits, X is either bit.
  Alphabet(std::set<std::string> symbols, bool from_mona);

  [[nodiscard]] std::vector<int> bits_of(const std::string& symbol) const;
  /// How the symbols became bits; empty if they were bits.
  [[nodiscard]] std::string note() const;

 private:
  std::string zero_ = "0";
  std::string one_ = "1";
};

}  // namespace robp
