// What a weighted generator guarantees on a class of programs, by the error table. These are the
// budgets of proofs-check/coq/spec/, rounded up.
#pragma once

#include "wprg/plan.hpp"
#include "wprg/program_class.hpp"

namespace robp {

/// √(w−1), rounded up. One merge over a λ-expander errs by at most λ times this in the ∞-norm.
Rational merge_constant(int width);

/// W*, for regular programs and those of width 3.
Rational weight_bound(const Plan& plan, const ProgramClass& programs);

/// How far M⁽ᵏ⁾ over the plan's base can be from the truth, on an acceptance probability.
Rational recursion_error(const Plan& plan, const ProgramClass& programs);

/// What the outer generator can add to that, over all terms.
Rational outer_error(const Plan& plan, const ProgramClass& programs);

/// What the rounds of restrictions can add, if the plan has any.
Rational rounds_error(const Plan& plan);

inline Rational total_error(const Plan& plan, const ProgramClass& programs) {
  return recursion_error(plan, programs) + outer_error(plan, programs) + rounds_error(plan);
}

/// Throws std::logic_error unless total_error() ≤ eps. No plan is offered before this has run.
void require_budget(const Plan& plan, const ProgramClass& programs, const Rational& eps);

}  // namespace robp
