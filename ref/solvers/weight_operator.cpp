#include "solvers/weight_operator.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "programs/transitions.hpp"

namespace robp {

WeightOperator::WeightOperator(const Program& program, Interval interval)
    : width_(program.width), classes_(width_) {
  require_interval(interval.from, interval.to, program.length());
  for (int i = interval.from; i < interval.to; ++i)
    edges_.insert(edges_.end(), program.layers[i].begin(), program.layers[i].end());
  if (edges_.empty()) edges_ = identity_layer(width_);
  // All walks from a state end in one class, of which `ends` holds a member.
  std::vector<int> ends(width_);
  std::iota(ends.begin(), ends.end(), 0);
  std::vector<int> earlier(width_);
  for (long first = rows() - width_; first >= 0; first -= width_) {
    for (int u = width_ - 1; u >= 0; --u) {
      const auto [zero, one] = edges_[first + u];
      earlier[u] = ends[zero];
      if (classes_.leader(ends[zero]) == classes_.leader(ends[one])) continue;
      joins_.push_back({first + u, classes_.members(ends[zero])});
      classes_.merge(ends[zero], ends[one]);
    }
    ends.swap(earlier);
  }
}

Integer WeightOperator::scale() const { return Integer(1) << (rows() / width_ - 1); }

// Integers are doubled at each layer in place of taking means, and shifted to the common scale.

template <class T>
std::vector<T> WeightOperator::times(std::vector<T> y) const {
  std::vector<T> gaps(rows());
  std::vector<T> earlier(width_);
  for (long layer = rows() / width_ - 1; layer >= 0; --layer) {
    for (int u = 0; u < width_; ++u) {
      const auto [zero, one] = edges_[layer * width_ + u];
      earlier[u] = y[zero] + y[one];
      if constexpr (std::is_same_v<T, double>) {
        earlier[u] /= 2;
        gaps[layer * width_ + u] = y[zero] - y[one];
      } else if (zero != one) {
        gaps[layer * width_ + u] = (y[zero] - y[one]) << layer;
      }
    }
    y.swap(earlier);
  }
  return gaps;
}

template <class T>
std::vector<T> WeightOperator::transposed_times(const std::vector<T>& z) const {
  std::vector<T> sum(width_);
  std::vector<T> later(width_);
  T added{};
  const long start = std::ranges::find_if(z, [](const T& entry) { return entry != 0; }) - z.begin();
  for (long layer = start / width_; layer < rows() / width_; ++layer) {
    for (T& entry : later) entry = 0;
    for (int u = 0; u < width_; ++u) {
      const auto [zero, one] = edges_[layer * width_ + u];
      if constexpr (std::is_same_v<T, double>) {
        added = z[layer * width_ + u];
        later[zero] += sum[u] / 2 + added;
        later[one] += sum[u] / 2 - added;
      } else {
        added = z[layer * width_ + u] << layer;
        later[zero] += sum[u];
        later[zero] += added;
        later[one] += sum[u];
        later[one] -= added;
      }
    }
    sum.swap(later);
  }
  return sum;
}

template Doubles WeightOperator::times(Doubles) const;
template Integers WeightOperator::times(Integers) const;
template Doubles WeightOperator::transposed_times(const Doubles&) const;
template Integers WeightOperator::transposed_times(const Integers&) const;

}  // namespace robp
