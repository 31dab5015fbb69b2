#include "arithmetic/numeric.hpp"
#include "crosscheck/crosscheck.hpp"
#include "measures/weight_form.hpp"
#include "support.hpp"

namespace robp {
namespace {

Respondent making(const std::string& mistake, const std::function<void(Json&)>& edit = {}) {
  return {
      [=](const Json& request) {
        Json reply =
            find_operation(JsonView(request).at("op").text()).answer(JsonView(request), mistake);
        if (edit) edit(reply);
        return Response{Outcome::passed, reply};
      },
      [] {}};
}

}  // namespace

TEST_CASE("each operation passes the reference, and catches and names each known mistake") {
  for (const Operation& operation : all_operations()) {
    const std::vector<Json> requests = make_requests(1, 16, {operation.name});
    CHECK(crosscheck(requests, making(""), 0).verdict() == Verdict::holds);
    for (const Mistake& mistake : operation.mistakes) {
      INFO(operation.name << " " << mistake.name);
      const OperationReport report = crosscheck(requests, making(mistake.name), 0).operations.at(0);
      CHECK(report.verdict() == Verdict::refuted);
      REQUIRE(report.mistakes.size() == 1);
      CHECK(report.mistakes[0].name == mistake.name);
    }
  }
}

TEST_CASE("the probes catch a weight decision that tries only signs, or only some rows") {
  const auto verdict = [](int skipped_row, bool signs_only) {
    const auto ask = [=](const Json& asked) {
      const JsonView request(asked);
      const Program program = request.at("program").program();
      const int w = program.width;
      const auto [from, to] = requested_interval(request, program.length());
      const Matrix walk = walk_matrix(program, from, to);
      std::vector<Vector> rows(w, Vector(w));
      for (int u = 0; u < w; ++u) {
        if (u != skipped_row) rows[u] = (request.at("matrix").matrix() - walk).row(u);
      }
      const Matrix error = Matrix::from_rows(rows);
      const Rational eps = request.at("eps").rational();
      const auto least = measure_weight(program, from, to, walk + error).eps;
      bool holds = signs_only || (least && *least <= eps);
      for (int corner = 0; signs_only && corner < 1 << w; ++corner) {
        Vector y(w);
        for (int u = 0; u < w; ++u) y[u] = (corner >> u & 1) * 2 - 1;
        holds = holds && max_norm(error * y) * w * w <= eps * weight(program, from, to, y);
      }
      return Response{Outcome::passed, {{"holds", holds}}};
    };
    return crosscheck(make_requests(1, kDefaultCases, {"weight_decision"}), {ask}, 0).verdict();
  };
  CHECK(verdict(-1, false) == Verdict::holds);
  CHECK(verdict(-1, true) == Verdict::refuted);
  for (int row = 0; row < 5; ++row) CHECK(verdict(row, false) == Verdict::refuted);
}

TEST_CASE("where several answers are right, the property decides") {
  const auto verdict = [](const std::string& operation, const std::function<void(Json&)>& edit) {
    return crosscheck(make_requests(1, 9, {operation}), making("", edit), 0).verdict();
  };
  const auto scaled_by = [](int factor) {
    return [factor](Json& reply) {
      if (!reply.contains("y")) return;
      for (Json& entry : reply["y"]) entry = json_of(Rational(factor * JsonView(entry).rational()));
    };
  };
  CHECK(verdict("expansion", [](Json& reply) {
          std::reverse(reply["terms"].begin(), reply["terms"].end());
        }) == Verdict::holds);
  CHECK(verdict("weight_decision", scaled_by(-3)) == Verdict::holds);
  CHECK(verdict("weight_decision", scaled_by(0)) == Verdict::refuted);
  CHECK(verdict("sv_decision", scaled_by(-1)) == Verdict::holds);
  CHECK(verdict("sv_decision", scaled_by(0)) == Verdict::refuted);
}

}  // namespace robp
