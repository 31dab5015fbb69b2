// Compares one's own equation (1) with the reference. In Catch2, write the last step as
// CHECK(robp::testing::find_mismatch(mine) == "").
#include <iostream>
#include <robp/formats.hpp>
#include <robp/testing.hpp>

namespace {

robp::Matrix level(const robp::testing::Case& c, int from, int to, int k) {
  if (to - from == 1) return robp::walk_matrix(c.program, from, to);
  if (k == 0 && robp::is_dyadic(from, to)) return c.base.at(from, to);
  const int m = robp::lca(from, to);
  robp::Matrix sum(c.program.width, c.program.width);
  for (int i = 0; i <= k; ++i) sum += level(c, from, m, i) * level(c, m, to, k - i);
  for (int i = 0; i < k; ++i) sum -= level(c, from, m, i) * level(c, m, to, k - 1 - i);
  return sum;
}

robp::Matrix mine(const robp::testing::Case& c) { return level(c, c.from, c.to, c.level); }

}  // namespace

int main() {
  std::cout << "A typical program:\n" << robp::format_program(robp::testing::make_case(1).program);
  const std::string mismatch = robp::testing::find_mismatch(mine);
  std::cout << (mismatch.empty() ? "Agrees with the reference." : mismatch) << '\n';
  return mismatch.empty() ? 0 : 1;
}
