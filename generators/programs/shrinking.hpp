#pragma once

#include <vector>

#include "robp/program.hpp"

namespace robp {

/// Strictly simpler programs, the boldest first: parts of half the length, one state fewer, one
/// layer made the identity. Those of a regular program are regular.
std::vector<Program> simplifications(const Program& program);

/// The program with one state spliced out of every layer.
Program without_state(const Program& program, int state);

}  // namespace robp
