#include "recursions/binary_recursion.hpp"
#include "steps/step.hpp"
#include "support.hpp"
#include "verify/identity.hpp"
#include "verify/prove.hpp"

namespace robp {
namespace {

/// x ≤ 1 gives x² ≤ bound·x, which is true from bound = 1 on.
Obligation square_step(const Formula& bound, bool hint) {
  Step step("square", "");
  const Formula x = step.nonnegative("x");
  const int small = step.assume(x <= 1, "x is at most 1");
  step.show(x * x <= bound * x);
  if (hint) step.use(small, x);
  return step.finish();
}

}  // namespace

TEST_CASE("a nonlinear step needs both Z3 and a certificate") {
  CHECK(discharge(square_step(1, true), {}).verdict == Verdict::holds);
  CHECK(discharge(square_step(1, false), {}).verdict == Verdict::inconclusive);
  CHECK(discharge(square_step(Formula(1) / 2, true), {}).verdict == Verdict::refuted);
}

TEST_CASE("the formula that Z3 4.8.12 wrongly calls unsat is not proved") {
  const std::string text = read_bytes(test_data("z3-wrong-unsat.smt2"));
  const std::size_t first = text.find("(declare-fun");
  const std::size_t goal = text.rfind("(assert");
  // "The last assertion follows to be false" is what a wrong unsat would prove.
  const Obligation obligation{"wrong-unsat",
                              "",
                              {"QF_NRA", text.substr(first, goal - first)},
                              {"QF_NRA", text.substr(first, text.find("(check-sat") - first)},
                              ""};
  const Verdict verdict = discharge(obligation, {}).verdict;
  CHECK((verdict == Verdict::inconclusive || verdict == Verdict::refuted));
}

TEST_CASE("contradictory hypotheses prove nothing") {
  const Obligation empty = linear_obligation(
      "empty", "", "QF_LRA", "(declare-const x Real)\n(assert (< x x))\n", "false", {"x < x"});
  CHECK(discharge(empty, {}).verdict == Verdict::vacuous);
}

TEST_CASE("the free algebra and the Z3 ring both tell levels apart") {
  const auto words = free_ingredients(8);
  BinaryRecursion symbolic(words, 4);
  CHECK(!(symbolic.at(0, 8, 3) == words.walk(0, 8)));
  CHECK(symbolic.at(0, 8, 4) == words.walk(0, 8));
  CHECK(!(words.layer(1) * words.layer(2) == words.layer(2) * words.layer(1)));

  const auto terms = symbolic_base_ingredients(make_program(Family::counter, 4, 3, 1));
  BinaryRecursion recursion(terms, 2);
  for (const int k : {1, 2}) {
    IdentityQuery query;
    query.add(recursion.at(0, 4, k), terms.walk(0, 4));
    const Answer answer = Solver{.seconds = 5}.solve(query.finish()).answer;
    CHECK((answer == Answer::unsat) == (k == 2));
  }
}

}  // namespace robp
