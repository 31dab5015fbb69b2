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
};

/// A square matrix from a file's bytes, in any form of docs/formats.md.
MatrixReading read_matrix_bytes(std::string bytes);
Matrix parse_matrix(std::string_view bytes);

}  // namespace robp
