#pragma once

#include <string_view>

#include "robp/matrix.hpp"

namespace robp {

/// A square matrix from {"matrix": …}, a JSON array, or rows of text as NumPy, MATLAB, pandas or a
/// spreadsheet saves them.
Matrix parse_matrix(std::string_view text);

}  // namespace robp
