// The edges from u into a middle state form one interval of indices, and those on to v another. The
// edges between two intervals are a second difference of the count between two prefixes.
#include "estimator/counted_product.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "arithmetic/size_limits.hpp"
#include "expanders/binary_field.hpp"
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

  /// Up to terms in a or c alone: the overlap of two intervals is a second difference of the ramp
  /// max(0, ·), and the ramp summed over all generators comes from prefix sums.
  [[nodiscard]] Integer edges_below(const Integer& a, const Integer& c) const {
    return -ramp(c - a);
  }

 private:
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

std::vector<Integer> edge_counts(const Matrix& walk, int vertex_bits) {
  std::vector<Integer> counts = walk.numerators();
  const Integer factor = (Integer(1) << vertex_bits) / walk.denominator();
  for (Integer& count : counts) count *= factor;
  return counts;
}

/// The walk matrix of the product of two graphs of degree 2^vertex_bits.
template <class EdgesBelow>
Matrix counted_product(const Matrix& left, const Matrix& right, int vertex_bits, int degree_bits,
                       EdgesBelow edges_below) {
  const int w = left.rows();
  const std::vector<Integer> arriving = edge_counts(left, vertex_bits);
  const std::vector<Integer> leaving = edge_counts(right, vertex_bits);
  std::vector<Integer> counts(arriving.size());
  for (int middle = 0; middle < w; ++middle) {
    // For each v, the edges from the indices below a on to v.
    const auto onward = [&](const Integer& a) {
      std::vector<Integer> edges(w);
      Integer c;
      Integer before = edges_below(a, c);
      for (int v = 0; v < w; ++v) {
        if (leaving[middle * w + v] == 0) continue;
        Integer after = edges_below(a, c += leaving[middle * w + v]);
        edges[v] = after - before;
        before = std::move(after);
      }
      return edges;
    };
    Integer a;
    std::vector<Integer> before = onward(a);
    for (int u = 0; u < w; ++u) {
      if (arriving[u * w + middle] == 0) continue;
      std::vector<Integer> after = onward(a += arriving[u * w + middle]);
      for (int v = 0; v < w; ++v) counts[u * w + v] += after[v] - before[v];
      before = std::move(after);
    }
  }
  return Matrix::from_integers(w, w, counts, Integer(1) << (vertex_bits + degree_bits));
}

void require_countable(const Program& program, double steps_per_count) {
  const char* const advice = "use a smaller program";
  require_memory(program.length() * matrix_bytes(program.width, 64), "the counted base", advice);
  require_steps(steps_per_count * program.length() * std::pow(program.width, 3), "the counted base",
                advice);
}

/// Sets each block of that length to join(its left half, its right half).
template <class Join>
void join_halves(const Program& program, int span, Base& base, Join join) {
  const auto half = [&](int from, int to) {
    return to - from == 1 ? walk_matrix(program, from, to) : base.at(from, to);
  };
  for (int from = 0; from < program.length(); from += span)
    base.set(from, from + span,
             join(half(from, from + span / 2), half(from + span / 2, from + span)));
}

void keep_low(Integer& target, const Integer& value, int count) {
  mpz_fdiv_r_2exp(target.get_mpz_t(), value.get_mpz_t(), count);
}

}  // namespace

ReedSolomonEdges::ReedSolomonEdges(int vertex_bits, int field_bits)
    : vertex_bits_(vertex_bits),
      field_bits_(field_bits),
      field_(field_bits),
      index_(2),
      generator_(words_of(0, vertex_bits)) {
  require_range("the degree of a counted graph's field", field_bits, 1, 31);
}

const Integer& ReedSolomonEdges::below(const Integer& a, const Integer& c) {
  if (bit_length(a) > vertex_bits_ || bit_length(c) > vertex_bits_)
    return count_ = std::min(a, c) << 2L * field_bits_;
  // A generator's first symbol y is uniform, and so is its second unless y = 0. So all edges are
  // spread as in the complete graph, but for those between the last, partial runs of a and of c.
  const int spare = vertex_bits_ - 2 * field_bits_;
  difference_ = a ^ c;
  const Word head = (part_ = difference_ >> spare).get_ui();
  const Word y = head >> field_bits_;
  const int run = y == 0 ? spare + field_bits_ : spare;
  keep_low(last_a_, a, run);
  keep_low(last_c_, c, run);
  count_ = a * c;
  mpz_submul(count_.get_mpz_t(), last_a_.get_mpz_t(), last_c_.get_mpz_t());
  count_ >>= spare;
  if (y == 0) return count_ += (part_ = std::min(last_a_, last_c_) << field_bits_);
  // One generator g joins those two runs. Of the i < a with i ⊕ g < c, the bits above the highest
  // one of a ⊕ c ⊕ g decide most.
  index_[0] = y << field_bits_ | field_.short_quotient(head & low_mask(field_bits_), y);
  std::ranges::fill(generator_, 0);
  field_.add_reed_solomon(index_, 0, vertex_bits_, generator_);
  mpz_import(part_.get_mpz_t(), generator_.size(), -1, sizeof(Word), 0, 0, generator_.data());
  const int place = bit_length(difference_ ^= part_) - 1;
  part_ = last_a_ & last_c_;
  part_ >>= place + 1;
  count_ += part_ <<= place + 1;
  const auto add_partial = [&](const Integer& longer, const Integer& other) {
    if (place < 0 || mpz_tstbit(longer.get_mpz_t(), place) == 0) return;
    keep_low(part_, other, place);
    count_ += part_;
  };
  add_partial(a, c);
  add_partial(c, a);
  return count_;
}

Base explicit_base(const Program& program, const InwGenerator& graphs) {
  require_countable(program, 16);
  Base base(program.length(), program.width);
  for (int t = 0; 2 << t <= program.length(); ++t) {
    const Expander& graph = graphs.graphs().at(t);
    if (!graph.is_complete() && graph.kind() != Expander::Kind::reed_solomon)
      throw std::logic_error("only Reed-Solomon graphs can be counted");
    std::optional<ReedSolomonEdges> counter;
    if (!graph.is_complete()) counter.emplace(graph.vertex_bits(), graph.field_bits());
    join_halves(program, 2 << t, base, [&](const Matrix& left, const Matrix& right) {
      if (!counter) return left * right;
      return counted_product(
          left, right, graph.vertex_bits(), graph.degree_bits(),
          [&](const Integer& a, const Integer& c) { return counter->below(a, c); });
    });
  }
  return base;
}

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
  require_countable(program, 8);
  Base base(program.length(), program.width);
  for (int span = 2, bits = 1; span <= program.length(); span *= 2) {
    std::optional<CyclicGraph> graph;
    if (bits > degree_bits) graph.emplace(bits, degree_bits, seed);
    join_halves(program, span, base, [&](const Matrix& left, const Matrix& right) {
      if (!graph) return left * right;
      return counted_product(
          left, right, bits, degree_bits,
          [&](const Integer& a, const Integer& c) { return graph->edges_below(a, c); });
    });
    bits += std::min(bits, degree_bits);
  }
  return base;
}

}  // namespace robp
