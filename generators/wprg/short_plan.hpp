// The generator of §3.1 with its parameters searched for the shortest seed. It goes beyond the
// paper in five ways: Reed–Solomon graphs, the error table in place of the schedule, exact blocks
// as leaves, ranked terms, and no seed for the top level of the base, which no term reads.
#pragma once

#include "wprg/budget.hpp"
#include "wprg/wprg.hpp"

namespace robp {

/// A generator with total_error() ≤ eps. At level 0 it is the base generator alone: that of
/// Braverman, Rao, Raz and Yehudayoff on regular programs, and `base` on general ones. Throws
/// InputError for parameters out of range.
PlannedWprg short_plan(const ProgramClass& programs, int log_length, const Rational& eps,
                       std::optional<int> level = std::nullopt, WprgBase base = WprgBase::nisan);

/// For every program of width 3: rounds of restrictions that take at most half of eps, and a short
/// plan for the program that they leave.
PlannedWprg restrictions_plan(int log_length, const Rational& eps,
                              std::optional<int> level = std::nullopt);

/// The least seed with which that base generator alone fools the class, under the same budget.
/// Only general programs have a choice of base.
int base_alone_bits(const ProgramClass& programs, int log_length, const Rational& eps,
                    WprgBase base = WprgBase::nisan);

/// A level above this takes too long to plan.
inline constexpr int kMaxPlannedLevel = 64;

}  // namespace robp
