// Equation (1), memoised, typed straight into other libraries' rational matrices.
#pragma once

#include <functional>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp::bench {

/// Converts the input at once. The returned function does the work to be timed.
using Prepared = std::function<Matrix()>;

Prepared with_fmpq_mat(const Program& program, const Base& base, int level);
Prepared with_mpq_class(const Program& program, const Base& base, int level);

/// A PARI/GP script that prints the milliseconds that the recursion took, and then the matrix.
std::string gp_script(const Program& program, const Base& base, int level);

}  // namespace robp::bench
