#include "alphabet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "matrices/source.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

bool is_plain(char c) { return is_letter(c) || is_digit(c) || c == '_' || (c & 0x80) != 0; }

/// A word of several bits is no symbol, and nor is the empty word.
bool is_symbol(std::string_view word) {
  const std::string lower = lower_case(word);
  return !word.empty() && std::ranges::all_of(word, is_plain) &&
         (word.size() == 1 || word.find_first_not_of("01X") != std::string_view::npos) &&
         std::ranges::count(words_of("ε ɛ ϵ λ eps epsilon lambda else other any"), lower) == 0 &&
         word != "Σ";
}

}  // namespace

std::vector<std::string> symbols_in(std::string label) {
  for (const char* line_end : {"\\n", "\\l", "\\r"}) {
    for (std::size_t at = 0; (at = label.find(line_end, at)) != std::string::npos;)
      label.replace(at, 2, "  ");
  }
  std::vector<std::string> symbols;
  for (std::string_view word : split(label, ",;| \t\n{}")) {
    if (word.empty() || word == "or") continue;
    // A tuple of several tracks is cut at its commas, and so loses a bracket.
    const bool is_class = word.starts_with('[') && word.ends_with(']');
    if (is_class || (word.starts_with('(') && word.ends_with(')')))
      word = word.substr(1, word.size() - 2);
    const bool is_range = word.size() == 3 && word[1] == '-' && word[2] - word[0] == 1;
    if (is_range || (is_class && word.size() == 2 && (word[0] & 0x80) == 0)) {
      symbols.insert(symbols.end(), {{word.front()}, {word.back()}});
    } else {
      symbols.emplace_back(word);
    }
  }
  return std::ranges::all_of(symbols, is_symbol) ? symbols : std::vector<std::string>{};
}

Alphabet::Alphabet(std::set<std::string> symbols, bool from_mona) {
  const std::size_t bits = symbols.count("0") + symbols.count("1");
  if (from_mona || bits == 2) symbols.erase("X");
  if (symbols.size() == bits) return;
  const auto is_number = [](const std::string& symbol) {
    return std::ranges::all_of(symbol, is_digit);
  };
  const bool numbers = std::ranges::all_of(symbols, is_number);
  if (symbols.size() != 2 || (bits > 0 && !numbers)) {
    throw InputError(
        fmt::format("the edges read {}; an automaton must read 0 and 1, or two other symbols",
                    excerpt(fmt::format("{}", fmt::join(symbols, ", ")))));
  }
  zero_ = *symbols.begin();
  one_ = *symbols.rbegin();
  if (numbers && zero_.size() > one_.size()) zero_.swap(one_);
}

std::vector<int> Alphabet::bits_of(const std::string& symbol) const {
  if (symbol != zero_ && symbol != one_) return {0, 1};
  return {symbol == one_ ? 1 : 0};
}

std::string Alphabet::note() const {
  if (zero_ == "0" && one_ == "1") return {};
  return fmt::format("the symbol {} is read as 0, and {} as 1", excerpt(zero_), excerpt(one_));
}

}  // namespace robp
