#include "robp/measures.hpp"
#include "solvers/semidefinite.hpp"
#include "steps/instance_queries.hpp"
#include "steps/step.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

void check_error_norms(Check& check) {
  const Part part = check.part({256, 8, true});
  for_each_sv_sample(check, part, [&](const SvSample& sample) {
    const Rational delta = sample.measure.eps.value().upper / (check.mutant("half") ? 2 : 1);
    const Elimination slack(delta * delta * sample.form.right() -
                            sample.error.transposed() * sample.error);
    const bool holds = check.expect(slack.is_semidefinite(), true, [&] {
      return sample.where + ": the bound fails at y = " + to_string(slack.negative_direction());
    });
    const Vector& y = sample.measure.witness.y;
    const Vector image = sample.error * y;
    // An error of finite SV size vanishes where D does, and the witness sees it.
    const Rational reached = sqrt_above(dot(image, image) / energy(sample.walk, y), 24);
    check.record_ratio(reached / delta);
    if (sample.is_whole && check.solver_fits(part, {16, 4})) {
      check.cross_examine(
          sv_norm_query(sample.walk, sample.error, delta), holds,
          [&] { return sv_norm_query(sample.walk, sample.error, just_below(reached)); },
          sample.where);
    }
  });
}

Proof sv_norm_steps() {
  Step step("norm",
            "Take x = (error)y, N = |x|^2, P = D(W',x) <= N and Q = D(W,y). SV approximation at "
            "(x, delta*y) gives N <= delta^2*Q.");
  const Formula delta = step.positive("delta");
  const Formula norm = step.nonnegative("N");
  const Formula left = step.nonnegative("P");
  const Formula right = step.nonnegative("Q");
  const int approximation = step.assume(delta * norm <= delta * (left + delta * delta * right) / 2,
                                        "SV approximation at these vectors");
  const int loss = step.assume(left <= norm, "D is at most the squared norm");
  step.show(norm <= delta * delta * right);
  step.substitute(approximation, right);
  step.substitute(loss, left);
  return {{step.finish()},
          "D scales by squares and is at most the squared norm; D(W,y) is nonnegative; δ = 0 "
          "forces Δ = 0"};
}

}  // namespace

Claim sv_norm() {
  return {.id = "sv-norm",
          .order = 180,
          .place = "§4, lemma:SV-norm",
          .statement =
              "The error Δ of a δ-SV approximation of W satisfies ‖Δy‖₂² ≤ δ²·D(W,y) for all y.",
          .needs_regularity = true,
          .check = check_error_norms,
          .mutants = {{"half", "halves delta"}},
          .proof = sv_norm_steps};
}

}  // namespace robp::claims
