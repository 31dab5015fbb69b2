#include "strings_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "matrices/source.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr const char* kStringsLine = "a line holds a string of 0s and 1s, and may add its weight";
constexpr std::array<std::string_view, 5> kBitsHeadings{"bits", "string", "strings", "output",
                                                        "outputs"};
constexpr std::array<std::string_view, 4> kWeightHeadings{"weight", "weights", "count",
                                                          "probability"};

bool is_bit_string(std::string_view text) {
  return !text.empty() && text.find_first_not_of("01") == std::string_view::npos;
}

std::string_view before_comment(std::string_view line) {
  const std::size_t mark = line.find('#');
  if (mark == std::string_view::npos || is_spreadsheet_error(line.substr(mark))) return line;
  return line.substr(0, mark);
}

/// The cells of a line, without their quotes or the empty ones at its end.
std::vector<std::string_view> strings_cells(std::string_view line) {
  // The first of these marks separates. After a semicolon or a tab, a comma is a decimal one.
  const std::size_t mark = line.find_first_of(";,\t");
  const bool blanks = line.find_first_of(";,") == std::string_view::npos;
  std::vector<std::string_view> cells = blanks ? words_of(line) : split(line, line.substr(mark, 1));
  for (std::string_view& cell : cells) {
    cell = trim(cell);
    if (cell.size() > 1 && cell.front() == cell.back() && (cell[0] == '"' || cell[0] == '\''))
      cell = trim(cell.substr(1, cell.size() - 2));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

Rational string_weight(std::string_view cell) {
  std::string text(cell);
  if (const auto comma = text.find(','); comma != std::string::npos) {
    if (text.size() == comma + 4 && text.find_first_of("123456789") < comma) {
      throw InputError(fmt::format(
          "the comma in \"{}\" may mark decimals or thousands; write a point, or no comma",
          excerpt(cell)));
    }
    text[comma] = '.';
  }
  try {
    return parse_rational(text);
  } catch (const InputError& error) {
    throw InputError("the weight " + excerpt(error.what(), 200));
  }
}

class StringsReader {
 public:
  std::vector<GeneratorOutput> outputs;

  void read(std::vector<std::string_view> cells) {
    if (columns_ == 0 && read_heading(cells)) return;
    if (columns_ == 0) columns_ = cells.size();
    if (cells.size() != columns_) {
      throw InputError(fmt::format("it has {} {}, but the lines before it have {}; {}",
                                   cells.size(), cells.size() == 1 ? "column" : "columns", columns_,
                                   kStringsLine));
    }
    if (weight_first_) std::swap(cells[0], cells[1]);
    GeneratorOutput output{read_bits(cells)};
    if (cells.size() == 2) output.weight = string_weight(cells[1]);
    if (!outputs.empty() && output.bits.size() != outputs[0].bits.size()) {
      throw InputError(
          fmt::format("the string has {} bits, but the first has {}; were leading zeros dropped?",
                      output.bits.size(), outputs[0].bits.size()));
    }
    outputs.push_back(std::move(output));
  }

 private:
  bool read_heading(const std::vector<std::string_view>& cells) {
    const auto names = [&](std::size_t column, const auto& headings) {
      return std::ranges::count(headings, lower_case(cells[column])) > 0;
    };
    if (cells.size() > 2 && (names(0, kBitsHeadings) || names(1, kBitsHeadings))) {
      throw InputError(fmt::format("the heading has {} columns; keep only the bits and the weight",
                                   cells.size()));
    }
    const bool two = cells.size() == 2;
    weight_first_ = two && names(0, kWeightHeadings) && names(1, kBitsHeadings);
    if (weight_first_ ||
        (names(0, kBitsHeadings) && (cells.size() == 1 || (two && names(1, kWeightHeadings))))) {
      columns_ = cells.size();
    }
    return columns_ != 0;
  }

  /// Three columns or more hold one bit each, and no weight.
  static std::vector<bool> read_bits(const std::vector<std::string_view>& cells) {
    const bool spread = cells.size() > 2;
    std::vector<bool> bits;
    for (std::size_t i = 0; i < (spread ? cells.size() : 1); ++i) {
      if (!is_bit_string(cells[i]) || (spread && cells[i].size() > 1)) {
        throw InputError(fmt::format(
            "column {}: \"{}\" is not {}; {}. A heading is \"bits,weight\", and # starts a comment",
            i + 1, excerpt(cells[i]),
            spread ? fmt::format("one bit, as each of {} columns must be", cells.size())
                   : "a string of bits",
            kStringsLine));
      }
      for (const char c : cells[i]) bits.push_back(c == '1');
    }
    return bits;
  }

  std::size_t columns_ = 0;
  bool weight_first_ = false;
};

}  // namespace

std::vector<GeneratorOutput> parse_strings(std::string_view text) {
  StringsReader reader;
  int number = 0;
  for (const std::string_view line : split(text, "\n")) {
    ++number;
    const std::vector<std::string_view> cells = strings_cells(trim(before_comment(line)));
    try {
      if (!cells.empty()) reader.read(cells);
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
  }
  if (reader.outputs.empty()) throw InputError(fmt::format("it has no strings; {}", kStringsLine));
  return std::move(reader.outputs);
}

}  // namespace robp
