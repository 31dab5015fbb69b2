// The file formats of docs/formats.md. A path of "-" is standard input. Bad input throws InputError
// with the file, the place and the cause.
#pragma once

#include <optional>
#include <string>

#include "robp/base.hpp"
#include "robp/program.hpp"
#include "robp/strings.hpp"

namespace robp {

/// Reads robp/1, DDDMP or BuDDy. `root` picks one of a DDDMP file's roots, counting from 0.
Program read_program(const std::string& path, std::optional<int> root = std::nullopt);

/// Reads an automaton in DOT, as the program that runs it on `length` bits.
Program read_automaton(const std::string& path, int length);

/// The names of the states of a program or an automaton, by number; none if the file has none.
std::vector<std::string> read_state_names(const std::string& path);

/// Reads robp-base/1, as a base for padded(program).
Base read_base(const std::string& path, const Program& program);

/// Reads a generator's outputs: one string of bits to a line, each with an optional weight.
std::vector<GeneratorOutput> read_strings(const std::string& path);

/// Reads a square matrix as any of the usual tools prints or saves it, by position.
Matrix read_matrix(const std::string& path);
/// The same, with labelled rows and columns put in the order of these names.
Matrix read_matrix_over(const std::string& path, const std::vector<std::string>& states);

/// The text of a robp/1 or robp-base/1 file.
std::string format_program(const Program& program);
std::string format_base(const Base& base);

/// The layered graph, for Graphviz.
std::string format_dot(const Program& program);

}  // namespace robp
