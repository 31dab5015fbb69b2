#include "checking/main_lemma.hpp"
#include "measures/error_schedule.hpp"
#include "measures/weight_form.hpp"
#include "solver/instance_queries.hpp"

namespace robp::claims {
namespace {

bool check_weight_base(Check& check, const Part& part, const Base& base, const std::string& name,
                       const Rational& weight_bound) {
  const Program& program = part.program;
  std::map<std::pair<int, int>, WeightForm> forms;
  std::optional<Rational> base_error = 0;
  for (const auto [from, to] : dyadic_blocks(part.length())) {
    const WeightForm& form =
        forms.try_emplace({from, to}, program, Interval{from, to}).first->second;
    const auto eps =
        form.measure(base.at(from, to) - walk_matrix(program, from, to), weight_bound).eps;
    base_error = eps ? std::optional(std::max(*eps, *base_error)) : std::nullopt;
    if (!base_error || 2 * gamma_of_base_error(*base_error, part.log_length()) >= 1) break;
  }
  return check_main_lemma(
      check, part, base, name, base_error,
      [&](const LemmaCase& lemma) {
        const Interval block = lemma.subject.interval;
        const WeightMeasure measure =
            forms.at({block.from, block.to}).measure(lemma.error, weight_bound);
        const auto where = [&] { return lemma.where + ", y = " + to_string(measure.y); };
        const bool holds =
            measure.eps
                ? check.expect_at_most(*measure.eps, lemma.bound, !lemma.error.is_zero(), where)
                : check.expect(false, true,
                               [&] { return where() + ": an error where the weight is 0"; });
        if (lemma.certificate != nullptr) {
          lemma.certificate->decide_weight(lemma.subject, weight_bound, measure, lemma.bound);
        }
        if (lemma.is_whole && !lemma.error.is_zero() && check.solver_fits(part, {16, 4})) {
          check.cross_examine(
              weight_query(program, block, lemma.error, lemma.bound / weight_bound), holds,
              [&] {
                return weight_query(program, block, lemma.error,
                                    just_below(measure.eps.value()) / weight_bound);
              },
              lemma.where);
        }
      },
      [&](Certificate& certificate, const Subject& block, const Rational& eps) {
        const auto [from, to] = block.interval;
        const Matrix error = block.approximation - walk_matrix(program, from, to);
        certificate.decide_weight(block, weight_bound,
                                  forms.at({from, to}).measure(error, weight_bound), eps);
      });
}

void check_weight_bases(Check& check) {
  const Part part = check.part({256, 8, true});
  const bool chosen = check.has_chosen_base();
  // A smaller W* makes the hypothesis easier to meet and the conclusion stronger.
  const bool extremal = !chosen || check.instance.base_kind == BaseKind::extremal_weight;
  check_weight_base(check, part, check.base(part, BaseKind::extremal_weight),
                    chosen ? "the chosen base" : "an extremal base",
                    extremal ? paper_weight_bound(part.program) : block_weight_bound(part.program));
  if (chosen || check.quick()) return;
  check_real_base(check, BaseKind::inw, [&](const Part& real, const Base& base) {
    return check_weight_base(check, real, base, "an INW base of 32 layers",
                             block_weight_bound(real.program));
  });
}

Proof weight_main_steps() {
  Step norm(
      "norm",
      "A weight error of eps bounds the infinity norm by eps, because W(y) <= W* when |y| <= 1.");
  {
    const Formula eps = norm.nonnegative("eps");
    const Formula weight = norm.nonnegative("W");
    const Formula most = norm.positive("W_star");
    const int bounded = norm.assume(weight <= most, "W* bounds the weight of this block");
    norm.show(eps * weight / most <= eps);
    norm.use(bounded, eps);
  }
  InductionStep s(
      "The error identity bounds the block's error on y by the halves' errors. W_left and "
      "W_right are the halves' weights over W*, and add up to the block's. The bound passes "
      "from C = C_{t-1} to C_t.");
  const Formula left = s.step.nonnegative("W_left");
  const Formula right = s.step.nonnegative("W_right");
  const Formula error = s.step.real("error");
  const int identity = s.step.assume(
      error <= s.constant * s.constant * s.products * right + s.constant * s.eps * (left + right),
      "error-identity in the infinity norm, with walk-norms, the halves' bounds and "
      "weight-additivity");
  s.step.show(error <= next_constant(s.constant, s.log_n) * s.eps * (left + right));
  s.step.substitute(identity, error);
  s.step.substitute(s.error_sum, s.products);
  s.step.use(s.constant_small, s.constant * s.eps * right);
  std::vector<Obligation> steps = constant_obligations();
  steps.insert(steps.end(), {norm.finish(), s.step.finish()});
  return {steps,
          "induction on the block's height, with the cases of level 0 and of one layer; the "
          "triangle inequality; the ∞-norm of a product is at most the product of the norms; "
          "weight is nonnegative and scales with y; W* bounds the weight of every dyadic block"};
}

}  // namespace

Claim weight_main() {
  return {.id = "weight-main",
          .order = 100,
          .place = "§3, lemma:WPRG-main",
          .statement =
              "If every base block is an ε⁽⁰⁾/3-weight approximation, then M⁽ᵏ⁾ of a block of "
              "length 2ᵗ "
              "is a C_t·ε⁽ᵏ⁾-weight approximation, where C_t = (1+1/log n)ᵗ/3 ≤ 1. Any W* that "
              "bounds the weight serves.",
          .depends_on = {"error-identity", "error-sum", "walk-norms", "weight-additivity",
                         "weight-bound"},
          .check = check_weight_bases,
          .mutants = main_lemma_mutants(),
          .proof = weight_main_steps};
}

}  // namespace robp::claims
