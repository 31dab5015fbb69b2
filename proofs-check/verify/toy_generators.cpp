#include "verify/toy_generators.hpp"

#include "arithmetic/numeric.hpp"

namespace robp {
namespace {

ToyGenerator enumerated_toy(const InwGenerator& inner, int leaf, int level) {
  const int levels = size_of(inner.graphs());
  const PlannedWprg generator(
      {levels,
       leaf,
       level,
       TermOrder::ranked,
       inner,
       {inner.seed_bits(), ceil_log(level * (levels - leaf) + 1), Expander::complete}});
  return {generator, string_weights(generator)};
}

}  // namespace

InwGenerator toy_graphs() {
  return {1, 3, [](int bits) {
            return bits == 1   ? Expander::complete(1)
                   : bits == 2 ? Expander::reed_solomon(2, 1)
                               : Expander::loop(bits);
          }};
}

const ToyGenerator& reducing_toy() {
  static const ToyGenerator toy = enumerated_toy(toy_graphs(), 1, 1);
  return toy;
}

const ToyGenerator& plain_toy() {
  static const ToyGenerator toy =
      enumerated_toy({1, 4, [](int bits) { return Expander::over_field(bits, 3); }}, 3, 0);
  return toy;
}

Rational worst_acceptance_error(const Matrix& error, int start) {
  Rational above;
  Rational below;
  for (const Rational& entry : error.row(start)) (entry > 0 ? above : below) += abs(entry);
  return std::max(above, below);
}

void check_toy_budget(Check& check, const Part& part, const ToyGenerator& toy,
                      const ProgramClass& programs) {
  const Rational bound = total_error(toy.generator.plan(), programs);
  if (bound >= 1) return;
  check.cover_less(fmt::format("all seeds of a toy generator of level {} on {} layers",
                               toy.generator.plan().level, part.length()));
  const Matrix error =
      mean_by_strings(part.program, toy.weights) - walk_matrix(part.program, 0, part.length());
  for (int start = 0; start < error.rows(); ++start) {
    const Rational worst = programs.kind == ProgramClass::Kind::permutation
                               ? max_norm(error.row(start))
                               : worst_acceptance_error(error, start);
    check.expect_at_most(worst, bound / (check.mutant("constant") ? 16 : 1), worst != 0, [&] {
      return fmt::format("{}, from state {}",
                         part.where(0, part.length(), toy.generator.plan().level), start);
    });
  }
}

}  // namespace robp
