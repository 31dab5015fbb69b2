#include "estimator/walked_estimator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "estimator/estimator.hpp"
#include "measures/error_table.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "wprg/ranked_terms.hpp"

namespace robp {
namespace {

constexpr int kMaxWalkedHeight = 6;
constexpr const char* kWalkAdvice =
    "length 32, width 5 and --eps 0.15 would work, or leave out --small-space";

/// An edge of the product is a number z, whose low bits are the edge of its first half.
class Walker {
 public:
  Walker(const Program& program, const InwGenerator& graphs) : program_(program), graphs_(graphs) {
    for (int t = 0; t <= size_of(graphs.graphs()); ++t) bits_.at(t) = graphs.seed_bits(t);
  }

  /// The edges of the block of that height from u to v.
  std::uint64_t count(int from, int height, int u, int v) {
    int held = 0;
    for (int t = 0; t < height; ++t) held += graphs_.graphs()[t].is_complete() ? 0 : bits_[t + 1];
    // The edge, its working copy and the count; the step and its place; three states and a rank.
    peak_bits =
        std::max(peak_bits, held + 3 * bits_[height] + 1 + 2 * bit_length(program_.layers.size()) +
                                3 * ceil_log(program_.width) + 1);
    std::uint64_t edges = 0;
    for (std::uint64_t z = 0; z >> bits_[height] == 0; ++z)
      edges += end_of(from, height, u, z) == v ? 1 : 0;
    return edges;
  }

  int peak_bits = 0;

 private:
  /// Nothing is undone: each step leaves in z the index under which its edge came in.
  int end_of(int from, int height, int state, std::uint64_t z) {
    for (unsigned p = 0;; ++p) {
      const Layer& layer = program_.layers[from + p];
      const int next = layer[state][z & 1];
      bool second = (z & 1) != 0 && layer[state][0] == next;
      for (int u = 0; u < state; ++u) second |= layer[u][0] == next || layer[u][1] == next;
      z = (z & ~std::uint64_t{1}) | (second ? 1 : 0);
      state = next;
      const int t = std::countr_one(p);
      if (t == height) return state;
      z ^= generator(t, (z & ((std::uint64_t{1} << bits_[t + 1]) - 1)) >> bits_[t]);
    }
  }

  /// The last generator of each sparse graph is kept with its index, and is on the meter.
  std::uint64_t generator(int t, std::uint64_t index) {
    const Expander& graph = graphs_.graphs()[t];
    if (graph.is_complete()) return index;
    if (last_[t].first != index + 1) last_[t] = {index + 1, graph.generator(index).get_ui()};
    return last_[t].second;
  }

  const Program& program_;
  const InwGenerator& graphs_;
  std::array<int, kMaxWalkedHeight + 1> bits_{};
  std::array<std::pair<std::uint64_t, std::uint64_t>, kMaxWalkedHeight> last_{};
};

int exact_height(const InwGenerator& graphs) {
  const std::vector<Expander>& all = graphs.graphs();
  return static_cast<int>(std::ranges::find_if_not(all, &Expander::is_complete) - all.begin());
}

/// Every term is a product of stochastic matrices, and a multiple of 2^−scale.
struct AnswerSize {
  AnswerSize(const InwGenerator& graphs, int level) {
    const int levels = size_of(graphs.graphs());
    const int leaf = exact_height(graphs);
    for (int t = 0; t <= levels; ++t) scale = std::max(scale, graphs.seed_bits(t) << (levels - t));
    bits = scale + bit_length(count_terms(levels - leaf, level)) + 1;
  }

  int scale = 0;
  int bits;
};

/// Runs the recursion with no walks, adding up what they would cost.
void require_walkable(const Program& program, const InwGenerator& graphs, int level) {
  const int leaf = exact_height(graphs);
  const double runs = std::ceil(AnswerSize(graphs, level).bits / 30.0) * size_of(program.accept);
  double steps = 0;
  const auto charge = [&](int from, int to, int, int) {
    steps += runs * (8 + program.width) *
             std::ldexp((to - from) << leaf, graphs.seed_bits(leaf + ceil_log(to - from)));
    if (steps > kMaxSteps)
      throw InputError(fmt::format("the walks need over {:.0g} steps; {}", kMaxSteps, kWalkAdvice));
    return 1;
  };
  Workspace unused;
  if (runs > 0)
    halving_entry({program.length() >> leaf, program.width, 2, charge}, level, 0, 0, unused);
}

}  // namespace

WalkedValue walked_value(const Program& program, const InwGenerator& graphs, int level) {
  const int leaf = exact_height(graphs);
  const AnswerSize size(graphs, level);
  Walker walker(program, graphs);
  EstimatorWorkspace workspace;
  Integer numerator;
  Integer modulus = 1;
  // Large primes make few runs, and a product of two residues still fits a word.
  for (Integer prime = 1 << 30; bit_length(modulus) <= size.bits; modulus *= prime) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    const std::uint64_t p = prime.get_ui();
    const auto read = [&](int from, int to, int u, int v) {
      const int height = leaf + ceil_log(to - from);
      std::uint64_t entry = walker.count(from << leaf, height, u, v) % p;
      for (int halved = 0; halved < graphs.seed_bits(height); ++halved)
        entry = (entry + entry % 2 * p) / 2;
      return entry;
    };
    const BaseReader base{program.length() >> leaf, program.width, static_cast<std::uint32_t>(p),
                          read};
    std::uint64_t residue = 0;
    for (const int state : program.accept)
      residue =
          (residue + halving_entry(base, level, program.start, state, workspace.recursion)) % p;
    Integer inverse;
    mpz_invert(inverse.get_mpz_t(), modulus.get_mpz_t(), prime.get_mpz_t());
    const Integer gap = ((Integer(residue) << size.scale) - numerator) * inverse;
    numerator += modulus * mpz_fdiv_ui(gap.get_mpz_t(), p);
  }
  if (2 * numerator > modulus) numerator -= modulus;
  workspace.walk_bits = walker.peak_bits;
  // The numerator, the modulus and the gap, which is a word longer; the prime, the residue and the
  // inverse; an accept state.
  workspace.answer_bits = 3 * bit_length(modulus) + 4 * 31 + ceil_log(program.width);
  return {numerator * power_of_two(-size.scale), workspace};
}

WalkedEstimate walked_estimate(const Program& program, const Rational& eps) {
  require_regular(program, "the estimator");
  if (eps <= 0) throw InputError("eps must be positive");
  const int levels = floor_log(program.layers.size());
  if (levels > kMaxWalkedHeight)
    throw InputError(
        fmt::format("the walks stop at length {}; {}", 1 << kMaxWalkedHeight, kWalkAdvice));
  // Complete graphs on 8 layers, and then about the least fields with λ ≤ 1/4.
  int t = 0;
  InwGenerator graphs(1, levels, [&](int bits) {
    return ++t <= 3 ? Expander::complete(bits) : Expander::reed_solomon(bits, std::min(t - 1, 4));
  });
  const Vector deltas = product_sv_errors(graphs.lambdas());
  const Rational root = sqrt_above(program.width, 16);
  // At the level of half the number of leaves, the table is 0.
  const auto [level, sv_error] =
      least_table_level(deltas, eps / root, 1 << kMaxWalkedHeight).value();
  require_walkable(program, graphs, level);
  WalkedValue found = walked_value(program, graphs, level);
  return {std::move(graphs), deltas[levels - (level > 0 ? 1 : 0)], level, sv_error, sv_error * root,
          std::move(found)};
}

}  // namespace robp
