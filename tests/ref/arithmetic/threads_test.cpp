#include "arithmetic/threads.hpp"

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <thread>

#include "arithmetic/numeric.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("the child of a fork works alone, and gets the same matrix") {
  const Program program = make_program(Family::uniform, 256, 8, 1);
  const Base base = make_base(program, BaseKind::dyadic);
  const Matrix expected = approximate(program, base, 3);
  const pid_t child = fork();
  if (child == 0) {
    const auto own = std::this_thread::get_id();
    std::vector<int> order;
    for_each_index(0, 10'000,
                   [&](int i) { order.push_back(std::this_thread::get_id() == own ? i : -1); });
    _exit(std::ranges::is_sorted(order) && order[0] == 0 &&
                  approximate(program, base, 3) == expected
              ? 7
              : 1);
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  CHECK(WEXITSTATUS(status) == 7);
}

TEST_CASE("a thread that ends leaves its results and none of its caches") {
  const Rational large = power_of_two(500) + 1;
  const auto held_after = [&](int threads) {
    for (int i = 0; i < threads; ++i) {
      Matrix result;
      std::thread([&] { result = large * Matrix::identity(3); }).join();
      REQUIRE(result.at(2, 2) == large);
    }
    return mallinfo2().uordblks + mallinfo2().hblkhd;
  };
  const std::size_t before = held_after(5);
  CHECK(held_after(100) < before + 1'000'000);
}

}  // namespace robp
