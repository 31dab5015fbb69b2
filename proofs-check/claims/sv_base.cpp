#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "checking/materials.hpp"
#include "pseudorandom/rotation_product.hpp"

namespace robp::claims {
namespace {

void check_derandomized_products(Check& check) {
  check.note_own_base();
  // Incoming edges are numbered in the order of their states, so a renamed program has another
  // product.
  check.cover_less("one numbering of each state's incoming edges");
  const Part part = check.part({check.quick()                       ? 8
                                : check.instance.program.width <= 8 ? 32
                                                                    : 16,
                                16, true});
  const InwGenerator graphs = enumerable_graphs(check, part);
  const Base base = rotation_base(
      part.program, graphs, check.mutant("outgoing") ? EdgeIndex::outgoing : EdgeIndex::incoming);
  Vector deltas{0};
  for (const Expander& graph : graphs.graphs()) {
    const Rational delta = deltas.back();
    deltas.emplace_back(delta + delta * delta + graph.exact_lambda() * (1 + 2 * delta));
  }
  for (const Interval block : dyadic_blocks(part.length())) {
    const auto where = [&] { return part.where(block.from, block.to); };
    const int height = floor_log(block.length() + 0UL);
    const Matrix& matrix = base.at(block.from, block.to);
    const Matrix walk = walk_matrix(part.program, block.from, block.to);
    const Matrix error = matrix - walk;
    const SvForm form(walk);
    const Rational delta = deltas[height] / (check.mutant("constant") ? 1000 : 1);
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

}  // namespace

Claim sv_base() {
  return {.id = "sv-base",
          .order = 170,
          .place = "§4, lemma:SV-base",
          .statement =
              "The derandomized product on graphs of expansion λ is a δ_t-SV approximation at "
              "height t, "
              "where δ₀ = 0 and δ_{t+1} = δ_t + δ_t² + λ(1+2δ_t), and its entries are short. Its "
              "space bound is not checked.",
          .depends_on = {"sv-forms"},
          .reads = Reads::labels,
          .needs_regularity = true,
          .check = check_derandomized_products,
          .mutants = {{"outgoing", "lets the expander act on the index under which an edge left"},
                      {"constant", "divides delta by 1000"}}};
}

}  // namespace robp::claims
