#include <numeric>

#include "arithmetic/numeric.hpp"
#include "estimator/counted_product.hpp"
#include "estimator/rotation_product.hpp"
#include "programs/transitions.hpp"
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

TEST_CASE("Reed-Solomon edges are counted as by listing them") {
  for (const auto& [bits, field] : {std::pair{3, 1}, {5, 2}, {6, 2}, {7, 3}}) {
    const std::vector<std::uint32_t> shifts = Expander::reed_solomon(bits, field).generators();
    for (unsigned a = 0; a <= 1U << bits; a += 1 + a % 3) {
      for (unsigned c = 1U << bits; c <= 1U << bits; c -= 1 + c % 5) {
        long listed = 0;
        for (unsigned i = 0; i < a; ++i)
          listed += std::ranges::count_if(shifts, [&](unsigned g) { return (i ^ g) < c; });
        REQUIRE(ReedSolomonEdges(bits, field).below(a, c) == listed);
      }
    }
  }
}

TEST_CASE("the explicit base joins the edges of its halves, numbered by their far ends") {
  const InwGenerator graphs(1, 3, [](int bits) { return Expander::over_field(bits, 1); });
  const Expander& top = graphs.graphs().back();
  const Program program = make_program(Family::uniform, 8, 4, 2);
  const Base base = explicit_base(program, graphs);
  const auto far_ends = [&](const Vector& shares) {
    std::vector<int> ends;
    for (int u = 0; u < 4; ++u)
      ends.insert(ends.end(), floor_of(shares[u] * power_of_two(top.vertex_bits())).get_ui(), u);
    return ends;
  };
  std::vector<Vector> listed(4, Vector(4));
  for (int middle = 0; middle < 4; ++middle) {
    const std::vector<int> sources = far_ends(base.at(0, 4).transposed().row(middle));
    const std::vector<int> targets = far_ends(base.at(4, 8).row(middle));
    for (unsigned edge = 0; edge < sources.size(); ++edge) {
      for (const std::uint32_t shift : top.generators())
        listed[sources[edge]][targets.at(edge ^ shift)] +=
            power_of_two(-top.vertex_bits() - top.degree_bits());
    }
  }
  CHECK(base.at(0, 8) == Matrix::from_rows(listed));
  CHECK(base.at(0, 8) != base.at(0, 4) * base.at(4, 8));
}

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

}  // namespace robp
