#include "arithmetic/threads.hpp"

#include <pthread.h>
#include <tbb/parallel_for.h>

#include <mpfr.h>

#include <flint/flint.h>

namespace robp {
namespace {

bool is_forked = false;
[[maybe_unused]] const int fork_watch = pthread_atfork(nullptr, nullptr, [] { is_forked = true; });

struct ThreadCaches {
  ~ThreadCaches() {
    flint_cleanup();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
  }
};

}  // namespace

void for_each_index(int first, int last, const std::function<void(int)>& work) {
  if (!is_forked && last - first > 1) return tbb::parallel_for(first, last, work);
  for (int i = first; i < last; ++i) work(i);
}

void free_caches_with_thread() { thread_local const ThreadCaches caches; }

}  // namespace robp
