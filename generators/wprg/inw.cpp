#include "wprg/inw.hpp"

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"

namespace robp {

Integer low_bits(const Integer& value, int count) {
  Integer result;
  mpz_fdiv_r_2exp(result.get_mpz_t(), value.get_mpz_t(), count);
  return result;
}

InwGenerator::InwGenerator(int symbol_bits, int levels,
                           const std::function<Expander(int)>& make_graph)
    : symbol_bits_(symbol_bits) {
  for (int level = 0; level < levels; ++level) graphs_.push_back(make_graph(seed_bits(level)));
}

int InwGenerator::seed_bits(int level) const {
  if (level == 0) return symbol_bits_;
  return graphs_.at(level - 1).vertex_bits() + graphs_[level - 1].degree_bits();
}

int InwGenerator::seed_bits() const { return seed_bits(size_of(graphs_)); }

int InwGenerator::exact_height() const {
  return static_cast<int>(std::ranges::find_if_not(graphs_, &Expander::is_complete) -
                          graphs_.begin());
}

Vector InwGenerator::lambdas() const {
  Vector result;
  for (const Expander& graph : graphs_) result.push_back(graph.certified_lambda());
  return result;
}

void InwGenerator::emit(const Integer& seed, int count,
                        const std::function<void(const Integer&)>& sink) const {
  // Enumerating a toy's seeds is mostly allocation, so this makes few temporaries.
  if (count == 1)
    return bit_length(seed) <= symbol_bits_ ? sink(seed) : sink(low_bits(seed, symbol_bits_));
  const int level = ceil_log(count);
  const int half = 1 << (level - 1);
  const Expander& graph = graphs_.at(level - 1);
  Integer vertex = low_bits(seed, graph.vertex_bits());
  emit(vertex, half, sink);
  Integer edge = seed >> graph.vertex_bits();
  if (bit_length(edge) > graph.degree_bits()) edge = low_bits(edge, graph.degree_bits());
  vertex ^= graph.generator(edge);
  emit(vertex, count - half, sink);
}

std::vector<Integer> InwGenerator::symbols(const Integer& seed, int count) const {
  std::vector<Integer> result;
  result.reserve(count);
  emit(seed, count, [&](const Integer& symbol) { result.push_back(symbol); });
  return result;
}

void InwGenerator::append_bits(const Integer& seed, int count, std::vector<bool>& bits) const {
  emit(seed, count, [&](const Integer& symbol) { bits.push_back(symbol != 0); });
}

Rational InwGenerator::weight_error(int width, int level) const {
  Rational sum;
  for (int t = 0; t < level; ++t) sum += graphs_.at(t).certified_lambda();
  return sum * width / 4;
}

Rational InwGenerator::product_error(int width, int count) const {
  Rational sum;
  for (int t = 0; count > 1; ++t, count -= count / 2) {
    sum += count / 2 * graphs_.at(t).certified_lambda();
  }
  return sum * width / 2;
}

InwGenerator brry_generator(int log_length, int width, const Rational& delta) {
  const Rational lambda = 4 * delta / width / std::max(1, log_length);
  return {1, log_length, [&](int bits) { return Expander::with_lambda(bits, lambda); }};
}

InwGenerator inw_generator(int symbol_bits, const Integer& count, int width, const Rational& eps) {
  const Integer merges = count - 1;
  return {symbol_bits, bit_length(merges),
          [&](int bits) { return Expander::with_lambda(bits, 2 * eps / (merges * width)); }};
}

InwGenerator sparse_generator(int symbol_bits, int levels, int degree_bits, std::uint64_t seed) {
  require_range("log2 of the degree", degree_bits, 0, 16);
  return {symbol_bits, levels,
          [&](int bits) { return Expander::sampled(bits, degree_bits, seed); }};
}

int default_degree_bits(int levels) {
  for (int degree_bits = 7; degree_bits > 1; --degree_bits) {
    int top = 1;
    for (int level = 1; level < levels; ++level) top += std::min(top, degree_bits);
    if (top > degree_bits && top <= 16) return degree_bits;
  }
  return levels > 1 ? 1 : 0;
}

}  // namespace robp
