#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "estimator/counted_product.hpp"
#include "estimator/rotation_product.hpp"
#include "measures/error_table.hpp"
#include "programs/transitions.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

void check_product_base(Check& check, const Part& part, const InwGenerator& graphs,
                        const Base& base) {
  const Vector deltas = product_sv_errors(graphs.lambdas());
  for (const Interval block : dyadic_blocks(part.length())) {
    const auto where = [&] { return part.where(block.from, block.to); };
    const int height = floor_log(block.length() + 0UL);
    const Matrix& matrix = base.at(block.from, block.to);
    const Matrix walk = walk_matrix(part.program, block.from, block.to);
    const Matrix error = matrix - walk;
    const SvForm form(walk);
    const Rational delta = check.mutant("constant") ? just_below(deltas[height]) : deltas[height];
    const bool bites = !error.is_zero() && delta < 1;
    const bool holds = check.expect(form.holds(error, delta), bites, [&] {
      return fmt::format("{}: not a {}-SV approximation", where(), decimal(delta));
    });
    if (holds && bites && !check.quick())
      check.record_ratio(form.measure(error, 10).eps.value().lower / delta);
    check.expect(matrix.denominator() <= Integer(1) << graphs.seed_bits(height), false,
                 [&] { return where() + ": an entry has more bits than an edge's index"; });
  }
}

void check_derandomized_products(Check& check) {
  check.note_own_base();
  // Incoming edges are numbered in the order of their states, so a renamed program has another
  // product.
  check.cover_less("two numberings of each state's edges");
  const Part part = check.part({check.quick()                       ? 8
                                : check.instance.program.width <= 8 ? 32
                                                                    : 16,
                                16, true});
  const EdgeIndex index = check.mutant("outgoing") ? EdgeIndex::outgoing : EdgeIndex::incoming;
  const InwGenerator sampled = enumerable_graphs(check, part);
  check_product_base(check, part, sampled, rotation_base(part.program, sampled, index));
  // The smallest Reed–Solomon graph meets the bound with equality on some programs of width 2.
  const InwGenerator tight(1, 2, [](int bits) {
    return bits == 1 ? Expander::complete(1) : Expander::reed_solomon(2, 1);
  });
  for (int from = 0; from + 4 <= part.length(); from += 4) {
    const Part four{window(part.program, {from, from + 4}), part.offset + from, 0};
    check_product_base(check, four, tight, rotation_base(four.program, tight, index));
  }
  if (check.quick() || part.program.width > 16) return;
  const Part longer = check.block_part(256);
  const InwGenerator counted(1, ceil_log(longer.length()),
                             [](int bits) { return Expander::over_field(bits, 6); });
  check_product_base(check, longer, counted, explicit_base(longer.program, counted));
}

}  // namespace

Claim sv_base() {
  return {.id = "sv-base",
          .order = 170,
          .place = "§4, lemma:SV-base",
          .statement =
              "The derandomized product on graphs of expansion λ is a δ_t-SV approximation at "
              "height t, where δ₀ = 0, δ_{t+1} = c/2 + √(δ_t² + c²/4) and c = δ_t² + λ(1+2δ_t). "
              "The lemma's space and bit length are not part of this claim.",
          .depends_on = {"sv-forms", "sv-norm", "energy-additivity"},
          .reads = Reads::labels,
          .needs_regularity = true,
          .check = check_derandomized_products,
          .mutants = {{"outgoing", "lets the expander act on the index under which an edge left"},
                      {"constant", "takes 15/16 of delta"}}};
}

}  // namespace robp::claims
