#include <fmt/format.h>
#include <mutex>

#include "arithmetic/numeric.hpp"
#include "measures/error_schedule.hpp"
#include "measures/error_table.hpp"
#include "measures/weight_form.hpp"
#include "robp/approximation.hpp"
#include "verify/check.hpp"
#include "verify/toy_generators.hpp"
#include "wprg/inw_mean.hpp"
#include "wprg/paper_plan.hpp"
#include "wprg/wprg_mean.hpp"

namespace robp::claims {
namespace {

struct Toy {
  PlannedWprg generator;
  StringWeights weights;
};

/// The strings do not depend on the program, so each toy generator is enumerated once.
const Toy& toy(int log_length, bool cancelled) {
  static std::mutex mutex;
  static std::map<std::pair<int, bool>, Toy> known;
  const std::lock_guard lock(mutex);
  if (!known.contains({log_length, cancelled})) {
    const PlannedWprg generator = toy_wprg({log_length, 1, 1, log_length, cancelled});
    known.emplace(std::pair{log_length, cancelled}, Toy{generator, string_weights(generator)});
  }
  return known.at({log_length, cancelled});
}

void check_toy(Check& check, const Part& part, bool cancelled) {
  const Program& program = part.program;
  const Toy& chosen = toy(part.log_length(), cancelled);
  const auto where = [&] {
    return part.where(0, part.length(), 1) + (cancelled ? ", cancelled" : "");
  };
  const Matrix mean = mean_by_strings(program, chosen.weights);
  const MatrixSide side = mean_by_matrices(program, chosen.generator);
  check.guard(mean == side.mean,
              [&] { return where() + ": " + first_difference(mean, side.mean); });
  const Rational distance = infinity_norm(
      mean - approximate(program, inw_base(program, chosen.generator.plan().inner()), 1));
  check.guard(distance <= side.outer_error,
              [&] { return where() + ": the outer error is too large"; });
}

/// Four bits at level 1, over pairs of bits that agree with probability 5/8, under the W* of the
/// program itself.
void check_against_truth(Check& check) {
  const Part part = check.block_part(4);
  if (part.length() < 4) return;
  check.cover_less("all seeds of a toy generator of level 1 on 4 layers");
  const auto enumerated = [](bool with_signs) {
    const InwGenerator inner(1, 2, [](int bits) {
      return bits == 1 ? Expander::listed(1, {0, 0, 0, 0, 0, 1, 1, 1})
                       : Expander::listed(bits, {0});
    });
    const PlannedWprg generator(
        {2, 0, 1, TermOrder::paper, inner, {inner.seed_bits(), 2, Expander::complete}});
    StringWeights weights;
    for_each_weighted_string(generator, [&](const Integer&, const WeightedString& string) {
      weights[string.bits].get_num() += with_signs ? string.weight : abs(string.weight);
    });
    for (auto& [bits, total] : weights) total *= power_of_two(-generator.seed_bits());
    return weights;
  };
  static const StringWeights weights = enumerated(true);
  const StringWeights used = check.mutant("unsigned") ? enumerated(false) : weights;
  const Rational pair =
      block_weight_bound(part.program) * sqrt_above(part.program.width - 1, 16) / 8;
  const Rational bound = error_table(Notion::weight, {0, pair, 2}, 1)[2][1];
  const Rational error =
      infinity_norm(mean_by_strings(part.program, used) - walk_matrix(part.program, 0, 4));
  check.expect_at_most(error, bound / (check.mutant("constant") ? 16 : 1), error != 0 && bound < 1,
                       [&] { return part.where(0, 4, 1); });
}

/// The real parameters meet the hypotheses of the lemmas that the theorem chains.
void check_plan(Check& check, int log_n, int w, const Rational& eps) {
  const PaperPlan plan = paper_plan(log_n, w, eps);
  const PlannedWprg& generator = plan.generator;
  const Rational base_error = generator.plan().inner().weight_error(w, log_n) * w * w;
  const Rational total =
      level_error(plan.gamma, generator.plan().level, log_n) +
      term_count(0, 1 << log_n, generator.plan().level) *
          generator.plan().outer.product_error(w, generator.plan().level * log_n + 1);
  check.guard(
      2 * plan.gamma < 1 && base_error <= allowed_base_error(plan.gamma, log_n) && total <= eps,
      [&] {
        return fmt::format("the parameters for log n = {}, eps = {} miss their error budget", log_n,
                           decimal(eps));
      });
}

void check_generator(Check& check) {
  check.note_own_base();
  const Part part = check.part({8, 32});
  check.cover_less("only toy generators are run on the program");
  const ProgramClass regular{ProgramClass::Kind::regular, part.program.width};
  // With W* = w², the budget of a generator that can be enumerated is below 1 at these widths only.
  if (part.length() == 8 && regular.width == 2)
    check_toy_budget(check, part, reducing_toy(), regular);
  if (check.instance.program.length() >= 16 && regular.width <= 3)
    check_toy_budget(check, check.block_part(16), plain_toy(), regular);
  check_against_truth(check);
  if (part.length() > 1) check_toy(check, part, false);
  if (check.quick()) return;
  if (part.length() > 1) check_toy(check, part, true);
  check.cover_less("of the real generator, only the error budget");
  for (const int log_n : {part.log_length(), 10})
    check_plan(check, log_n, part.program.width, power_of_two(-24));
}

}  // namespace

Claim wprg() {
  return {.id = "wprg",
          .order = 140,
          .place = "§3.1, thm:WPRG",
          .statement =
              "The generator (ρ, G) picks one term of the expansion and seeds its factors with "
              "INW. If its plan passes the budget check, its weighted mean on every regular "
              "program of that length and at most that width is within ε of the truth.",
          .depends_on = {"brry-generator", "weight-main", "error-table", "term-enumeration",
                         "inw-product", "explicit-graphs"},
          .reads = Reads::labels,
          .needs_regularity = true,
          .check = check_generator,
          .mutants = {{"unsigned", "drops the terms' signs"},
                      {"constant", "divides the budget by 16"}}};
}

}  // namespace robp::claims
