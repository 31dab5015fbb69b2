#pragma once

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

/// Separate ways to compute the same matrix.
enum class Method {
  fast,         ///< truncated power series
  binary,       ///< equation (1), literally
  halving,      ///< the recursion of §4.1
  richardson,   ///< Richardson iteration on the block Laplacian (appendix D)
  expansion,    ///< the signed sum of words (§3.1)
  small_space,  ///< §4.1 one entry at a time, modulo small primes
};

/// M⁽ᵏ⁾_{from..to} for k = level. The base belongs to padded(program).
/// `split` is the h of Method::halving at the outermost step; 0 means ⌈k/2⌉.
/// Throws InputError at once if the method cannot finish at this size.
Matrix approximate(const Program& program, const Base& base, int level, int from, int to,
                   Method method = Method::fast, int split = 0);

/// M⁽ᵏ⁾ of the whole padded program.
Matrix approximate(const Program& program, const Base& base, int level);

/// ε⁽ⁱ⁾ = γⁱ⁺¹ / (10·log n·(i+1)²) for i = level (§2.3).
Rational level_error(const Rational& gamma, int level, int log_length);

}  // namespace robp
