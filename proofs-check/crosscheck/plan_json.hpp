// The plan of a generator over INW, as `wprg --json` prints it and robp-oracle reads it.
#pragma once

#include "json.hpp"
#include "wprg/plan.hpp"

namespace robp {

/// Null if a field is so large that its modulus takes seconds to find.
Json json_of(const Plan& plan);

/// Throws InputError unless each field has robp's own modulus.
Plan read_plan(const JsonView& view);

/// The `field_bits` of the view, whose `modulus` must be robp's.
int read_field(const JsonView& view, int most);

}  // namespace robp
