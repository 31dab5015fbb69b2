#include "steps/instance_queries.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "steps/term.hpp"

namespace robp {
namespace {

using Terms = std::vector<Term>;

/// scale·matrix·v. A multiple of the matrix's denominator as the scale keeps every number whole.
Terms image(const Matrix& matrix, const Integer& scale, const Terms& vector) {
  const Matrix whole = Rational(scale) * matrix;
  Terms result(whole.rows());
  for (int i = 0; i < whole.rows(); ++i) result[i] = linear_term(whole.row(i), vector);
  return result;
}

Term inner_product(const Terms& left, const Terms& right) {
  Term sum;
  for (int i = 0; i < size_of(left); ++i) sum = sum + left[i] * right[i];
  return sum;
}

/// D(W, v) times the square of W's denominator.
Term scaled_energy(const Matrix& walk, const Terms& vector) {
  const Integer scale = walk.denominator();
  const Terms walked = image(walk, scale, vector);
  return Term(scale * scale) * inner_product(vector, vector) - inner_product(walked, walked);
}

/// For each state of each layer, 2^length times the weight of its two edges, up to sign.
Terms edge_gaps(const Program& program, Interval interval, Terms values) {
  Terms gaps;
  for (int i = interval.to - 1; i >= interval.from; --i) {
    Terms sums;
    for (const auto [zero, one] : program.layers[i]) {
      sums.push_back(values[zero] + values[one]);
      if (zero == one) continue;
      gaps.push_back(Term(power_of_two(i + 1 - interval.from)) * (values[zero] - values[one]));
    }
    values = std::move(sums);
  }
  return gaps;
}

Query positive_form(const Term& form) {
  SmtWriter writer(true);
  writer.compare(">", form, Term());
  return {"QF_NRA", writer.body()};
}

}  // namespace

Query weight_bound_query(const Program& program, Interval interval, const Rational& bound) {
  SmtWriter writer(true);
  const Terms y = variables_named("y", program.width);
  for (const Term& entry : y)
    writer.assert_that(fmt::format("(<= (- 1) {} 1)", writer.text(entry)));
  std::string total = "(+ 0 0";
  for (const Term& gap : edge_gaps(program, interval, y)) {
    total += fmt::format(" (ite (>= {0} 0) {0} (- {0}))", writer.text(gap));
  }
  writer.assert_that(
      fmt::format("(> {}) {})", total, smt_number(bound * power_of_two(interval.length()))));
  return {"QF_LRA", writer.body()};
}

Query weight_query(const Program& program, Interval interval, const Matrix& error,
                   const Rational& strength) {
  SmtWriter writer(true);
  const Terms y = variables_named("y", program.width);
  const Terms gaps = edge_gaps(program, interval, y);
  // Bounding each |gap| from above needs no case split, and y ↦ −y covers the other sign of Δy.
  const Terms sizes = variables_named("size", size_of(gaps));
  Term total;
  for (int j = 0; j < size_of(gaps); ++j) {
    writer.compare(">=", sizes[j], gaps[j]);
    writer.compare(">=", sizes[j], Term() - gaps[j]);
    total = total + sizes[j];
  }
  const std::string allowed = writer.text(Term(strength.get_num() * error.denominator()) * total);
  const Integer scale = error.denominator() * strength.get_den() << interval.length();
  std::string some_row = "(or false";
  for (const Term& row : image(error, scale, y)) {
    some_row += fmt::format(" (> {} {})", writer.text(row), allowed);
  }
  writer.assert_that(some_row + ")");
  return {"QF_LRA", writer.body()};
}

Query sv_query(const Matrix& walk, const Matrix& error, const Rational& eps) {
  const Terms x = variables_named("x", walk.rows());
  const Terms y = variables_named("y", walk.rows());
  const Integer scale =
      error.denominator() * eps.get_den() * walk.denominator() * walk.denominator();
  return positive_form(inner_product(x, image(error, 2 * scale, y)) -
                       Term(eps.get_num() * error.denominator()) *
                           (scaled_energy(walk.transposed(), x) + scaled_energy(walk, y)));
}

Query sv_norm_query(const Matrix& walk, const Matrix& error, const Rational& delta) {
  const Terms y = variables_named("y", walk.rows());
  const Terms seen = image(error, error.denominator() * delta.get_den() * walk.denominator(), y);
  const Integer factor = delta.get_num() * error.denominator();
  return positive_form(inner_product(seen, seen) - Term(factor * factor) * scaled_energy(walk, y));
}

}  // namespace robp
