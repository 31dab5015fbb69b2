// The library's parallel work, and what it leaves behind in a thread.
#pragma once

#include <functional>

namespace robp {

/// Calls work(i) for first ≤ i < last, in any order. In the child of a fork() it uses one thread:
/// oneTBB's workers are not copied, and waiting for them would hang.
void for_each_index(int first, int last, const std::function<void(int)>& work);

/// Frees the caches of FLINT and MPFR for the calling thread when it ends.
void free_caches_with_thread();

}  // namespace robp
