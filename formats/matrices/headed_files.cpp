// Files whose header gives the size and the order of the entries: Matrix Market and Octave's text
// format.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "matrices/source.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

/// Collects the entries of a square matrix from the words of its data lines.
class EntryReader {
 public:
  EntryReader(const MatrixSource& source, Lines lines)
      : source_(source), lines_(std::move(lines)) {}

  /// `sign` is 1 or −1 if each entry also stands for its mirror image.
  int sign = 0;
  /// Repeated entries add up, as SciPy has it.
  bool sums_repeats = false;

  Lines next_line(int words) {
    if (used_ == lines_.size())
      source_.fail(source_.text.substr(source_.text.size()), "the file is cut short");
    Lines found = words_of(lines_[used_++]);
    if (size_of(found) != words)
      source_.fail(found[0], fmt::format("expected {} number(s) on this line, found {}", words,
                                         found.size()));
    return found;
  }

  [[nodiscard]] long whole(std::string_view word, long least, long most) const {
    const bool plain = !word.empty() && word.size() < 10 && std::ranges::all_of(word, is_digit);
    const long value = plain ? std::stol(std::string(word)) : -1;
    if (value < least || value > most)
      source_.fail(word, fmt::format("expected a whole number from {} to {}, found \"{}\"", least,
                                     most, excerpt(word)));
    return value;
  }

  int set_size(std::string_view rows, std::string_view columns) {
    size_ = static_cast<int>(whole(rows, 1, kMaxWidth));
    if (whole(columns, 1, kMaxWidth) != size_) source_.fail(columns, "the matrix must be square");
    return size_;
  }

  void put(long row, long column, std::string_view place, std::string_view spelling) {
    const Rational value = source_.number(place, spelling);
    if (sign < 0 && row == column && value != 0)
      source_.fail(place, "a skew-symmetric matrix has a zero diagonal");
    const bool mirrors = sign != 0 && row != column;
    if ((!given_.insert(row * size_ + column).second && !sums_repeats) ||
        (mirrors && given_.contains(column * size_ + row)))
      source_.fail(place, fmt::format("entry ({}, {}) is given twice", row + 1, column + 1));
    entries_[row * size_ + column] += value;
    if (mirrors) entries_[column * size_ + row] += sign * value;
  }

  /// Lines of a row, a column and, unless every value is 1, a value. Indices count from 1.
  void read_triples(std::string_view count, bool has_values) {
    for (long left = whole(count, 0, sums_repeats ? 999'999'999 : long{size_} * size_); left > 0;
         --left) {
      const Lines words = next_line(has_values ? 3 : 2);
      const long row = whole(words[0], 1, size_);
      put(row - 1, whole(words[1], 1, size_) - 1, words.back(), has_values ? words[2] : "1");
    }
  }

  /// One value on each line. With a sign, only those below or on the diagonal.
  void read_columns() {
    for (int column = 0; column < size_; ++column) {
      for (int row = sign == 0 ? 0 : column + (sign < 0 ? 1 : 0); row < size_; ++row) {
        const std::string_view word = next_line(1)[0];
        put(row, column, word, word);
      }
    }
  }

  Matrix finish() {
    if (used_ < lines_.size())
      source_.fail(trim(lines_[used_]), "text after the last entry that the header announces");
    Integer denominator = 1;
    for (const auto& [index, value] : entries_) denominator = lcm(denominator, value.get_den());
    std::vector<Integer> numerators(static_cast<std::size_t>(size_) * size_);
    for (const auto& [index, value] : entries_)
      numerators[index] = denominator / value.get_den() * value.get_num();
    return Matrix::from_integers(size_, size_, numerators, denominator);
  }

 private:
  const MatrixSource& source_;
  Lines lines_;
  std::size_t used_ = 0;
  int size_ = 0;
  std::set<long> given_;
  std::map<long, Rational> entries_;
};

Lines data_lines(std::string_view text) {
  Lines lines = split(text, "\n");
  std::erase_if(lines, [](std::string_view line) {
    return trim(line).empty() || trim(line)[0] == '%' || trim(line)[0] == '#';
  });
  return lines;
}

}  // namespace

Matrix read_matrix_market(MatrixSource& source) {
  const std::string_view text = trim(source.text);
  const Lines banner = words_of(text.substr(0, text.find('\n')));
  if (banner.size() != 5)
    source.fail(text, "expected a line like %%MatrixMarket matrix coordinate real general");
  const auto choice = [&](int position, std::string_view allowed) {
    std::string word = lower_case(banner[position]);
    if (std::ranges::count(words_of(allowed), word) == 0)
      source.fail(banner[position], fmt::format("expected one of: {}", allowed));
    return word;
  };
  choice(1, "matrix");
  const bool sparse = choice(2, "coordinate array") == "coordinate";
  const bool pattern = choice(3, sparse ? "real double integer unsigned-integer pattern"
                                        : "real double integer unsigned-integer") == "pattern";
  const std::string symmetry = choice(4, "general symmetric skew-symmetric hermitian");
  source.note(fmt::format("Matrix Market, {}, {}", sparse ? "coordinate" : "array", symmetry));

  EntryReader reader(source, data_lines(text));
  reader.sums_repeats = true;
  reader.sign = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;
  const Lines sizes = reader.next_line(sparse ? 3 : 2);
  reader.set_size(sizes[0], sizes[1]);
  sparse ? reader.read_triples(sizes[2], !pattern) : reader.read_columns();
  return reader.finish();
}

Matrix read_octave_file(MatrixSource& source) {
  std::map<std::string_view, std::string_view> header;
  for (std::string_view line : split(source.text, "\n")) {
    line = trim(line);
    const auto colon = line.find(": ");
    if (!line.starts_with("# ") || colon == std::string_view::npos) continue;
    const std::string_view key = line.substr(2, colon - 2);
    if (!header.emplace(key, trim(line.substr(colon + 1))).second && key == "type")
      source.fail(line, "a second variable; save the matrix alone");
  }
  const auto field = [&](const char* key) {
    if (!header.contains(key))
      source.fail(source.text, fmt::format("the header has no \"# {}:\"", key));
    return header[key];
  };
  const std::string_view type = field("type");
  if (type.find("complex") != std::string_view::npos || type.starts_with("permutation") ||
      !type.ends_with("matrix"))
    source.fail(type, "only real matrices are read: full, sparse or diagonal; save full(M)");
  source.note(fmt::format("Octave's {}", excerpt(type)));

  EntryReader reader(source, data_lines(source.text));
  if (header.contains("ndims")) {
    const Lines sizes = reader.next_line(static_cast<int>(reader.whole(field("ndims"), 2, 2)));
    reader.set_size(sizes[0], sizes[1]);
    reader.read_columns();
    return reader.finish();
  }
  const int size = reader.set_size(field("rows"), field("columns"));
  if (type.starts_with("sparse")) {
    reader.read_triples(field("nnz"), true);
    return reader.finish();
  }
  const bool diagonal = type.ends_with("diagonal matrix");
  for (int row = 0; row < size; ++row) {
    int column = diagonal ? row : 0;
    for (const std::string_view word : reader.next_line(diagonal ? 1 : size))
      reader.put(row, column++, word, word);
  }
  return reader.finish();
}

}  // namespace robp
