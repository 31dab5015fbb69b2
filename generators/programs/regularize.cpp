// Lee, Pyne and Vadhan's construction. A reachable state with e incoming edges becomes ⌈e/2⌉
// copies, and unreachable dummy states supply the edges that are missing.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "robp/generators.hpp"

namespace robp {

Program regularized(const Program& program) {
  validate(program);
  if (!find_irregularity(program)) return program;
  Program result;
  // originals[c] is the state that copy c stands for. The number of copies never falls.
  std::vector<int> originals{program.start};
  for (const Layer& layer : program.layers) {
    Layer copy;
    std::vector<int> next_originals;
    std::vector<int> half_filled(program.width, -1);
    const auto enter = [&](int state) {
      if (half_filled[state] >= 0) return std::exchange(half_filled[state], -1);
      next_originals.push_back(state);
      return half_filled[state] = size_of(next_originals) - 1;
    };
    for (const int state : originals)
      copy.push_back({enter(layer[state][0]), enter(layer[state][1])});
    std::erase(half_filled, -1);
    for (int i = 0; i < size_of(half_filled); i += 2) {
      copy.push_back({half_filled[i], half_filled[i + 1]});
    }
    if (size_of(copy) > kMaxWidth)
      throw InputError(
          fmt::format("the regular program would have more than {} states; the first {} layers fit",
                      kMaxWidth, result.length()));
    result.layers.push_back(std::move(copy));
    originals = std::move(next_originals);
  }
  result.width = size_of(originals);
  require_memory(40.0 * program.length() * result.width, "the regular program",
                 "use a smaller program");
  for (Layer& layer : result.layers) {
    for (int dummy = size_of(layer); dummy < result.width; ++dummy) layer.push_back({dummy, dummy});
  }
  for (int c = 0; c < result.width; ++c) {
    if (std::ranges::count(program.accept, originals[c]) > 0) result.accept.push_back(c);
  }
  return result;
}

}  // namespace robp
