// explicit_base() for wide programs: the same numbers, of which only the nonzero ones are held.
#pragma once

#include "recursions/pushed.hpp"
#include "wprg/inw.hpp"

namespace robp {

/// It serves blocks up to that length. Throws InputError if it cannot finish.
PushedBase sparse_explicit_base(const Program& program, const InwGenerator& graphs, int longest);

}  // namespace robp
