// The operations `approx` and `walk`.
#include "arithmetic/size_limits.hpp"
#include "crosscheck/operation.hpp"
#include "recursions/binary_recursion.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

/// Equation (1) as someone might get it wrong.
std::vector<Matrix> mistaken_levels(const Ingredients<Matrix>& ingredients, int from, int to,
                                    int top, const std::string& mistake) {
  std::vector<Matrix> result(top + 1, ingredients.zero());
  if (to - from <= 1) return {result.size(), ingredients.walk(from, to)};
  const int middle = mistake == "midpoint" ? (from + to) / 2 : lca(from, to);
  auto left = mistaken_levels(ingredients, from, middle, top, mistake);
  auto right = mistaken_levels(ingredients, middle, to, top, mistake);
  if (mistake == "swapped-factors") std::swap(left, right);
  const int sign = mistake == "dropped-correction" ? 0 : mistake == "correction-sign" ? 1 : -1;
  for (int k = 0; k <= top; ++k) {
    for (int i = 0; i <= k; ++i) result[k] += left[i] * right[k - i];
    for (int i = 0; i < k; ++i) result[k] += sign * (left[i] * right[k - 1 - i]);
  }
  if (is_dyadic(from, to) && mistake != "product-for-base") result[0] = ingredients.block(from, to);
  return result;
}

Json approx_request(int number, Random& random) {
  Json request = program_request(number, random, false);
  const Program program = JsonView(request).at("program").program();
  // High levels get a base near the truth: noise would make their entries too large for doubles.
  const bool high = number % 8 == 7;
  request["base"] =
      json_of(make_base(program, high ? BaseKind::dyadic : BaseKind::noise, {random.next()}));
  // From level n/2 on, every level gives the same matrix.
  request["level"] =
      high ? 7 - number / 8 % 4 : random.between(0, std::min(3, program.length() / 2));
  return request;
}

Json approx_answer(const JsonView& request, const std::string& mistake) {
  const Program program = padded(request.at("program").program());
  const Base base = request.at("base").base(program);
  const auto [from, to] = requested_interval(request, program.length());
  int level = request.at("level").integer();
  if (mistake.empty()) return {{"matrix", json_of(approximate(program, base, level, from, to))}};
  if (mistake == "level-too-high") ++level;
  if (mistake == "level-too-low") level = std::max(0, level - 1);
  return {
      {"matrix",
       json_of(
           mistaken_levels(matrix_ingredients(program, base), from, to, level, mistake).back())}};
}

Json walk_answer(const JsonView& request, const std::string& mistake) {
  Program program = request.at("program").program();
  const auto [from, to] = requested_interval(request, program.length());
  if (mistake == "swapped-factors")
    std::reverse(program.layers.begin() + from, program.layers.begin() + to);
  const Matrix walk = walk_matrix(program, from, to);
  return {{"matrix", json_of(mistake == "transposed" ? walk.transposed() : walk)}};
}

}  // namespace

std::vector<Operation> matrix_operations() {
  const Mistake swapped{"swapped-factors", "the later layers are multiplied on the left"};
  return {{"approx",
           approx_request,
           approx_answer,
           judge_numbers,
           {swapped,
            {"dropped-correction", "the sum over i+j = k-1 is missing"},
            {"correction-sign", "the sum over i+j = k-1 is added, not subtracted"},
            {"level-too-low", "the answer is for level k-1"},
            {"level-too-high", "the answer is for level k+1"},
            {"midpoint", "an interval is split at its midpoint, not at the LCA"},
            {"product-for-base", "level 0 of a dyadic block is a product, not the base's matrix"}}},
          {"walk",
           [](int number, Random& random) { return program_request(number, random, false); },
           walk_answer,
           judge_numbers,
           {swapped, {"transposed", "rows and columns are exchanged"}}}};
}

}  // namespace robp
