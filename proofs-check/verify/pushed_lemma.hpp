// The two main lemmas on a program too wide for its matrices. The base meets the hypothesis by
// construction, and the conclusion is tested at one vector.
#pragma once

#include "measures/error_table.hpp"
#include "verify/check.hpp"

namespace robp {

/// Runs by_matrices() on what core_part() affords. If that leaves out layers of a wide program, it
/// then pushes vectors through those too. The notion is SV or weight.
void check_whole_lemma(Check& check, Notion notion, void (*by_matrices)(Check&, const Part&));

}  // namespace robp
