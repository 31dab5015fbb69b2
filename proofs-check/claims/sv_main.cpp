#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "estimator/estimator.hpp"
#include "measures/error_schedule.hpp"
#include "measures/sv_form.hpp"
#include "programs/transitions.hpp"
#include "steps/instance_queries.hpp"
#include "verify/main_lemma.hpp"
#include "verify/pushed_lemma.hpp"

namespace robp::claims {
namespace {

bool check_sv_base(Check& check, const Part& part, const Base& base, const std::string& name,
                   const std::optional<BaseError>& known = std::nullopt) {
  const Base exact = exact_base(part.program);
  // The levels of one block come one after another, and share its form.
  std::optional<std::pair<Interval, SvForm>> latest;
  return check_main_lemma(
      check, part, exact, base, name, known ? *known : base_sv_error(exact, base),
      [&](const LemmaCase& lemma) {
        const Interval block = lemma.subject.interval;
        const Matrix& walk = exact.at(block.from, block.to);
        if (!latest || latest->first != block) latest.emplace(block, SvForm(walk));
        const SvForm& form = latest->second;
        const bool inexact = !lemma.error.is_zero();
        // One test shows that a case holds and is not the worst so far, as most are.
        const bool is_mild =
            !inexact || (check.worst_ratio && *check.worst_ratio <= 1 &&
                         form.holds(lemma.error, lemma.bound * *check.worst_ratio));
        const std::optional<SvWitness> witness =
            is_mild ? std::nullopt : form.refute(lemma.error, lemma.bound);
        check.expect(!witness, inexact, [&] {
          return fmt::format("{}: not a {}-SV approximation, at x = {}, y = {}", lemma.where,
                             decimal(lemma.bound), to_string(witness->x), to_string(witness->y));
        });
        if (!is_mild) {
          if (const auto eps = form.measure(lemma.error, 10).eps)
            check.record_ratio(eps->lower / lemma.bound);
        }
        if (lemma.certificate != nullptr) lemma.certificate->decide_sv(lemma.subject, lemma.bound);
        if (lemma.is_whole && inexact && check.solver_fits(part, {16, 4})) {
          check.cross_examine(
              sv_query(walk, lemma.error, lemma.bound), !witness,
              [&] {
                return sv_query(walk, lemma.error,
                                just_below(form.measure(lemma.error, 6).eps.value().lower));
              },
              lemma.where);
        }
      },
      &Certificate::decide_sv);
}

void check_sv_bases(Check& check, const Part& part) {
  const bool chosen = check.has_chosen_base();
  check_sv_base(check, part, check.base(part, BaseKind::extremal_sv),
                chosen ? "the chosen base" : "an extremal base",
                built_in_error(check, part, BaseKind::extremal_sv));
  if (chosen || check.quick() || part.length() < 32) return;
  if (part.program.width <= 16) {
    const Part counted = check.block_part(part.program.width <= 8 ? 256 : 32);
    check_sv_base(check, counted, certify_base(counted.program, check.instance.seed).base,
                  "a counted base");
  }
  check_real_base(check, BaseKind::derandomized, [&](const Part& real, const Base& base) {
    return check_sv_base(check, real, base, "a derandomized base of 32 layers");
  });
}

Proof sv_main_steps() {
  InductionStep s(
      "The error identity bounds x'(error)y by the halves' errors. X_left + X_right = D(M',x) and "
      "Y_left + Y_right = D(M,y) split over the halves, and g is the geometric mean of X_left and "
      "Y_right. The bound passes from C = C_{t-1} to C_t.");
  const Formula x_left = s.step.nonnegative("X_left");
  const Formula x_right = s.step.nonnegative("X_right");
  const Formula y_left = s.step.nonnegative("Y_left");
  const Formula y_right = s.step.nonnegative("Y_right");
  const Formula mean = s.step.nonnegative("g");
  const Formula error = s.step.real("error");
  const Formula room = (x_left + x_right + y_left + y_right) / 2;
  const int means = s.step.assume(mean <= (x_left + y_right) / 2,
                                  "the geometric mean is at most the arithmetic one");
  const int identity = s.step.assume(
      error <= s.constant * s.constant * s.products * mean + s.constant * s.eps * room,
      "error-identity, bounded by Cauchy-Schwarz, sv-norm and the halves' bounds, with "
      "energy-additivity");
  s.step.show(error <= next_constant(s.constant, s.log_n) * s.eps * room);
  s.step.substitute(identity, error);
  s.step.substitute(means, mean);
  s.step.substitute(s.error_sum, s.products);
  s.step.use(s.constant_small, s.constant * s.eps * (x_left + y_right) / 2);
  std::vector<Obligation> steps = constant_obligations();
  steps.push_back(s.step.finish());
  return {
      steps,
      "induction on the block's height, with the cases of level 0 and of one layer; the triangle "
      "inequality; Cauchy–Schwarz; sv-norm for the transposed error; the halves' walk matrices are "
      "doubly stochastic, so each D is nonnegative; negating y gives the absolute value"};
}

}  // namespace

Claim sv_main() {
  return {.id = "sv-main",
          .order = 190,
          .place = "§4, the main lemma",
          .statement =
              "Let n ≥ 2 be a power of two and 0 < γ < 1/2. If every base block is an ε⁽⁰⁾/3-SV "
              "approximation, then M⁽ᵏ⁾ of a dyadic block of length 2ᵗ is a C_t·ε⁽ᵏ⁾-SV "
              "approximation, where C_t = (1+1/log n)ᵗ/3 ≤ 1.",
          .depends_on = {"error-identity", "error-sum", "energy-additivity", "sv-forms", "sv-norm"},
          .needs_regularity = true,
          .check = [](Check& check) { check_whole_lemma(check, Notion::sv, check_sv_bases); },
          .mutants = main_lemma_mutants(),
          .proof = sv_main_steps};
}

}  // namespace robp::claims
