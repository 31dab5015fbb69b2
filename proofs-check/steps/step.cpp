#include "steps/step.hpp"

#include <algorithm>
#include <stdexcept>

#include "arithmetic/numeric.hpp"
#include "json.hpp"

namespace robp {
namespace {

Formula& combine(Formula& left, const Formula& right, bool subtract) {
  const bool same = left.denominator == right.denominator;
  const Term first = same ? left.numerator : left.numerator * right.denominator;
  const Term second = same ? right.numerator : right.numerator * left.denominator;
  left.numerator = subtract ? first - second : first + second;
  if (!same) left.denominator = left.denominator * right.denominator;
  left.divisors.insert(left.divisors.end(), right.divisors.begin(), right.divisors.end());
  return left;
}

Json json_of_term(const Term& term) {
  const Term::Node& node = term.node();
  if (node.kind == 'c') return json_of(node.value);
  if (node.kind == 'v') return node.name;
  return Json::array(
      {std::string(1, node.kind), json_of_term(node.operands[0]), json_of_term(node.operands[1])});
}

}  // namespace

Formula& Formula::operator+=(const Formula& other) { return combine(*this, other, false); }
Formula& Formula::operator-=(const Formula& other) { return combine(*this, other, true); }
Formula operator+(Formula left, const Formula& right) { return left += right; }
Formula operator-(Formula left, const Formula& right) { return left -= right; }

Formula operator*(Formula left, const Formula& right) {
  left.numerator = left.numerator * right.numerator;
  left.denominator = left.denominator * right.denominator;
  left.divisors.insert(left.divisors.end(), right.divisors.begin(), right.divisors.end());
  return left;
}

Formula operator/(Formula left, const Formula& right) {
  Formula inverse = right;
  inverse.divisors.push_back(right.numerator);
  std::swap(inverse.numerator, inverse.denominator);
  if (right.numerator.is_constant()) {
    inverse.numerator = inverse.numerator * Term(1 / right.numerator.node().value);
    inverse.denominator = Term(1);
  }
  return std::move(left) * inverse;
}

Formula Step::real(const std::string& name, const Rational& example) {
  if (!example_.emplace(name, example).second) throw std::logic_error(name + " is declared twice");
  return Formula(Term::variable(name));
}

Formula Step::signed_variable(const std::string& name, const Rational& example, bool strict) {
  Formula variable = real(name, example);
  signs_[name] = size_of(hypotheses_);
  hypotheses_.push_back({variable.numerator, strict});
  sources_.push_back(name + (strict ? " > 0" : " >= 0"));
  return variable;
}

Formula Step::nonnegative(const std::string& name, const Rational& example) {
  return signed_variable(name, example, false);
}

Formula Step::positive(const std::string& name, const Rational& example) {
  return signed_variable(name, example, true);
}

Term Step::cleared(const Formula& formula) const {
  for (const Term& divisor : formula.divisors) {
    bool nonnegative = true;
    bool positive = false;
    const Polynomial expanded(divisor);
    for (const auto& [monomial, coefficient] : expanded.terms()) {
      bool strict = true;
      for (const auto& [variable, exponent] : monomial) {
        nonnegative = nonnegative && signs_.contains(variable);
        strict = strict && nonnegative && hypotheses_[signs_.at(variable)].strict;
      }
      nonnegative = nonnegative && coefficient > 0;
      positive = positive || strict;
    }
    if (!nonnegative || !positive)
      throw std::logic_error(name_ + ": a divisor may not be positive");
  }
  return formula.numerator;
}

int Step::assume(const Inequality& hypothesis, std::string source) {
  sources_.push_back(std::move(source));
  hypotheses_.push_back({cleared(hypothesis.slack), false});
  return size_of(hypotheses_) - 1;
}

void Step::show(const Inequality& goal) {
  goal_ = cleared(goal.slack);
  rest_ = Polynomial(goal_);
}

void Step::show_equal(const Formula& left, const Formula& right) {
  show(right <= left);
  equality_ = true;
}

void Step::substitute(int hypothesis, const Formula& variable) {
  const std::string& name = variable.numerator.node().name;
  const Polynomial bound(hypotheses_.at(hypothesis).term);
  Polynomial lead = bound.leading_over(name);
  const Polynomial sign{Term(sgn(lead.terms().begin()->second))};
  lead = lead * sign;
  for (int rounds = rest_.degree_in(name); rounds > 0 && rest_.degree_in(name) > 0; --rounds) {
    const Polynomial weight = rest_.leading_over(name) * sign;
    multiplier_ = multiplier_ * lead;
    for (Summand& summand : summands_) summand.weight = summand.weight * lead;
    rest_ = rest_ * lead - weight * bound;
    summands_.push_back({weight, {hypothesis}, std::nullopt});
  }
}

void Step::use(int hypothesis, const Formula& weight) {
  summands_.push_back({multiplier_ * Polynomial(weight.numerator), {hypothesis}, std::nullopt});
  rest_ = rest_ - summands_.back().weight * Polynomial(hypotheses_.at(hypothesis).term);
}

void Step::use_square(const Formula& root, const Formula& weight) {
  summands_.push_back({multiplier_ * Polynomial(weight.numerator), {}, root.numerator});
  rest_ = rest_ - summands_.back().weight * Polynomial(root.numerator * root.numerator);
}

std::string Step::certificate() const {
  // Each monomial of a weight becomes a product of its variables' sign hypotheses.
  const auto expand = [&](const Summand& summand, Json& list) {
    for (const auto& [monomial, coefficient] : summand.weight.terms()) {
      std::vector<int> used = summand.hypotheses;
      for (const auto& [variable, exponent] : monomial) {
        if (signs_.contains(variable)) used.insert(used.end(), exponent, signs_.at(variable));
      }
      list.push_back({{"coefficient", json_of(coefficient)}, {"hypotheses", used}});
      if (summand.root) list.back()["square"] = json_of_term(*summand.root);
    }
  };
  Json json = {{"format", "robp-certificate/1"},
               {"kind", "polynomial"},
               {"hypotheses", Json::array()},
               {"goal", {{"term", json_of_term(goal_)}, {"is", equality_ ? "= 0" : ">= 0"}}},
               {"example", Json::object()}};
  for (const auto& [term, strict] : hypotheses_) {
    json["hypotheses"].push_back({{"term", json_of_term(term)}, {"is", strict ? "> 0" : ">= 0"}});
  }
  for (const auto& [variable, value] : example_) json["example"][variable] = json_of(value);
  if (!equality_) {
    expand({multiplier_, {}, std::nullopt}, json["multiplier"] = Json::array());
    json["terms"] = Json::array();
    for (const Summand& summand : summands_) expand(summand, json["terms"]);
    expand({rest_, {}, std::nullopt}, json["terms"]);
  }
  return json_page(json);
}

Obligation Step::finish() const {
  SmtWriter writer;
  int degree = goal_.node().degree;
  for (const auto& [term, strict] : hypotheses_) {
    writer.compare(strict ? ">" : ">=", term, Term());
    degree = std::max(degree, term.node().degree);
  }
  const char* const logic = degree > 1 ? "QF_NRA" : "QF_LRA";
  const Query hypotheses{logic, writer.body()};
  writer.compare(equality_ ? "distinct" : "<", goal_, Term());
  return {name_, comment_, hypotheses, {logic, writer.body()}, certificate(), sources_};
}

}  // namespace robp
