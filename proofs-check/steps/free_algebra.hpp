// The free algebra over ℤ on the layers and the base blocks. An equality here holds for all
// matrices of every width.
#pragma once

#include <string>
#include <unordered_map>

#include "recursions/ingredients.hpp"

namespace robp {

inline constexpr int kMaxSymbolicLength = 128;

class WordSum {
 public:
  WordSum() = default;
  /// One word; each character is a generator, and the empty word is 1.
  explicit WordSum(const std::string& word) : terms_{{word, 1}} {}

  bool operator==(const WordSum& other) const = default;
  WordSum& operator+=(const WordSum& other) { return add(1, other); }
  WordSum& operator-=(const WordSum& other) { return add(-1, other); }
  WordSum operator*(const WordSum& other) const;
  friend WordSum operator*(long factor, const WordSum& sum) { return WordSum().add(factor, sum); }
  friend WordSum operator+(WordSum left, const WordSum& right) { return std::move(left += right); }
  friend WordSum operator-(WordSum left, const WordSum& right) { return std::move(left -= right); }

 private:
  WordSum& add(long factor, const WordSum& other);
  void add_product(const std::string& word, long first, long second);

  /// No coefficient is 0.
  std::unordered_map<std::string, long> terms_;
};

/// A different generator for every layer and every dyadic block.
Ingredients<WordSum> free_ingredients(int length);

}  // namespace robp
