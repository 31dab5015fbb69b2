#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "robp/program.hpp"

namespace robp {

struct ProgramReading {
  Program program;
  /// The name of each state; empty if the file names none.
  std::vector<std::string> states = {};
  /// What the reader supplied that the file does not say outright, such as a sink.
  std::vector<std::string> notes = {};
};

/// Any of the program formats, told apart by how they start. An automaton needs a length, and
/// nothing else may have one.
ProgramReading read_program_bytes(std::string_view bytes, std::optional<int> root,
                                  std::optional<int> length);

inline Program parse_program(std::string_view bytes, std::optional<int> root,
                             std::optional<int> length = std::nullopt) {
  return read_program_bytes(bytes, root, length).program;
}

/// Whether the bytes are a graph in Graphviz's DOT language.
bool is_dot(std::string_view bytes);
/// The program that runs an automaton for that many steps.
ProgramReading parse_automaton(const std::string& text, int length);

/// robp/1, and the layered graph, with the states' names.
std::string format_program_over(const Program& program, const std::vector<std::string>& states);
std::string format_dot_over(const Program& program, const std::vector<std::string>& states);

/// "0 red, 1 green".
std::string numbered_states(const std::vector<std::string>& states);

/// The text after any comments in the manner of C or of the shell.
std::string_view after_comments(std::string_view text);

}  // namespace robp
