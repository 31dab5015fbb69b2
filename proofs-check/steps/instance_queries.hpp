// Z3 queries about one instance. Each asks for vectors that break an inequality, so `unsat` means
// that it holds for all vectors. They are written from the paper's definitions, and share nothing
// with the linear program or the elimination of the exact route.
#pragma once

#include "robp/base.hpp"
#include "robp/program.hpp"
#include "steps/z3.hpp"

namespace robp {

/// W(ℓ,r,y) > bound for some ‖y‖∞ ≤ 1.
Query weight_bound_query(const Program& program, Interval interval, const Rational& bound);

/// ‖Δy‖∞ > strength·W(ℓ,r,y).
Query weight_query(const Program& program, Interval interval, const Matrix& error,
                   const Rational& strength);

/// xᵀΔy > ε·(D(Wᵀ,x) + D(W,y))/2.
Query sv_query(const Matrix& walk, const Matrix& error, const Rational& eps);

/// ‖Δy‖² > δ²·D(W,y).
Query sv_norm_query(const Matrix& walk, const Matrix& error, const Rational& delta);

}  // namespace robp
