#include "robp/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

bool looks_one_based(const Program& program) {
  const auto fits = [&](int state) { return state >= 1 && state <= program.width; };
  return std::ranges::all_of(program.layers, [&](const Layer& layer) {
    return std::ranges::all_of(layer, [&](auto next) { return fits(next[0]) && fits(next[1]); });
  });
}

[[noreturn]] void state_out_of_range(const Program& program, const std::string& place, int state) {
  throw InputError(fmt::format(
      "{}: state {} is out of range; width {} allows 0 to {}{}", place, state, program.width,
      program.width - 1,
      looks_one_based(program) ? " (the file looks 1-based: subtract 1 from every state)" : ""));
}

}  // namespace

void validate(const Program& program) {
  require_range("width", program.width, 1, kMaxWidth);
  require_range("the number of layers", program.length(), 1, kMaxLength);
  const auto outside = [&](int state) { return state < 0 || state >= program.width; };
  for (int i = 0; i < program.length(); ++i) {
    const Layer& layer = program.layers[i];
    if (size_of(layer) != program.width) {
      throw InputError(fmt::format("layers[{}]: has {} states, but the width is {}", i,
                                   layer.size(), program.width));
    }
    for (int u = 0; u < program.width; ++u) {
      for (const int bit : {0, 1}) {
        if (outside(layer[u][bit])) {
          state_out_of_range(program, fmt::format("layers[{}][{}][{}]", i, u, bit), layer[u][bit]);
        }
      }
    }
  }
  if (outside(program.start)) state_out_of_range(program, "start", program.start);
  std::set<int> seen;
  for (const int state : program.accept) {
    if (outside(state)) state_out_of_range(program, "accept", state);
    if (!seen.insert(state).second) {
      throw InputError(fmt::format("accept: state {} is listed twice", state));
    }
  }
}

std::optional<Irregularity> find_irregularity(const Program& program) {
  for (int i = 0; i < program.length(); ++i) {
    std::vector<int> incoming(program.width);
    for (const auto& next : program.layers[i]) {
      ++incoming.at(next[0]);
      ++incoming.at(next[1]);
    }
    for (int v = 0; v < program.width; ++v) {
      if (incoming[v] != 2) return Irregularity{i, v, incoming[v]};
    }
  }
  return std::nullopt;
}

Program padded(Program program) {
  program.layers.resize(std::bit_ceil(program.layers.size()), identity_layer(program.width));
  return program;
}

bool accepts(const Program& program, const std::vector<bool>& input) {
  require_range("the input's length", size_of(input), program.length(), program.length());
  int state = program.start;
  for (int i = 0; i < program.length(); ++i) state = program.layers[i].at(state)[input[i] ? 1 : 0];
  return std::ranges::find(program.accept, state) != program.accept.end();
}

Matrix walk_matrix(const Program& program, int from, int to) {
  require_interval(from, to, program.length());
  if (from == to) return Matrix::identity(program.width);
  if (to - from == 1) return layer_matrix(program.layers[from]);
  const int middle = from + (to - from) / 2;
  return walk_matrix(program, from, middle) * walk_matrix(program, middle, to);
}

Rational acceptance_probability(const Program& program) {
  // Counting paths is linear in the width, and a product of matrices is nearly so in the length.
  if (long{program.width} * program.width * 64 < program.length()) {
    return accepted_mass(program, walk_matrix(program, 0, program.length()));
  }
  std::vector<Integer> paths(program.width);
  for (const int state : program.accept) paths.at(state) = 1;
  std::vector<Integer> earlier(program.width);
  for (int i = program.length() - 1; i >= 0; --i) {
    for (int u = 0; u < program.width; ++u) {
      earlier[u] = paths.at(program.layers[i].at(u)[0]) + paths.at(program.layers[i][u][1]);
    }
    paths.swap(earlier);
  }
  return paths.at(program.start) * power_of_two(-program.length());
}

}  // namespace robp
