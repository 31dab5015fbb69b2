#pragma once

#include <string>

#include "robp/matrix.hpp"

namespace robp {

/// Where and how two matrices first differ.
std::string first_difference(const Matrix& left, const Matrix& right);

}  // namespace robp
