#include "steps/term.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"

namespace robp {

Term::Term(const Rational& constant)
    : node_(std::make_shared<const Node>(Node{'c', constant, {}, {}, 0})) {}

Term Term::variable(const std::string& name) {
  return Term(std::make_shared<const Node>(Node{'v', 0, name, {}, 1}));
}

bool Term::is_constant() const { return node_->kind == 'c'; }

bool Term::operator==(const Term& other) const {
  return node_ == other.node_ ||
         (is_constant() && other.is_constant() && node_->value == other.node_->value);
}

Term Term::apply(char operation, const Term& left, const Term& right) {
  const Node& a = left.node();
  const Node& b = right.node();
  if (left.is_constant() && right.is_constant()) {
    if (operation == '*') return Term(a.value * b.value);
    return operation == '+' ? Term(a.value + b.value) : Term(a.value - b.value);
  }
  const auto is = [](const Node& node, int value) {
    return node.kind == 'c' && node.value == value;
  };
  const int neutral = operation == '*' ? 1 : 0;
  if (is(b, neutral)) return left;
  if (is(a, neutral) && operation != '-') return right;
  if (operation == '*' && (is(a, 0) || is(b, 0))) return Term();
  const int degree = operation == '*' ? a.degree + b.degree : std::max(a.degree, b.degree);
  return Term(std::make_shared<const Node>(Node{operation, 0, {}, {left, right}, degree}));
}

std::string smt_number(const Rational& value) {
  if (value < 0) return "(- " + smt_number(-value) + ")";
  if (value.get_den() == 1) return value.get_str();
  return fmt::format("(/ {} {})", value.get_num().get_str(), value.get_den().get_str());
}

Term linear_term(const Vector& coefficients, const std::vector<Term>& variables) {
  Term sum;
  for (int i = 0; i < size_of(variables); ++i) sum = sum + Term(coefficients.at(i)) * variables[i];
  return sum;
}

std::vector<Term> variables_named(const std::string& prefix, int count) {
  std::vector<Term> variables(count);
  for (int i = 0; i < count; ++i) variables[i] = Term::variable(prefix + std::to_string(i));
  return variables;
}

std::string SmtWriter::text(const Term& term) {
  const Term::Node& node = term.node();
  if (node.kind == 'c') return smt_number(node.value);
  if (node.kind == 'v') {
    if (declared_.insert(node.name).second) {
      declarations_ += fmt::format("(declare-fun {} () Real)\n", node.name);
    }
    return node.name;
  }
  if (const auto known = names_.find(&node); known != names_.end()) return known->second.second;
  const std::string left = text(node.operands[0]);
  std::string whole = fmt::format("({} {} {})", node.kind, left, text(node.operands[1]));
  if (!share_) return whole;
  std::string name = fmt::format("term{}", names_.size());
  bindings_ += fmt::format("(let (({} {}))\n", name, whole);
  names_.emplace(&node, std::pair{term, name});
  return name;
}

std::string SmtWriter::body() const {
  if (!share_) return declarations_ + assertions_;
  return fmt::format("{}(assert {}(and true\n{}){})\n", declarations_, bindings_, assertions_,
                     std::string(names_.size(), ')'));
}

void SmtWriter::compare(const char* relation, const Term& left, const Term& right) {
  const std::string first = text(left);
  assert_that(fmt::format("({} {} {})", relation, first, text(right)));
}

TermMatrix::TermMatrix(const Matrix& constant) : size_(constant.rows()) {
  for (int i = 0; i < size_ * size_; ++i) entries_.emplace_back(constant.at(i / size_, i % size_));
}

TermMatrix& TermMatrix::operator+=(const TermMatrix& other) {
  for (int i = 0; i < size_ * size_; ++i) entries_[i] = entries_[i] + other.entries_[i];
  return *this;
}

TermMatrix& TermMatrix::operator-=(const TermMatrix& other) {
  for (int i = 0; i < size_ * size_; ++i) entries_[i] = entries_[i] - other.entries_[i];
  return *this;
}

TermMatrix TermMatrix::operator*(const TermMatrix& other) const {
  TermMatrix product = *this;
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < size_; ++j) {
      Term sum;
      for (int s = 0; s < size_; ++s) {
        sum = sum + entries_[i * size_ + s] * other.entries_[s * size_ + j];
      }
      product.entries_[i * size_ + j] = sum;
    }
  }
  return product;
}

}  // namespace robp
