// The two shapes of parallel work here. Neither lets the thread count change a result.
#pragma once

#include <memory>
#include <vector>

#include "verify/progress.hpp"

namespace robp {

/// Runs every task, starting them in order. Each must write only its own result.
void run_tasks(const std::vector<std::function<void()>>& tasks, std::string_view job,
               const Progress& progress);

/// Calls work(i) for i in [first, last) in parallel, and the functions that it returns one at a
/// time in order of i, until one of them returns false. Only a few results wait at any moment.
void run_in_order(std::uint64_t first, std::uint64_t last,
                  const std::function<std::function<bool()>(std::uint64_t)>& work);

/// Uses at most that many threads while the returned object lives; 0 means all cores.
std::shared_ptr<void> limit_threads(int jobs);

}  // namespace robp
