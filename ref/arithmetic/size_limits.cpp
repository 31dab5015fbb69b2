#include "arithmetic/size_limits.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include <cmath>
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
  return std::min(bytes, control_group_bytes("/proc/self/cgroup", "/sys/fs/cgroup"));
}

}  // namespace

double control_group_bytes(const std::string& membership, const std::string& mount) {
  double least = HUGE_VAL;
  // A group is bound by the limit of each group above it.
  const auto climb = [&](const std::string& root, std::string group, const char* file) {
    for (;; group.resize(group.rfind('/'))) {
      if (double bytes = 0; std::ifstream(root + group + file) >> bytes)
        least = std::min(least, bytes);
      if (group.find('/') == std::string::npos) return;
    }
  };
  climb(mount, "", "/memory.max");
  // Each line is "id:controllers:group". Version 2 has one line, with no controllers.
  std::ifstream lines(membership);
  for (std::string id, controllers, group; std::getline(lines, id, ':') &&
                                           std::getline(lines, controllers, ':') &&
                                           std::getline(lines, group);) {
    if (controllers.empty()) climb(mount, group, "/memory.max");
    if (("," + controllers + ",").find(",memory,") != std::string::npos)
      climb(mount + "/memory", group, "/memory.limit_in_bytes");
  }
  return least;
}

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
