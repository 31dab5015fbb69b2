// Benchmarks of whole processes.
#pragma once

#include <string>

namespace robp::bench {

/// Prints the rows that compare `measure` with the two peers and `approx` with FLINT.
void compare_commands();

/// Prints the table of times of `verify` on large programs, and the size of a certificate.
void time_commands();

/// Prints the rows of the generator's stream and of the proved checker, and then the times on an
/// automaton made regular, in units of the first baseline's time.
void time_wide_work();

/// Prints the times of exhaustive searches, which take minutes.
void time_searches();

/// Prints a row of the main table. Throws unless the answers were equal.
void print_row(const std::string& work, const std::string& baseline, double theirs, double ours,
               bool equal);

}  // namespace robp::bench
