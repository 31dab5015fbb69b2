#include "wprg/ranked_terms.hpp"

#include <stdexcept>

#include "arithmetic/numeric.hpp"

namespace robp {

Integer count_terms(int height, int level) {
  // Some of the n − 1 even bins hold a ball each, and the n odd bins share the rest.
  const Integer even_bins = (Integer(1) << height) - 1;
  std::vector<Integer> shared{1};
  for (int balls = 1; balls <= level; ++balls)
    shared.emplace_back(shared.back() * (even_bins + balls) / balls);
  Integer count;
  Integer chosen = 1;
  for (int even = 0; even <= level; ++even) {
    count += chosen * shared[level - even];
    chosen = chosen * (even_bins - even) / (even + 1);
  }
  return count;
}

RankedTerms::RankedTerms(int height, int level)
    : counts_(height + 1, std::vector<Integer>(level + 1)) {
  counts_[0].assign(level + 1, 1);
  for (int t = 1; t <= height; ++t) {
    for (int k = 0; k <= level; ++k) {
      for (const int total : {k, k - 1}) {
        for (int i = 0; i <= total; ++i)
          counts_[t][k] += counts_[t - 1][i] * counts_[t - 1][total - i];
      }
    }
  }
}

void RankedTerms::unrank(int height, int level, Integer index, IndexedTerm& term) const {
  if (height == 0 || level == 0) return term.heights.push_back(height);
  for (const int total : {level, level - 1}) {
    for (int i = 0; i <= total; ++i) {
      const Integer& rights = counts_[height - 1][total - i];
      const Integer both = counts_[height - 1][i] * rights;
      if (index < both) {
        if (total < level) term.coefficient = -term.coefficient;
        unrank(height - 1, i, index / rights, term);
        return unrank(height - 1, total - i, index % rights, term);
      }
      index -= both;
    }
  }
  throw std::logic_error("the term counts do not add up");
}

IndexedTerm RankedTerms::at(const Integer& index) const {
  const int height = size_of(counts_) - 1;
  if (index >= count()) return {{height}, 0};
  IndexedTerm term{{}, 1};
  unrank(height, size_of(counts_[0]) - 1, index, term);
  return term;
}

}  // namespace robp
