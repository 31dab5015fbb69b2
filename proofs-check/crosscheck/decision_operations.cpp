// The operations `weight_decision` and `sv_decision`. Many vectors can refute a bound, so a reply's
// vectors are put into the inequality, not compared with ours.
#include <fmt/core.h>

#include "crosscheck/operation.hpp"
#include "numeric.hpp"
#include "robp/generators.hpp"
#include "robp/measures.hpp"
#include "transitions.hpp"

namespace robp {
namespace {

struct Question {
  Program program;
  Interval interval;
  Matrix walk;
  Matrix matrix;
  Rational eps;
  bool is_sv;

  Question(const JsonView& request, bool sv)
      : program(request.at("program").program()),
        interval(requested_interval(request, program.length())),
        walk(walk_matrix(program, interval.from, interval.to)),
        matrix(request.at("matrix").matrix()),
        eps(request.at("eps").rational()),
        is_sv(sv) {}

  [[nodiscard]] Rational weight_bound() const { return program.width * program.width; }

  [[nodiscard]] Json answer(const Rational& bound) const {
    if (bound < 0) return {{"holds", false}};
    if (is_sv) {
      const auto witness = refute_sv(walk, matrix, bound);
      if (!witness) return {{"holds", true}};
      return {{"holds", false}, {"x", json_of(witness->x)}, {"y", json_of(witness->y)}};
    }
    const WeightMeasure measure = measure_weight(program, interval.from, interval.to, matrix);
    if (measure.eps && *measure.eps <= bound) return {{"holds", true}};
    return {{"holds", false}, {"y", json_of(measure.y)}};
  }

  [[nodiscard]] bool is_refuted_by(const JsonView& reply, const Rational& bound) const {
    const auto read = [&](const char* key) {
      Vector vector = reply.at(key).vector();
      if (size_of(vector) != program.width) reply.at(key).fail("expected one entry for each state");
      return vector;
    };
    const Vector y = read("y");
    const Vector image = (matrix - walk) * y;
    if (!is_sv)
      return max_norm(image) * weight_bound() >
             bound * weight(program, interval.from, interval.to, y);
    const Vector x = read("x");
    return 2 * abs(dot(x, image)) > bound * (energy(walk.transposed(), x) + energy(walk, y));
  }
};

/// An extremal matrix, with ε a little below, at or above the least one.
Json decision_request(bool sv, int number, Random& random) {
  Json request = program_request(3 * number, random, true);
  const Program program = JsonView(request).at("program").program();
  const int n = program.length();
  const BaseKind kind = number % 8 == 7 ? BaseKind::noise
                        : sv            ? BaseKind::extremal_sv
                                        : BaseKind::extremal_weight;
  const Matrix matrix = make_base(program, kind, {random.next()}).at(0, n);
  const std::optional<Rational> least =
      sv ? std::optional(
               measure_sv(walk_matrix(program, 0, n), matrix, 8).eps.value_or(Bracket{1, 1}).upper)
         : measure_weight(program, 0, n, matrix).eps;
  request["matrix"] = json_of(matrix);
  request["eps"] = json_of(Rational(least.value_or(1) * fraction(3 + number % 3, 4)));
  return request;
}

Operation decision(bool sv, std::string name, Mistake mistake) {
  const auto answer = [sv](const JsonView& request, const std::string& made) {
    const Question question(request, sv);
    const Rational scale = made.empty() ? 1 : sv ? fraction(1, 2) : question.weight_bound();
    return question.answer(question.eps * scale);
  };
  const auto judge = [sv](const JsonView& request, const JsonView& expected, const JsonView& reply,
                          const Rational& tolerance) -> Judgement {
    const Question question(request, sv);
    const bool said = reply.at("holds").boolean();
    if (said != expected.at("holds").boolean()) {
      if (tolerance > 0 && question.answer(question.eps + tolerance)["holds"] !=
                               question.answer(question.eps - tolerance)["holds"])
        return {};
      return {fmt::format("holds: expected {}, got {}", !said, said)};
    }
    // `expected` may be a mistake's answer, and then the vectors cannot be judged.
    if (said || !reply.has("y") || question.answer(question.eps)["holds"] == true) return {};
    return {question.is_refuted_by(reply, question.eps - tolerance)
                ? ""
                : "the reply's vectors do not break the inequality"};
  };
  return {std::move(name),
          [sv](int number, Random& random) { return decision_request(sv, number, random); },
          answer,
          judge,
          {std::move(mistake)}};
}

}  // namespace

std::vector<Operation> decision_operations() {
  return {decision(false, "weight_decision",
                   {"unscaled-weight", "the weight is not divided by W* = w^2"}),
          decision(true, "sv_decision",
                   {"sv-quarter", "the bound has eps/4, as in other papers, not eps/2"})};
}

}  // namespace robp
