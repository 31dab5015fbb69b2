#include "crosscheck/crosscheck.hpp"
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
      true};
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
