// What a weighted generator guarantees on a class of programs, by the error table. For regular
// programs it is the budget of proofs-check/coq/spec/wprg.v, rounded up.
#pragma once

#include "wprg/program_class.hpp"
#include "wprg/wprg.hpp"

namespace robp {

/// √(w−1), rounded up. One merge over a λ-expander errs by at most λ times this in the ∞-norm.
Rational merge_constant(int width);

/// How far M⁽ᵏ⁾ over the generator's base can be from the truth, on an acceptance probability.
Rational recursion_error(const Wprg& generator, const ProgramClass& programs);

/// What the outer generator can add to that, over all terms, which must be ranked.
Rational outer_error(const Wprg& generator, const ProgramClass& programs);

inline Rational total_error(const Wprg& generator, const ProgramClass& programs) {
  return recursion_error(generator, programs) + outer_error(generator, programs);
}

/// The most factors in a term.
inline int factor_count(const Wprg& generator) {
  return generator.level * (generator.log_length - generator.leaf()) + 1;
}

}  // namespace robp
