#pragma once

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

/// M⁽ᵏ⁾_{from..to} by truncated power series. The program's length must be the base's.
Matrix series_approximation(const Program& program, const Base& base, int level, int from, int to);

}  // namespace robp
