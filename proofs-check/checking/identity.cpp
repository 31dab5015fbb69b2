#include "checking/identity.hpp"

#include <fmt/core.h>

#include "arithmetic/numeric.hpp"

namespace robp {

Ingredients<TermMatrix> symbolic_base_ingredients(const Program& program) {
  const int w = program.width;
  return {program.length(), TermMatrix(Matrix(w, w)), TermMatrix(Matrix::identity(w)),
          [&](int from, int to) {
            return to - from == 1 ? TermMatrix(walk_matrix(program, from, to))
                                  : TermMatrix(w, fmt::format("base_{}_{}_", from, to));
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

}  // namespace robp
