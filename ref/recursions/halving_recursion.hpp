// The recursion of §4.1 (lemma:new-recursion), which lowers the level instead of the length.
#pragma once

#include <array>
#include <map>

#include "recursions/ingredients.hpp"

namespace robp {

/// Σ_s M⁽ʰ⁻¹⁾_{ℓ..s−1}·M_s·M⁽ᵏ⁻ʰ⁾_{s..r} − Σ_s M⁽ʰ⁻¹⁾_{ℓ..s}·M⁽ᵏ⁻ʰ⁾_{s..r}, with the lower levels
/// taken from lower.at(from, to, level).
template <class Ring, class Lower>
Ring halving_step(const Ingredients<Ring>& ingredients, Lower& lower, int from, int to, int k,
                  int h) {
  Ring sum = ingredients.zero();
  for (int s = from + 1; s <= to; ++s) {
    sum += lower.at(from, s - 1, h - 1) * ingredients.layer(s) * lower.at(s, to, k - h);
  }
  for (int s = from + 1; s <= to - 1; ++s) sum -= lower.at(from, s, h - 1) * lower.at(s, to, k - h);
  return sum;
}

/// Applies that step with h = ⌈k/2⌉ down to level 0.
template <class Ring>
class HalvingRecursion {
 public:
  /// Keeps a reference to the ingredients.
  explicit HalvingRecursion(const Ingredients<Ring>& ingredients) : ingredients_(ingredients) {}

  const Ring& at(int from, int to, int level) {
    if (from == to) return ingredients_.one();
    const std::array key{from, to, level};
    if (const auto known = memo_.find(key); known != memo_.end()) return known->second;
    Ring value = level == 0 ? level_zero(ingredients_, from, to)
                            : halving_step(ingredients_, *this, from, to, level, (level + 1) / 2);
    return memo_.emplace(key, std::move(value)).first->second;
  }

 private:
  const Ingredients<Ring>& ingredients_;
  std::map<std::array<int, 3>, Ring> memo_;
};

}  // namespace robp
