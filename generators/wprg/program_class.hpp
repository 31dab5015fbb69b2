// The classes of programs that a generator can be planned for.
#pragma once

#include <set>
#include <string>

#include "robp/program.hpp"
#include "robp/wprg.hpp"

namespace robp {

inline constexpr int kUsualBadLayers = 16;

/// Whether the layer reads its bit and is not regular.
bool is_bad(const Layer& layer);

/// Entry i holds the states that some input leads to after i layers.
std::vector<std::set<int>> reached_states(const Program& program);

/// A program of width 3 has small weight if
/// few layers are bad: in all, or in each piece. A piece ends with each layer after which at most
/// two states can be reached.
struct Promise {
  Integer bad_layers = 0;
  bool in_each_piece = false;

  /// Past this, the bound on the weight is too long to plan with.
  static int most_bad_layers(bool in_each_piece) { return in_each_piece ? 4096 : 1 << 30; }

  /// A W* for every dyadic block of pruned(program).
  [[nodiscard]] Rational weight_bound() const;
  [[nodiscard]] std::string text() const;
};

/// The strongest promise of that kind which the program keeps.
Promise kept_promise(const Program& program, bool in_each_piece);

/// The same function, with every state that cannot be reached made to ignore its bit.
Program pruned(Program program);

struct ProgramClass {
  using Kind = WprgClass;

  Kind kind;
  /// The largest width. Permutation programs may have any, but only one accept state.
  int width;
  Promise promise = {};

  /// Throws InputError for a width or a promise that the class cannot have.
  static ProgramClass of(int log_length, int width, const WprgOptions& options);
  /// Every program of width 3: each layer may be bad.
  static ProgramClass all_of_width_3(int log_length) {
    return {Kind::width_3, 3, {Integer(1) << log_length}};
  }

  /// Why the program is outside the class; empty if it is inside.
  [[nodiscard]] std::string obstacle(const Program& program) const;
};

/// Whether each bit permutes the states of the layer.
bool is_permutation(const Layer& layer);

}  // namespace robp
