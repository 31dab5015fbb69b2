#include "measures/error_schedule.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "steps/instance_queries.hpp"
#include "verify/main_lemma.hpp"
#include "verify/pushed_lemma.hpp"

namespace robp::claims {
namespace {

constexpr int kMaxSharpWidth = 32;

BaseError base_weight_error(const Part& part, const Base& exact, const Base& base,
                            const Rational& weight_bound) {
  const Rational limit = allowed_base_error(fraction(1, 2), part.log_length());
  Rational largest;
  Interval worst{0, 0};
  for (const Interval block : dyadic_blocks(part.length())) {
    const WeightForm form(part.program, block);
    const Matrix error = base.at(block.from, block.to) - exact.at(block.from, block.to);
    const std::optional<Bracket> rough = form.enclose(error, weight_bound, largest);
    if (!rough) return {std::nullopt, block};
    if (rough->upper <= largest) continue;
    // Solving exactly is cheap on few states, and needed where the bracket holds the limit.
    const bool solves = part.program.width <= 8 || (rough->lower < limit && limit <= rough->upper);
    const Rational eps = solves ? form.measure(error, weight_bound).eps.value() : rough->upper;
    if (eps > largest) worst = block;
    largest = std::max(largest, eps);
  }
  return {largest, worst};
}

bool check_weight_base(Check& check, const Part& part, const Base& base, const std::string& name,
                       const Rational& weight_bound,
                       const std::optional<BaseError>& known = std::nullopt) {
  const Program& program = part.program;
  const Base exact = exact_base(program);
  return check_main_lemma(
      check, part, exact, base, name,
      known ? *known : base_weight_error(part, exact, base, weight_bound),
      [&](const LemmaCase& lemma) {
        const Interval block = lemma.subject.interval;
        const WeightForm form(program, block);
        const bool inexact = !lemma.error.is_zero();
        const bool asks = lemma.is_whole && inexact && check.solver_fits(part, {16, 4});
        if (!asks && lemma.certificate == nullptr) {
          // A case that cannot be the worst so far needs no more than a cheap bound. Nor does one
          // of a wide program that is far within the lemma's.
          const bool is_wide = program.width > kMaxSharpWidth;
          const Rational enough =
              std::max<Rational>(check.worst_ratio.value_or(0), fraction(is_wide ? 1 : 0, 2));
          const auto rough = form.enclose(lemma.error, weight_bound, lemma.bound * enough);
          if (rough && rough->upper <= lemma.bound) {
            if (inexact) check.record_ratio((is_wide ? rough->upper : rough->lower) / lemma.bound);
            if (inexact && is_wide)
              check.note(
                  fmt::format("above width {} the worst ratio is an upper bound", kMaxSharpWidth));
            check.expect(true, inexact, [] { return ""; });
            return;
          }
        }
        const WeightMeasure measure =
            form.measure(lemma.error, weight_bound, lemma.certificate != nullptr);
        const auto where = [&] { return lemma.where + ", y = " + to_string(measure.y); };
        const bool holds = measure.eps
                               ? check.expect_at_most(*measure.eps, lemma.bound, inexact, where)
                               : check.expect(false, true, [&] {
                                   return where() + ": an error where the weight is 0";
                                 });
        if (lemma.certificate != nullptr) {
          lemma.certificate->decide_weight(lemma.subject, weight_bound, measure, lemma.bound);
        }
        if (asks) {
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
        const Matrix error = block.approximation - exact.at(from, to);
        certificate.decide_weight(
            block, weight_bound,
            WeightForm(program, block.interval).measure(error, weight_bound, true), eps);
      });
}

void check_weight_bases(Check& check, const Part& part) {
  const bool chosen = check.has_chosen_base();
  // A smaller W* makes the hypothesis easier to meet and the conclusion stronger.
  const bool extremal = !chosen || check.instance.base_kind == BaseKind::extremal_weight;
  check_weight_base(check, part, check.base(part, BaseKind::extremal_weight),
                    chosen ? "the chosen base" : "an extremal base",
                    extremal ? paper_weight_bound(part.program) : block_weight_bound(part.program),
                    built_in_error(check, part, BaseKind::extremal_weight));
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
  return {
      .id = "weight-main",
      .order = 100,
      .place = "§3, lemma:WPRG-main",
      .statement =
          "Let n ≥ 2 be a power of two and 0 < γ < 1/2. If every base block is an ε⁽⁰⁾/3-weight "
          "approximation, then M⁽ᵏ⁾ of a dyadic block of length 2ᵗ is a C_t·ε⁽ᵏ⁾-weight "
          "approximation, where C_t = (1+1/log n)ᵗ/3 ≤ 1. W* is w² for a regular program, or any "
          "positive bound on the weight of every dyadic block, single layers included.",
      .depends_on = {"error-identity", "error-sum", "walk-norms", "weight-additivity",
                     "weight-bound"},
      .check = [](Check& check) { check_whole_lemma(check, Notion::weight, check_weight_bases); },
      .mutants = main_lemma_mutants(),
      .proof = weight_main_steps};
}

}  // namespace robp::claims
