// The generator of Impagliazzo, Nisan and Wigderson over the alphabet {0,1}^symbol_bits:
//   G₀(s) = s,   G_t(s, y) = G_{t−1}(s) ∘ G_{t−1}(s ⊕ generator_t(y)).
// A seed is an integer. Its lowest bits are the first symbol, then come y₁, y₂, …
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "expanders/expander.hpp"

namespace robp {

class InwGenerator {
 public:
  /// make_graph(m) gives the graph on m-bit seeds for the next level.
  InwGenerator(int symbol_bits, int levels, const std::function<Expander(int)>& make_graph);

  [[nodiscard]] int symbol_bits() const { return symbol_bits_; }
  [[nodiscard]] const std::vector<Expander>& graphs() const { return graphs_; }
  /// The seed bits that the first 2^level symbols depend on.
  [[nodiscard]] int seed_bits(int level) const;
  [[nodiscard]] int seed_bits() const;

  /// Up to this height every graph is complete, so the symbols are independent.
  [[nodiscard]] int exact_height() const;

  /// The certified λ of each graph.
  [[nodiscard]] Vector lambdas() const;

  /// The first `count` symbols.
  [[nodiscard]] std::vector<Integer> symbols(const Integer& seed, int count) const;
  /// Appends the first `count` symbols of a generator over single bits.
  void append_bits(const Integer& seed, int count, std::vector<bool>& bits) const;

  /// A δ for which the first 2^level bits err by at most δ·W on any program of that width:
  /// (w/4)·Σλ (Hatami and Hoza, "Paradigms for Unconditional Pseudorandom Generators", Lemma 3.13).
  [[nodiscard]] Rational weight_error(int width, int level) const;
  /// A bound on the ∞-norm error for a product of `count` stochastic matrices: wλ/2 for each merge.
  [[nodiscard]] Rational product_error(int width, int count) const;

 private:
  void emit(const Integer& seed, int count, const std::function<void(const Integer&)>& sink) const;

  int symbol_bits_;
  std::vector<Expander> graphs_;
};

/// lemma:BRRY (Braverman, Rao, Raz and Yehudayoff): 2^log_length bits with error δ·W.
InwGenerator brry_generator(int log_length, int width, const Rational& delta);

/// lemma:INW: `count` symbols with ∞-norm error at most eps.
InwGenerator inw_generator(int symbol_bits, const Integer& count, int width, const Rational& eps);

/// Seeded graphs of one small degree, for sizes that can be enumerated. A level whose seed is no
/// longer than degree_bits takes the complete graph.
InwGenerator sparse_generator(int symbol_bits, int levels, int degree_bits, std::uint64_t seed);

/// The largest degree, up to 2⁷, at which the top graph is sparse and still quick to tabulate.
int default_degree_bits(int levels);

/// value mod 2^count.
Integer low_bits(const Integer& value, int count);

}  // namespace robp
