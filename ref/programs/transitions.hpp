// Pieces of a program as matrices and as sub-programs (§2.1).
#pragma once

#include <string>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

Layer identity_layer(int width);

/// M_i, the mean of the layer's two transition matrices.
Matrix layer_matrix(const Layer& layer);

/// Where a state ends on reading the input, from layers[from] on.
int state_after(const Program& program, int from, int state, const std::vector<bool>& input);

/// M_{from..}(input), the 0/1 matrix of where each state ends on that input.
Matrix transition_matrix(const Program& program, int from, const std::vector<bool>& input);

/// vᵀ·matrix·v′ for the program's start vector v and accept vector v′.
Rational accepted_mass(const Program& program, const Matrix& matrix);

/// The layers of an interval as a program of their own.
Program window(const Program& program, Interval interval);

/// M_{ℓ..r} for every dyadic block: the base with no error.
Base exact_base(const Program& program);

/// Throws InputError unless 0 ≤ from ≤ to ≤ length.
void require_interval(int from, int to, int length);

/// Throws InputError, naming the layer and the state, if the program is not regular.
void require_regular(const Program& program, const std::string& purpose);

std::string describe(const Irregularity& irregularity);

}  // namespace robp
