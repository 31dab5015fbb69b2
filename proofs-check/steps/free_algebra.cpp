#include "steps/free_algebra.hpp"

#include <stdexcept>

#include "arithmetic/size_limits.hpp"

namespace robp {

void WordSum::add_product(const std::string& word, long first, long second) {
  const auto place = terms_.try_emplace(word, 0).first;
  long product = 0;
  if (__builtin_mul_overflow(first, second, &product) ||
      __builtin_add_overflow(place->second, product, &place->second)) {
    throw std::overflow_error("a coefficient in the free algebra overflowed");
  }
  if (place->second == 0) terms_.erase(place);
}

WordSum& WordSum::add(long factor, const WordSum& other) {
  if (this == &other) return add(factor, WordSum(other));
  for (const auto& [word, coefficient] : other.terms_) add_product(word, factor, coefficient);
  return *this;
}

WordSum WordSum::operator*(const WordSum& other) const {
  WordSum product;
  product.terms_.reserve(terms_.size() * other.terms_.size());
  std::string word;
  for (const auto& [left, first] : terms_) {
    for (const auto& [right, second] : other.terms_) {
      product.add_product(word.assign(left).append(right), first, second);
    }
  }
  return product;
}

Ingredients<WordSum> free_ingredients(int length) {
  require_range("the symbolic length", length, 1, kMaxSymbolicLength);
  int generators = 0;
  return {length, WordSum(), WordSum(""),
          [&](int, int) { return WordSum(std::string(1, static_cast<char>(++generators))); }};
}

}  // namespace robp
