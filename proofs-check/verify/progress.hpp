#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace robp {

/// Told how far a job is. Calls never overlap. `total` is 0 if it is not known. It may be empty.
using Progress = std::function<void(std::string_view job, std::uint64_t done, std::uint64_t total)>;

}  // namespace robp
