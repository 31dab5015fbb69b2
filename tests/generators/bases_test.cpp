#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "estimator/counted_product.hpp"
#include "estimator/estimator.hpp"
#include "estimator/rotation_product.hpp"
#include "measures/error_schedule.hpp"
#include "programs/transitions.hpp"
#include "robp/measures.hpp"
#include "support.hpp"
#include "wprg/inw_mean.hpp"

namespace robp {
namespace {

/// One edge of the derandomized product, followed on its own: the state it ends in, and its index
/// there.
std::pair<int, long> follow(const Program& program, const InwGenerator& graphs, int from,
                            int height, int state, long edge) {
  if (height == 0) {
    const Layer& layer = program.layers[from];
    const int target = layer[state].at(edge);
    long earlier = 0;
    for (long e = 0; e < 2L * state + edge; ++e)
      earlier += layer[e / 2].at(e % 2) == target ? 1 : 0;
    return {target, earlier};
  }
  const int bits = graphs.seed_bits(height - 1);
  const long choice = edge >> bits;
  const auto [middle, entered] =
      follow(program, graphs, from, height - 1, state, edge - (choice << bits));
  const long shift = graphs.graphs()[height - 1].generator(choice).get_si();
  const auto [end, index] =
      follow(program, graphs, from + (1 << (height - 1)), height - 1, middle, entered ^ shift);
  return {end, choice << bits | index};
}

Matrix mean_of_ends(const std::vector<std::vector<int>>& ends) {
  const int w = size_of(ends);
  std::vector<Integer> counts(w * w);
  for (int u = 0; u < w; ++u) {
    for (const int v : ends[u]) ++counts[u * w + v];
  }
  return Matrix::from_integers(w, w, counts, size_of(ends[0]));
}

/// The counted product with every edge listed: each state's targets, in order.
std::vector<std::vector<int>> listed_edges(const Program& program, int from, int to,
                                           int degree_bits) {
  std::vector<std::vector<int>> edges(program.width);
  if (to - from == 1) {
    for (int u = 0; u < program.width; ++u)
      edges[u].assign(program.layers[from][u].begin(), program.layers[from][u].end());
  } else {
    const auto left = listed_edges(program, from, (from + to) / 2, degree_bits);
    const auto right = listed_edges(program, (from + to) / 2, to, degree_bits);
    const int degree = size_of(left[0]);
    std::vector<Integer> shifts(degree);
    std::iota(shifts.begin(), shifts.end(), 0);
    if (ceil_log(degree) > degree_bits)
      shifts = cyclic_generators(ceil_log(degree), degree_bits, 1);
    std::vector<int> entered(program.width);
    for (int u = 0; u < program.width; ++u) {
      for (const int middle : left[u]) {
        const int index = entered[middle]++;
        for (const Integer& shift : shifts)
          edges[u].push_back(right[middle][(index + shift.get_si()) % degree]);
      }
    }
  }
  for (auto& targets : edges) std::ranges::sort(targets);
  return edges;
}

}  // namespace

TEST_CASE("the real bases equal a walk over every seed or edge") {
  for (const int seed : {1, 2, 3}) {
    const Program program = make_program(Family::uniform, 8, 4, seed);
    const InwGenerator graphs = sparse_generator(1, 3, 2, seed);
    Matrix by_seeds(4, 4);
    std::vector<std::vector<int>> ends(4);
    for (long s = 0; s < 1L << graphs.seed_bits(); ++s) {
      std::vector<bool> bits;
      graphs.append_bits(s, 8, bits);
      by_seeds += power_of_two(-graphs.seed_bits()) * transition_matrix(program, 0, bits);
      for (int u = 0; u < 4; ++u) ends[u].push_back(follow(program, graphs, 0, 3, u, s).first);
    }
    CHECK(by_seeds != walk_matrix(program, 0, 8));
    CHECK(inw_base(program, graphs).at(0, 8) == by_seeds);
    CHECK(rotation_base(program, graphs).at(0, 8) == mean_of_ends(ends));

    const Program longer = make_program(Family::counter, 32, 3 + seed, seed);
    const Matrix counted = counted_base(longer, 2, 1).at(0, 32);
    CHECK(counted != walk_matrix(longer, 0, 32));
    CHECK(counted == mean_of_ends(listed_edges(longer, 0, 32, 2)));
  }
}

TEST_CASE("extremal bases meet the hypothesis with equality, or within 1%") {
  const Program program = make_program(Family::counter, 16, 5, 1);
  const Rational allowed = allowed_base_error(fraction(1, 4), 4);
  const Base by_weight = make_base(program, BaseKind::extremal_weight);
  const Base by_sv = make_base(program, BaseKind::extremal_sv);
  for (const auto [from, to] : dyadic_blocks(16)) {
    CHECK(measure_weight(program, from, to, by_weight.at(from, to)).eps.value() == allowed);
    const Bracket bracket =
        measure_sv(walk_matrix(program, from, to), by_sv.at(from, to)).eps.value();
    CHECK(bracket.upper <= allowed);
    CHECK(bracket.lower >= allowed * fraction(99, 100));
  }
}

TEST_CASE("the estimator is within eps on an inexact base") {
  const Program program = make_program(Family::counter, 256, 5, 1);
  const CertifiedBase certified = certify_base(program, 1);
  const Estimate result = estimate(program, certified, power_of_two(-16));
  CHECK(certified.delta > 0);
  CHECK(result.matrix != walk_matrix(program, 0, 256));
  CHECK(abs(result.value - acceptance_probability(program)) <= result.guaranteed_error);
  CHECK(result.guaranteed_error <= power_of_two(-16));
}

}  // namespace robp
