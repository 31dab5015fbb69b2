#include "arithmetic/size_limits.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "robp/error.hpp"

namespace robp {
namespace {

double usable_bytes() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  double container = 0;
  if (std::ifstream("/sys/fs/cgroup/memory.max") >> container) bytes = std::min(bytes, container);
  return bytes;
}

}  // namespace

void require_range(std::string_view name, long value, long least, long most) {
  if (value < least || value > most) {
    throw InputError(fmt::format("{} is {}, but must be from {} to {}", name, value, least, most));
  }
}

void require_memory(double bytes, std::string_view work, std::string_view advice) {
  static const double usable = usable_bytes();
  if (bytes > usable) {
    throw InputError(fmt::format("{} needs about {:.3g} GB of memory and {:.3g} GB is here; {}",
                                 work, bytes / 1e9, usable / 1e9, advice));
  }
}

void require_steps(double steps, std::string_view work, std::string_view advice) {
  if (steps > kMaxSteps) {
    throw InputError(fmt::format("{} needs about {:.2g} steps and the limit is {:.0g}; {}", work,
                                 steps, kMaxSteps, advice));
  }
}

double matrix_bytes(int width, double bits) {
  const double entry = bits <= 62 ? 8 : 48 + bits / 8;
  return 128 + width * (8 + width * entry);
}

}  // namespace robp
