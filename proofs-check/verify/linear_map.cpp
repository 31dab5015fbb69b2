#include "verify/linear_map.hpp"

#include <map>

#include "arithmetic/numeric.hpp"

namespace robp {

DyadicVector LinearMap::operator()(const DyadicVector& y) const {
  return apply_ ? (*apply_)(y) : zero_vector(size_of(y.entries));
}

LinearMap& LinearMap::add(const LinearMap& other, long factor) {
  if (!other.apply_) return *this;
  return *this = LinearMap([own = *this, other, factor](const DyadicVector& y) {
    DyadicVector sum = own(y);
    sum.add(other(y), factor);
    return sum;
  });
}

LinearMap operator*(const LinearMap& a, const LinearMap& b) {
  if (!a.apply_ || !b.apply_) return {};
  return LinearMap([a, b](const DyadicVector& y) { return a(b(y)); });
}

DyadicVector random_dyadic(int size, int bits, Random& random) {
  DyadicVector y = zero_vector(size);
  for (Integer& entry : y.entries) entry = random.bits(bits) - (Integer(1) << (bits - 1));
  return y;
}

PushedBase rank_one_base(const Program& program, int exact_length,
                         const std::function<RankOneError(Interval)>& make) {
  const auto errors = std::make_shared<std::map<std::pair<int, int>, RankOneError>>();
  for (const Interval block : dyadic_blocks(program.length())) {
    if (block.length() > exact_length)
      errors->emplace(std::pair(block.from, block.to), make(block));
  }
  return {exact_length, [&program, errors](Interval block, const DyadicVector& y) {
            const auto& [column, row] = errors->at({block.from, block.to});
            DyadicVector result = walk_times(program, block, y);
            result.add(column, entries_dot(row, y), row.exponent + y.exponent);
            return result;
          }};
}

PushedBase rank_one_noise(const Program& program, Random& random) {
  return rank_one_base(program, 1, [&](Interval) {
    RankOneError error{random_dyadic(program.width, 4, random),
                       random_dyadic(program.width, 4, random)};
    error.row.exponent = 8;
    return error;
  });
}

Ingredients<LinearMap> pushed_ingredients(const Program& program, const PushedBase& base) {
  return {program.length(), LinearMap(), LinearMap([](const DyadicVector& y) { return y; }),
          [&](int from, int to) {
            return LinearMap([&program, base, from, to](const DyadicVector& y) {
              return to - from <= base.exact_length ? walk_times(program, {from, to}, y)
                                                    : base.times({from, to}, y);
            });
          }};
}

}  // namespace robp
