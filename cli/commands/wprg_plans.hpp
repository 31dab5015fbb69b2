// From the flags of `wprg` to a generator with a guarantee.
#pragma once

#include "command.hpp"
#include "facts.hpp"
#include "wprg/program_class.hpp"
#include "wprg/wprg.hpp"

namespace robp::cli {

inline constexpr int kUsualBadLayers = 16;

/// Whether --plan, or else --class, asks for the short plan.
bool wants_short_plan(const Arguments& arguments);

/// A program, if there is one, supplies a width or a promise that the flags leave out.
ProgramClass class_of(const Arguments& arguments, const std::optional<Program>& program);

PlannedWprg paper_generator(const Arguments& arguments, int log_length, Facts& facts);
PlannedWprg closed_generator(const Arguments& arguments, const ProgramClass& programs,
                             int log_length, Facts& facts);
PlannedWprg short_generator(const Arguments& arguments, const ProgramClass& programs,
                            int log_length, Facts& facts);

}  // namespace robp::cli
