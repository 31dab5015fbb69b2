#include "matrix_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "json.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr auto kAbsent = std::string_view::npos;

struct Line {
  int number;
  std::string_view text;
};

struct Row {
  int line;
  std::vector<std::string> cells;
};

std::string unquoted(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() >= 2 && (cell[0] == '"' || cell[0] == '\'') && cell.back() == cell[0]) {
    cell = trim(cell.substr(1, cell.size() - 2));
  }
  return std::string(cell);
}

/// These look like comments, but stand where a number should.
bool is_spreadsheet_error(std::string_view text) {
  return std::ranges::any_of(std::array{"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"},
                             [&](const char* error) { return text.starts_with(error); });
}

/// The lines that are neither blank, a row of bare separators, nor a comment.
std::vector<Line> content_lines(std::string_view text) {
  std::vector<Line> lines;
  int number = 0;
  for (std::string_view line : split(text, "\n")) {
    ++number;
    line = line.substr(0, std::min(line.find(" #"), line.find("//")));
    const std::string_view bare = trim(line);
    if (bare.find_first_not_of(",;\t \"") == kAbsent || bare[0] == '%' || bare.starts_with("```") ||
        (bare[0] == '#' && !is_spreadsheet_error(bare))) {
      continue;
    }
    lines.push_back({number, line});
  }
  return lines;
}

/// Whether the line opens an array: "[", "M = [" or "np.array([".
bool opens_array(std::string_view line) {
  const auto bracket = line.find('[');
  if (bracket == kAbsent) return false;
  const std::string_view head = trim(line.substr(0, bracket));
  return head.empty() || head.ends_with('=') || head.ends_with('(');
}

/// Nested brackets end a row with "]". MATLAB's single pair ends one with ";" or the line.
std::vector<Row> bracket_rows(std::vector<Line> lines) {
  lines[0].text.remove_prefix(lines[0].text.find('['));
  std::vector<Row> rows{{lines[0].number, {}}};
  std::string cell;
  int depth = 0;
  for (const Line& line : lines) {
    for (const char c : std::string(line.text) + "\n") {
      if (std::string_view("[],; \t\n").find(c) == kAbsent) {
        cell += c;
        continue;
      }
      if (!cell.empty()) {
        rows.back().line = line.number;
        rows.back().cells.push_back(unquoted(std::exchange(cell, {})));
      }
      const bool ends_row = c == ']' || (depth == 1 && (c == ';' || c == '\n'));
      if (ends_row && !rows.back().cells.empty()) rows.push_back({line.number, {}});
      depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
      if (depth > 2) throw InputError(fmt::format("line {}: brackets nest too deep", line.number));
      if (depth > 0) continue;
      if (line.number != lines.back().number && trim(lines.back().text)[0] != ')') {
        throw InputError(fmt::format("line {}: text after the matrix", lines.back().number));
      }
      rows.pop_back();
      return rows;
    }
  }
  throw InputError(fmt::format("line {}: a closing bracket is missing", lines.back().number));
}

