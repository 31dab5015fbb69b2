// The function E_S of §3.1: from seed bits straight to one term of M⁽ᵏ⁾_{0..n}, with S never
// listed.
#pragma once

#include <vector>

#include "arithmetic/numeric.hpp"
#include "recursions/expansion.hpp"

namespace robp {

/// An index that names no term gives a dummy: coefficient 0 and the single block 0..n.
struct IndexedTerm {
  /// The factors are dyadic blocks of these heights, from the left.
  std::vector<int> heights;
  Integer coefficient;

  /// For a term on at most 2³⁰ layers.
  [[nodiscard]] Cuts cuts() const;
};

/// The paper's footnote leaves open what happens to index bits that the recursion never reads.
/// Unless they must be zero, a term is counted once for each of their values.
enum class SpareBits { must_be_zero, ignored };

/// E_S on 2k·log n bits. Each node of equation (1) reads ⌈log(2k+1)⌉ bits, lowest first, and then
/// its left half reads before its right. Values 0..k pick i in the first sum, k+1..2k in the
/// second.
IndexedTerm paper_term(int log_length, int level, const Integer& index,
                       SpareBits spare = SpareBits::must_be_zero);

struct PaperTerms {
  int height;
  int level;

  [[nodiscard]] int index_bits() const { return 2 * level * height; }
  [[nodiscard]] IndexedTerm at(const Integer& index) const {
    return paper_term(height, level, index);
  }
};

/// Beyond the paper: only the words that survive cancellation, each once with its coefficient.
class CancelledTerms {
 public:
  /// Throws InputError if the counting table is too large.
  CancelledTerms(int log_length, int level);

  [[nodiscard]] const Integer& count() const { return count_; }
  [[nodiscard]] int index_bits() const { return bit_length(Integer(count_ - 1)); }
  /// The sum and the largest of the absolute coefficients.
  [[nodiscard]] const Integer& mass() const { return mass_; }
  [[nodiscard]] const Integer& largest() const { return largest_; }
  [[nodiscard]] IndexedTerm at(Integer index) const;

 private:
  /// The exponents of x and 1−x in a word's coefficient in the power series.
  struct Shape {
    int order;
    int spread;
  };

  [[nodiscard]] Integer magnitude(Shape shape) const;
  /// The tilings of a block of that height by more than one block.
  [[nodiscard]] Integer split_count(int height, Shape shape) const;
  /// The same, and the block itself.
  [[nodiscard]] Integer tiling_count(int height, Shape shape) const;
  void unrank(int height, Shape shape, Integer index, IndexedTerm& term) const;

  int log_length_;
  int level_;
  int stride_;
  std::vector<std::vector<Integer>> splits_;
  Integer count_;
  Integer mass_;
  Integer largest_;
};

}  // namespace robp
