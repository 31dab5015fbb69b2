// A generator's outputs, one to a line, each with an optional weight.
#pragma once

#include <string_view>

#include "robp/strings.hpp"

namespace robp {

/// Errors name the line.
std::vector<GeneratorOutput> parse_strings(std::string_view text);

}  // namespace robp