std::vector<std::string> cells_of(std::string_view line, char separator) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char c : line) {
    quoted = quoted != (c == '"');
    if (!quoted && (c == separator || (separator == ' ' && c == '\t'))) {
      cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) cell = unquoted(cell);
  if (separator == ' ') std::erase(cells, std::string());
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool starts_like_number(std::string_view cell) {
  return cell.find_first_of("0123456789+-.") == 0 || cell.starts_with("−") || cell == "nan" ||
         cell == "NaN" || cell == "inf" || cell == "Inf";
}

/// A title or a header: it opens with a word, and most of its cells are words.
bool is_heading(const std::vector<std::string>& cells) {
  if (cells.empty()) return true;
  if (cells[0].empty() || is_spreadsheet_error(cells[0])) return false;
  const auto numbers = std::ranges::count_if(cells, [](const std::string& cell) {
    return starts_like_number(cell) && cell.find_first_not_of("0123456789+-.,/^eE") == kAbsent;
  });
  return cells[0] != "nan" && cells[0] != "NaN" &&
         (starts_like_number(cells[0]) ? numbers == 0 : 2 * numbers <= std::ssize(cells));
}

/// Whether the first row, or the first column, only counts 0, 1, 2, … or 1, 2, 3, …
template <class Cell>
bool counts_up(int size, Cell cell) {
  const int first = cell(0) == "1" ? 1 : 0;
  for (int i = 0; i < size; ++i) {
    if (cell(i) != std::to_string(first + i)) return false;
  }
  return true;
}

std::vector<Row> table_rows(const std::vector<Line>& lines) {
  std::string_view last = trim(lines.back().text);
  if (last.ends_with(';')) last.remove_suffix(1);
  char separator = ' ';
  for (const char candidate : {'|', ',', '\t', ';'}) {
    if (cells_of(last, candidate).size() > 1) separator = candidate;
  }
  if (separator == '\t' && last.find(",\t") != kAbsent) separator = ',';
  std::vector<Row> rows;
  bool labelled = false;
  for (const Line& line : lines) {
    std::string_view text = line.text;
    if (trim(text).ends_with(';')) text = text.substr(0, text.rfind(';'));
    std::vector<std::string> cells = cells_of(text, separator);
    if (rows.empty() && cells.size() > 1 && cells[0].empty() && !labelled &&
        (!starts_like_number(cells[1]) ||
         counts_up(size_of(cells) - 1, [&](int i) { return cells[i + 1]; }))) {
      labelled = true;  // a header with an empty corner: each row starts with its label
    } else if (labelled && !cells.empty()) {
      rows.push_back({line.number, {cells.begin() + 1, cells.end()}});
    } else if (!rows.empty() || !is_heading(cells)) {
      rows.push_back({line.number, std::move(cells)});
    }
  }
  if (rows.size() > 1 && rows.size() == rows[0].cells.size() + 1 &&
      counts_up(size_of(rows) - 1, [&](int i) { return rows[0].cells[i]; })) {
    rows.erase(rows.begin());
  }
  return rows;
}

/// "1,234" could be a decimal or a thousand; "0,125" and "1,5" cannot.
bool comma_is_ambiguous(std::string_view cell) {
  const auto comma = cell.find(',');
  return cell.size() - comma == 4 && cell.find_first_of("123456789") < comma;
}

Matrix matrix_of(const std::vector<Row>& rows) {
  if (rows.empty()) throw InputError("found no row of numbers");
  require_range("the number of rows", size_of(rows), 1, kMaxWidth);
  const bool decimal_comma = std::ranges::any_of(rows, [](const Row& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) {
      return cell.find(',') != kAbsent && !comma_is_ambiguous(cell);
    });
  });
  std::vector<Vector> values;
  for (const Row& row : rows) {
    Vector& entries = values.emplace_back();
    for (std::string cell : row.cells) {
      try {
        if (const auto comma = cell.find(','); comma != kAbsent) {
          if (!decimal_comma) {
            throw InputError("\"" + cell +
                             "\" may be a decimal or thousands; write it with a point");
          }
          cell[comma] = '.';
        }
        entries.push_back(parse_rational(cell));
      } catch (const InputError& error) {
        throw InputError(fmt::format("line {}, entry {}: {}", row.line, entries.size() + 1,
                                     excerpt(error.what(), 200)));
      }
    }
  }
  for (const Row& row : rows) {
    if (row.cells.size() == rows.size()) continue;
    throw InputError(fmt::format(
        "line {}: {} entries, but the matrix has {} rows (from line {}) and must be square{}",
        row.line, row.cells.size(), rows.size(), rows[0].line,
        row.cells.size() > rows.size() ? "; decimal commas need ; or tabs between entries" : ""));
  }
  return Matrix::from_rows(values);
}

}  // namespace

Matrix parse_matrix(std::string_view text) {
  std::vector<Line> lines = content_lines(text);
  if (lines.empty()) throw InputError("found no row of numbers");
  if (trim(lines[0].text).starts_with('{')) {
    const Json json = parse_json(text.substr(lines[0].text.data() - text.data()));
    const JsonView root(json);
    if (root.has("format")) root.require_format("robp-matrix/1");
    return root.at("matrix").matrix();
  }
  const auto array = std::ranges::find_if(lines, opens_array, &Line::text);
  if (array == lines.end()) return matrix_of(table_rows(lines));
  return matrix_of(bracket_rows({array, lines.end()}));
}

}  // namespace robp
