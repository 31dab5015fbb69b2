#include "arithmetic/numeric.hpp"
#include "measures/error_schedule.hpp"
#include "robp/measures.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("extremal bases meet the hypothesis with equality, or within 1%") {
  const Program program = make_program(Family::counter, 16, 5, 1);
  const Rational allowed = allowed_base_error(fraction(1, 4), 4);
  const Base by_weight = make_base(program, BaseKind::extremal_weight);
  const Base by_sv = make_base(program, BaseKind::extremal_sv);
  for (const auto [from, to] : dyadic_blocks(16)) {
    CHECK(measure_weight(program, from, to, by_weight.at(from, to)).eps.value() == allowed);
    const Bracket bracket =
        measure_sv(walk_matrix(program, from, to), by_sv.at(from, to)).eps.value();
    CHECK(bracket.upper <= allowed);
    CHECK(bracket.lower >= allowed * fraction(99, 100));
  }
}

}  // namespace robp
