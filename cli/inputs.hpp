// Flags that several commands share, and what they load.
#pragma once

#include "command.hpp"
#include "program_file.hpp"
#include "steps/z3.hpp"
#include "verify/instance.hpp"

namespace robp::cli {

inline const Flag kProgram{"PROGRAM", "FILE",
                           "A robp/1, DDDMP, BuDDy or DOT file; - is standard input", true};
inline const Flag kRoot{"--root", "I", "Which root of a DDDMP file to read, from 0"};
inline const Flag kSteps{"--length", "N", "How many bits an automaton in DOT reads"};
inline const Flag kSeed{"--seed", "S", "Seed for everything drawn at random (default 1)"};
inline const Flag kGamma{"--gamma", "G",
                         "Strength of extremal bases, above 0 and below 1/2 (default 0.49)"};
inline const Flag kAnyGamma{
    "--gamma", "G", "Strength of extremal bases (default 0.49); the main lemmas stop at 1/2"};
inline const Flag kDegree{
    "--degree", "D", "Graph degree of the bases inw, derandomized and counted; a power of two"};
inline const Flag kFrom{"--from", "L", "Start of the interval (default 0)"};
inline const Flag kTo{"--to", "R", "End of the interval (default: the end of the program)"};
inline const Flag kClaim{"--claim", "ID",
                         "Only this claim, by its id or its label in the paper; may be repeated",
                         false, true};
inline const Flag kMutant{"--mutant", "NAME",
                          "Check a false variant of a claim instead; `robp claims` lists them"};
inline const Flag kJson{"--json", "", "Print JSON"};
inline const Flag kOut{"--out", "FILE", "Write here instead of to standard output"};
inline const Flag kJobs{"--jobs", "N", "Threads to use (default: all cores)"};
inline const Flag kSolver{"--z3", "PATH", "The Z3 program (default: z3 on the PATH)"};
inline const Flag kSolverTime{"--timeout", "SECONDS", "Hard limit for each Z3 query (default 60)"};

/// --base, with the kinds in its help.
Flag base_flag(bool required);

/// read(the file's bytes), with what the reader supplied noted on standard error.
ProgramReading read_program_file(const std::string& path,
                                 const std::function<ProgramReading(const std::string&)>& read);
ProgramReading load_named_program(const Arguments& arguments);
/// The program as its file has it.
Program load_program(const Arguments& arguments);

/// Pads the program, and says so on standard error if that changes it.
Program padded_with_note(const Program& program);

std::uint64_t seed_of(const Arguments& arguments);
Solver solver_of(const Arguments& arguments);
Interval interval_of(const Arguments& arguments, int usual_end, int length);

/// The level, γ, seed, degree and base kind. A --base that names a file is left for load_base().
Instance settings_of(const Arguments& arguments);

/// The file or kind that --base names, at any positive γ.
Base load_base(const Arguments& arguments, const Program& program);

/// Names PROGRAM's file in a message about it.
void require_regular_file(const Arguments& arguments, const Program& program,
                          const std::string& purpose);

}  // namespace robp::cli
