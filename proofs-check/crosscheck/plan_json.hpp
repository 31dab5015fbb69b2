// The plan of a generator, as `wprg --json` prints it and robp-oracle reads it.
#pragma once

#include "json.hpp"
#include "wprg/plan.hpp"
#include "wprg/program_class.hpp"

namespace robp {

/// Null if a field is so large that its modulus takes seconds to find.
Json json_of(const Plan& plan);

/// The same, with what the oracle needs to check its budget for that class.
Json json_of(const Plan& plan, const ProgramClass& programs, const Rational& eps);

/// Reads a plan over INW, with no rounds. Throws InputError unless each field has robp's own
/// modulus.
Plan read_plan(const JsonView& view);

/// The `field_bits` of the view, whose `modulus` must be robp's.
int read_field(const JsonView& view, int most);

}  // namespace robp
