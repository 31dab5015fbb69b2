#pragma once

#include <vector>

#include "robp/rational.hpp"

namespace robp {

/// One output of a generator. The weight of a weighted generator may be negative.
struct GeneratorOutput {
  std::vector<bool> bits;
  Rational weight = 1;

  bool operator==(const GeneratorOutput& other) const = default;
};

}  // namespace robp
