// The edges from u into a middle state form one interval of indices, and those on to v another. The
// overlap of two intervals is a second difference of the ramp max(0, ·), and the ramp summed over
// all generators comes from prefix sums.
#include "pseudorandom/counted_product.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/size_limits.hpp"
#include "random.hpp"

namespace robp {
namespace {

class CyclicGraph {
 public:
  CyclicGraph(int vertex_bits, int degree_bits, std::uint64_t seed)
      : order_(Integer(1) << vertex_bits),
        generators_(cyclic_generators(vertex_bits, degree_bits, seed)),
        prefix_sums_(1) {
    for (const Integer& element : generators_) {
      prefix_sums_.push_back(Integer(prefix_sums_.back() + element));
    }
  }

  /// The walk matrix of the product of two graphs of degree D.
  [[nodiscard]] Matrix product(const Matrix& left, const Matrix& right) const {
    const int w = left.rows();
    const std::vector<Integer> arriving = edge_counts(left);
    const std::vector<Integer> leaving = edge_counts(right);
    std::vector<Integer> counts(arriving.size());
    for (int middle = 0; middle < w; ++middle) {
      Integer a;
      for (int u = 0; u < w; ++u) {
        const Integer b = a + arriving[u * w + middle];
        Integer c;
        for (int v = 0; v < w && a != b; ++v) {
          const Integer d = c + leaving[middle * w + v];
          if (c != d) counts[u * w + v] += ramp(d - a) - ramp(d - b) - ramp(c - a) + ramp(c - b);
          c = d;
        }
        a = b;
      }
    }
    return Matrix::from_integers(w, w, counts, order_ * generators_.size());
  }

 private:
  [[nodiscard]] std::vector<Integer> edge_counts(const Matrix& walk) const {
    std::vector<Integer> counts = walk.numerators();
    const Integer factor = order_ / walk.denominator();
    for (Integer& count : counts) count *= factor;
    return counts;
  }

  /// Σ_g max(0, t − g), with the generators taken once more at g − D for the wrap-around.
  [[nodiscard]] Integer ramp(const Integer& t) const {
    return plain_ramp(t) + plain_ramp(t + order_);
  }

  [[nodiscard]] Integer plain_ramp(const Integer& t) const {
    const long below =
        std::lower_bound(generators_.begin(), generators_.end(), t) - generators_.begin();
    return t * below - prefix_sums_[below];
  }

  Integer order_;
  std::vector<Integer> generators_;
  std::vector<Integer> prefix_sums_;
};

}  // namespace

std::vector<Integer> cyclic_generators(int vertex_bits, int degree_bits, std::uint64_t seed) {
  Random random(seed, "cyclic", vertex_bits);
  const int free_bits = vertex_bits - degree_bits;
  std::vector<Integer> generators(std::size_t{1} << degree_bits);
  for (std::size_t i = 0; i < generators.size(); ++i) {
    generators[i] = (Integer(i) << free_bits) + random.bits(free_bits);
  }
  return generators;
}

Base counted_base(const Program& program, int degree_bits, std::uint64_t seed) {
  require_range("log2 of the degree", degree_bits, 0, kMaxCountedDegreeBits);
  const char* const advice = "use a smaller program";
  require_memory(program.length() * matrix_bytes(program.width, 64), "the base `counted`", advice);
  require_steps(8.0 * program.length() * std::pow(program.width, 3), "the base `counted`", advice);
  Base base(program.length(), program.width);
  const auto half = [&](int from, int to) {
    return to - from == 1 ? walk_matrix(program, from, to) : base.at(from, to);
  };
  for (int span = 2, bits = 1; span <= program.length(); span *= 2) {
    std::optional<CyclicGraph> graph;
    if (bits > degree_bits) graph.emplace(bits, degree_bits, seed);
    for (int from = 0; from < program.length(); from += span) {
      const Matrix left = half(from, from + span / 2);
      const Matrix right = half(from + span / 2, from + span);
      base.set(from, from + span, graph ? graph->product(left, right) : left * right);
    }
    bits += std::min(bits, degree_bits);
  }
  return base;
}

}  // namespace robp
