// The lemmas behind the theorem that can fail at sizes that run. Its bounds on Fourier mass and on
// chances are vacuous there, and have only their proof. width3-wprg checks the bounds on weight.
#include <fmt/format.h>

#include <bit>
#include <set>

#include "arithmetic/numeric.hpp"
#include "programs/transitions.hpp"
#include "verify/check.hpp"
#include "wprg/program_class.hpp"
#include "wprg/rounds.hpp"

namespace robp::claims {
namespace {

constexpr int kToyRoundLog = 2;
constexpr Rounds kToyRound{0, 3, 1};

/// Over all seeds of the toy round, and all parities of its bits.
Rational largest_round_bias() {
  constexpr int kBits = 2 << kToyRoundLog;
  const int seeds = 1 << kToyRound.seed_bits();
  std::vector<int> sums(1 << kBits);
  for (int seed = 0; seed < seeds; ++seed) {
    unsigned string = 0;
    for (const bool bit : kToyRound.bits(seed, 0, kBits / 2)) string = 2 * string + (bit ? 1 : 0);
    for (unsigned parity = 1; parity < sums.size(); ++parity)
      sums[parity] += std::popcount(parity & string) % 2 == 0 ? 1 : -1;
  }
  return fraction(std::max(std::ranges::max(sums), -std::ranges::min(sums)), seeds);
}

/// Lemma 1, for each single accept state and at the best m.
void check_influence(Check& check, const Part& part) {
  const Program& program = part.program;
  const int log_length = ceil_log(std::max(2, part.length()));
  std::vector<Vector> chances{Vector(program.width)};
  chances[0][program.start] = 1;
  for (const Layer& layer : program.layers)
    chances.push_back(layer_matrix(layer).transposed() * chances.back());
  for (int accept = 0; accept < program.width; ++accept) {
    Vector values(program.width);
    values[accept] = 1;
    Rational influence;
    for (int i = part.length() - 1; i >= 0; --i) {
      const Layer& layer = program.layers[i];
      for (int u = 0; u < program.width; ++u)
        influence += chances[i][u] * abs(values[layer[u][0]] - values[layer[u][1]]) / 2;
      values = layer_matrix(layer) * values;
    }
    const Rational mean = chances.back()[accept];
    // A step is never larger than the value before it, whatever the width.
    const Rational crude = part.length() * mean;
    Rational bound = crude;
    for (int m = 0; m < 4 * log_length; ++m) {
      bound = std::min<Rational>(
          bound, ((log_length + 1) * (m + 1) + 2) * mean + power_of_two(log_length - m));
    }
    if (check.mutant("influence")) bound = mean;
    check.expect_at_most(influence, bound, influence != 0 && bound < crude, [&] {
      return fmt::format("the influence on state {}, {}", accept, part.where(0, part.length()));
    });
  }
}

/// Lemma 6. A piece lies between two times at which at most two states can be reached.
void check_pieces(Check& check, const Part& part) {
  const Program& program = part.program;
  const std::vector<std::set<int>> reached = reached_states(program);
  for (int from = 0, to = 1; to <= part.length(); ++to) {
    if (reached[to].size() > 2) continue;
    Vector values(program.width);
    values[*reached[to].begin()] = 1;
    int bad_layers = 0;
    for (int i = to - 1; i >= from; --i) {
      values = layer_matrix(program.layers[i]) * values;
      bad_layers += is_bad(program.layers[i]) ? 1 : 0;
    }
    const Rational kappa = abs(values[*reached[from].begin()] - values[*reached[from].rbegin()]);
    if (kappa != 1) {
      const Rational bound = 1 - power_of_two(-bad_layers - 1);
      check.expect_at_most(kappa, bound / (check.mutant("shrink") ? 2 : 1), kappa != 0,
                           [&] { return "the piece on " + part.where(from, to); });
    }
    from = to;
  }
}

void check_lemmas(Check& check) {
  check.note_own_base();
  check.cover_less(
      "up to width 3: a toy round's bias, the influence and the pieces; not the generator");
  static const Rational bias = largest_round_bias();
  check.guard(bias <= kToyRound.bias(kToyRoundLog) / (check.mutant("bias") ? 2 : 1),
              [] { return "a parity of a round on 4 positions has the bias " + to_string(bias); });
  if (check.instance.program.width > 3) return;
  const Part part = check.part({1024, 8});
  check_influence(check, part);
  check_pieces(check, part);
}

}  // namespace

Claim width3_theorem() {
  return {
      .id = "width3-theorem",
      .order = 147,
      .place = "§1.4, width 3",
      .statement =
          "Rounds of pseudorandom restrictions, and a plan for the program that they leave, fool "
          "every program of width 3 within their budget. For n = 2^L and ε = 2^−E, with L, E ≥ 1, "
          "some take at most 2000·X·(⌈log X⌉+6)² bits, where X = L·⌊√E⌋+E. The ideas are after "
          "Forbes and Kelley; Chattopadhyay, Hatami, Reingold and Tal; Lee, Pyne and Vadhan; and "
          "Meka, Reingold and Tal.",
      .depends_on = {"width3-wprg", "seed-length", "explicit-graphs"},
      .reads = Reads::labels,
      .check = check_lemmas,
      .mutants = {{"bias", "halves the bias of a round"},
                  {"influence", "bounds the influence by the mean alone"},
                  {"shrink", "halves what a piece may keep of the range"}}};
}

}  // namespace robp::claims
