#include "crosscheck/operation.hpp"
#include "programs/shrinking.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

/// The request on another program. A base is drawn afresh and a vector is cut to fit.
Json with_program(Json request, const Program& program, Interval interval) {
  request["program"] = json_of(program);
  request["from"] = interval.from;
  request["to"] = interval.to;
  if (request.contains("base")) request["base"] = json_of(make_base(program, BaseKind::noise));
  if (request.contains("y"))
    request["y"].erase(request["y"].begin() + program.width, request["y"].end());
  return request;
}

}  // namespace

std::vector<Json> simpler_requests(const Json& request) {
  const JsonView view(request);
  std::vector<Json> result;
  const auto with = [&](const char* key, const Json& value) {
    result.emplace_back(request)[key] = value;
  };
  // These fit their other fields too closely to change one of them alone.
  if (view.has("seed")) return result;
  if (view.has("level") && view.at("level").integer() > 0)
    with("level", view.at("level").integer() - 1);
  if (!view.has("from")) return result;
  const int from = view.at("from").integer();
  const int to = view.at("to").integer();
  if (view.has("matrix")) {
    for (const Program& simpler : simplifications(view.at("program").program())) {
      const int n = simpler.length();
      if (n < 2 || find_irregularity(simpler)) continue;
      for (const int quarters : {3, 4, 5}) {
        result.push_back(with_program(request, simpler, {from > 0 && n > 2 ? 1 : 0, n}));
        aim_decision(result.back(), view.at("op").text() == "sv_decision", quarters);
      }
    }
    return result;
  }
  if (view.has("program")) {
    for (const Program& simpler : simplifications(view.at("program").program())) {
      const int n = simpler.length();
      for (const Interval interval :
           {Interval{from, to}, {from - n, to - n}, {0, n}, {1, n}, {0, n - 1}}) {
        if (interval.from >= 0 && interval.from < interval.to && interval.to <= n) {
          result.push_back(with_program(request, simpler, interval));
        }
      }
    }
  }
  if (view.at("op").text() == "expansion") {
    if (to - from > 2) with("to", lca(from, to));
  } else if (to - from > 2) {
    with("to", to - 1);
    with("from", from + 1);
  }
  return result;
}

}  // namespace robp
