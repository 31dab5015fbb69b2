#include "programs/shrinking.hpp"

#include <algorithm>

#include "programs/transitions.hpp"

namespace robp {

Program without_state(const Program& program, int state) {
  const auto renamed = [&](int v) { return v > state ? v - 1 : v; };
  Program result{program.width - 1, program.start == state ? 0 : renamed(program.start), {}, {}};
  for (const int v : program.accept) {
    if (v != state) result.accept.push_back(renamed(v));
  }
  for (const Layer& layer : program.layers) {
    // The edges that entered the state take over the targets that it leaves behind.
    std::vector<int> freed(layer[state].begin(), layer[state].end());
    std::erase(freed, state);
    Layer smaller = layer;
    smaller.erase(smaller.begin() + state);
    for (auto& next : smaller) {
      for (int& target : next) {
        if (target != state) {
          target = renamed(target);
        } else if (freed.empty()) {
          target = 0;
        } else {
          target = renamed(freed.back());
          freed.pop_back();
        }
      }
    }
    result.layers.push_back(std::move(smaller));
  }
  return result;
}

std::vector<Program> simplifications(const Program& program) {
  std::vector<Program> result;
  const int n = program.length();
  if (n > 1) {
    for (const int from : {0, n - n / 2, n / 4}) {
      Program part = window(program, {from, from + n / 2});
      if (std::ranges::count(result, part) == 0) result.push_back(std::move(part));
    }
  }
  for (int state = program.width - 1; state >= 0 && program.width > 1; --state) {
    result.push_back(without_state(program, state));
  }
  const Layer identity = identity_layer(program.width);
  for (int i = 0; i < n; ++i) {
    if (program.layers[i] == identity) continue;
    result.push_back(program);
    result.back().layers[i] = identity;
  }
  return result;
}

}  // namespace robp
