#include "checker/checker.hpp"
#include "json.hpp"
#include "random.hpp"
#include "robp/approximation.hpp"
#include "robp/measures.hpp"
#include "support.hpp"
#include "verify/certificate.hpp"
#include "verify/claim.hpp"

namespace robp {
namespace {

bool accepted(const std::string& text) {
  try {
    return !checker::check(text).lines.empty();
  } catch (const checker::Rejected&) {
    return false;
  } catch (const checker::Malformed&) {
    return false;
  }
}

/// A certificate of the least ε of M⁽¹⁾. Its first statement is the upper bound.
Json tight_certificate(bool sv, std::uint64_t seed) {
  const Program program = make_program(Family::counter, 8, 3 + static_cast<int>(seed % 3), seed);
  const Base base =
      make_base(program, sv ? BaseKind::extremal_sv : BaseKind::extremal_weight, {seed});
  const Matrix matrix = approximate(program, base, 1);
  Certificate certificate(program, &base);
  const Subject subject{{0, 8}, matrix, 1};
  if (sv) {
    certificate.state_measure(subject, measure_sv(walk_matrix(program, 0, 8), matrix));
  } else {
    certificate.state_measure(subject, 9, measure_weight(program, 0, 8, matrix, Rational(9)));
  }
  return parse_json(certificate.text());
}

void scale(Json& number, const Rational& factor) {
  number = json_of(Rational(JsonView(number).rational() * factor));
}

bool accepted_after(Json json, const std::function<void(Json&)>& tamper) {
  tamper(json);
  return accepted(json_line(json));
}

}  // namespace

TEST_CASE("a true approximation certificate is accepted and a tampered one is not") {
  property(20, [](bool sv, std::uint64_t seed) {
    const Json json = tight_certificate(sv, seed);
    RC_PRE(json["count"] == 2);
    RC_ASSERT(accepted(json_line(json)));
    const char* const rows = sv ? "squares" : "duals";
    const char* const factor = sv ? "pivot" : "scale";
    const std::size_t row = seed % json["statements"][0][rows].size();
    RC_PRE(json["statements"][0][rows][row][factor] != "0");
    RC_ASSERT(!accepted_after(
        json, [](Json& j) { scale(j["statements"][0]["eps"], fraction(999999, 1000000)); }));
    RC_ASSERT(!accepted_after(
        json, [](Json& j) { scale(j["statements"][1]["eps"], fraction(1000001, 1000000)); }));
    RC_ASSERT(!accepted_after(
        json, [&](Json& j) { scale(j["statements"][0][rows][row][factor], fraction(1, 2)); }));
    RC_ASSERT(
        !accepted_after(json, [&](Json& j) { scale(j["statements"][0][rows][row][factor], -1); }));
    RC_ASSERT(!accepted_after(json, [&](Json& j) { j["statements"][0][rows].erase(row); }));
    RC_ASSERT(!accepted_after(json, [](Json& j) { j["statements"][0]["level"] = 0; }));
    RC_ASSERT(!accepted_after(json, [](Json& j) { j["statements"][0]["gamma"] = "1/4"; }));
    RC_ASSERT(!accepted_after(json, [](Json& j) { j["statements"].erase(1); }));
    RC_ASSERT(!accepted_after(json, [](Json& j) { j["format"] = "robp-certificate/3"; }));
    const std::string text = json_line(json);
    RC_ASSERT(!accepted(text.substr(0, seed % text.size())));
  });
  CHECK(!accepted(""));
  CHECK(!accepted("{}"));
}

TEST_CASE("vectors that meet the SV bound show it least, but do not break it") {
  // Both energies are 18 and the error seen is 9/2, so the least ε is 1/4.
  const Program program{2, 0, {0}, {{{0, 1}, {0, 1}}}};
  Certificate certificate(program);
  certificate.decide_sv({{0, 1}, Matrix::from_integers(2, 2, {5, 3, 3, 5}, 8)}, fraction(1, 8));
  const auto shows = [&](const char* rule, const char* eps) {
    return accepted_after(parse_json(certificate.text()), [&](Json& j) {
      const Json vector = Json::array({"3", "-3"});
      j["statements"][0].update({{"rule", rule}, {"eps", eps}, {"x", vector}, {"y", vector}});
    });
  };
  CHECK(shows("least", "1/4"));
  CHECK(!shows("least", "2501/10000"));
  CHECK(shows("refutation", "2499/10000"));
  CHECK(!shows("refutation", "1/4"));
  CHECK(!shows("unbounded", "1/4"));
}

TEST_CASE("a rounded factor is accepted and a tampered one is not") {
  for (const Family family : {Family::uniform, Family::disconnected}) {
    const Program program = make_program(family, 16, 10, 1);
    const Matrix matrix = make_base(program, BaseKind::extremal_sv).at(0, 16);
    Certificate certificate(program);
    certificate.state_measure({{0, 16}, matrix}, measure_sv(walk_matrix(program, 0, 16), matrix));
    const Json json = parse_json(certificate.text());
    REQUIRE(json["statements"][0].contains("factor"));
    CHECK(json["subjects"].size() == 1);
    CHECK(accepted(json_line(json)));
    const auto survives = [&](const std::function<void(Json&)>& tamper) {
      return accepted_after(json, [&](Json& j) { tamper(j["statements"][0]); });
    };
    CHECK(!survives([&](Json& j) { j["eps"] = json["statements"][1]["eps"]; }));
    CHECK(!survives([](Json& j) { scale(j["factor"]["lower"][3][3], fraction(1001, 1000)); }));
    CHECK(!survives([](Json& j) { j["factor"]["lower"][3][0] = j["factor"]["lower"][3][3]; }));
    CHECK(!survives([](Json& j) { j["subject"] = 1; }));
    CHECK(!survives([](Json& j) { j["level"] = 0; }));
    // Each of these would prove any eps.
    CHECK(!survives([](Json& j) {
      for (int i = 0; i < 20; ++i) j["factor"]["ground"][i] = i;
      j["factor"]["scales"] = j["factor"]["lower"] = Json::array();
    }));
    CHECK(!survives([](Json& j) {
      for (Json& entry : j["factor"]["scales"]) entry = "0";
      for (Json& row : j["factor"]["lower"]) std::fill(row.begin(), row.end(), "0");
    }));
    CHECK(!accepted_after(json, [](Json& j) { j["format"] = "robp-certificate/1"; }));
    CHECK(!accepted_after(json, [](Json& j) { j["subjects"][0]["denominator"] = "0"; }));
    CHECK(!accepted_after(json, [](Json& j) { j["subjects"][0]["numerators"][0] = "-1"; }));
  }
}

TEST_CASE("every term of every polynomial certificate is needed") {
  for (const Claim& claim : all_claims()) {
    for (const Obligation& step :
         claim.proof ? claim.proof().obligations : std::vector<Obligation>{}) {
      if (step.certificate.empty()) continue;
      INFO(claim.id << " " << step.name);
      const Json json = parse_json(step.certificate);
      CHECK(accepted(step.certificate));
      CHECK(!accepted_after(json, [](Json& j) {
        j["goal"]["term"] = Json::array({"-", j["goal"]["term"], "1/1000"});
      }));
      for (std::size_t i = 0; json.contains("terms") && i < json["terms"].size(); ++i) {
        CHECK(!accepted_after(json, [&](Json& j) { j["terms"].erase(i); }));
        CHECK(!accepted_after(json, [&](Json& j) { scale(j["terms"][i]["coefficient"], 2); }));
      }
    }
  }
}

TEST_CASE("a sum that adds up is still rejected if a sign rule is broken") {
  const Json honest = parse_json(R"({"format": "robp-certificate/1", "kind": "polynomial",
      "hypotheses": [{"term": "x", "is": ">= 0"}], "example": {"x": "1"}, "goal": {"term": "x", "is": ">= 0"},
      "multiplier": [{"coefficient": "1", "hypotheses": []}], "terms": [{"coefficient": "1", "hypotheses": [0]}]})");
  const auto negated = [](Json& j) { j["goal"]["term"] = Json::array({"*", "-1", "x"}); };
  CHECK(accepted(json_line(honest)));
  for (const char* list : {"terms", "multiplier"}) {
    CHECK(!accepted_after(honest, [&](Json& j) {
      negated(j);
      j[list][0]["coefficient"] = "-1";
    }));
  }
  CHECK(!accepted_after(honest, [&](Json& j) {
    negated(j);
    j["multiplier"] = j["terms"] = Json::array();
  }));
  CHECK(!accepted_after(honest, [](Json& j) { j["example"]["x"] = "-1"; }));
}

}  // namespace robp
