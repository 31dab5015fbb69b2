#pragma once

#include <array>
#include <optional>
#include <vector>

#include "robp/matrix.hpp"

namespace robp {

/// layer[u][b] is the state that follows u on bit b.
using Layer = std::vector<std::array<int, 2>>;

/// A read-once branching program (§1). States count from 0; layers[i] is the paper's layer i+1.
/// The functions of this library expect a program that validate() accepts.
struct Program {
  int width = 1;
  int start = 0;
  std::vector<int> accept;
  std::vector<Layer> layers;

  [[nodiscard]] int length() const { return static_cast<int>(layers.size()); }
  bool operator==(const Program& other) const = default;
};

/// Throws InputError, naming the place, unless every layer is complete and every state in range.
void validate(const Program& program);

/// A state that layers[layer] enters by a number of edges other than two.
struct Irregularity {
  int layer;
  int state;
  int incoming;
};

/// The first obstacle to regularity, or nothing if the program is regular.
std::optional<Irregularity> find_irregularity(const Program& program);

/// The program with identity layers appended until its length is a power of two.
Program padded(Program program);

/// B(input), for an input of one bit per layer.
bool accepts(const Program& program, const std::vector<bool>& input);

/// M_{from..to} (§2.1). It is the identity when from = to.
Matrix walk_matrix(const Program& program, int from, int to);

/// The mean of B over all inputs.
Rational acceptance_probability(const Program& program);

}  // namespace robp
