// The halves are tabulated over their seeds. The top graph is then summed in its eigenbasis, so its
// degree costs nothing.
#include "wprg/inw_mean.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

/// The table repeated, as a function of a longer seed whose high bits it ignores.
StateTable widened(StateTable table, int seed_bits) {
  const std::size_t period = table.targets.size();
  table.targets.resize(static_cast<std::size_t>(table.width) << seed_bits);
  for (std::size_t i = period; i < table.targets.size(); ++i) {
    table.targets[i] = table.targets[i - period];
  }
  return table;
}

/// The product of the factors, over the seeds of the given level.
StateTable tabulate(const InwGenerator& generator, std::span<const StateTable> factors, int level) {
  if (factors.size() == 1) return widened(factors[0], generator.seed_bits(level));
  const int own = ceil_log(factors.size());
  const std::size_t half = std::size_t{1} << (own - 1);
  const StateTable left = tabulate(generator, factors.first(half), own - 1);
  const StateTable right = tabulate(generator, factors.subspan(half), own - 1);
  const std::size_t w = left.width;
  StateTable product{left.width, {}};
  product.targets.reserve(w << generator.seed_bits(own));
  for (const std::uint32_t shift : generator.graphs()[own - 1].generators()) {
    for (std::size_t s = 0; s < left.targets.size() / w; ++s) {
      for (std::size_t u = 0; u < w; ++u) {
        product.targets.push_back(right.targets[(s ^ shift) * w + left.targets[s * w + u]]);
      }
    }
  }
  return widened(std::move(product), generator.seed_bits(level));
}

/// The transform of s ↦ [s takes u to v]; empty if no seed does.
std::vector<long> transformed_entry(const StateTable& table, int u, int v) {
  std::vector<long> values(table.targets.size() / table.width);
  long count = 0;
  for (std::size_t s = 0; s < values.size(); ++s) {
    count += values[s] = table.targets[s * table.width + u] == v ? 1 : 0;
  }
  if (count == 0) return {};
  walsh_hadamard(values);
  return values;
}

Matrix correlated_mean(const StateTable& left, const StateTable& right, const Expander& graph) {
  const int w = left.width;
  // By Parseval, every partial sum below is at most 4^vertex_bits times the degree.
  require_range("the bits of a seed count", 2 * graph.vertex_bits() + graph.degree_bits(), 0, 62);
  const std::vector<long> spectrum = graph.spectrum();
  std::vector<Integer> counts(static_cast<std::size_t>(w) * w);
  for (int middle = 0; middle < w; ++middle) {
    std::vector<std::vector<long>> tails(w);
    for (int v = 0; v < w; ++v) tails[v] = transformed_entry(right, middle, v);
    for (int u = 0; u < w; ++u) {
      std::vector<long> head = transformed_entry(left, u, middle);
      for (std::size_t c = 0; c < head.size(); ++c) head[c] *= spectrum[c];
      for (int v = 0; v < w && !head.empty(); ++v) {
        long sum = 0;
        for (std::size_t c = 0; c < tails[v].size(); ++c) sum += head[c] * tails[v][c];
        counts[u * w + v] += sum;
      }
    }
  }
  return Matrix::from_integers(w, w, counts,
                               Integer(1) << (2 * graph.vertex_bits() + graph.degree_bits()));
}

Matrix mean_of(const InwGenerator& generator, std::span<const StateTable> factors) {
  if (factors.size() == 1) return factors[0].mean();
  const int level = ceil_log(factors.size());
  const std::size_t half = std::size_t{1} << (level - 1);
  const Expander& graph = generator.graphs().at(level - 1);
  if (graph.is_complete()) {
    return mean_of(generator, factors.first(half)) * mean_of(generator, factors.subspan(half));
  }
  return correlated_mean(tabulate(generator, factors.first(half), level - 1),
                         tabulate(generator, factors.subspan(half), level - 1), graph);
}

std::vector<StateTable> layer_tables(const Program& program, Interval interval) {
  std::vector<StateTable> tables;
  for (int i = interval.from; i < interval.to; ++i) {
    StateTable& table = tables.emplace_back(StateTable{program.width, {}});
    for (const int bit : {0, 1}) {
      for (const auto& next : program.layers[i]) {
        table.targets.push_back(static_cast<std::uint16_t>(next[bit]));
      }
    }
  }
  return tables;
}

}  // namespace

Matrix StateTable::mean() const {
  std::vector<long> counts(static_cast<std::size_t>(width) * width);
  for (std::size_t i = 0; i < targets.size(); ++i) ++counts[i % width * width + targets[i]];
  return Matrix::from_integers(width, width, {counts.begin(), counts.end()},
                               targets.size() / width);
}

StateTable program_table(const Program& program, Interval interval, const InwGenerator& generator) {
  return tabulate(generator, layer_tables(program, interval), size_of(generator.graphs()));
}

Matrix inw_mean(const InwGenerator& generator, const std::vector<StateTable>& factors) {
  return mean_of(generator, factors);
}

Matrix inw_mean(const InwGenerator& generator, const Program& program, Interval interval) {
  return mean_of(generator, layer_tables(program, interval));
}

void require_enumerable(const InwGenerator& generator, std::string_view work) {
  const int levels = size_of(generator.graphs());
  if (levels > 0 && generator.graphs().back().vertex_bits() > kMaxTableBits) {
    throw InputError(fmt::format(
        "{} would enumerate 2^{} seeds for each half of the program and the limit is 2^{}; "
        "--degree {} would work, or the base `counted`",
        work, generator.graphs().back().vertex_bits(), kMaxTableBits,
        1 << default_degree_bits(levels)));
  }
}

bool can_lower_degree(const InwGenerator& generator) {
  return std::ranges::any_of(generator.graphs(),
                             [](const Expander& graph) { return graph.degree_bits() > 0; });
}

double inw_base_steps(const Program& program, const InwGenerator& generator) {
  const char* const advice = can_lower_degree(generator)
                                 ? "use a lower --degree or a smaller program"
                                 : "use a smaller program";
  double steps = 0;
  int blocks = program.length();
  for (const Expander& graph : generator.graphs()) {
    blocks /= 2;
    if (graph.is_complete()) continue;
    require_enumerable(generator, "the base `inw`");
    const double cells = std::ldexp(program.width, graph.vertex_bits());
    require_memory(12 * cells, "the base `inw`", advice);
    steps += blocks * cells * program.width * (program.width + 2 * graph.vertex_bits());
  }
  require_steps(steps, "the base `inw`", advice);
  return steps;
}

Base inw_base(const Program& program, const InwGenerator& generator) {
  static_cast<void>(inw_base_steps(program, generator));
  Base base(program.length(), program.width);
  for (const Interval block : dyadic_blocks(program.length())) {
    base.set(block.from, block.to, inw_mean(generator, program, block));
  }
  return base;
}

}  // namespace robp
