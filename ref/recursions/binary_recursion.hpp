// Equation (1) of the paper, literally, with the extension of §4.1 to every interval. This is the
// definition of M⁽ᵏ⁾; every other method is tested against it.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "recursions/ingredients.hpp"

namespace robp {

/// Σ_{i+j=k} left[i]·right[j] − Σ_{i+j=k−1} left[i]·right[j].
template <class Ring>
Ring binary_step(const std::vector<Ring>& left, const std::vector<Ring>& right, int k) {
  Ring sum = left[0] * right[k];
  for (int i = 1; i <= k; ++i) sum += left[i] * right[k - i];
  for (int i = 0; i <= k - 1; ++i) sum -= left[i] * right[k - 1 - i];
  return sum;
}

template <class Ring>
class BinaryRecursion {
 public:
  /// Keeps a reference to the ingredients.
  BinaryRecursion(const Ingredients<Ring>& ingredients, int top_level)
      : ingredients_(ingredients), top_level_(top_level) {}

  /// M⁽⁰⁾, …, M⁽ᵗᵒᵖ⁾ of the interval. The reference stays valid.
  const std::vector<Ring>& levels(int from, int to) {
    const std::pair key{from, to};
    const auto known = memo_.find(key);
    return known != memo_.end() ? known->second
                                : memo_.emplace(key, compute(from, to)).first->second;
  }

  const Ring& at(int from, int to, int level) { return levels(from, to).at(level); }

 private:
  std::vector<Ring> compute(int from, int to) {
    if (to - from <= 1) {
      return std::vector(top_level_ + 1, from == to ? ingredients_.one() : ingredients_.layer(to));
    }
    const int middle = lca(from, to);
    const std::vector<Ring>& left = levels(from, middle);
    const std::vector<Ring>& right = levels(middle, to);
    std::vector<Ring> result;
    for (int k = 0; k <= top_level_; ++k) {
      result.push_back(k == 0 && is_dyadic(from, to) ? ingredients_.block(from, to)
                                                     : binary_step(left, right, k));
    }
    return result;
  }

  const Ingredients<Ring>& ingredients_;
  int top_level_;
  std::map<std::pair<int, int>, std::vector<Ring>> memo_;
};

}  // namespace robp
