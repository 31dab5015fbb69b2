#include "build.hpp"

#include <fstream>
#include <sstream>

#include "commit.inc"
#include "search/digest.hpp"

namespace robp::cli {

std::string build_commit() { return ROBP_COMMIT; }

std::string build_name() {
  std::ostringstream program;
  program << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf();
  const std::string commit = build_commit();
  return "robp " ROBP_VERSION ", commit " + commit.substr(0, 12) +
         (commit.ends_with("-dirty") ? "-dirty" : "") + ", binary " +
         (program.str().empty() ? "unknown" : digest_of(program.str()).substr(0, 12));
}

}  // namespace robp::cli
