// From the flags of `wprg` to a generator with a guarantee, and the facts of its plan.
#pragma once

#include "command.hpp"
#include "facts.hpp"
#include "robp/wprg.hpp"
#include "wprg/program_class.hpp"

namespace robp::cli {

/// The plan that --plan, or else --class, asks for.
WprgPlan chosen_plan(const Arguments& arguments);

/// A program, if there is one, supplies a width or a promise that the flags leave out.
ProgramClass class_of(const Arguments& arguments, const std::optional<Program>& program,
                      const Integer& length);

Wprg guaranteed_generator(const Arguments& arguments, const std::optional<Program>& program,
                          const Integer& length, Facts& facts);

}  // namespace robp::cli
