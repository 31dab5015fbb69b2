// A regular layer pairs up its 2w edges, one pair per output state. Renaming a layer's outputs only
// permutes the possible next layers, so the layers can be brought to normal form one after another
// and a class of programs is any sequence of classes of layers.
#include "programs/enumeration.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"

namespace robp {
namespace {

void for_each_pairing(Layer& layer, int target, const std::function<void()>& visit) {
  std::vector<int*> open;
  for (auto& next : layer) {
    for (int& edge : next) {
      if (edge < 0) open.push_back(&edge);
    }
  }
  if (open.empty()) return visit();
  *open[0] = target;
  for (std::size_t partner = 1; partner < open.size(); ++partner) {
    *open[partner] = target;
    for_each_pairing(layer, target + 1, visit);
    *open[partner] = -1;
  }
  *open[0] = -1;
}

/// The two sources of each output state, with the outputs' names forgotten.
std::vector<std::vector<int>> source_pairs(const Layer& layer) {
  std::vector<std::vector<int>> sources(layer.size());
  for (int u = 0; u < size_of(layer); ++u) {
    for (const int v : layer[u]) sources[v].push_back(u);
  }
  std::ranges::sort(sources);
  return sources;
}

Integer factorial_of(int value) { return factorial(Integer(value)); }

}  // namespace

ProgramClasses::ProgramClasses(int length, int width, Symmetry symmetry)
    : length_(length), width_(width) {
  require_range("the length", length, 1, 1024);
  require_range("the width of an exhaustive search", width, 1, kMaxEnumeratedWidth);
  const long renamings = factorial_of(width).get_si();
  std::map<std::vector<std::vector<int>>, int> known;
  Layer layer(width, {-1, -1});
  for_each_pairing(layer, 0, [&] {
    int index = size_of(layers_);
    if (symmetry == Symmetry::renaming_and_labels) {
      index = known.try_emplace(source_pairs(layer), index).first->second;
    }
    if (index == size_of(layers_)) layers_.push_back({layer, 0});
    layers_[index].labelled += renamings;
  });
}

Integer ProgramClasses::count() const { return power(size_of(layers_), length_).get_num(); }

Program ProgramClasses::representative(std::uint64_t index) const {
  Program program{width_, 0, {0}, {}};
  for (int i = 0; i < length_; ++i, index /= layers_.size()) {
    program.layers.push_back(layers_[index % layers_.size()].layer);
  }
  return program;
}

Integer ProgramClasses::labelled(std::uint64_t index) const {
  Integer product = 1;
  for (int i = 0; i < length_; ++i, index /= layers_.size()) {
    product *= layers_[index % layers_.size()].labelled;
  }
  return product;
}

Integer labelled_program_count(int length, int width) {
  return power(factorial_of(2 * width) * power_of_two(-width), length).get_num();
}

}  // namespace robp
