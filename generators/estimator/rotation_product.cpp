#include "estimator/rotation_product.hpp"

#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "wprg/inw_mean.hpp"

namespace robp {
namespace {

/// A rotation map: edge i out of u is edge j into v when map[u·D + i] = v·D + j.
struct Rotation {
  int degree_bits;
  std::vector<std::uint64_t> map;
};

Rotation layer_rotation(const Layer& layer, EdgeIndex index) {
  Rotation rotation{1, {}};
  std::vector<int> entered(layer.size());
  for (const auto& next : layer) {
    for (const int bit : {0, 1}) {
      const int v = next[bit];
      rotation.map.push_back(2 * v + (index == EdgeIndex::incoming ? entered[v]++ : bit));
    }
  }
  return rotation;
}

class Builder {
 public:
  Builder(const Program& program, const InwGenerator& graphs, EdgeIndex index)
      : base(program.length(), program.width), program_(program), graphs_(graphs), index_(index) {}

  /// Fills the base within the block. The whole program's rotation map is not kept.
  Rotation build(int from, int to) {
    if (to - from == 1) return layer_rotation(program_.layers[from], index_);
    const Rotation left = build(from, lca(from, to));
    const Rotation right = build(lca(from, to), to);
    const Expander& graph = graphs_.graphs().at(floor_log(to - from + 0UL) - 1);
    const std::vector<std::uint32_t> shifts = graph.generators();
    const int bits = left.degree_bits;
    const std::uint64_t mask = (std::uint64_t{1} << bits) - 1;
    const std::size_t w = program_.width;
    Rotation product{bits + graph.degree_bits(), {}};
    std::vector<long> counts(w * w);
    const bool kept = to - from < program_.length();
    const bool incoming = index_ == EdgeIndex::incoming;
    const int product_bits = product.degree_bits;
    if (kept) product.map.resize(w << product_bits);
    for (std::size_t u = 0; u < w; ++u) {
      // With i outermost, the inner loop reads one state's part of the right map.
      for (std::uint64_t i = 0; i <= mask; ++i) {
        const std::uint64_t middle = left.map[u << bits | i];
        for (std::uint64_t c = 0; const std::uint32_t shift : shifts) {
          const std::uint64_t end = right.map[middle ^ shift];
          ++counts[u * w + (end >> bits)];
          if (!kept) continue;
          const std::uint64_t edge = c++ << bits;
          product.map[u << product_bits | edge | i] =
              (end >> bits) << product_bits | edge | (incoming ? end & mask : i);
        }
      }
    }
    base.set(from, to,
             Matrix::from_integers(program_.width, program_.width, {counts.begin(), counts.end()},
                                   Integer(1) << product.degree_bits));
    return product;
  }

  Base base;

 private:
  const Program& program_;
  const InwGenerator& graphs_;
  EdgeIndex index_;
};

}  // namespace

Base rotation_base(const Program& program, const InwGenerator& graphs, EdgeIndex index) {
  const char* const work = "the base `derandomized`";
  const char* const advice = can_lower_degree(graphs)
                                 ? "use a lower --degree, or the base `counted`"
                                 : "use a smaller program";
  require_enumerable(graphs, work);
  const int levels = size_of(graphs.graphs());
  double steps = 0;
  for (int t = 1; t <= levels; ++t) {
    steps += std::ldexp(4 * program.width, graphs.seed_bits(t) + levels - t);
  }
  require_steps(steps, work, advice);
  require_memory(std::ldexp(32 * program.width, graphs.seed_bits(std::max(0, levels - 1))), work,
                 advice);
  Builder builder(program, graphs, index);
  builder.build(0, program.length());
  return std::move(builder.base);
}

}  // namespace robp
