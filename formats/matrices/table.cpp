// Rows of cells. The last line fixes the separator and the size, so the table is read from below:
// the rows, then any header, then the titles.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "matrices/source.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

using Cells = std::vector<std::string_view>;

struct TableRow {
  std::string_view line;
  Cells cells;
};

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() < 2 || (cell[0] != '"' && cell[0] != '\'') || cell.back() != cell[0]) return cell;
  return trim(cell.substr(1, cell.size() - 2));
}

Cells cells_of(std::string_view line, char separator) {
  if (trim(line).ends_with(';')) line = line.substr(0, line.rfind(';'));
  if (separator == '|' && trim(line).starts_with('|')) line.remove_prefix(line.find('|') + 1);
  Cells cells;
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size()) {
      quoted = quoted != (line[i] == '"');
      if (quoted || (line[i] != separator && (separator != ' ' || line[i] != '\t'))) continue;
    }
    if (i > start || separator != ' ') cells.push_back(unquoted(line.substr(start, i - start)));
    start = i + 1;
  }
  // pandas ends a wrapped line with a backslash.
  while (!cells.empty() && (cells.back().empty() || cells.back() == "\\")) cells.pop_back();
  return cells;
}

char separator_of(std::string_view last) {
  last = trim(last);
  if (last.starts_with('[')) return ' ';
  char separator = ' ';
  for (const char candidate : {'|', ',', '\t', ';'}) {
    if (cells_of(last, candidate).size() > 1) separator = candidate;
  }
  if (separator == ' ' && last.starts_with('|')) return '|';
  return separator == '\t' && last.find(",\t") != std::string_view::npos ? ',' : separator;
}

/// The number in "3", or in R's "[3,]" and "[,3]".
std::optional<long> index_in(std::string_view label) {
  if (label.starts_with("[,") && label.ends_with(']')) label = label.substr(2, label.size() - 3);
  if (label.starts_with('[') && label.ends_with(",]")) label = label.substr(1, label.size() - 3);
  if (label.empty() || label.size() > 9 || !std::ranges::all_of(label, is_digit)) return {};
  return std::stol(std::string(label));
}

bool is_name(std::string_view cell) {
  const std::string lower = lower_case(cell);
  if (lower == "nan" || lower == "inf" || lower == "-inf" || lower == "na") return false;
  return (has_word(cell) && !is_spreadsheet_error(cell)) ||
         (cell.starts_with('[') && index_in(cell));
}

bool counts_up(const Cells& labels) {
  const long first = !labels.empty() && index_in(labels[0]) == 1 ? 1 : 0;
  for (int i = 0; i < size_of(labels); ++i) {
    if (index_in(labels[i]) != first + i) return false;
  }
  return true;
}

bool are_labels(const Cells& labels) {
  return counts_up(labels) || std::ranges::all_of(labels, is_name);
}

/// "1,234" could be a decimal or a thousand; "0,125" and "1,5" cannot.
bool has_decimal_comma(std::string_view cell) {
  const auto comma = cell.find(',');
  return comma != std::string_view::npos &&
         (cell.size() - comma != 4 || cell.find_first_of("123456789") > comma);
}

class TableReader {
 public:
  TableReader(MatrixSource& source, const Lines& lines) : source_(source) {
    const char separator = separator_of(lines.back());
    for (const std::string_view line : lines) {
      const bool markdown_rule = separator == '|' && line.find("--") != std::string_view::npos &&
                                 line.find_first_not_of("|-: ") == std::string_view::npos;
      if (!markdown_rule) rows_.push_back({line, cells_of(line, separator)});
    }
    if (rows_.empty() || rows_.back().cells.empty()) source.fail(lines.back(), "no row of numbers");
    join_numbered_blocks();
    join_labelled_blocks();
  }

  Matrix read() {
    const int cells = size_of(rows_.back().cells);
    const bool by_name = take_state_labels();
    const bool labelled = by_name || (cells > 1 && take_labels(cells - 1));
    const int size = size_of(rows_.back().cells);
    require_range("the number of columns", size, 1, kMaxWidth);
    int top = size_of(rows_) - size;
    if (top < 0) not_square();
    const std::vector<TableRow> body(rows_.begin() + top, rows_.end());
    if (!labelled && top > 0 && size_of(rows_[top - 1].cells) == size &&
        counts_up(rows_[top - 1].cells)) {
      source_.note("column labels");
      source_.has_other_labels = true;
      --top;
    }
    if (!labelled && top > 0 && size_of(rows_[top - 1].cells) == size)
      source_.has_other_labels = true;
    Lines preamble;
    for (int i = 0; i < top; ++i) {
      if (!is_preamble(rows_[i].line)) not_square();
      dots_are_zero_ = dots_are_zero_ || rows_[i].line.find("sparse") != std::string_view::npos;
      preamble.push_back(rows_[i].line);
    }
    const Rational factor = read_preamble(source_, preamble, size);
    for (const TableRow& row : body) {
      if (size_of(row.cells) != size) not_square();
      decimal_comma_ = decimal_comma_ || std::ranges::any_of(row.cells, has_decimal_comma);
    }
    std::vector<Vector> values;
    for (const TableRow& row : body) {
      Vector& entries = values.emplace_back();
      for (const std::string_view cell : row.cells)
        entries.push_back(entry(cell, size_of(entries)));
    }
    return factor * Matrix::from_rows(values);
  }

