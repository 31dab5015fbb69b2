#pragma once

#include <set>

#include "report/artifact.hpp"

namespace robp::cli {

/// The whole of index.html. Reasons for missing pictures are added to `troubles`.
std::string page_of(const Artifact& artifact, std::set<std::string>& troubles);

}  // namespace robp::cli
