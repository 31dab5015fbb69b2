// The derandomized product for long programs, by counting edges instead of walking them.
#pragma once

#include <cstdint>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"
#include "wprg/inw.hpp"

namespace robp {

inline constexpr int kMaxCountedDegreeBits = 22;

/// Generators of a Cayley graph on Z_D for D = 2^vertex_bits, in increasing order: one seeded
/// element from each of 2^degree_bits equal ranges. Needs degree_bits < vertex_bits.
std::vector<Integer> cyclic_generators(int vertex_bits, int degree_bits, std::uint64_t seed);

/// At the middle state, edges are numbered in order of their other endpoint, and incoming edge i is
/// joined to outgoing edge i + g mod D for each generator g. A level with D ≤ 2^degree_bits takes
/// the complete graph. The graphs' λ is not known: the caller measures the result.
Base counted_base(const Program& program, int degree_bits, std::uint64_t seed);

/// Counts edges of a Reed–Solomon graph with 2·field_bits ≤ vertex_bits, and lists no generator. It
/// keeps its numbers between calls, as allocating them would take most of the time.
class ReedSolomonEdges {
 public:
  ReedSolomonEdges(int vertex_bits, int field_bits);

  /// The pairs of an index i < a and a generator g with i ⊕ g < c, for a and c up to
  /// 2^vertex_bits. The next call overwrites the result.
  const Integer& below(const Integer& a, const Integer& c);

 private:
  int vertex_bits_;
  int field_bits_;
  BinaryField field_;
  Words index_, generator_;
  Integer count_, difference_, part_, last_a_, last_c_;
};

/// The same numbering of edges, on graphs that are complete or Reed–Solomon, whose λ is known. The
/// program is regular.
Base explicit_base(const Program& program, const InwGenerator& graphs);

}  // namespace robp
