// Benchmarks of whole processes.
#pragma once

#include <string>

namespace robp::bench {

/// Prints the rows that compare `measure` with the two peers and `approx` with FLINT.
void compare_commands();

/// Prints the table of times of `verify` on large programs, and the size of a certificate.
void time_commands();

/// The same for exhaustive searches, which take minutes.
void time_searches();

/// Prints a row of the main table. Throws unless the answers were equal.
void print_row(const std::string& work, const std::string& baseline, double theirs, double ours,
               bool equal);

}  // namespace robp::bench
