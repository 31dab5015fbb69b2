// SV approximation (§4) as semidefiniteness of [[ε(I−WWᵀ), Δ], [Δᵀ, ε(I−WᵀW)]].
#pragma once

#include "robp/base.hpp"
#include "robp/measures.hpp"

namespace robp {

/// Measures many error matrices Δ against one doubly stochastic W.
class SvForm {
 public:
  /// Throws InputError unless the matrix is doubly stochastic.
  explicit SvForm(const Matrix& walk);

  /// I − WWᵀ and I − WᵀW, the matrices of D(Wᵀ,x) and D(W,y).
  [[nodiscard]] const Matrix& left() const { return left_; }
  [[nodiscard]] const Matrix& right() const { return right_; }

  [[nodiscard]] Matrix block_matrix(const Matrix& error, const Rational& eps) const;
  [[nodiscard]] bool holds(const Matrix& error, const Rational& eps) const;
  [[nodiscard]] std::optional<SvWitness> refute(const Matrix& error, const Rational& eps) const;
  [[nodiscard]] SvMeasure measure(const Matrix& error, int precision_bits) const;

 private:
  [[nodiscard]] std::optional<SvWitness> kernel_obstacle(const Matrix& error) const;

  Matrix left_;
  Matrix right_;
};

/// Whether every row and every column sums to 1.
bool has_unit_sums(const Matrix& matrix);

bool has_negative_entry(const Matrix& matrix);

/// The least ε, rounded up, at which every block of a base is an SV approximation; nothing
/// if that is above `most`.
std::optional<Rational> base_sv_error(const Base& exact, const Base& base, const Rational& most);

}  // namespace robp
