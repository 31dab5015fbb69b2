// Arithmetic terms as the solver sees them. Only constants are folded: whatever else is true of a
// term is left for the solver or the certificate checker to find.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "robp/matrix.hpp"

namespace robp {

class Term {
 public:
  struct Node;

  explicit Term(const Rational& constant = 0);
  static Term variable(const std::string& name);

  [[nodiscard]] const Node& node() const { return *node_; }
  [[nodiscard]] bool is_constant() const;
  /// True only if the two are visibly the same term.
  bool operator==(const Term& other) const;

  friend Term operator+(const Term& left, const Term& right) { return apply('+', left, right); }
  friend Term operator-(const Term& left, const Term& right) { return apply('-', left, right); }
  friend Term operator*(const Term& left, const Term& right) { return apply('*', left, right); }

 private:
  explicit Term(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
  static Term apply(char operation, const Term& left, const Term& right);

  std::shared_ptr<const Node> node_;
};

struct Term::Node {
  /// '+', '-' or '*'; 'v' for a variable; 'c' for a constant.
  char kind;
  Rational value;
  std::string name;
  std::vector<Term> operands;
  int degree;
};

std::string smt_number(const Rational& value);

/// Σ coefficients[i]·variables[i].
Term linear_term(const Vector& coefficients, const std::vector<Term>& variables);

/// prefix0, prefix1, …
std::vector<Term> variables_named(const std::string& prefix, int count);

/// Writes terms as SMT-LIB, and gathers the declarations that they need.
class SmtWriter {
 public:
  /// With `share`, each compound term is bound once to a name, inside one assertion. Z3 reads `let`
  /// twice as fast as `define-fun`.
  explicit SmtWriter(bool share = false) : share_(share) {}

  std::string text(const Term& term);
  void assert_that(const std::string& formula) {
    assertions_ += share_ ? formula + "\n" : "(assert " + formula + ")\n";
  }
  void compare(const char* relation, const Term& left, const Term& right);
  [[nodiscard]] std::string body() const;

 private:
  bool share_;
  std::set<std::string> declared_;
  /// Holding the term keeps its address from being reused.
  std::map<const Term::Node*, std::pair<Term, std::string>> names_;
  std::string declarations_;
  std::string bindings_;
  std::string assertions_;
};

/// A square matrix of terms, as a ring for the generic recursions.
class TermMatrix {
 public:
  explicit TermMatrix(const Matrix& constant);
  /// Fresh variables.
  TermMatrix(int size, const std::string& prefix)
      : size_(size), entries_(variables_named(prefix, size * size)) {}

  [[nodiscard]] const std::vector<Term>& entries() const { return entries_; }
  bool operator==(const TermMatrix& other) const = default;
  TermMatrix& operator+=(const TermMatrix& other);
  TermMatrix& operator-=(const TermMatrix& other);
  TermMatrix operator*(const TermMatrix& other) const;
  friend TermMatrix operator+(TermMatrix left, const TermMatrix& right) { return left += right; }
  friend TermMatrix operator-(TermMatrix left, const TermMatrix& right) { return left -= right; }

 private:
  int size_;
  std::vector<Term> entries_;
};

}  // namespace robp
