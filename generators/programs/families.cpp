// Uniformly random programs mix within a few layers, which hides the difference between a left and
// a right factor. Most families here exist to mix slowly or not at all.
#include "programs/families.hpp"

#include <algorithm>

#include "arithmetic/size_limits.hpp"
#include "names.hpp"
#include "programs/transitions.hpp"

namespace robp {
namespace {

Layer permutation_layer(const std::vector<int>& on_zero, const std::vector<int>& on_one) {
  Layer layer(on_zero.size());
  for (int u = 0; u < size_of(layer); ++u) layer[u] = {on_zero[u], on_one[u]};
  return layer;
}

/// A permutation that ignores the input, except that two states may merge.
Layer quiet_layer(int width, bool merge, Random& random) {
  const std::vector<int> targets = random.permutation(width);
  Layer layer = permutation_layer(targets, targets);
  if (merge && width > 1) {
    const std::vector<int> states = random.permutation(width);
    std::swap(layer[states[0]][1], layer[states[1]][random.below(2)]);
  }
  return layer;
}

Layer disconnected_layer(int width, Random& random) {
  const int first = width / 2;
  Layer layer = uniform_layer(first, random);
  for (const auto [zero, one] : uniform_layer(width - first, random)) {
    layer.push_back({zero + first, one + first});
  }
  return layer;
}

Layer make_layer(Family family, int index, int length, int width, Random& random) {
  const int edge = std::clamp(length / 4, 1, 8);
  Layer layer = identity_layer(width);
  switch (family) {
    case Family::uniform:
      return uniform_layer(width, random);
    case Family::permutation: {
      const std::vector<int> on_zero = random.permutation(width);
      return permutation_layer(on_zero, random.permutation(width));
    }
    case Family::slow:
      // One layer in 20, or more often where that would leave a short program without a merge.
      return quiet_layer(width, random.one_in(std::clamp(length / 8, 2, 20)), random);
    case Family::disconnected:
      return disconnected_layer(width, random);
    case Family::early:
      return index < edge ? uniform_layer(width, random) : quiet_layer(width, false, random);
    case Family::late:
      return index >= length - edge ? uniform_layer(width, random)
                                    : quiet_layer(width, false, random);
    case Family::parity:
      std::swap(layer[0][1], layer[1][1]);
      break;
    case Family::counter:
      for (int u = 0; u < width; ++u) layer[u][1] = (u + 1) % width;
      break;
    case Family::non_regular:
      // Few edges move, because arbitrary layers would collapse all states at once.
      layer = uniform_layer(width, random);
      if (index == 0 || random.one_in(2)) {
        int& target = layer[random.below(width)][1];
        target = (target + random.between(1, width - 1)) % width;
      }
      break;
    case Family::absorbing:
      for (int u = 2; u < width; ++u) layer[u] = {0, 1};
      break;
  }
  return layer;
}

}  // namespace

Layer uniform_layer(int width, Random& random) {
  const std::vector<int> slots = random.permutation(2 * width);
  Layer layer(width);
  for (int u = 0; u < width; ++u) layer[u] = {slots[u] / 2, slots[width + u] / 2};
  return layer;
}

int least_width(Family family) {
  if (family == Family::absorbing) return 3;
  return family == Family::parity || family == Family::non_regular ? 2 : 1;
}

Program make_program(Family family, int length, int width, std::uint64_t seed) {
  require_range("the length", length, 1, kMaxLength);
  require_range("the width of family " + kFamilies.name(family), width, least_width(family),
                kMaxWidth);
  require_memory(40.0 * length * width, "this program", "use a smaller length or width");
  Random random(seed, "program");
  Program program{width, 0, {0}, {}};
  for (int i = 0; i < length; ++i) {
    program.layers.push_back(make_layer(family, i, length, width, random));
  }
  if (family == Family::parity) {
    program.accept = {1};
  } else if (family == Family::absorbing) {
    program.start = 2;
  } else if (family != Family::counter) {
    program.start = random.below(width);
    program.accept = random.permutation(width);
    program.accept.resize(std::max(1, width / 2));
    std::ranges::sort(program.accept);
  }
  return program;
}

Program heavy_program(int length, int width) {
  Vector values(width, -1);
  std::fill_n(values.begin(), width / 2, 1);
  Program program{width, 0, {0}, std::vector(length, identity_layer(width))};
  for (int i = length - 1; i >= 0 && width > 1; --i) {
    int widest = 0;
    for (int u = 1; u + 1 < width; ++u) {
      if (values[u] - values[u + 1] > values[widest] - values[widest + 1]) widest = u;
    }
    program.layers[i][widest] = program.layers[i][widest + 1] = {widest, widest + 1};
    values[widest] = (values[widest] + values[widest + 1]) / 2;
    values[widest + 1] = values[widest];
  }
  return program;
}

}  // namespace robp