 private:
  /// MATLAB and Octave print a wide matrix in blocks under "Columns 1 through 8".
  void join_numbered_blocks() {
    const auto is_mark = [](const TableRow& row) {
      return row.cells.size() > 1 && (row.cells[0] == "Columns" || row.cells[0] == "Column") &&
             is_digit(row.cells[1].empty() ? ' ' : row.cells[1][0]);
    };
    auto mark = std::ranges::find_if(rows_, is_mark);
    if (mark == rows_.end() || std::none_of(mark + 1, rows_.end(), is_mark)) return;
    std::vector<TableRow> joined(rows_.begin(), mark);
    const int top = size_of(joined);
    for (long columns = 0; mark != rows_.end();) {
      const auto next = std::find_if(mark + 1, rows_.end(), is_mark);
      if (columns == 0) {
        for (auto row = mark + 1; row != next; ++row) joined.push_back({row->line, {}});
      }
      const auto column = [](std::string_view word) {
        return index_in(word.substr(0, word.find(':')));
      };
      const long last = column(mark->cells.back()).value_or(0);
      if (column(mark->cells[1]) != columns + 1 || last <= columns || next == mark + 1 ||
          next - mark - 1 != size_of(joined) - top)
        source_.fail(trim(mark->line), "this block does not continue the columns above it");
      for (int i = top; ++mark != next; ++i) {
        if (size_of(mark->cells) != last - columns)
          source_.fail(trim(mark->line), fmt::format("expected {} entries", last - columns));
        joined[i].cells.insert(joined[i].cells.end(), mark->cells.begin(), mark->cells.end());
      }
      columns = last;
    }
    rows_ = std::move(joined);
  }

  /// R and pandas print one in blocks that repeat the row labels, each under its own header.
  void join_labelled_blocks() {
    for (;;) {
      const int end = size_of(rows_);
      int header = end - 1;
      while (header >= 0 && rows_[header].cells.size() == rows_.back().cells.size()) --header;
      const int height = end - header;
      if (header < height || rows_[header].cells.size() + 1 != rows_.back().cells.size()) return;
      for (int i = header + 1; i < end; ++i) {
        const Cells& earlier = rows_[i - height].cells;
        if (earlier.size() != rows_[header - height].cells.size() + 1 ||
            earlier[0] != rows_[i].cells[0])
          return;
      }
      for (int i = header; i < end; ++i) {
        Cells& earlier = rows_[i - height].cells;
        earlier.insert(earlier.end(), rows_[i].cells.begin() + (i > header ? 1 : 0),
                       rows_[i].cells.end());
      }
      rows_.resize(header);
    }
  }

  /// If some label of the last rows, or of the header above them, is a state's name, records the
  /// order and removes the labels. Beside names, labels that only count up say nothing.
  bool take_state_labels() {
    const int size = size_of(source_.states);
    const int top = size_of(rows_) - size;
    if (size == 0 || top < 0) return false;
    const int extra = size_of(rows_.back().cells) - size;
    if (extra != 0 && extra != 1) return false;
    Cells row_labels;
    for (int i = top; i < size_of(rows_); ++i) {
      if (size_of(rows_[i].cells) != size + extra) return false;
      if (extra == 1) row_labels.push_back(rows_[i].cells[0]);
    }
    const int header = top - (has_index_name(top, size) ? 2 : 1);
    Cells column_labels = header >= 0 ? rows_[header].cells : Cells();
    if (extra == 1 && size_of(column_labels) == size + 1) {
      if (!column_labels[0].empty() && !is_name(column_labels[0])) return false;
      column_labels.erase(column_labels.begin());
    }
    if (size_of(column_labels) != size) column_labels.clear();
    if (!source_.names_a_state(row_labels) && !source_.names_a_state(column_labels)) return false;

    const auto order = [&](const Cells& labels) {
      return source_.names_a_state(labels) || !counts_up(labels) ? source_.states_of(labels)
                                                                 : std::vector<int>{};
    };
    source_.row_states = order(row_labels);
    source_.column_states = order(column_labels);
    for (int i = top; i < size_of(rows_); ++i)
      rows_[i].cells.erase(rows_[i].cells.begin(), rows_[i].cells.begin() + extra);
    if (!column_labels.empty()) rows_.erase(rows_.begin() + header, rows_.begin() + top);
    return true;
  }

  /// pandas prints the name of its index on a line of its own.
  [[nodiscard]] bool has_index_name(int top, int size) const {
    return top >= 2 && size > 1 && rows_[top - 1].cells.size() == 1 &&
           is_name(rows_[top - 1].cells[0]);
  }

