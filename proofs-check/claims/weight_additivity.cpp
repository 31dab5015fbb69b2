#include <fmt/format.h>

#include "measures/weight_form.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

void check_weight_splits(Check& check) {
  const Part part = check.core_part({256, 8}, 256);
  const Program& program = part.program;
  for_each_split(check, part, [&](int from, int middle, int to) {
    const auto where = [&] {
      return fmt::format("{} split at {}", part.where(from, to), part.offset + middle);
    };
    const Matrix carry = check.mutant("unmoved") ? Matrix::identity(program.width)
                                                 : walk_matrix(program, middle, to);
    const Matrix early = weight_matrix(program, {from, middle});
    const Matrix first = early * carry;
    const Matrix second = weight_matrix(program, {middle, to});
    const bool both_weigh = !early.is_zero() && !second.is_zero();
    // One vector by the definition, then all vectors: the rows of A are those of its two parts.
    const Vector y = check.random.vector(program.width, 9);
    check.expect(
        weight(program, from, to, y) == weight_by_matrix(first, y) + weight_by_matrix(second, y),
        both_weigh, [&] { return where() + ": the weights differ at y = " + to_string(y); });
    std::vector<Vector> rows;
    for (const Matrix* half : {&first, &second}) {
      for (int i = 0; i < half->rows(); ++i) rows.push_back(half->row(i));
    }
    check.expect_equal(weight_matrix(program, {from, to}), Matrix::from_rows(rows), both_weigh,
                       where);
  });
}

}  // namespace

Claim weight_additivity() {
  return {.id = "weight-additivity",
          .order = 70,
          .place = "§3, lemma:weight",
          .statement = "Weight splits at any layer m: W(ℓ,r,y) = W(ℓ,m,M_{m..r}y) + W(m,r,y).",
          .check = check_weight_splits,
          .mutants = {{"unmoved", "weighs the first part on y instead of My"}}};
}

}  // namespace robp::claims
