// Floating point guesses a Cholesky factor or a pair of singular vectors, at any precision. Only
// integer arithmetic accepts a factor, and a pair is for the caller to test.
#pragma once

#include <optional>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

/// The precision of the machine's own numbers. Any other is computed by GMP.
inline constexpr int kDoubleBits = 53;

/// Row i has the entries up to the diagonal.
using Triangle = std::vector<std::vector<Integer>>;

/// A factor of that precision is in units of 2^−this, and its matrix in the square of that unit.
inline int factor_bits(int precision) { return precision - 1; }

/// `form` is a symmetric matrix with its diagonal between 1 and 4 and its entries rounded down to
/// whole units. Returns an L for which the unrounded matrix minus LLᵀ is diagonally dominant, which
/// shows it to be semidefinite; or nothing if the guess fails.
std::optional<Triangle> rounded_factor(const Triangle& form, int precision);

/// The exact test of such a guess.
bool leaves_dominant_rest(const Triangle& form, const Triangle& factor);

/// For such a form [[P, B], [Bᵀ, Q]], whose P has `split` rows, guesses the (x, y) with the largest
/// xᵀBy at xᵀPx = yᵀQy = 1. It aims to be within a factor 1 − 2^−accuracy of that.
std::optional<std::vector<Integer>> guess_top_pair(const Triangle& form, int split, int precision,
                                                   int accuracy);

}  // namespace robp
