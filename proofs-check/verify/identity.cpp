#include "verify/identity.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"

namespace robp {
namespace {

TermMatrix block_variables(int width, int from, int to) {
  return {width, fmt::format("base_{}_{}_", from, to)};
}

}  // namespace

void expect_same_map(Check& check, const Part& part, const LinearMap& left, const LinearMap& right,
                     const LinearMap& dull, Interval interval, int level) {
  const DyadicVector y = random_dyadic(part.program.width, kProbeBits, check.random);
  const DyadicVector image = left(y);
  check.expect((image - right(y)).is_zero(), !(image - dull(y)).is_zero(), [&] {
    return part.where(interval.from, interval.to, level) + ": the sides differ at a seeded vector";
  });
}

Ingredients<TermMatrix> symbolic_base_ingredients(const Program& program) {
  const int w = program.width;
  return {program.length(), TermMatrix(Matrix(w, w)), TermMatrix(Matrix::identity(w)),
          [&](int from, int to) {
            return to - from == 1 ? TermMatrix(walk_matrix(program, from, to))
                                  : block_variables(w, from, to);
          }};
}

void IdentityQuery::add(const TermMatrix& left, const TermMatrix& right) {
  for (int i = 0; i < size_of(left.entries()); ++i) {
    const Term difference = left.entries()[i] - right.entries()[i];
    differences_ += fmt::format(" (not (= {} 0))", writer_.text(difference));
  }
}

Query IdentityQuery::finish() {
  writer_.assert_that("(or false" + differences_ + ")");
  return {"QF_NRA", writer_.body(),
          "(then (using-params simplify :som true :som_blowup 1000000) smt)"};
}

Query IdentityQuery::finish_at(const Base& base) {
  for (const auto [from, to] : dyadic_blocks(base.length())) {
    const TermMatrix variables = block_variables(base.width(), from, to);
    const TermMatrix values(base.at(from, to));
    for (int i = 0; i < size_of(values.entries()); ++i)
      writer_.compare("=", variables.entries()[i], values.entries()[i]);
  }
  return {"QF_NRA", finish().body, "(then propagate-values simplify smt)"};
}

}  // namespace robp
