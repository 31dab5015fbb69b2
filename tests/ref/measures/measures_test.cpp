#include "robp/measures.hpp"
#include "arithmetic/numeric.hpp"
#include "json.hpp"
#include "measures/weight_form.hpp"
#include "names.hpp"
#include "robp/approximation.hpp"
#include "robp/formats.hpp"
#include "support.hpp"

namespace robp {
namespace {

void check_measures(const Program& program, const JsonView& entry) {
  const int from = entry.at("from").integer();
  const int to = entry.at("to").integer();
  const Matrix matrix = entry.at("matrix").matrix();
  const JsonView by_weight = entry.at("least_weight_eps");
  const auto weight_eps = measure_weight(program, from, to, matrix).eps;
  REQUIRE(weight_eps.has_value() == !by_weight.raw().is_null());
  if (weight_eps) CHECK(*weight_eps == by_weight.rational());
  const JsonView by_sv = entry.at("least_sv_eps");
  const auto bracket = measure_sv(walk_matrix(program, from, to), matrix).eps;
  REQUIRE(bracket.has_value() == !by_sv.raw().is_null());
  if (!bracket) return;
  CHECK(bracket->lower <= by_sv.at("upper").rational());
  CHECK(bracket->upper >= by_sv.at("lower").rational());
  CHECK(bracket->upper - bracket->lower <= bracket->upper * power_of_two(-30));
}

}  // namespace

TEST_CASE("the methods and measures reproduce an independent implementation") {
  for (const std::string name : {"close-8x3", "close-16x4", "noisy-8x3", "noisy-16x4"}) {
    INFO(name);
    const std::string folder = test_data("vectors/" + name);
    const Program program = read_program(folder + "/program.json");
    const Base base = read_base(folder + "/base.json", program);
    const Json json = parse_json(read_bytes(folder + "/expected.json"));
    const JsonView expected(json);
    CHECK(acceptance_probability(program) == expected.at("acceptance").rational());
    CHECK(weight(program, 0, program.length(), expected.at("weight").at("y").vector()) ==
          expected.at("weight").at("total").rational());
    for (const JsonView& entry : expected.at("approx").items()) {
      for (const auto& [method_name, method] : kMethods.entries) {
        if (method == Method::small_space) continue;
        CHECK(approximate(program, base, entry.at("level").integer(), entry.at("from").integer(),
                          entry.at("to").integer(), method) == entry.at("matrix").matrix());
      }
      if (entry.has("least_weight_eps")) check_measures(program, entry);
    }
  }
}

TEST_CASE("the weight witness meets the bound with equality") {
  property(60, [](const testing::Case& c) {
    const int n = c.program.length();
    const Matrix matrix =
        approximate(c.program, make_base(c.program, BaseKind::extremal_weight), c.level);
    const WeightMeasure measure = measure_weight(c.program, 0, n, matrix, Rational(1));
    RC_ASSERT(max_norm((matrix - walk_matrix(c.program, 0, n)) * measure.y) ==
              measure.eps.value() * weight(c.program, 0, n, measure.y));
  });
}

TEST_CASE("the SV bracket holds at its top, and its witness breaks its bottom") {
  property(60, [](std::uint64_t seed) {
    const Program program = make_program(Family::counter, 8, 2 + static_cast<int>(seed % 4), seed);
    const Matrix walk = walk_matrix(program, 0, 8);
    const Matrix matrix = make_base(program, BaseKind::extremal_sv, {seed}).at(0, 8);
    const SvMeasure measure = measure_sv(walk, matrix);
    const SvWitness& pair = measure.witness;
    RC_ASSERT(!refute_sv(walk, matrix, measure.eps.value().upper));
    RC_ASSERT(2 * abs(dot(pair.x, (matrix - walk) * pair.y)) >
              measure.eps->lower * (energy(walk.transposed(), pair.x) + energy(walk, pair.y)));
  });
}

}  // namespace robp
