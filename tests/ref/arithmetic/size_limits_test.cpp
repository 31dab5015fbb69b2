#include "arithmetic/size_limits.hpp"

#include <cmath>

#include "recursions/cost.hpp"
#include "robp/generators.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("the memory guard takes the least limit above the process's control group") {
  const std::string mount = test_data("cgroup");
  CHECK(control_group_bytes(mount + "/version-2", mount) == 2000);
  CHECK(control_group_bytes(mount + "/version-1", mount) == 500);
  CHECK(std::isinf(control_group_bytes(mount + "/absent", mount)));
}

TEST_CASE("the fast method's cost grows until half the length, and one layer costs nothing") {
  const Base base = make_base(make_program(Family::uniform, 64, 3, 1), BaseKind::dyadic);
  const auto steps = [&](int level, int span) { return tree_work(base, level, span, false).steps; };
  CHECK(steps(31, 64) < steps(32, 64));
  CHECK(steps(32, 64) == steps(33, 64));
  CHECK(steps(3, 1) == 0);
  CHECK(steps(3, 2) > 0);
}

}  // namespace robp
