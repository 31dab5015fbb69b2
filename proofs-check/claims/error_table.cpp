#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "measures/error_table.hpp"
#include "measures/sv_form.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "recursions/binary_recursion.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

/// Encloses the least error of one matrix on one block; nothing if no error serves.
using Gauge = std::function<std::optional<Bracket>(Interval, const Matrix&)>;

void check_table(Check& check, const Part& part, const Base& base, Notion notion, const char* name,
                 const Gauge& gauge) {
  const Base exact = exact_base(part.program);
  const std::vector<Interval> blocks = dyadic_blocks(part.length());
  Vector base_errors(part.log_length() + 1);
  for (const Interval block : blocks) {
    const auto error = gauge(block, base.at(block.from, block.to) - exact.at(block.from, block.to));
    if (!error) {
      check.note(fmt::format("left out as vacuous: a base with no finite {} error", name),
                 Caveat::vacuous);
      return;
    }
    Rational& largest = base_errors[ceil_log(block.length())];
    largest = std::max(largest, error->upper);
  }
  const std::vector<Vector> table = robp::error_table(notion, base_errors, part.level);
  const auto ingredients = matrix_ingredients(part.program, base);
  BinaryRecursion recursion(ingredients, part.level);
  for (const Interval block : blocks) {
    for (int k = 1; k <= part.level; ++k) {
      const Matrix error = recursion.at(block.from, block.to, k) - exact.at(block.from, block.to);
      Rational bound = table[ceil_log(block.length())][k];
      if (check.mutant(name)) bound = just_below(bound);
      const std::optional<Bracket> found = gauge(block, error);
      // A bracket that straddles the bound decides nothing, so the exact test is asked.
      const bool holds =
          found &&
          (found->upper <= bound ||
           (notion == Notion::sv && SvForm(exact.at(block.from, block.to)).holds(error, bound)));
      check.expect(holds, !error.is_zero(), [&] {
        return fmt::format("{}: the {} error is above the table's {}",
                           part.where(block.from, block.to, k), name, decimal(bound, 8));
      });
      if (found && bound > 0 && !error.is_zero()) check.record_ratio(found->lower / bound);
    }
  }
}

/// Every block is its walk matrix, scaled up. Then all errors point one way and add up in full.
Base scaled_base(const Part& part) {
  Base base = exact_base(part.program);
  for (const auto [from, to] : dyadic_blocks(part.length()))
    base.set(from, to, fraction(65, 64) * base.at(from, to));
  return base;
}

void check_tables(Check& check) {
  const Part part = check.part({32, 8, true});
  const Program& program = part.program;
  const Gauge by_norm = [](Interval, const Matrix& error) {
    const Rational norm = infinity_norm(error);
    return Bracket{norm, norm};
  };
  check_table(check, part,
              check.has_chosen_base() ? check.base(part, BaseKind::exact) : scaled_base(part),
              Notion::norm, "norm", by_norm);

  const Rational weight_bound = paper_weight_bound(program);
  check_table(check, part, check.base(part, BaseKind::extremal_weight), Notion::weight, "weight",
              [&](Interval block, const Matrix& error) -> std::optional<Bracket> {
                if (error.is_zero()) return Bracket{0, 0};
                const auto eps = WeightForm(program, block).measure(error, weight_bound).eps;
                return eps ? std::optional(Bracket{*eps, *eps}) : std::nullopt;
              });

  if (find_irregularity(program)) return check.cover_less("the SV table needs a regular program");
  check_table(check, part, check.base(part, BaseKind::extremal_sv), Notion::sv, "sv",
              [&](Interval block, const Matrix& error) -> std::optional<Bracket> {
                if (error.is_zero()) return Bracket{0, 0};
                return SvForm(walk_matrix(program, block.from, block.to)).measure(error, 12).eps;
              });
}

}  // namespace

Claim error_table() {
  return {.id = "error-table",
          .order = 195,
          .place = "beyond the paper, from the proofs of both main lemmas",
          .statement =
              "Let e[t][0] bound the base at height t. Put d = e[t−1][k], and let c be the sum of "
              "e[t−1][i]·e[t−1][j] over i+j ∈ {k−1, k}. Then M⁽ᵏ⁾ errs by at most e[t][k] = d + c "
              "in weight, 2d + c in the ∞-norm, and c/2 + √(d² + c²/4) in SV. No γ is needed. "
              "For weight, W* must bound the weight of every dyadic block; for SV, the program "
              "must be regular.",
          .depends_on = {"error-identity", "walk-norms", "weight-additivity", "energy-additivity",
                         "sv-norm"},
          .check = check_tables,
          .mutants = {{"norm", "takes 15/16 of the table for the norm"},
                      {"weight", "takes 15/16 of the table for weight"},
                      {"sv", "takes 15/16 of the table for SV"}}};
}

}  // namespace robp::claims
