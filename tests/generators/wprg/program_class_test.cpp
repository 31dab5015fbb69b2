#include "wprg/program_class.hpp"
#include "measures/weight_form.hpp"
#include "random.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("a climb finds no width-3 program heavier than its promise allows") {
  Random random(1, "climb");
  for (const bool in_each_piece : {false, true}) {
    Program program = make_program(Family::uniform, 16, 3, 1);
    Rational worst;
    for (int step = 0; step < 3000; ++step) {
      Program next = program;
      Layer& layer = next.layers[random.below(16)];
      layer = make_program(random.one_in(2) ? Family::uniform : Family::non_regular, 1, 3, step)
                  .layers[0];
      const Rational ratio =
          block_weight_bound(pruned(next)) / kept_promise(next, in_each_piece).weight_bound();
      if (ratio < worst) continue;
      worst = ratio;
      program = next;
    }
    CHECK(worst <= 1);
    CHECK(worst >= fraction(3, 4));
  }
}

}  // namespace robp
