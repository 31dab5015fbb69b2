// Which build this is.
#pragma once

#include <string>

namespace robp::cli {

/// The commit that it was built from, or "unknown".
std::string build_commit();

/// The version, the commit and a hash of the running program.
std::string build_name();

}  // namespace robp::cli
