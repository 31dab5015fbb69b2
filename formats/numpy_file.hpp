// What numpy.save writes.
#pragma once

#include <string_view>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

/// Whether the bytes are a .npy file. Throws InputError for a .npz archive.
bool is_numpy_file(std::string_view bytes);

/// The rows of an array with two axes, each float at its exact value.
std::vector<Vector> read_numpy_rows(std::string_view bytes);

}  // namespace robp
