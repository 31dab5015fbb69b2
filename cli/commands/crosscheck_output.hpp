// What `crosscheck` and `vectors --grade` print and save.
#pragma once

#include "command.hpp"
#include "crosscheck/crosscheck.hpp"

namespace robp::cli {

/// Returns the exit code.
int report_crosscheck(const CrosscheckReport& report, const Arguments& arguments);

}  // namespace robp::cli
