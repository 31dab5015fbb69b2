// The terms of equation (1), numbered with no gaps, over leaves that are never cut.
#pragma once

#include "wprg/term_index.hpp"

namespace robp {

/// A node's terms come in the order of its summands, the first sum before the second, and within a
/// summand in the order of the left half's term.
class RankedTerms {
 public:
  /// The terms of M⁽ᵏ⁾ on 2^height leaves of 2^leaf layers each.
  RankedTerms(int height, int leaf, int level);

  [[nodiscard]] int leaf() const { return leaf_; }
  [[nodiscard]] const Integer& count() const { return counts_.back().back(); }
  /// A dummy from count() on.
  [[nodiscard]] IndexedTerm at(const Integer& index) const;

 private:
  void unrank(int height, int level, Integer index, IndexedTerm& term) const;

  int leaf_;
  /// By height, then by level.
  std::vector<std::vector<Integer>> counts_;
};

}  // namespace robp
