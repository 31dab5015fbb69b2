#include "steps/polynomial.hpp"

#include <algorithm>

namespace robp {

Polynomial::Polynomial(const Term& term) {
  const Term::Node& node = term.node();
  if (node.kind == 'c') {
    add({}, node.value);
  } else if (node.kind == 'v') {
    add({{node.name, 1}}, 1);
  } else if (node.kind == '*') {
    *this = Polynomial(node.operands[0]) * Polynomial(node.operands[1]);
  } else {
    const Term& right = node.operands[1];
    *this = Polynomial(node.operands[0]) - Polynomial(node.kind == '-' ? right : Term(-1) * right);
  }
}

void Polynomial::add(const Monomial& monomial, const Rational& coefficient) {
  if ((terms_[monomial] += coefficient) == 0) terms_.erase(monomial);
}

int Polynomial::degree_in(const std::string& variable) const {
  int degree = 0;
  for (const auto& [monomial, coefficient] : terms_) {
    if (monomial.contains(variable)) degree = std::max(degree, monomial.at(variable));
  }
  return degree;
}

Polynomial Polynomial::leading_over(const std::string& variable) const {
  const int degree = degree_in(variable);
  Polynomial result;
  for (const auto& [monomial, coefficient] : terms_) {
    if (!monomial.contains(variable) || monomial.at(variable) != degree) continue;
    Monomial lower = monomial;
    if (--lower[variable] == 0) lower.erase(variable);
    result.add(lower, coefficient);
  }
  return result;
}

Polynomial Polynomial::operator-(const Polynomial& other) const {
  Polynomial result = *this;
  for (const auto& [monomial, coefficient] : other.terms_) result.add(monomial, -coefficient);
  return result;
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
  Polynomial result;
  for (const auto& [left, first] : terms_) {
    for (const auto& [right, second] : other.terms_) {
      Monomial product = left;
      for (const auto& [variable, exponent] : right) product[variable] += exponent;
      result.add(product, first * second);
    }
  }
  return result;
}

}  // namespace robp
