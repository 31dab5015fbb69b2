// Tells the kinds of matrix file apart, and takes out their comments.
#include "matrix_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/size_limits.hpp"
#include "json.hpp"
#include "matrices/source.hpp"
#include "numpy_file.hpp"
#include "program_file.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

/// Where a comment starts on the line. After other text, % and // are operators unless prose
/// follows them.
std::size_t comment_start(std::string_view line, bool in_braces) {
  const std::string_view bare = trim(line);
  const std::size_t digits = bare.find_first_not_of("0123456789", 1);
  const bool pari_result = bare.starts_with('%') && digits > 1 &&
                           digits != std::string_view::npos &&
                           bare.substr(digits).starts_with(" =");
  if (bare.starts_with("```") || bare.starts_with("//") || (bare.starts_with('%') && !pari_result))
    return 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool slashes = line[i] == '/' && line.substr(i).starts_with("//");
    if (line[i] != '#' && line[i] != '%' && !slashes) continue;
    const bool apart =
        i == 0 || std::string_view(" \t;])").find(line[i - 1]) != std::string_view::npos;
    if (line[i] == '#') {
      if (apart && !is_spreadsheet_error(line.substr(i))) return i;
      continue;
    }
    if (trim(line.substr(0, i)).empty() || (slashes && (in_braces || bare.starts_with("Out["))))
      continue;
    const std::string_view tail = line.substr(i + (slashes ? 2 : 1));
    const std::string_view rest = trim(tail.substr(0, std::min<std::size_t>(tail.find('#'), 200)));
    if (trim(line.substr(0, i)).ends_with(';') || (rest.empty() && apart)) return i;
    const std::string_view first = rest.substr(0, rest.find(' '));
    const bool prose = has_word(rest) && first.find_first_of("([") == std::string_view::npos;
    if (prose && (apart || (slashes && is_letter(rest[0])))) return i;
  }
  return line.size();
}

/// Comments become spaces, so that every place stays where it was.
std::string without_comments(std::string text) {
  bool in_braces = false;
  for (const std::string_view line : split(text, "\n")) {
    in_braces = in_braces || (line.find('{') != std::string_view::npos &&
                              line.find('[') == std::string_view::npos &&
                              comment_start(line, true) > line.find('{') && opens_expression(line));
    const std::size_t start =
        comment_start(line, in_braces || line.find("}}") != std::string_view::npos);
    std::fill_n(text.begin() + (line.data() - text.data()) + static_cast<long>(start),
                line.size() - start, ' ');
  }
  return text;
}

Matrix read_numpy_matrix(std::string_view bytes) {
  const std::vector<Vector> rows = read_numpy_rows(bytes);
  if (rows.size() != rows[0].size())
    throw InputError(
        fmt::format("the .npy shape ({}, {}) is not a square", rows.size(), rows[0].size()));
  require_range("the number of rows", std::ssize(rows), 1, kMaxWidth);
  return Matrix::from_rows(rows);
}

/// A list of the states' names beside the matrix gives the order of its rows, its columns or both.
void read_json_labels(MatrixSource& source, const std::string& key, const Json& value) {
  if (!value.is_array() || value.size() != source.states.size() || value.empty() ||
      value[0].is_structured())
    return;
  std::vector<std::string> names;
  for (const Json& name : value)
    names.push_back(name.is_string() ? name.get<std::string>() : name.dump());
  if (!source.names_a_state({names.begin(), names.end()})) {
    source.has_other_labels = true;
    return;
  }
  std::vector<int>& order =
      key == "rows" || key == "index" ? source.row_states : source.column_states;
  if (!order.empty() || !std::ranges::is_permutation(names, source.states))
    JsonView(value, excerpt(key))
        .fail("expected each state's name once, in one list; the states are " +
              excerpt(numbered_states(source.states), 200));
  order = source.states_of({names.begin(), names.end()});
}

Matrix read_json_matrix(MatrixSource& source, std::string_view text) {
  const Json json = parse_json(text);
  const JsonView root(json);
  if (root.has("format")) root.require_format("robp-matrix/1");
  Matrix matrix = root.at("matrix").matrix();
  for (const auto& [key, value] : json.items()) {
    if (hints_at_factor(key) || lower_case(key).starts_with("transpos"))
      root.fail(fmt::format("the key \"{}\" may change the matrix; apply it to the entries",
                            excerpt(key)));
    read_json_labels(source, key, value);
    if (key != "matrix" && !root.has("format"))
      source.note(fmt::format("key \"{}\"", excerpt(key)));
  }
  return matrix;
}

Matrix read_text_matrix(MatrixSource& source, std::string& text) {
  if (lower_case(trim(text).substr(0, 14)) == "%%matrixmarket") return read_matrix_market(source);
  if (const auto banner = lower_case(text.substr(0, 4096)).find("%matrixmarket");
      banner != std::string::npos)
    source.fail(source.text.substr(banner), "%%MatrixMarket must start the file");
  if (text.starts_with("# type: ") || text.find("\n# type: ") != std::string::npos) {
    if (text.find("\n# rows: ") != std::string::npos ||
        text.find("\n# ndims: ") != std::string::npos ||
        text.find("\n# size: ") != std::string::npos || text.find("\n# nnz: ") != std::string::npos)
      return read_octave_file(source);
  }
  const std::string original = std::exchange(text, without_comments(text));
  source.text = text;
  const Lines lines = content_lines(text);
  if (lines.empty()) throw InputError("found no row of numbers");
  const std::size_t start = trim(lines[0]).data() - text.data();
  if (text[start] == '{' && (trim(source.text.substr(start + 1)).starts_with('"') ||
                             trim(source.text.substr(start + 1)).starts_with('}')))
    return read_json_matrix(source, text.substr(0, start) + original.substr(start));

  const auto first = std::ranges::find_if(lines, opens_expression);
  if (first == lines.end()) return read_table(source, lines);
  MatrixSource below{source.text};
  const Matrix matrix = read_expression(below, source.text.substr(first->data() - text.data()));
  const Rational factor = read_preamble(source, {lines.begin(), first}, matrix.rows());
  if (factor != 1 && std::ranges::count(below.notes, "a sum of matrices") > 0)
    source.fail(*first,
                "the factor above may belong to one summand or to both; write it on this line");
  for (const std::string& note : below.notes) source.note(note);
  return factor * matrix;
}

}  // namespace

MatrixReading read_matrix_bytes(std::string bytes, const std::vector<std::string>& states) {
  if (is_numpy_file(bytes)) return {read_numpy_matrix(bytes), {"NumPy's binary format"}};
  if (bytes.starts_with("MATLAB ") && bytes.find("MAT-file") < 20)
    throw InputError(
        "a .mat file is not read; write the matrix with writematrix or save -ascii -double");
  const std::string original = decode_text(std::move(bytes));
  std::string text = original;
  MatrixSource source{text, {}, states};
  Matrix matrix;
  try {
    matrix = read_text_matrix(source, text);
  } catch (const InputError&) {
    refuse_unread_form({original});
    throw;
  }
  source.text = original;
  const auto is_ordered = [&] {
    return !source.row_states.empty() || !source.column_states.empty();
  };
  if (!states.empty() && !is_ordered()) find_state_list(source);
  if (is_ordered()) source.note("labels matched to the states");
  return {in_state_order(source, matrix), std::move(source.notes),
          !states.empty() && source.has_other_labels && !is_ordered()};
}

Matrix parse_matrix(std::string_view bytes) { return read_matrix_bytes(std::string(bytes)).matrix; }

}  // namespace robp
