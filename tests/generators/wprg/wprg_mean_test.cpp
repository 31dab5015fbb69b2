#include "wprg/wprg_mean.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("strings and matrices give one weighted mean") {
  for (const bool cancelled : {false, true}) {
    const PlannedWprg generator = toy_wprg({3, 2, 1, 1, cancelled});
    const Program program = make_program(Family::counter, 8, 3, 1);
    const Matrix mean = mean_by_strings(program, string_weights(generator));
    CHECK(mean != walk_matrix(program, 0, 8));
    CHECK(mean == mean_by_matrices(program, generator).mean);
  }
}

}  // namespace robp
