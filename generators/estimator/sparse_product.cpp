#include "estimator/sparse_product.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "arithmetic/threads.hpp"
#include "estimator/counted_product.hpp"

namespace robp {
namespace {

/// For each state, the states that its edges lead to, in order, and how many lead to each.
using EdgeRows = std::vector<std::vector<std::pair<int, Integer>>>;

EdgeRows layer_edges(const Layer& layer) {
  EdgeRows rows;
  for (const auto [zero, one] : layer) {
    if (zero == one) {
      rows.push_back({{zero, 2}});
    } else {
      rows.push_back({{std::min(zero, one), 1}, {std::max(zero, one), 1}});
    }
  }
  return rows;
}

/// The pairs of an edge bundle into a middle state and one out of it.
double meeting_pairs(const EdgeRows& left, const EdgeRows& right) {
  double pairs = 0;
  for (const auto& row : left) {
    for (const auto& bundle : row) pairs += size_of(right[bundle.first]);
  }
  return pairs;
}

/// As counted_product.cpp, but row by row. Each middle state remembers how many of its incoming
/// edges the earlier rows took, and where those went.
EdgeRows joined_edges(const EdgeRows& left, const EdgeRows& right, const Expander& graph) {
  std::optional<ReedSolomonEdges> counter;
  if (!graph.is_complete()) counter.emplace(graph.vertex_bits(), graph.field_bits());
  std::vector<Integer> taken(right.size());
  std::vector<std::vector<Integer>> sent;
  for (const auto& row : right) sent.emplace_back(counter ? row.size() : 0);
  EdgeRows rows(left.size());
  std::vector<Integer> sums(right.size());
  std::vector<int> last_row(right.size(), -1);
  std::vector<int> met;
  Integer end;
  Integer before;
  Integer edges;
  for (int u = 0; u < size_of(left); ++u) {
    for (const auto& [middle, arriving] : left[u]) {
      taken[middle] += arriving;
      end = before = 0;
      for (int j = 0; j < size_of(right[middle]); ++j) {
        const auto& [v, leaving] = right[middle][j];
        if (std::exchange(last_row[v], u) != u) met.push_back(v);
        if (!counter) {
          sums[v] += arriving * leaving;
          continue;
        }
        const Integer& after = counter->below(taken[middle], end += leaving);
        edges = after - before;
        before = after;
        sums[v] += edges;
        sums[v] -= sent[middle][j];
        sent[middle][j].swap(edges);
      }
    }
    std::ranges::sort(met);
    for (const int v : std::exchange(met, {})) {
      if (sums[v] != 0) rows[u].emplace_back(v, sums[v]);
      sums[v] = 0;
    }
  }
  return rows;
}

DyadicVector edges_times(const EdgeRows& rows, int degree_bits, const DyadicVector& y) {
  DyadicVector result{std::vector<Integer>(rows.size()), y.exponent + degree_bits};
  for_each_index(0, size_of(rows), [&](int u) {
    for (const auto& [v, count] : rows[u])
      mpz_addmul(result.entries[u].get_mpz_t(), count.get_mpz_t(), y.entries[v].get_mpz_t());
  });
  return result;
}

}  // namespace

PushedBase sparse_explicit_base(const Program& program, const InwGenerator& graphs, int longest) {
  const char* const work = "the estimator's base";
  const char* const advice = "use a smaller program";
  constexpr double kEntryBytes = 80;
  const int exact = graphs.exact_height();
  if (longest <= 1 << exact) return {1 << exact, {}};
  // The blocks of each height above the exact ones.
  const auto kept = std::make_shared<std::vector<std::vector<EdgeRows>>>();
  const auto exact_block = [&](const auto& self, int from, int t) -> EdgeRows {
    if (t == 0) return layer_edges(program.layers[from]);
    return joined_edges(self(self, from, t - 1), self(self, from + (1 << (t - 1)), t - 1),
                        graphs.graphs()[t - 1]);
  };
  const double full = std::pow(program.width, 2);
  require_steps(full * (program.length() >> exact), work, advice);
  std::vector<EdgeRows> shortest(program.length() >> exact);
  // The first block stands for all, so that a dense program is refused before it fills the memory.
  shortest[0] = exact_block(exact_block, 0, exact);
  double entries = 0;
  for (const auto& row : shortest[0]) entries += 1.0 * size_of(row) * size_of(shortest);
  require_memory(entries * kEntryBytes, work, advice);
  require_steps(10 * entries * entries / program.width / size_of(shortest), work, advice);
  for_each_index(1, size_of(shortest),
                 [&](int i) { shortest[i] = exact_block(exact_block, i << exact, exact); });
  for (int t = exact; 2 << t <= longest; ++t) {
    const std::vector<EdgeRows>& halves = kept->empty() ? shortest : kept->back();
    std::vector<EdgeRows> blocks(halves.size() / 2);
    double steps = 0;
    for (int i = 0; i < size_of(blocks); ++i) {
      const double pairs = meeting_pairs(halves[2L * i], halves[2L * i + 1]);
      steps += 20 * pairs;
      entries += std::min(pairs, full);
    }
    require_memory(entries * kEntryBytes, work, advice);
    require_steps(steps, work, advice);
    for_each_index(0, size_of(blocks), [&](int i) {
      blocks[i] = joined_edges(halves[2L * i], halves[2L * i + 1], graphs.graphs()[t]);
    });
    kept->push_back(std::move(blocks));
  }
  return {1 << exact, [kept, exact, graphs](Interval block, const DyadicVector& y) {
            const int t = ceil_log(block.length());
            return edges_times(kept->at(t - exact - 1)[block.from >> t], graphs.seed_bits(t), y);
          }};
}

}  // namespace robp
