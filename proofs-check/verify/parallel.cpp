#include "verify/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <mutex>

namespace robp {
namespace {

using Fold = std::function<bool()>;

/// No work starts more than `window` places after the oldest that is unfinished.
void run_pipeline(std::uint64_t first, std::uint64_t last, std::size_t window,
                  const std::function<Fold(std::uint64_t)>& work) {
  std::atomic<bool> stopped = false;
  std::exception_ptr failure;
  const auto issue = [&](tbb::flow_control& control) {
    if (stopped || first >= last) control.stop();
    return first++;
  };
  // A failure waits for its turn, so that the one reported is the first in order.
  const auto compute = [&](std::uint64_t index) -> Fold {
    try {
      if (!stopped) return tbb::this_task_arena::isolate([&] { return work(index); });
      return [] { return false; };
    } catch (...) {
      return [error = std::current_exception()]() -> bool { std::rethrow_exception(error); };
    }
  };
  const auto fold = [&](const Fold& result) {
    try {
      stopped = stopped || !result();
    } catch (...) {
      failure = std::current_exception();
      stopped = true;
    }
  };
  tbb::parallel_pipeline(
      window, tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order, issue) &
                  tbb::make_filter<std::uint64_t, Fold>(tbb::filter_mode::parallel, compute) &
                  tbb::make_filter<Fold, void>(tbb::filter_mode::serial_in_order, fold));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

void run_in_order(std::uint64_t first, std::uint64_t last,
                  const std::function<Fold(std::uint64_t)>& work) {
  run_pipeline(first, last, 32UL * tbb::this_task_arena::max_concurrency(), work);
}

void run_tasks(const std::vector<std::function<void()>>& tasks, std::string_view job,
               const Progress& progress) {
  std::mutex mutex;
  std::uint64_t done = 0;
  if (progress) progress(job, 0, tasks.size());
  // The window holds them all, so that one long task does not idle the other threads.
  run_pipeline(0, tasks.size(), tasks.size() + 1, [&](std::uint64_t index) {
    tasks[index]();
    const std::lock_guard lock(mutex);
    if (progress) progress(job, ++done, tasks.size());
    return [] { return true; };
  });
}

std::shared_ptr<void> limit_threads(int jobs) {
  if (jobs == 0) return nullptr;
  return std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism, jobs);
}

}  // namespace robp
