#include "strings_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "matrices/source.hpp"
#include "numpy_file.hpp"
#include "program_file.hpp"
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

/// 0 or 1 in any spelling, such as NumPy's 1.0e+00 and True.
std::optional<bool> single_bit(std::string_view cell) {
  if (cell == "True" || cell == "False") return cell == "True";
  if (is_bit_string(cell)) return cell.size() == 1 ? std::optional(cell == "1") : std::nullopt;
  if (cell.find('.') != 1 || cell.size() > 40 ||
      cell.find_first_not_of("01.e+-") != std::string_view::npos)
    return std::nullopt;
  const std::string_view rest = cell.substr(2);
  if (cell[0] < '0' || cell[0] > '1' || rest.find_first_of("1.") != std::string_view::npos)
    return std::nullopt;
  return cell[0] == '1';
}

void add_output(std::vector<GeneratorOutput>& outputs, GeneratorOutput output) {
  if (!outputs.empty() && output.bits.size() != outputs[0].bits.size()) {
    throw InputError(
        fmt::format("the string has {} bits, but the first has {}. Were leading zeros dropped, or "
                    "is the file one long stream, wrapped? Write one string to a line",
                    output.bits.size(), outputs[0].bits.size()));
  }
  outputs.push_back(std::move(output));
}

/// Rows of bits in brackets, as print and repr show an array or a list. A long row wraps.
class ArrayReader {
 public:
  std::vector<GeneratorOutput> outputs;

  void read(std::string_view line) {
    for (std::size_t at = 0; (at = line.find_first_not_of(" \t,", at)) != std::string_view::npos;) {
      const std::size_t end = std::max(at + 1, line.find_first_of(" \t,[]()", at));
      take(line.substr(at, end - at));
      at = end;
    }
  }

  [[nodiscard]] bool is_closed() const { return depth_ == 0; }

 private:
  void take(std::string_view word) {
    if (word == "[" && row_.empty() && depth_ < 2) {
      ++depth_;
    } else if (word == "]" && depth_ > 0) {
      --depth_;
      if (!row_.empty()) add_output(outputs, {std::exchange(row_, {})});
    } else if (const std::optional<bool> bit = single_bit(word); bit && depth_ > 0) {
      row_.push_back(*bit);
    } else if (word == "...") {
      throw InputError("the dots leave bits out; save the array with numpy.save or numpy.savetxt");
    } else if (depth_ > 0 || !(word == "(" || word == ")" || word == "array" ||
                               word == "np.array" || word.starts_with("dtype="))) {
      throw InputError(
          fmt::format("\"{}\" is not one bit; an array has one string in each row", excerpt(word)));
    }
  }

  int depth_ = 0;
  std::vector<bool> row_;
};

std::vector<GeneratorOutput> numpy_strings(std::string_view bytes) {
  std::vector<GeneratorOutput> outputs;
  for (const Vector& row : read_numpy_rows(bytes)) {
    std::vector<bool>& bits = outputs.emplace_back().bits;
    for (const Rational& entry : row) {
      if (sgn(entry) != 0 && entry != 1)
        throw InputError(fmt::format("row {}, column {}: {} is not one bit", outputs.size(),
                                     bits.size() + 1, excerpt(to_string(entry))));
      bits.push_back(entry == 1);
    }
  }
  return outputs;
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
    const bool spread =
        cells.size() > 2 || (!has_heading_ && !is_bit_string(cells[0]) && single_bit(cells[0]));
    GeneratorOutput output{read_bits(cells, spread)};
    if (cells.size() == 2 && !spread) {
      const bool as_long = cells[1].size() == cells[0].size() ||
                           (cells[1].size() > cells[0].size() && cells[1][0] == '0');
      if (!has_heading_ && is_bit_string(cells[1]) && as_long) {
        throw InputError(
            fmt::format("the second group, \"{}\", may be bits or a weight; join the groups, or "
                        "put the heading \"bits,weight\" above them",
                        excerpt(cells[1])));
      }
      output.weight = string_weight(cells[1]);
    }
    add_output(outputs, std::move(output));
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
    return has_heading_ = columns_ != 0;
  }

  /// With `spread`, each column holds one bit, and there is no weight.
  static std::vector<bool> read_bits(const std::vector<std::string_view>& cells, bool spread) {
    std::vector<bool> bits;
    for (std::size_t i = 0; i < (spread ? cells.size() : 1); ++i) {
      if (spread ? !single_bit(cells[i]) : !is_bit_string(cells[i])) {
        throw InputError(fmt::format(
            "column {}: \"{}\" is not {}; {}. A heading is \"bits,weight\", and # starts a comment",
            i + 1, excerpt(cells[i]),
            spread ? fmt::format("one bit, as each of {} columns must be", cells.size())
                   : "a string of bits",
            kStringsLine));
      }
      if (spread) bits.push_back(single_bit(cells[i]).value());
      for (const char c : spread ? std::string_view() : cells[i]) bits.push_back(c == '1');
    }
    return bits;
  }

  std::size_t columns_ = 0;
  bool has_heading_ = false;
  bool weight_first_ = false;
};

}  // namespace

std::vector<GeneratorOutput> parse_strings(std::string bytes) {
  if (is_numpy_file(bytes)) return numpy_strings(bytes);
  const std::string text = decode_text(std::move(bytes));
  const std::string_view start = after_comments(text);
  const bool is_array =
      start.starts_with('[') || start.starts_with("array(") || start.starts_with("np.array(");
  StringsReader reader;
  ArrayReader array;
  int number = 0;
  for (std::string_view line : split(text, "\n")) {
    ++number;
    line = trim(before_comment(line));
    try {
      if (is_array) {
        array.read(line);
      } else if (const std::vector<std::string_view> cells = strings_cells(line); !cells.empty()) {
        reader.read(cells);
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
  }
  if (!array.is_closed()) throw InputError(fmt::format("line {}: the array is cut short", number));
  std::vector<GeneratorOutput>& outputs = is_array ? array.outputs : reader.outputs;
  if (outputs.empty()) throw InputError(fmt::format("it has no strings; {}", kStringsLine));
  return std::move(outputs);
}

}  // namespace robp
