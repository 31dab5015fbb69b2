// The SV form without its kernel, on which floating point can guess.
//
// I−WWᵀ and I−WᵀW are Laplacians of graphs, so their kernels are the vectors that are constant on
// each component. If Δ vanishes on those too, one state of each component can be held at 0, and
// the form on the other states is definite for every ε above the least one.
#pragma once

#include <optional>
#include <vector>

#include "arithmetic/partition.hpp"
#include "robp/measures.hpp"
#include "solvers/rounded_factor.hpp"

namespace robp {

/// Shows that the block matrix F is semidefinite (docs/certificates.md).
struct SvFactor {
  /// For each of F's 2w indices, the one of its component that is held at 0.
  std::vector<int> ground;
  /// Over the other indices, 2^(shift_i + shift_j)·F_ij minus LLᵀ is diagonally dominant.
  std::vector<int> shifts;
  Triangle lower;
};

class SvGuide {
 public:
  /// Keeps references to I−WWᵀ, I−WᵀW and Δ.
  SvGuide(const Matrix& left, const Matrix& right, const Matrix& error);

  /// A pair with xᵀΔy ≠ 0 and one D term 0. A factor needs that there is none.
  [[nodiscard]] std::optional<SvWitness> obstacle() const;

  /// The precisions that are worth trying in turn, for an answer of that many bits.
  [[nodiscard]] std::vector<int> precisions(int accuracy) const;

  /// Checked exactly. Nothing is no verdict: the guess may have failed.
  [[nodiscard]] std::optional<SvFactor> factor(const Rational& eps, int precision) const;
  /// A guess of the pair that needs the largest ε, for Δ ≠ 0 with no obstacle.
  [[nodiscard]] std::optional<SvWitness> tightest(int precision, int accuracy) const;

  /// |xᵀΔy|, and the mean of the two D terms. The pair breaks every ε below their quotient.
  struct Sides {
    Rational seen;
    Rational room;
  };
  [[nodiscard]] Sides sides(const SvWitness& pair) const;
  [[nodiscard]] bool breaks(const SvWitness& pair, const Rational& eps) const;
  /// A pair of few digits that breaks ε, given one of integers that does.
  [[nodiscard]] SvWitness shortened(const SvWitness& pair, const Rational& eps) const;

 private:
  struct Scaled {
    std::vector<int> shifts;
    Triangle form;
  };
  [[nodiscard]] Scaled scaled(const Rational& eps, int precision) const;

  const Matrix& left_;
  const Matrix& right_;
  const Matrix& error_;
  int width_;
  /// Of F's indices: x has the first w and y the rest.
  Partition components_;
  std::vector<int> kept_;
};

}  // namespace robp
