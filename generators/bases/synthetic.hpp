// Bases made by perturbing the exact one. A loose base hides a wrong bound, so the extremal ones
// meet a hypothesis with equality or within 1%.
#pragma once

#include <cstdint>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

Base noise_base(const Base& exact, std::uint64_t seed);

Base dyadic_base(const Base& exact, std::uint64_t seed);

/// Every row of every Δ has 1-norm `error`.
Base extremal_norm_base(const Base& exact, const Rational& error, std::uint64_t seed);

/// Every row d of every Δ has |d·y| ≤ strength·W(y), with equality at some y.
Base extremal_weight_base(const Program& program, const Base& exact, const Rational& strength,
                          std::uint64_t seed);

/// Every block that mixes has an SV error between 0.99·error and error.
Base extremal_sv_base(const Base& exact, const Rational& error, std::uint64_t seed);

}  // namespace robp
