// The operations `weight_decision` and `sv_decision`. Many vectors can refute a bound, so a reply's
// vectors are put into the inequality, not compared with ours.
#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "crosscheck/operation.hpp"
#include "measures/sv_form.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "robp/generators.hpp"
#include "robp/measures.hpp"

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
    // Stored vectors hold the witness, so it must not depend on floating point at their usual
    // sizes.
    const Route route = program.width <= 8 ? Route::exact : Route::guided;
    if (is_sv) {
      const auto witness = SvForm(walk, route).refute(matrix - walk, bound);
      if (!witness) return {{"holds", true}};
      return {{"holds", false}, {"x", json_of(witness->x)}, {"y", json_of(witness->y)}};
    }
    require_measurable_weight(interval.length(), program.width);
    const WeightMeasure measure =
        WeightForm(program, interval, route).measure(matrix - walk, weight_bound());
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
    // Vectors that break the arithmetic form break this geometric one too.
    const Rational seen = dot(x, image);
    return bound < 0 ||
           seen * seen > bound * bound * energy(walk.transposed(), x) * energy(walk, y);
  }
};

Json decision_request(bool sv, int number, Random& random) {
  Json request = program_request(number + number / 3, random, true);
  aim_decision(request, sv, 3 + number % 3, random.next(), number % 8 == 7);
  return request;
}

Operation decision(bool sv, std::string name, Mistake mistake) {
  const auto answer = [sv](const JsonView& request, const std::string& made) {
    Json asked = request.raw();
    if (made == "ignored-interval")
      asked.update({{"from", 0}, {"to", asked["program"]["layers"].size()}});
    const Question question(JsonView(asked), sv);
    if (made == "ignored-interval") return question.answer(question.eps);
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
    if (said || !reply.has("y") || reply.at("y").raw().is_null() || !expected.has("y") ||
        !question.is_refuted_by(expected, question.eps))
      return {};
    return {question.is_refuted_by(reply, question.eps - tolerance)
                ? ""
                : "the reply's vectors do not break the inequality"};
  };
  return {
      std::move(name),
      [sv](int number, Random& random) { return decision_request(sv, number, random); },
      answer,
      judge,
      {std::move(mistake), {"ignored-interval", "the whole program is used in place of from..to"}}};
}

}  // namespace

void aim_decision(Json& request, bool sv, int quarters, std::uint64_t seed, bool noisy) {
  const Program whole = JsonView(request).at("program").program();
  const Program program =
      padded(window(whole, requested_interval(JsonView(request), whole.length())));
  const int n = program.length();
  const BaseKind extremal = sv ? BaseKind::extremal_sv : BaseKind::extremal_weight;
  const Matrix matrix = make_base(program, noisy ? BaseKind::noise : extremal, {seed}).at(0, n);
  const Rational least =
      sv ? measure_sv(walk_matrix(program, 0, n), matrix, 8).eps.value_or(Bracket{1, 1}).upper
         : measure_weight(program, 0, n, matrix).eps.value_or(1);
  request["matrix"] = json_of(matrix);
  request["eps"] = json_of(Rational(least * fraction(quarters, 4)));
}

std::vector<Operation> decision_operations() {
  return {decision(false, "weight_decision",
                   {"unscaled-weight", "the weight is not divided by W* = w^2"}),
          decision(true, "sv_decision",
                   {"sv-quarter", "the bound has eps/4, as in other papers, not eps/2"})};
}

}  // namespace robp
