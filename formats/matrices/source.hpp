// What the readers of each kind of matrix file share.
#pragma once

#include <optional>

#include "matrix_text.hpp"

namespace robp {

using Lines = std::vector<std::string_view>;

/// The text being read, and what was found beside the entries. Every view points into `text`.
struct MatrixSource {
  std::string_view text;
  std::vector<std::string> notes = {};
  /// The program's names, and the state of each row and column if their labels are those names.
  std::vector<std::string> states = {};
  std::vector<int> row_states = {};
  std::vector<int> column_states = {};
  bool has_other_labels = false;

  [[nodiscard]] bool names_a_state(const Lines& labels) const;
  /// The state of each label. Throws InputError unless they are the states' names, each once.
  [[nodiscard]] std::vector<int> states_of(const Lines& labels) const;

  /// Throws InputError with the line and the column at which `place` starts.
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;
  void note(const std::string& finding);
  /// parse_rational() of the spelling, with the place in any error.
  [[nodiscard]] Rational number(std::string_view place, std::string_view spelling) const;
};

/// The lines that hold more than separators.
Lines content_lines(std::string_view text);
bool is_letter(char c);
bool is_digit(char c);
/// The name that ends the text, without its module.
std::string_view last_name(std::string_view text);
/// Whether the text has a letter that is not a number's exponent.
bool has_word(std::string_view text);
/// These look like comments, but stand where a number should.
bool is_spreadsheet_error(std::string_view text);
/// Whether prose or a key seems to speak of a factor.
bool hints_at_factor(std::string_view text);

/// Accounts for the lines above a matrix of that size, and returns the factor that they give.
Rational read_preamble(MatrixSource& source, const Lines& lines, int size);
bool is_preamble(std::string_view line);
/// Notes and removes a leading "M =", "M <-" or "Out[1]=".
std::string_view without_name(MatrixSource& source, std::string_view line);

/// Whether a matrix written as an expression starts on this line.
bool opens_expression(std::string_view line);
Matrix read_expression(MatrixSource& source, std::string_view text);
Rational read_scalar(MatrixSource& source, std::string_view text);
/// Rows of cells, with any titles, labels and factor.
Matrix read_table(MatrixSource& source, Lines lines);

Matrix read_matrix_market(MatrixSource& source);
/// The text format of Octave's `save`.
Matrix read_octave_file(MatrixSource& source);

/// Names the form if the text is a matrix in one that robp does not read; else it returns.
void refuse_unread_form(const MatrixSource& source);

/// Takes the order of the states from a comment or a title that lists their names.
void find_state_list(MatrixSource& source);
/// The matrix with its rows and columns in the program's order.
Matrix in_state_order(const MatrixSource& source, const Matrix& matrix);

}  // namespace robp
