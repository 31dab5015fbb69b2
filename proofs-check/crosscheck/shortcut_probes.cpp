// Random inputs never take an implementation's shortcuts. These have the structure that invites
// them: repeated layers, exact mixing, special matrices in the base, and vectors with ties.
#include "arithmetic/numeric.hpp"
#include "crosscheck/probes.hpp"
#include "programs/transitions.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

constexpr int kPatternedProbes = 20;

/// Runs of one layer, as an automaton has, a period of two or three, or runs among idle layers and
/// layers that ignore their bit.
Program patterned_program(int length, int width, int pattern, Random& random) {
  std::vector<Layer> kinds;
  for (int i = 0; i < 3; ++i) {
    Layer layer = make_program(Family::permutation, 1, width, random.next()).layers[0];
    // At an odd width this layer's powers all differ, so the length of a run shows.
    for (int u = 0; u < width; ++u) layer[u][1] = layer[(u + 1) % width][0];
    kinds.push_back(layer);
  }
  Program program{width, 0, {0}, {}};
  if (pattern < 3) {
    for (int i = 0; i < length; ++i) program.layers.push_back(kinds[i % (pattern + 1)]);
    return program;
  }
  kinds[1] = identity_layer(width);
  for (auto& next : kinds[2]) next[1] = next[0];
  // State 0 then absorbs, which no regular layer does while it takes in another state.
  if (pattern == 4) kinds[0][0] = {0, 0};
  for (int kind = random.below(3); program.length() < length; kind = (kind + 1) % 3)
    program.layers.insert(program.layers.end(), random.between(1, 7), kinds[kind]);
  program.layers.resize(length);
  return program;
}

/// Its first layers mix exactly, and the later ones, which are not regular, undo that.
Program mixed_then_merged(int width, Random& random) {
  Program program = make_program(Family::non_regular, 8, width, random.next());
  for (int i = 0; i < ceil_log(width + 0U); ++i) {
    for (int u = 0; u < width; ++u) program.layers[i][u] = {2 * u % width, (2 * u + 1) % width};
  }
  return program;
}

/// Each block is exact, zero, the identity, equal to the one before it, or left as noise. In the
/// first probes a whole height is exact, above or below inexact ones.
Base patterned_base(const Program& program, int number, Random& random) {
  Base base = make_base(program, BaseKind::noise, {random.next()});
  const int w = program.width;
  Matrix last = Matrix::identity(w);
  for (const auto [from, to] : dyadic_blocks(program.length())) {
    const std::array choices{walk_matrix(program, from, to), Matrix(w, w), Matrix::identity(w),
                             last, base.at(from, to)};
    const int by_height = to - from == 2 << number % 3 ? 0 : 4;
    last = choices.at(number < 6 ? by_height : random.below(size_of(choices)));
    base.set(from, to, last);
  }
  return base;
}

}  // namespace

Json shortcut_probe(const std::string& operation, int number, Random& random) {
  const bool approximates = operation == "approx";
  const bool patterned = number < kPatternedProbes;
  const int width = !patterned ? 2 << number % 2 : number % 2 == 0 || approximates ? 3 : 5;
  const Program program = patterned
                              ? patterned_program(approximates ? 8 : 32, width, number % 5, random)
                              : mixed_then_merged(width, random);
  const int n = program.length();
  const int span = !patterned     ? n
                   : approximates ? n - number / 12
                                  : std::array{5, 6, 11, n}.at(number % 4);
  const int from = random.below(n - span + 1);
  Json request{{"program", json_of(program)}, {"from", from}, {"to", from + span}};
  if (approximates) {
    request["base"] = json_of(patterned_base(program, number, random));
    request["level"] = 1 + number / 3 % 2;
  }
  if (operation == "weight") {
    Vector y(width, number % 3 - 1);
    if (number > 0) y[number % width] += 1;
    request["y"] = json_of(y);
  }
  return request;
}

}  // namespace robp
