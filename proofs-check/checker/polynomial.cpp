// Statements "hypotheses imply goal" over the reals, proved by the polynomial identity
//   (positive sum)·goal = Σ coefficient·(product of hypotheses)·square².
#include <algorithm>
#include <map>

#include "reader.hpp"

namespace checker {
namespace {

/// A sorted list of variables, with repeats, maps to its coefficient. No coefficient is 0.
using Polynomial = std::map<std::vector<std::string>, Number>;

Polynomial plus(Polynomial sum, const Number& factor, const Polynomial& term) {
  for (const auto& [monomial, coefficient] : term) {
    if ((sum[monomial] += factor * coefficient) == 0) sum.erase(monomial);
  }
  return sum;
}

Polynomial constant(const Number& value) { return plus({}, value, {{{}, Number(1)}}); }

Polynomial times(const Polynomial& left, const Polynomial& right) {
  if (left.size() * right.size() > 1'000'000) throw Malformed("a polynomial is too large");
  Polynomial product;
  for (const auto& [a, first] : left) {
    for (const auto& [b, second] : right) {
      std::vector<std::string> monomial;
      std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(monomial));
      product[monomial] += first * second;
    }
  }
  return plus({}, 1, product);
}

struct Expression {
  Polynomial value;
  std::string text;
};

/// A rational, a variable, or [operator, left, right].
Expression read_expression(const Field& field, int depth = 0) {
  if (depth > 200) field.malformed("the expression nests too deep");
  if (field.value.is_string()) {
    const std::string word = field.text();
    if (word.find_first_of("-0123456789") == 0) {
      return {constant(field.number()), field.number().get_str()};
    }
    if (word.empty() || !std::all_of(word.begin(), word.end(), [](unsigned char c) {
          return std::isalnum(c) != 0 || c == '_';
        })) {
      field.malformed("a variable is made of letters, digits and _");
    }
    return {{{{word}, Number(1)}}, word};
  }
  const std::vector<Field> parts = field.items(3);
  const std::string sign = parts[0].text();
  const Expression left = read_expression(parts[1], depth + 1);
  const Expression right = read_expression(parts[2], depth + 1);
  if (sign == "*") return {times(left.value, right.value), left.text + "*" + right.text};
  if (sign != "+" && sign != "-") parts[0].malformed("expected +, - or *");
  return {plus(left.value, sign == "+" ? 1 : -1, right.value),
          "(" + left.text + " " + sign + " " + right.text + ")"};
}

struct Hypothesis {
  Polynomial value;
  bool strict;
};

struct ConeSum {
  Polynomial value;
  /// Some summand is a product of strict hypotheses alone, so the sum is above 0.
  bool positive = false;
};

ConeSum read_sum(const Field& list, const std::vector<Hypothesis>& hypotheses) {
  ConeSum sum;
  for (const Field& term : list.items()) {
    const Number coefficient = term.at("coefficient").number();
    term.require(coefficient > 0, "the coefficient is not positive");
    Polynomial product = constant(1);
    bool strict = !term.has("square");
    if (!strict) {
      const Polynomial root = read_expression(term.at("square")).value;
      product = times(root, root);
    }
    for (const Field& index : term.at("hypotheses").items()) {
      const Hypothesis& used =
          hypotheses[index.integer(0, static_cast<int>(hypotheses.size()) - 1)];
      product = times(product, used.value);
      strict = strict && used.strict;
    }
    sum = {plus(std::move(sum.value), coefficient, product), sum.positive || strict};
  }
  return sum;
}

Number evaluate(const Polynomial& polynomial, const Field& point) {
  Number sum;
  for (const auto& [monomial, coefficient] : polynomial) {
    Number product = coefficient;
    for (const std::string& variable : monomial) product *= point.at(variable).number();
    sum += product;
  }
  return sum;
}

}  // namespace

std::vector<std::string> check_polynomial(const Field& root) {
  std::vector<std::string> lines{"for all real values of the variables:"};
  std::vector<Hypothesis> hypotheses;
  for (const Field& field : root.at("hypotheses").items()) {
    const Expression expression = read_expression(field.at("term"));
    const std::string relation = field.at("is").text();
    if (relation != ">= 0" && relation != "> 0") field.malformed(R"(expected ">= 0" or "> 0")");
    const Number example = evaluate(expression.value, root.at("example"));
    field.require(relation == "> 0" ? example > 0 : example >= 0,
                  "the example does not satisfy it");
    hypotheses.push_back({expression.value, relation == "> 0"});
    lines.push_back("if   " + expression.text + " " + relation);
  }
  const Expression goal = read_expression(root.at("goal").at("term"));
  const std::string relation = root.at("goal").at("is").text();
  if (relation == "= 0") {
    root.require(goal.value.empty(), "the goal is not the zero polynomial");
  } else if (relation == ">= 0") {
    const ConeSum multiplier = read_sum(root.at("multiplier"), hypotheses);
    root.require(multiplier.positive, "the multiplier is not shown to be positive");
    root.require(
        times(multiplier.value, goal.value) == read_sum(root.at("terms"), hypotheses).value,
        "the terms do not sum to the multiplier times the goal");
  } else {
    root.at("goal").malformed(R"(expected ">= 0" or "= 0")");
  }
  lines.push_back("then " + goal.text + " " + relation);
  return lines;
}

}  // namespace checker
