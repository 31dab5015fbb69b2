// Ways to show a matrix that are meant for the eye. Each gets one line of advice, and no parser.
#include <algorithm>

#include "matrices/source.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

/// "(0, 1)  0.375".
bool is_sparse_entry(std::string_view line) {
  const std::size_t end = line.find(')');
  return line.starts_with('(') && end != std::string_view::npos &&
         line.find_first_not_of("0123456789, ", 1) == end && std::ranges::count(line, ',') == 1 &&
         words_of(line.substr(end + 1)).size() == 1;
}

}  // namespace

void refuse_unread_form(const MatrixSource& source) {
  const Lines lines = content_lines(source.text);
  for (std::string_view line : lines) {
    line = trim(line);
    if (line.find("\\begin{") != std::string_view::npos)
      source.fail(line, "LaTeX is not read; print the matrix as plain rows of numbers");
    if (line.find("⎡") != std::string_view::npos)
      source.fail(line, "SymPy's pprint is not read; use print(M)");
    if (is_sparse_entry(line))
      source.fail(line,
                  "a printed sparse matrix is not read; print M.toarray() or full(M), or save it "
                  "in Matrix Market's format");
  }
  if (lines.empty()) return;
  if (std::ranges::all_of(lines, [](auto line) { return trim(line).starts_with("##"); }))
    source.fail(trim(lines[0]), "the ## of knitr makes every line a comment; remove it");
  const std::string_view last = trim(lines.back());
  if (last.starts_with("---") && last.find_first_not_of("- ") == std::string_view::npos)
    source.fail(last, "a table between lines of dashes is not read; remove those lines");
}

}  // namespace robp
