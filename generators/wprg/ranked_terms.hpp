// The terms of equation (1), numbered with no gaps.
#pragma once

#include "wprg/term_index.hpp"

namespace robp {

/// The size of S on 2^height leaves, as a count of balls in bins (§4.1).
Integer count_terms(int height, int level);

/// A node's terms come in the order of its summands, the first sum before the second, and within a
/// summand in the order of the left half's term.
class RankedTerms {
 public:
  /// The terms of M⁽ᵏ⁾ on 2^height leaves.
  RankedTerms(int height, int level);

  [[nodiscard]] const Integer& count() const { return counts_.back().back(); }
  [[nodiscard]] int index_bits() const { return bit_length(Integer(count() - 1)); }
  /// A dummy from count() on.
  [[nodiscard]] IndexedTerm at(const Integer& index) const;

 private:
  void unrank(int height, int level, Integer index, IndexedTerm& term) const;

  /// By height, then by level.
  std::vector<std::vector<Integer>> counts_;
};

}  // namespace robp
