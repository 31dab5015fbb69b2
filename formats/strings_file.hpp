// A generator's outputs, one to a line, each with an optional weight.
#pragma once

#include <string>

#include "robp/strings.hpp"

namespace robp {

/// Text, or an array of bits as NumPy prints or saves it. Errors name the line.
std::vector<GeneratorOutput> parse_strings(std::string bytes);

}  // namespace robp
