// Cayley graphs on F₂ᵐ: neighbour i of vertex s is s ⊕ generator(i).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "expanders/binary_field.hpp"

namespace robp {

/// Graphs with more vertices or a higher degree than 2 to this power are never tabulated.
inline constexpr int kMaxTableBits = 22;

class Expander {
 public:
  enum class Kind { complete, loop, powering, reed_solomon, listed };

  /// Every vector is a generator, so λ = 0.
  static Expander complete(int vertex_bits);
  /// The powering small-bias set of Alon, Goldreich, Håstad and Peralta over GF(2^field_bits):
  /// explicit at any size, of degree 4^field_bits, with λ ≤ (m−1)/2^field_bits.
  static Expander powering(int vertex_bits, int field_bits);
  /// The cheaper of those two with a certified λ of at most `lambda`.
  static Expander with_lambda(int vertex_bits, const Rational& lambda);
  /// The one generator 0, so λ = 1. It costs no seed, and serves a level that nothing reads.
  static Expander loop(int vertex_bits);
  /// Reed–Solomon codewords over GF(2^field_bits): of degree 4^field_bits too, but with
  /// λ ≤ (⌈m/field_bits⌉−1)/2^field_bits.
  static Expander reed_solomon(int vertex_bits, int field_bits);
  /// That graph, or the complete one if it is no dearer.
  static Expander over_field(int vertex_bits, int field_bits);
  /// The cheapest over_field() with a certified λ of at most 2^−log_inverse.
  static Expander cheapest(int vertex_bits, int log_inverse);
  /// Distinct seeded generators, for sizes at which λ can be computed.
  static Expander sampled(int vertex_bits, int degree_bits, std::uint64_t seed);

  /// Any generators. Throws InputError unless they fit and their number is a power of two.
  static Expander listed(int vertex_bits, std::vector<Integer> generators);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] int vertex_bits() const { return vertex_bits_; }
  [[nodiscard]] int degree_bits() const { return degree_bits_; }
  [[nodiscard]] bool is_complete() const { return kind_ == Kind::complete; }
  [[nodiscard]] Integer generator(const Integer& index) const;

  /// The degree of the field that generators are computed in, and that field; 0 and none if there
  /// is no such field.
  [[nodiscard]] int field_bits() const;
  [[nodiscard]] std::optional<BinaryField> field() const;
  /// XORs into the vertex the generator whose index stands at that position of the source.
  void add_generator(std::optional<BinaryField>& own_field, const Words& source, int position,
                     Words& vertex) const;

  /// An upper bound on λ that holds at any size.
  [[nodiscard]] Rational certified_lambda() const;

  /// The rest need a graph within kMaxTableBits.
  [[nodiscard]] std::vector<std::uint32_t> generators() const;
  /// The eigenvalues times the degree, by the Walsh–Hadamard transform.
  [[nodiscard]] std::vector<long> spectrum() const;
  [[nodiscard]] Rational exact_lambda() const;

 private:
  Expander(Kind kind, int vertex_bits, int degree_bits)
      : kind_(kind), vertex_bits_(vertex_bits), degree_bits_(degree_bits) {}

  Kind kind_;
  int vertex_bits_;
  int degree_bits_;
  std::vector<Integer> listed_;
};

/// In place; the size is a power of two.
void walsh_hadamard(std::vector<long>& values);

}  // namespace robp
