// The notes under `Scope`: by default only those that limit the verdict.
#pragma once

#include "command.hpp"
#include "verify/tally.hpp"

namespace robp::cli {

inline const Flag kScope{"--scope", "", "Print every note on what each check covered"};

/// Each claim's id with its tally.
void print_claim_scope(const std::vector<std::pair<std::string, Tally>>& claims,
                       const Arguments& arguments);

}  // namespace robp::cli
