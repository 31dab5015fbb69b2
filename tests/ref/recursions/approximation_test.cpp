#include "robp/approximation.hpp"
#include "names.hpp"
#include "programs/transitions.hpp"
#include "recursions/expansion.hpp"
#include "recursions/small_space.hpp"
#include "robp/formats.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("every method agrees with equation (1)") {
  property(80, [](const testing::Case& c) {
    const Matrix expected = c.expected();
    for (const Method method :
         {Method::fast, Method::halving, Method::richardson, Method::expansion}) {
      RC_ASSERT(approximate(c.program, c.base, c.level, c.from, c.to, method) == expected);
    }
    for (int h = 1; h <= c.level && c.program.length() <= 16; ++h) {
      RC_ASSERT(approximate(c.program, c.base, c.level, c.from, c.to, Method::halving, h) ==
                expected);
    }
  });
}

TEST_CASE("the small-space method agrees, at depth floor(log k) + 1") {
  const Program program = make_program(Family::uniform, 8, 3, 5);
  const Base base = make_base(program, BaseKind::noise);
  const std::array depths{0, 1, 2, 2};
  for (int k = 0; k <= 3; ++k) {
    const MeteredMatrix found =
        small_space_approximation(matrix_ingredients(program, base), k, 0, 8);
    CHECK(found.matrix == approximate(program, base, k));
    CHECK(found.workspace.depth == depths.at(k));
  }
}

TEST_CASE("the fast method is right on long, wide and high-level work") {
  for (const auto [n, w, k] : {std::array{512, 3, 3}, {4, 100, 1}, {64, 2, 40}}) {
    const Program program = make_program(Family::uniform, n, w, 2);
    const Base base = make_base(program, BaseKind::dyadic);
    CHECK(approximate(program, base, k) == approximate(program, base, k, 0, n, Method::binary));
  }
}

TEST_CASE("a length that is not a power of two is padded") {
  const Program program = make_program(Family::uniform, 5, 3, 1);
  CHECK(approximate(program, make_base(program, BaseKind::noise), 4) == walk_matrix(program, 0, 5));
}

TEST_CASE("work that cannot finish is refused with advice") {
  const Program program = make_program(Family::uniform, 1024, 4, 1);
  const Base base = make_base(program, BaseKind::dyadic);
  for (const Method method : {Method::expansion, Method::small_space}) {
    CHECK(contains(refusal([&] { approximate(program, base, 8, 0, 1024, method); }),
                   "--method fast"));
  }
}

TEST_CASE("term counts") {
  CHECK(term_count(0, 4, 1) == 7);
  CHECK(term_count(0, 8, 2) == 113);
  CHECK(term_count(0, 16, 3) == 4991);
  CHECK(collected_terms(0, 16, 3).size() == 249);
}

}  // namespace robp
