// When a statement may be called an instance of a main lemma.
#pragma once

#include "subject.hpp"

namespace checker {

/// A statement that has been verified. An SV statement has W* = 0.
struct Statement {
  int from;
  int to;
  /// −1 for a matrix that is given outright.
  int level;
  bool is_bound;
  Number eps;
  Number weight_bound;
};

class Hypotheses {
 public:
  /// Keeps a reference to the subject.
  Hypotheses(Subject& subject, const std::vector<Statement>& statements);

  /// Words for the end of a statement that has a "gamma". They name the lemma only if the file
  /// proves its hypotheses, and otherwise say which are assumed.
  std::string describe(const Field& claim, const Statement& statement);

 private:
  bool base_is_within(const Number& eps, const Number& weight_bound);
  [[nodiscard]] bool bounds_weight(const Number& weight_bound) const;

  Subject& subject_;
  std::vector<Statement> of_base_;
  std::map<std::pair<Number, Number>, std::string> assumed_;
};

}  // namespace checker
