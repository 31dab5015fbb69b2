// The operations `slice` and `counted_product`: the generator at real sizes, and the estimator's
// base.
#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "crosscheck/operation.hpp"
#include "crosscheck/plan_json.hpp"
#include "estimator/counted_product.hpp"
#include "programs/transitions.hpp"
#include "robp/generators.hpp"
#include "robp/wprg.hpp"
#include "wprg/wprg.hpp"

namespace robp {
namespace {

constexpr int kMaxSliceBits = 1 << 16;

Json slice_request(int number, Random& random) {
  constexpr std::array kLogLengths{6, 10, 20, 33, 64};
  const Integer length = Integer(1) << kLogLengths.at(number % 5);
  // The paper's plan and the closed one name a real term too rarely, unless the level is low.
  const WprgPlan plan =
      std::array{WprgPlan::short_seed, WprgPlan::closed, WprgPlan::short_seed, WprgPlan::paper}.at(
          number % 4);
  const bool is_short = plan == WprgPlan::short_seed;
  const Wprg generator(
      length, random.between(2, 8), power_of_two(-random.between(4, is_short ? 40 : 12)),
      {.plan = plan, .level = is_short ? std::optional(number / 2 % 4) : std::nullopt});
  const PlannedWprg& planned = generator.planned();
  Integer index = random.bits(planned.term_bits());
  while (planned.term(index).coefficient == 0) index >>= 1;
  // Most slices lie across the end of a factor.
  const int count = random.between(1, 64) * (length > 64 ? 8 : 1);
  const std::vector<int> heights = planned.term(index).heights;
  Integer start = -random.below(count);
  for (int j = random.below(size_of(heights)); j >= 0; --j)
    start += Integer(1) << (heights[j] + planned.plan().leaf);
  if (number % 3 == 2 || heights.size() == 1) start = random.bits(bit_length(length) - 1);
  const Integer seed =
      (random.bits(planned.plan().outer.seed_bits()) << planned.term_bits()) + index;
  return {{"plan", json_of(planned.plan())},
          {"seed", seed.get_str()},
          {"start", std::clamp<Integer>(start, 0, length - count).get_str()},
          {"count", count}};
}

Json slice_answer(const JsonView& request, const std::string& /*mistake*/) {
  Plan plan = read_plan(request.at("plan"));
  const Integer length = Integer(1) << plan.log_length;
  const Wprg generator(length, PlannedWprg(std::move(plan)));
  const Integer seed = request.at("seed").big_integer();
  require_range("count", request.at("count").integer(), 0, kMaxSliceBits);
  return {{"weight", json_of(Rational(generator.weight(seed)))},
          {"bits",
           generator.bits(seed, request.at("start").big_integer(), request.at("count").integer())}};
}

/// Sizes at which the top graph is sparse, and its edges can still be listed.
Json counted_request(int number, Random& random) {
  constexpr std::array<std::pair<int, int>, 6> kSizes{
      {{1, 8}, {2, 16}, {1, 16}, {2, 16}, {1, 32}, {3, 16}}};
  const auto [field_bits, length] = kSizes.at(number % kSizes.size());
  const Family family =
      std::array{Family::uniform, Family::slow, Family::permutation, Family::counter, Family::late}
          .at(number % 5);
  return {{"program", json_of(make_program(family, length, random.between(2, 5), random.next()))},
          {"field_bits", field_bits},
          {"modulus", field_modulus(field_bits).get_str()}};
}

Json counted_answer(const JsonView& request, const std::string& /*mistake*/) {
  const Program program = request.at("program").program();
  const int n = program.length();
  require_regular(program, "the counted product");
  if (n < 2 || !is_power_of_two(n))
    request.at("program").fail("its length must be a power of two from 2 on");
  const int field_bits = read_field(request, 31);
  const InwGenerator graphs(1, ceil_log(n),
                            [&](int bits) { return Expander::over_field(bits, field_bits); });
  return {{"matrix", json_of(explicit_base(program, graphs).at(0, n))}};
}

}  // namespace

std::vector<Operation> theorem_operations() {
  return {{"slice", slice_request, slice_answer, judge_output, {}, true},
          {"counted_product", counted_request, counted_answer, judge_numbers, {}, true}};
}

}  // namespace robp
