#pragma once

#include <cstdint>
#include <optional>

#include "robp/base.hpp"
#include "robp/program.hpp"
#include "robp/strings.hpp"

namespace robp {

enum class Family {
  uniform,       ///< each layer uniform among the regular ones; mixes within a few layers
  permutation,   ///< each bit permutes the states
  slow,          ///< permutations that ignore the input, with a rare merge of two states
  disconnected,  ///< two parts that never meet
  early,         ///< mixes only at the start
  late,          ///< mixes only at the end
  parity,        ///< accepts an odd number of ones
  counter,       ///< accepts when the number of ones is 0 modulo the width
  non_regular,   ///< arbitrary transitions
  absorbing,     ///< not regular: two sinks fed at every layer, so the weight grows with the length
};

/// The same arguments give the same program on every platform.
Program make_program(Family family, int length, int width, std::uint64_t seed);

/// An equivalent regular program (Lee, Pyne and Vadhan). A regular one is returned as it is.
Program regularized(const Program& program);

enum class BaseKind {
  exact,            ///< M_{ℓ..r} itself
  noise,            ///< far from M_{ℓ..r}, with no structure; for the identities
  dyadic,           ///< 32-bit dyadic entries within 2⁻⁸ of M_{ℓ..r}
  extremal_norm,    ///< ‖Δ‖∞ = γ/n in every block
  extremal_weight,  ///< weight error exactly ε⁽⁰⁾/3 in every block that has weight
  extremal_sv,  ///< SV error within 1% below ε⁽⁰⁾/3 in every block that mixes; needs regularity
  inw,          ///< the exact mean of the INW generator over all seeds
  derandomized,  ///< the derandomized product by rotation maps; needs regularity
  counted,       ///< its counted form, for long programs; needs regularity
};

struct BaseOptions {
  std::uint64_t seed = 1;
  /// For the extremal kinds; positive. The main lemmas need γ < 1/2.
  Rational gamma{1, 4};
  /// For the last three kinds: the graphs have degree 2^degree_bits. The default suits the length.
  std::optional<int> degree_bits = std::nullopt;
};

/// A base for padded(program).
Base make_base(const Program& program, BaseKind kind, const BaseOptions& options = {});

/// The base that a generator gives padded(program) (§3): block ℓ..r is the weighted mean of
/// M_{ℓ..r} on the first r−ℓ bits of each output. The weights are divided by their sum.
Base strings_base(const Program& program, const std::vector<GeneratorOutput>& outputs);

}  // namespace robp
