// The lines above a matrix. A title is reported, a factor is applied, and anything else is refused.
#include <fmt/format.h>

#include <algorithm>

#include "matrices/source.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr std::string_view kOctaveFactor = "Common scale factor is";

bool is_import(std::string_view line) {
  return line.starts_with("import ") ||
         (line.starts_with("from ") && line.find(" import ") != std::string_view::npos);
}

/// MATLAB's "1.0e-03 *". Markdown's bold titles end in two stars.
bool is_factor(std::string_view line) {
  return line.starts_with(kOctaveFactor) ||
         (line.ends_with('*') && !line.ends_with("**") && !is_import(line));
}

bool is_rule(std::string_view line) {
  return line.size() >= 3 && line.find_first_not_of("-=_:|+ ") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.starts_with("==="));
}

/// Most of its pieces are words.
bool is_title(std::string_view line) {
  int balance = 0;
  for (const std::string_view piece : split(line, " \t,;|")) {
    const std::string lower = lower_case(piece);
    if (lower == "nan" || lower == "inf" || is_spreadsheet_error(piece)) return false;
    if (has_word(piece)) {
      balance += 2;
    } else if (std::ranges::any_of(piece, is_digit)) {
      --balance;
    }
  }
  return has_word(line) && balance >= 0;
}

/// Julia starts with "2×2 Matrix".
void check_stated_size(const MatrixSource& source, std::string_view line, int size) {
  const std::string_view first = line.substr(0, line.find(' '));
  if (is_digit(line[0]) && first.find("×") != std::string_view::npos &&
      first != fmt::format("{0}×{0}", size))
    source.fail(line, fmt::format("this size is not that of the {0} rows below", size));
}

}  // namespace

bool is_preamble(std::string_view line) {
  line = trim(line);
  return is_factor(line) || is_rule(line) || is_title(line) ||
         (line.starts_with('%') && line.ends_with('='));
}

std::string_view without_name(MatrixSource& source, std::string_view line) {
  line = trim(line);
  const bool prompt =
      line.starts_with("Out[") || line.starts_with("In[") || line.starts_with("In [");
  int depth = 0;
  std::size_t end = 0;
  for (std::size_t i = prompt ? line.find(']') + 1 : 0; i < line.size(); ++i) {
    if (line[i] == '[' || line[i] == '{' || line[i] == '\n') break;
    depth += (line[i] == '(' ? 1 : 0) - (line[i] == ')' ? 1 : 0);
    const bool arrow = i > 0 && line.substr(i - 1, 2) == "<-";
    if (depth == 0 && (line[i] == '=' || line[i] == ':' || arrow)) end = i + 1;
  }
  if (end == 0) return line;
  const std::string_view name = line.substr(0, end - 1);
  const std::size_t sign =
      name.substr(0, prompt ? name.find("//") : name.size()).find_first_of("*/+-@");
  if (sign != std::string_view::npos || is_digit(line[0])) {
    source.fail(line.substr(is_digit(line[0]) ? 0 : sign),
                "only a name may stand left of the matrix, as in M = [1 1; 1 1]/2");
  }
  source.note(
      fmt::format("name \"{}\"", excerpt(trim(name.substr(0, name.find_last_not_of("<:") + 1)))));
  return line.substr(end);
}

Rational read_preamble(MatrixSource& source, const Lines& lines, int size) {
  std::optional<Rational> factor;
  for (std::string_view line : lines) {
    line = trim(line);
    if (!is_preamble(line)) source.fail(line, "this is neither a title nor a row of the matrix");
    if (is_rule(line)) continue;
    if (is_factor(line)) {
      if (factor) source.fail(line, "a second factor");
      factor = read_scalar(source, line.starts_with(kOctaveFactor)
                                       ? line.substr(kOctaveFactor.size())
                                       : without_name(source, line.substr(0, line.size() - 1)));
      source.note("factor " + excerpt(to_string(*factor)));
    } else if (line.ends_with('=') && words_of(line).size() <= 2) {
      without_name(source, line);
    } else if (!is_import(line)) {
      const bool dangles =
          std::string_view("+-/\\@^(").find(line.back()) != std::string_view::npos &&
          !line.ends_with("--") && !line.ends_with("<-");
      if (dangles || (hints_at_factor(line) && std::ranges::any_of(line, is_digit))) {
        source.fail(line,
                    "this title may change the matrix; write a factor as a line like \"1/2 *\", or "
                    "start a comment with #");
      }
      check_stated_size(source, line, size);
      source.note(fmt::format("title \"{}\"", excerpt(line)));
    }
  }
  return factor.value_or(1);
}

}  // namespace robp
