// SV approximation (§4) as semidefiniteness of [[ε(I−WWᵀ), Δ], [Δᵀ, ε(I−WᵀW)]].
#pragma once

#include "measures/base_error.hpp"
#include "measures/route.hpp"
#include "robp/base.hpp"
#include "robp/measures.hpp"
#include "solvers/sv_guide.hpp"

namespace robp {

/// Measures many error matrices Δ against one doubly stochastic W.
class SvForm {
 public:
  /// Throws InputError unless the matrix is doubly stochastic.
  explicit SvForm(const Matrix& walk, Route route = Route::guided);

  /// I − WWᵀ and I − WᵀW, the matrices of D(Wᵀ,x) and D(W,y).
  [[nodiscard]] const Matrix& left() const { return left_; }
  [[nodiscard]] const Matrix& right() const { return right_; }

  [[nodiscard]] Matrix block_matrix(const Matrix& error, const Rational& eps) const;
  [[nodiscard]] bool holds(const Matrix& error, const Rational& eps) const;
  [[nodiscard]] std::optional<SvWitness> refute(const Matrix& error, const Rational& eps) const;
  /// The bracket's ends are neighbours among the numbers of precision_bits + 1 binary digits.
  [[nodiscard]] SvMeasure measure(const Matrix& error, int precision_bits) const;
  /// A short proof that ε serves, if one is found. There is none at the least ε itself.
  [[nodiscard]] std::optional<SvFactor> factor(const Matrix& error, const Rational& eps) const;

 private:
  [[nodiscard]] std::optional<SvWitness> eliminate(const Matrix& error, const Rational& eps) const;
  [[nodiscard]] SvMeasure bisect(const Matrix& error, int precision_bits) const;

  Route route_;

  Matrix left_;
  Matrix right_;
};

/// Whether every row and every column sums to 1.
bool has_unit_sums(const Matrix& matrix);

bool has_negative_entry(const Matrix& matrix);

/// With `most`, it stops at the first block whose error is above that, and then has no ε.
BaseError base_sv_error(const Base& exact, const Base& base,
                        const std::optional<Rational>& most = std::nullopt);

}  // namespace robp
