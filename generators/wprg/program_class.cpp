#include "wprg/program_class.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"

namespace robp {
bool is_bad(const Layer& layer) {
  return std::ranges::any_of(layer, [](auto next) { return next[0] != next[1]; }) &&
         find_irregularity({size_of(layer), 0, {}, {layer}});
}

std::vector<std::set<int>> reached_states(const Program& program) {
  std::vector<std::set<int>> reached{{program.start}};
  for (const Layer& layer : program.layers) {
    std::set<int> next;
    for (const int state : reached.back()) next.insert(layer[state].begin(), layer[state].end());
    reached.push_back(std::move(next));
  }
  return reached;
}

Rational Promise::weight_bound() const {
  // In units of the range of y, which is at most 2‖y‖∞. Read backwards, the range never grows. A
  // layer that is not bad weighs at most 4 times its drop, and a bad one twice its drop plus the
  // range. A piece with l bad layers and some weight takes a share 2^−(l+1) off the range.
  if (!in_each_piece) return 2 * (bad_layers + Rational(4));
  return 2 * (bad_layers * power_of_two(static_cast<int>(bad_layers.get_si()) + 1) +
              2 * bad_layers + 4);
}

std::string Promise::text() const {
  return fmt::format("at most {} bad layer{}{}", bad_layers.get_str(), bad_layers == 1 ? "" : "s",
                     in_each_piece ? " in each piece" : "");
}

Promise kept_promise(const Program& program, bool in_each_piece) {
  Promise promise{0, in_each_piece};
  const std::vector<std::set<int>> reached = reached_states(program);
  int count = 0;
  for (int i = 0; i < program.length(); ++i) {
    if (is_bad(program.layers[i]))
      promise.bad_layers = std::max<Integer>(promise.bad_layers, ++count);
    if (in_each_piece && reached[i + 1].size() <= 2) count = 0;
  }
  return promise;
}

Program pruned(Program program) {
  const std::vector<std::set<int>> reached = reached_states(program);
  for (int i = 0; i < program.length(); ++i) {
    const int next = *reached[i + 1].begin();
    for (int u = 0; u < program.width; ++u) {
      if (!reached[i].contains(u)) program.layers[i][u] = {next, next};
    }
  }
  return program;
}

bool is_permutation(const Layer& layer) {
  std::set<std::pair<int, int>> entered;
  for (const auto& [zero, one] : layer) entered.insert({{0, zero}, {1, one}});
  return entered.size() == 2 * layer.size();
}

ProgramClass ProgramClass::of(int log_length, int width, const WprgOptions& options) {
  const bool narrow = options.fools == Kind::width_3;
  require_range("the width", width, 1, narrow ? 3 : 1 << 30);
  const bool promises = options.bad_layers || options.per_piece;
  if (!narrow && (promises || options.no_promise))
    throw InputError("only the class width-3 takes a promise on bad layers");
  if (!narrow) return {options.fools, width};
  if (options.no_promise || options.plan == WprgPlan::restrictions) {
    if (promises) throw InputError("a generator for every program of width 3 takes no promise");
    return all_of_width_3(log_length);
  }
  const int bad_layers = options.bad_layers.value_or(kUsualBadLayers);
  require_range("the number of bad layers", bad_layers, 0,
                Promise::most_bad_layers(options.per_piece));
  return {options.fools, 3, {bad_layers, options.per_piece}};
}

std::string ProgramClass::obstacle(const Program& program) const {
  if (kind == Kind::permutation) {
    const auto layer = std::ranges::find_if_not(program.layers, is_permutation);
    if (layer != program.layers.end())
      return fmt::format("a bit does not permute the states of layers[{}]",
                         layer - program.layers.begin());
    if (program.accept.size() > 1)
      return fmt::format("it has {} accept states, not one", program.accept.size());
    return {};
  }
  if (program.width > width) return fmt::format("its width is {}, above {}", program.width, width);
  if (const auto irregularity = find_irregularity(program); irregularity && kind == Kind::regular)
    return describe(*irregularity);
  if (kind != Kind::width_3) return {};
  const Integer bad = kept_promise(program, promise.in_each_piece).bad_layers;
  if (bad <= promise.bad_layers) return {};
  return fmt::format("it has {} bad layers{}, and the promise is {}", bad.get_str(),
                     promise.in_each_piece ? " in one piece" : "", promise.text());
}

}  // namespace robp
