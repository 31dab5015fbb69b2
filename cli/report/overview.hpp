#pragma once

#include "json.hpp"

namespace robp::cli {

/// The top of the report: the verdict, the paper's two theorems, and where each claim stands.
std::string overview(const JsonView& results);

}  // namespace robp::cli
