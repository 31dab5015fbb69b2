// The rounds of pseudorandom restrictions in the generator for all programs of width 3, as in
// proofs-check/coq/spec/width3.v. Each round fixes about half of the positions that are still free.
#pragma once

#include <optional>
#include <vector>

#include "expanders/binary_field.hpp"

namespace robp {

/// A round's seed is x and then y in GF(2^field_bits). Write y, xy, x²y, … with the top bits first.
/// If bit 2i of that is 0, the round fixes position i to bit 2i+1.
struct Rounds {
  /// One step of the analysis fails with a chance of 2^−q.
  int q = 0;
  int field_bits = 0;
  int count = 0;

  /// The rounds that an even q ≥ 16 asks for, over the least field that is good enough.
  static Rounds for_confidence(int q, int log_length);
  /// What those rounds add to the error of a generator with so many terms.
  static Rational error(int q, int log_length, const Integer& terms);

  [[nodiscard]] int seed_bits() const { return 2 * field_bits * count; }
  /// The W* of the program that the rounds most likely leave.
  [[nodiscard]] Rational weight_bound() const;
  /// The largest bias of a parity of one round's bits.
  [[nodiscard]] Rational bias(int log_length) const;

  /// By the definition: the bits of one round, in order. They are twice as many as the positions.
  [[nodiscard]] std::vector<bool> bits(const Integer& seed, int round, int positions) const;
};

/// One round from a position on, in constant memory.
class RoundStream {
 public:
  RoundStream(const Rounds& rounds, const Integer& seed, int round, const Integer& position);

  /// The bit to which the next position is fixed, if it is.
  std::optional<bool> next();

 private:
  bool next_bit();

  int field_bits_;
  BinaryField field_;
  Words x_;
  Words symbol_;
  int unread_;
};

}  // namespace robp
