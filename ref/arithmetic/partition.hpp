#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace robp {

/// Classes of 0..size−1, each named by its least member. All merges together take size² steps.
class Partition {
 public:
  explicit Partition(int size) : leaders_(size) { std::iota(leaders_.begin(), leaders_.end(), 0); }

  [[nodiscard]] int leader(int member) const { return leaders_[member]; }

  [[nodiscard]] std::vector<int> members(int member) const {
    std::vector<int> result;
    for (int i = 0; i < std::ssize(leaders_); ++i) {
      if (leaders_[i] == leaders_[member]) result.push_back(i);
    }
    return result;
  }

  /// The members that lead no class.
  [[nodiscard]] std::vector<int> followers() const {
    std::vector<int> result;
    for (int i = 0; i < std::ssize(leaders_); ++i) {
      if (leaders_[i] != i) result.push_back(i);
    }
    return result;
  }

  void merge(int first, int second) {
    const int kept = std::min(leaders_[first], leaders_[second]);
    const int lost = std::max(leaders_[first], leaders_[second]);
    if (kept != lost) std::ranges::replace(leaders_, lost, kept);
  }

 private:
  std::vector<int> leaders_;
};

}  // namespace robp
