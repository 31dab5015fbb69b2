// The induction of the two main lemmas with its numbers kept, in place of the schedule ε⁽ᵏ⁾. It
// needs no γ < 1/2, and some bases meet it with equality.
#pragma once

#include <vector>

#include "robp/rational.hpp"

namespace robp {

/// SV approximation, weight approximation, or the ∞-norm.
enum class Notion { sv, weight, norm };

/// A dyadic rational of 64 significant bits that is at least the value.
Rational rounded_up(const Rational& value);

/// c/2 + √(d² + c²/4), the norm of [[c, d], [d, 0]], rounded up.
Rational sv_step(const Rational& d, const Rational& c);

/// table[t][k] bounds the error of M⁽ᵏ⁾ on a block of length 2ᵗ, if base_errors[t] bounds that of
/// M⁽⁰⁾. Single layers are exact, so base_errors[0] is not read.
std::vector<Vector> error_table(Notion notion, const Vector& base_errors, int level);

/// δ_t for each height t: the SV error of the derandomized product whose graph at height t+1 has
/// expansion lambdas[t].
Vector product_sv_errors(const Vector& lambdas);

}  // namespace robp
