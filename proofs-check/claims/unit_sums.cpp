#include "measures/sv_form.hpp"
#include "recursions/binary_recursion.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

void check_sums(Check& check) {
  const Part part = check.core_part({256, 8}, 2);
  const auto ingredients =
      matrix_ingredients(part.program, check.base(part, BaseKind::extremal_sv));
  const std::vector<Interval> blocks = dyadic_blocks(part.length());
  for (const auto [from, to] : blocks) {
    if (has_unit_sums(ingredients.block(from, to))) continue;
    check.note("left out as vacuous: a base whose own rows or columns do not sum to 1",
               Caveat::vacuous);
    return;
  }
  BinaryRecursion recursion(ingredients, part.level);
  for (const Interval block : blocks) {
    const Matrix walk = ingredients.walk(block.from, block.to);
    for (int k = 1; k <= part.level; ++k) {
      const Matrix& matrix = recursion.at(block.from, block.to, k);
      const bool negative = check.mutant("nonnegative") && has_negative_entry(matrix);
      check.expect(has_unit_sums(matrix) && !negative, matrix != walk, [&] {
        return part.where(block.from, block.to, k) +
               (negative ? ": an entry is negative" : ": a row or column does not sum to 1");
      });
    }
  }
}

}  // namespace

Claim unit_sums() {
  return {
      .id = "unit-sums",
      .order = 200,
      .place = "§4, remark",
      .statement =
          "On a base of SV approximations, every row and column of M⁽ᵏ⁾ sums to 1, though entries "
          "can be negative.",
      .needs_regularity = true,
      .check = check_sums,
      .mutants = {{"nonnegative", "also claims that no entry is negative"}}};
}

}  // namespace robp::claims
