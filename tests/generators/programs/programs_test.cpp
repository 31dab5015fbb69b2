#include <set>

#include "arithmetic/numeric.hpp"
#include "names.hpp"
#include "programs/enumeration.hpp"
#include "programs/families.hpp"
#include "programs/shrinking.hpp"
#include "programs/transitions.hpp"
#include "robp/approximation.hpp"
#include "robp/measures.hpp"
#include "support.hpp"

namespace robp {
namespace {

/// Every regular layer, by trying all w^(2w) maps.
std::vector<Layer> all_layers(int w) {
  std::vector<Layer> layers;
  for (long code = 0; code < power(w, 2 * w); ++code) {
    Layer layer(w);
    for (long edge = 0, rest = code; edge < 2L * w; ++edge, rest /= w)
      layer[edge / 2][edge % 2] = static_cast<int>(rest % w);
    if (!find_irregularity({w, 0, {}, {layer}})) layers.push_back(layer);
  }
  return layers;
}

/// Every program that renaming each layer's output states, and perhaps relabelling edges, gives.
std::set<std::vector<Layer>> orbit(const Program& program, Symmetry symmetry) {
  std::set<std::vector<Layer>> seen{program.layers};
  std::vector<std::vector<Layer>> pending{program.layers};
  const auto reach = [&](const std::vector<Layer>& layers) {
    if (seen.insert(layers).second) pending.push_back(layers);
  };
  while (!pending.empty()) {
    const std::vector<Layer> layers = pending.back();
    pending.pop_back();
    for (int place = 0; place < program.length() * program.width; ++place) {
      const int i = place / program.width;
      const int v = place % program.width;
      std::vector<Layer> renamed = layers;
      for (auto& next : renamed[i]) {
        for (int& target : next) target = target == 0 ? v : target == v ? 0 : target;
      }
      if (i + 1 < program.length()) std::swap(renamed[i + 1][0], renamed[i + 1][v]);
      reach(renamed);
      std::vector<Layer> relabelled = layers;
      std::swap(relabelled[i][v][0], relabelled[i][v][1]);
      if (symmetry == Symmetry::renaming_and_labels) reach(relabelled);
    }
  }
  return seen;
}

}  // namespace

TEST_CASE("the classes partition the programs that plain enumeration finds") {
  for (const auto [n, w] : {std::array{4, 2}, {2, 3}, {1, 4}}) {
    const Rational plain = power(size_of(all_layers(w)), n);
    CHECK(labelled_program_count(n, w) == plain);
    for (const Symmetry symmetry : {Symmetry::renaming, Symmetry::renaming_and_labels}) {
      const ProgramClasses classes(n, w, symmetry);
      std::set<std::vector<Layer>> covered;
      // A layer with symmetries of its own splits one orbit over several classes.
      std::map<std::vector<Layer>, Integer> unclaimed;
      for (std::uint64_t index = 0; index < classes.count(); ++index) {
        REQUIRE(!find_irregularity(classes.representative(index)));
        auto members = orbit(classes.representative(index), symmetry);
        unclaimed.try_emplace(*members.begin(), members.size()).first->second -=
            classes.labelled(index);
        covered.merge(members);
      }
      CHECK(covered.size() == plain);
      for (const auto& [least, left] : unclaimed) REQUIRE(left == 0);
    }
  }
}

TEST_CASE("families are regular exactly when they say so, and shrinking keeps that") {
  for (const auto& [name, family] : kFamilies.entries) {
    INFO(name);
    const Program program = make_program(family, 16, 4, 3);
    const bool regular = family != Family::non_regular && family != Family::absorbing;
    CHECK(find_irregularity(program).has_value() != regular);
    for (const Program& simpler : simplifications(program)) {
      validate(simpler);
      if (regular) CHECK(!find_irregularity(simpler));
    }
  }
}

TEST_CASE("regularizing keeps the function and bounds the width") {
  property(40, [](std::uint64_t seed) {
    const Program program = make_program(Family::non_regular, 6, 4, seed);
    const Program regular = regularized(program);
    RC_ASSERT(!find_irregularity(regular) && regular.width <= 4 * 7);
    for (int x = 0; x < 64; ++x) {
      std::vector<bool> input(6);
      for (int i = 0; i < 6; ++i) input[i] = (x >> i & 1) != 0;
      RC_ASSERT(accepts(program, input) == accepts(regular, input));
    }
  });
}

TEST_CASE("a user's mistake is found and shrunk by the testing helpers") {
  CHECK(testing::find_mismatch(
            [](const testing::Case& c) {
              return approximate(c.program, c.base, c.level, c.from, c.to);
            },
            30)
            .empty());
  const auto too_high = [](const testing::Case& c) {
    return approximate(c.program, c.base, c.level + 1, c.from, c.to);
  };
  CHECK(contains(testing::find_mismatch(too_high), "level 0 of 0..2, length 2, width 1"));
}

TEST_CASE("the heavy program merges the widest gap in every layer") {
  // From the end, y = (1, −1, −1) has the gaps 2, 1 and 1/2, and two states see each.
  CHECK(weight(heavy_program(3, 3), 0, 3, {1, -1, -1}) == 7);
}

}  // namespace robp
