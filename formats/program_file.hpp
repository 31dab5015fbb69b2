#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "robp/program.hpp"

namespace robp {

/// Any of the program formats, told apart by how they start. An automaton needs a length, and
/// nothing else may have one.
Program parse_program(std::string_view bytes, std::optional<int> root,
                      std::optional<int> length = std::nullopt);

/// Whether the bytes are a graph in Graphviz's DOT language.
bool is_dot(std::string_view bytes);
/// The program that runs an automaton over {0,1} for that many steps.
Program parse_automaton(const std::string& text, int length);

}  // namespace robp
