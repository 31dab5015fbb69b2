// Expanded polynomials, for finding certificates. Nothing here is trusted: the checker has its own.
#pragma once

#include <map>
#include <string>

#include "steps/term.hpp"

namespace robp {

class Polynomial {
 public:
  /// Each variable's positive exponent.
  using Monomial = std::map<std::string, int>;

  explicit Polynomial(const Term& term = Term());

  [[nodiscard]] const std::map<Monomial, Rational>& terms() const { return terms_; }
  [[nodiscard]] int degree_in(const std::string& variable) const;
  /// The terms of the top degree in the variable, divided by it once.
  [[nodiscard]] Polynomial leading_over(const std::string& variable) const;

  Polynomial operator-(const Polynomial& other) const;
  Polynomial operator*(const Polynomial& other) const;

 private:
  void add(const Monomial& monomial, const Rational& coefficient);

  std::map<Monomial, Rational> terms_;
};

}  // namespace robp
