#pragma once

#include "command.hpp"
#include "search/search.hpp"

namespace robp::cli {

inline const Flag kSaveWorst{
    "--save-worst", "DIR",
    "Save the instance with each claim's worst ratio, and say how to replay it"};
inline const Flag kFailureFolder{"--out", "DIR",
                                 "Where to save a counterexample (default: the current folder)"};

/// Saves any counterexample, prints the result, and returns the exit code.
int report_search(const SearchState& state, const Arguments& arguments);

}  // namespace robp::cli
