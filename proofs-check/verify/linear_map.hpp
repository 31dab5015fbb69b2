// A ring for the identities on programs too wide for matrices. An element is only ever applied to a
// vector, so a sum or a product stores its two operands.
#pragma once

#include <memory>

#include "random.hpp"
#include "recursions/ingredients.hpp"
#include "recursions/pushed.hpp"

namespace robp {

class LinearMap {
 public:
  using Apply = std::function<DyadicVector(const DyadicVector&)>;

  /// Zero.
  LinearMap() = default;
  explicit LinearMap(Apply apply) : apply_(std::make_shared<Apply>(std::move(apply))) {}

  DyadicVector operator()(const DyadicVector& y) const;

  LinearMap& operator+=(const LinearMap& other) { return add(other, 1); }
  LinearMap& operator-=(const LinearMap& other) { return add(other, -1); }
  friend LinearMap operator+(LinearMap a, const LinearMap& b) { return a += b; }
  friend LinearMap operator-(LinearMap a, const LinearMap& b) { return a -= b; }
  friend LinearMap operator*(const LinearMap& a, const LinearMap& b);
  friend LinearMap operator*(long factor, const LinearMap& a) { return LinearMap().add(a, factor); }
  /// True only for copies of one map, which is enough to prune zeros. Compare others on a vector.
  bool operator==(const LinearMap& other) const = default;

 private:
  LinearMap& add(const LinearMap& other, long factor);

  std::shared_ptr<const Apply> apply_;
};

/// Two different matrices agree on a vector with entries of so many random bits with a chance of at
/// most 2 to the minus that.
inline constexpr int kProbeBits = 64;

/// Its entries have that many bits, and lie around 0.
DyadicVector random_dyadic(int size, int bits, Random& random);

/// The walk matrix of a block, plus column·rowᵀ.
struct RankOneError {
  DyadicVector column;
  DyadicVector row;
};

/// make() gives the error of each dyadic block above the exact length. Keeps a reference to the
/// program.
PushedBase rank_one_base(const Program& program, int exact_length,
                         const std::function<RankOneError(Interval)>& make);

/// Every block longer than 1 has a seeded error.
PushedBase rank_one_noise(const Program& program, Random& random);

Ingredients<LinearMap> pushed_ingredients(const Program& program, const PushedBase& base);

}  // namespace robp
