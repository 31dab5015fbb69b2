// Labels that are the names of a program's states say where each row and column belongs.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "matrices/source.hpp"
#include "program_file.hpp"
#include "text_file.hpp"

namespace robp {

bool MatrixSource::names_a_state(const Lines& labels) const {
  return std::ranges::find_first_of(labels, states) != labels.end();
}

std::vector<int> MatrixSource::states_of(const Lines& labels) const {
  std::vector<int> found;
  for (const std::string_view label : labels) {
    const int state = static_cast<int>(std::ranges::find(states, label) - states.begin());
    if (state == size_of(states) || std::ranges::count(found, state) > 0) {
      fail(label,
           fmt::format(
               "the label \"{}\" {}; use each state's name once, or no labels. The states are {}",
               excerpt(label),
               state == size_of(states) ? "names no state, though others do" : "comes twice",
               excerpt(numbered_states(states), 200)));
    }
    found.push_back(state);
  }
  return found;
}

void find_state_list(MatrixSource& source) {
  for (std::string_view line : split(source.text, "\n")) {
    line = trim(line);
    if (!line.starts_with('#') && !line.starts_with('%') && !has_word(line)) continue;
    Lines labels = split(line.substr(line.find_first_of(":=") + 1), "#% \t,;|\"'[]()");
    std::erase(labels, "");
    if (!std::ranges::is_permutation(labels, source.states, std::equal_to<std::string_view>{}))
      continue;
    const std::vector<int> order = source.states_of(labels);
    if (!source.column_states.empty() && order != source.column_states)
      source.fail(line, "this lists the states in a second order");
    source.column_states = order;
  }
}

Matrix in_state_order(const MatrixSource& source, const Matrix& matrix) {
  // Where only one side is labelled, the other is in the same order.
  const std::vector<int>& rows =
      source.row_states.empty() ? source.column_states : source.row_states;
  const std::vector<int>& columns = source.column_states.empty() ? rows : source.column_states;
  if (size_of(rows) != matrix.rows()) return matrix;
  std::vector<Vector> ordered(rows.size(), Vector(rows.size()));
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.rows(); ++j) ordered[rows[i]][columns[j]] = matrix.at(i, j);
  }
  return Matrix::from_rows(ordered);
}

}  // namespace robp
