#include <fmt/format.h>

#include "robp/measures.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

constexpr int kMaxSpannedWidth = 12;

/// The vectors eᵤ + eᵥ determine a quadratic form, so agreement on them is agreement everywhere.
std::vector<Vector> probes(Check& check, int w) {
  std::vector<Vector> result;
  if (w > kMaxSpannedWidth) {
    check.cover_less(fmt::format("above width {} the vectors y are sampled", kMaxSpannedWidth));
    for (int i = 0; i < 8; ++i) result.push_back(check.random.vector(w, 9));
    return result;
  }
  for (int u = 0; u < w; ++u) {
    for (int v = u; v < w; ++v) result.emplace_back(unit_vector(w, u))[v] += 1;
  }
  return result;
}

void check_energy_splits(Check& check) {
  const Part part = check.core_part({256, 8});
  const std::vector<Vector> vectors = probes(check, part.program.width);
  for_each_split(check, part, [&](int from, int middle, int to) {
    const Matrix first = walk_matrix(part.program, from, middle);
    const Matrix second = walk_matrix(part.program, middle, to);
    const Matrix whole = walk_matrix(part.program, from, to);
    for (const Vector& y : vectors) {
      const Rational early = energy(first, check.mutant("unmoved") ? y : second * y);
      const Rational late = energy(second, y);
      check.expect(early + late == energy(whole, y), first.denominator() != 1 && late != 0, [&] {
        return fmt::format("{} split at {}: the sides differ at y = {}", part.where(from, to),
                           part.offset + middle, to_string(y));
      });
    }
  });
}

}  // namespace

Claim energy_additivity() {
  return {
      .id = "energy-additivity",
      .order = 150,
      .place = "§4",
      .statement =
          "With D(A,y) = ‖y‖² − ‖Ay‖², the loss over a product splits: D(AB,y) = D(B,y) + D(A,By).",
      .check = check_energy_splits,
      .mutants = {{"unmoved", "puts D(A,y) for D(A,By)"}}};
}

}  // namespace robp::claims
