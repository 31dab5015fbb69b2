#include "arithmetic/size_limits.hpp"

#include <cmath>

#include "support.hpp"

namespace robp {

TEST_CASE("the memory guard takes the least limit above the process's control group") {
  const std::string mount = test_data("cgroup");
  CHECK(control_group_bytes(mount + "/version-2", mount) == 2000);
  CHECK(control_group_bytes(mount + "/version-1", mount) == 500);
  CHECK(std::isinf(control_group_bytes(mount + "/absent", mount)));
}

}  // namespace robp
