// M⁽ᵏ⁾ as a signed sum of products of base matrices (§3.1, lemma:expand).
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "recursions/ingredients.hpp"

namespace robp {

/// The increasing sequence (i₀, …, i_h) that stands for M⁽⁰⁾_{i₀..i₁}·…·M⁽⁰⁾_{i_{h−1}..i_h}.
using Cuts = std::vector<int>;

/// Visits each member of the multiset S with its sign.
void for_each_term(int from, int to, int level, const std::function<void(const Cuts&, int)>& visit);

/// |S|, without listing it.
Integer term_count(int from, int to, int level);

/// S with equal words merged, and those that cancel left out.
std::map<Cuts, long> collected_terms(int from, int to, int level);

template <class Ring>
Ring word_value(const Ingredients<Ring>& ingredients, const Cuts& cuts) {
  Ring product = ingredients.one();
  for (std::size_t j = 1; j < cuts.size(); ++j) {
    product = product * ingredients.block(cuts[j - 1], cuts[j]);
  }
  return product;
}

/// Σ coefficient·word.
template <class Ring>
Ring sum_of_words(const Ingredients<Ring>& ingredients, const std::map<Cuts, long>& terms) {
  Ring sum = ingredients.zero();
  for (const auto& [cuts, coefficient] : terms) sum += coefficient * word_value(ingredients, cuts);
  return sum;
}

}  // namespace robp
