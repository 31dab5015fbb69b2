#pragma once

#include <set>

#include "reproduce/artifact.hpp"

namespace robp::cli {

/// Every report has this near its start, and so is told from other pages.
inline constexpr const char* kPageTitle = "<title>robp: the paper, checked</title>";

/// The whole of index.html. Reasons for missing pictures are added to `troubles`.
std::string page_of(const Artifact& artifact, std::set<std::string>& troubles);

}  // namespace robp::cli
