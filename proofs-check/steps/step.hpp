// Writes one obligation over the reals, with hints from which its certificate is built.
//
//   Step step("name", "What it says.");
//   const Formula x = step.nonnegative("x", 1);  // 1 is x in an example of the hypotheses
//   const int small = step.assume(x <= 1, "x is at most 1");
//   step.show(x * x <= x);
//   step.use(small, x);  // x − x² = x·(1 − x)
//   proof.obligations.push_back(step.finish());
//
// What the hints leave over must be visibly nonnegative. A wrong hint yields a certificate that the
// checker rejects.
#pragma once

#include <optional>

#include "steps/obligation.hpp"
#include "steps/polynomial.hpp"

namespace robp {

/// A quotient of terms, as a field for the generic code of ref/.
struct Formula {
  Term numerator;
  Term denominator{1};
  /// Everything that was divided by. Each must be visibly positive.
  std::vector<Term> divisors;

  Formula(int constant) : numerator(constant) {}  // NOLINT(google-explicit-constructor)
  explicit Formula(Term term) : numerator(std::move(term)) {}

  Formula& operator+=(const Formula& other);
  Formula& operator-=(const Formula& other);
};

Formula operator+(Formula left, const Formula& right);
Formula operator-(Formula left, const Formula& right);
Formula operator*(Formula left, const Formula& right);
Formula operator/(Formula left, const Formula& right);

/// slack ≥ 0.
struct Inequality {
  Formula slack;
};

inline Inequality operator<=(const Formula& left, const Formula& right) { return {right - left}; }

class Step {
 public:
  Step(std::string name, std::string comment)
      : name_(std::move(name)), comment_(std::move(comment)) {}

  Formula real(const std::string& name, const Rational& example = 0);
  Formula nonnegative(const std::string& name, const Rational& example = 1);
  Formula positive(const std::string& name, const Rational& example = 1);

  /// Returns the hypothesis's number. Denominators are cleared here and in the goal.
  /// `source` says in words what the hypothesis is, and users see it.
  int assume(const Inequality& hypothesis, std::string source);
  void show(const Inequality& goal);
  void show_equal(const Formula& left, const Formula& right);

  /// Hint: replace a variable in the goal by the bound that a hypothesis, linear in it, gives.
  void substitute(int hypothesis, const Formula& variable);
  /// Hints: take weight·hypothesis, or weight·root², off the goal as it was shown.
  void use(int hypothesis, const Formula& weight);
  void use_square(const Formula& root, const Formula& weight);

  [[nodiscard]] Obligation finish() const;

 private:
  struct Hypothesis {
    Term term;
    bool strict;
  };
  struct Summand {
    Polynomial weight;
    std::vector<int> hypotheses;
    std::optional<Term> root;
  };

  Formula signed_variable(const std::string& name, const Rational& example, bool strict);
  [[nodiscard]] Term cleared(const Formula& formula) const;
  [[nodiscard]] std::string certificate() const;

  std::string name_;
  std::string comment_;
  std::map<std::string, Rational> example_;
  /// The hypothesis that gives a variable its sign.
  std::map<std::string, int> signs_;
  std::vector<Hypothesis> hypotheses_;
  std::vector<std::string> sources_;
  Term goal_;
  bool equality_ = false;
  /// multiplier·goal = Σ summands + rest.
  Polynomial multiplier_{Term(1)};
  std::vector<Summand> summands_;
  Polynomial rest_;
};

}  // namespace robp
