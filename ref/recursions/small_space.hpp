// §4.1 as an algorithm: one entry at a time, modulo one small prime at a time, with no stored
// matrix and no memo table.
#pragma once

#include <cstdint>

#include <functional>
#include "recursions/ingredients.hpp"

namespace robp {

/// What the evaluation held at its peak. Outside the meter: the input (program and base, with the
/// table of their residues), the bound on the answer's size that fixes the number of primes, and
/// the Chinese remaindering.
struct Workspace {
  /// Nested calls at a level above 0.
  int depth = 0;
  /// Bits in all live frames, each variable counted at the width that its range needs.
  int peak_bits = 0;
  int primes = 0;
  std::uint32_t largest_prime = 0;
};

struct MeteredMatrix {
  Matrix matrix;
  Workspace workspace;
};

/// M⁽ᵏ⁾_{from..to} by the halving recursion. Throws InputError if it cannot finish.
MeteredMatrix small_space_approximation(const Ingredients<Matrix>& ingredients, int level, int from,
                                        int to);

enum class Recursion { halving, binary };

struct MeteredResidue {
  std::uint32_t residue;
  Workspace workspace;
};

/// Entry (0, 0) of M⁽ᵏ⁾_{0..n} modulo a prime that divides no denominator, by either recursion.
MeteredResidue metered_entry(const Ingredients<Matrix>& ingredients, int level, Recursion recursion,
                             std::uint32_t prime);

/// The base as a subroutine: read(from, to, u, v) is an entry of a dyadic block modulo the prime.
struct BaseReader {
  int length;
  int width;
  std::uint32_t prime;
  std::function<std::uint64_t(int, int, int, int)> read;
};

/// Entry (u, v) of M⁽ᵏ⁾_{0..n} modulo the reader's prime, by the halving recursion. Its frames are
/// charged to the workspace.
std::uint32_t halving_entry(const BaseReader& base, int level, int u, int v, Workspace& workspace);

/// The bits of one frame.
int frame_bits(int length, int width, int level, std::uint32_t prime);

}  // namespace robp
