// The operations `weight`, `lca` and `epsilon`.
#include "arithmetic/size_limits.hpp"
#include "crosscheck/operation.hpp"
#include "robp/approximation.hpp"
#include "robp/measures.hpp"

namespace robp {
namespace {

Json weight_request(int number, Random& random) {
  Json request = program_request(number, random, false);
  Vector y = random.vector(request["program"]["width"].get<int>(), 9);
  for (Rational& entry : y) entry /= 9;
  request["y"] = json_of(y);
  return request;
}

Json weight_answer(const JsonView& request, const std::string& mistake) {
  const Program program = request.at("program").program();
  const auto [from, to] = requested_interval(request, program.length());
  const Rational total = weight(program, from, to, request.at("y").vector());
  return {{"value", json_of(Rational(mistake == "one-edge" ? total / 2 : total))}};
}

Json lca_request(int number, Random& random) {
  const int from = random.below(2 + 4 * number);
  return {{"from", from}, {"to", from + 2 + random.below(2 + number)}};
}

Json lca_answer(const JsonView& request, const std::string& mistake) {
  const auto [from, to] = requested_interval(request, kMaxLength);
  return {{"value", mistake == "midpoint" ? (from + to) / 2 : lca(from, to)}};
}

Json epsilon_request(int number, Random& random) {
  const Rational gamma = fraction(random.between(20, 49), 100);
  return {{"gamma", json_of(gamma)}, {"level", number % 5}, {"log_length", random.between(1, 12)}};
}

Json epsilon_answer(const JsonView& request, const std::string& mistake) {
  const Rational gamma = request.at("gamma").rational();
  const Rational eps =
      level_error(gamma, request.at("level").integer(), request.at("log_length").integer());
  return {{"value", json_of(Rational(mistake == "exponent" && gamma != 0 ? eps / gamma : eps))}};
}

}  // namespace

std::vector<Operation> number_operations() {
  return {{"weight",
           weight_request,
           weight_answer,
           judge_numbers,
           {{"one-edge", "only one of each state's two edges is weighed"}}},
          {"lca",
           lca_request,
           lca_answer,
           judge_numbers,
           {{"midpoint", "an interval is split at its midpoint, not at the LCA"}}},
          {"epsilon",
           epsilon_request,
           epsilon_answer,
           judge_numbers,
           {{"exponent", "gamma is raised to i, not i+1"}}}};
}

}  // namespace robp