  /// If the last `size` rows start with labels, removes those and the header above them.
  bool take_labels(int size) {
    const int top = size_of(rows_) - size;
    if (top < 0) return false;
    Cells row_labels;
    for (int i = top; i < size_of(rows_); ++i) {
      if (size_of(rows_[i].cells) != size + 1) return false;
      row_labels.push_back(rows_[i].cells[0]);
    }
    const int header = top - (has_index_name(top, size) ? 2 : 1);
    Cells column_labels = header >= 0 ? rows_[header].cells : Cells();
    const bool has_corner = size_of(column_labels) == size + 1 &&
                            (column_labels[0].empty() || is_name(column_labels[0]));
    const bool empty_corner = has_corner && column_labels[0].empty();
    if (has_corner) column_labels.erase(column_labels.begin());
    const bool has_header = size_of(column_labels) == size && are_labels(column_labels);
    const bool named = std::ranges::all_of(row_labels, is_name);
    const bool numbered =
        std::ranges::all_of(row_labels, [](auto label) { return index_in(label).has_value(); });
    if (!named && !(has_header && (numbered || empty_corner))) return false;
    // One row under words is more likely a table that was cut short.
    if (!named && !empty_corner && size == 1 && !counts_up(column_labels) &&
        !trim(rows_[top].line).starts_with('"'))
      return false;
    if (numbered && !std::ranges::is_sorted(row_labels, {}, index_in))
      source_.fail(row_labels[0], "the row labels are out of order; sort the rows");
    if (numbered && !empty_corner && !counts_up(row_labels)) return false;
    if (has_header && row_labels != column_labels &&
        std::ranges::is_permutation(row_labels, column_labels))
      source_.fail(row_labels[0], "the rows and the columns have their labels in different orders");

    for (int i = top; i < size_of(rows_); ++i) rows_[i].cells.erase(rows_[i].cells.begin());
    if (has_header) rows_.erase(rows_.begin() + header, rows_.begin() + top);
    source_.note(has_header ? "row and column labels" : "row labels");
    source_.has_other_labels = true;
    return true;
  }

  [[nodiscard]] Rational entry(std::string_view cell, int column) const {
    if (cell == "⋅" || (cell == "." && dots_are_zero_)) return 0;
    std::string spelling(cell);
    if (const auto slashes = cell.find("//"); slashes != std::string_view::npos) {
      spelling.erase(slashes, 1);
    } else if (const auto power = cell.find("*^"); power != std::string_view::npos) {
      spelling.replace(power, 2, "e");
    } else if (const auto comma = cell.find(','); comma != std::string_view::npos) {
      if (!decimal_comma_) {
        source_.fail(cell,
                     fmt::format("\"{}\" may be a decimal or thousands; write it with a point",
                                 excerpt(cell)));
      }
      spelling[comma] = '.';
    }
    try {
      return parse_rational(spelling);
    } catch (const InputError& error) {
      source_.fail(cell, fmt::format("entry {}: {}", column + 1, excerpt(error.what(), 200)));
    }
  }

  [[noreturn]] void not_square() const {
    const auto first = std::ranges::find_if_not(rows_, is_preamble, &TableRow::line);
    if (first == rows_.end()) {
      source_.fail(trim(rows_.back().line),
                   "found no row of numbers; a matrix is JSON, rows of text, an expression like "
                   "[1 0; 0 1], Matrix Market, Octave's text format or a .npy file");
    }
    const auto rows = static_cast<std::size_t>(rows_.end() - first);
    auto odd = std::find_if(first, rows_.end(), [&](const TableRow& row) {
      return row.cells.size() != first->cells.size();
    });
    if (odd == rows_.end() || odd->cells.size() == rows) odd = first;
    if (std::all_of(first, rows_.end(),
                    [&](const TableRow& row) { return row.cells.size() == rows + 1; }) &&
        index_in(first->cells[0]))
      source_.fail(trim(first->line), fmt::format("{} entries in each of {} rows; the first column "
                                                  "may be row labels, so remove it or add a header",
                                                  rows + 1, rows));
    source_.fail(
        trim(odd->line),
        fmt::format("{} entries, but the matrix has {} rows and must be square{}",
                    odd->cells.size(), rows,
                    odd->cells.size() > rows ? "; decimal commas need ; or tabs between entries"
                                             : ", with nothing below it"));
  }

  MatrixSource& source_;
  std::vector<TableRow> rows_;
  bool decimal_comma_ = false;
  bool dots_are_zero_ = false;
};

}  // namespace

Matrix read_table(MatrixSource& source, Lines lines) {
  const std::string_view footer = trim(lines.back());
  const bool has_footer =
      lines.size() > 1 && footer.starts_with('[') && footer.ends_with(" columns]");
  if (has_footer) lines.pop_back();
  Matrix matrix = TableReader(source, lines).read();
  if (has_footer && footer != fmt::format("[{0} rows x {0} columns]", matrix.rows()))
    source.fail(footer, fmt::format("this size is not that of the {} rows above", matrix.rows()));
  return matrix;
}

}  // namespace robp
