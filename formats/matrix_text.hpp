#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "robp/matrix.hpp"

namespace robp {

struct MatrixReading {
  Matrix matrix;
  /// What the file held beside its entries: titles, labels, a factor, a transposition.
  std::vector<std::string> notes;
  /// It has labels, but none is a state's name, so it was read by position.
  bool ignores_labels = false;
};

/// A square matrix from a file's bytes, in any form of docs/formats.md. Rows and columns that
/// are labelled with the names of `states` are put in that order.
MatrixReading read_matrix_bytes(std::string bytes, const std::vector<std::string>& states = {});
Matrix parse_matrix(std::string_view bytes);

}  // namespace robp
