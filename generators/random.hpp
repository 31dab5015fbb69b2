// Seeded randomness that is the same with every standard library: Steele, Lea and Flood's
// SplitMix64.
#pragma once

#include <cstdint>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

#include "arithmetic/numeric.hpp"

namespace robp {

/// Draw in separate statements or inside braces: C++ leaves the order of arguments open.
class Random {
 public:
  /// Different purposes and indices give unrelated streams from one seed.
  Random(std::uint64_t seed, std::string_view purpose, std::uint64_t index = 0) : state_(seed) {
    for (const char c : purpose) state_ = next() ^ static_cast<unsigned char>(c);
    state_ = next() ^ index;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  /// From 0 to bound−1. The bias is below 2⁻³².
  int below(int bound) { return static_cast<int>(next() % static_cast<std::uint64_t>(bound)); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool one_in(int odds) { return below(odds) == 0; }

  Integer bits(int count) {
    Integer value;
    for (; count > 0; count -= 32) {
      const int taken = std::min(count, 32);
      value = (value << taken) + (next() >> (64 - taken));
    }
    return value;
  }

  std::vector<bool> bit_string(int length) {
    std::vector<bool> string(length);
    for (int i = 0; i < length; ++i) string[i] = one_in(2);
    return string;
  }

  /// Integer entries from −range to range.
  Vector vector(int size, int range) {
    Vector result(size);
    for (Rational& entry : result) entry = between(-range, range);
    return result;
  }

  template <class Container>
  const auto& pick(const Container& choices) {
    return choices[below(size_of(choices))];
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (int i = size_of(items) - 1; i > 0; --i) std::swap(items[i], items[below(i + 1)]);
  }

  std::vector<int> permutation(int size) {
    std::vector<int> result(size);
    std::iota(result.begin(), result.end(), 0);
    shuffle(result);
    return result;
  }

 private:
  std::uint64_t state_;
};

}  // namespace robp
