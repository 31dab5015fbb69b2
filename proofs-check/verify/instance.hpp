#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "robp/generators.hpp"

namespace robp {

inline constexpr int kMaxEffort = 1 << 16;

/// Everything that a check's result depends on.
struct Instance {
  /// Of power-of-two length.
  Program program;
  int level = 3;
  Rational gamma{49, 100};
  std::uint64_t seed = 1;
  /// With neither of these, each claim picks the bases that test it best.
  std::optional<BaseKind> base_kind = std::nullopt;
  std::shared_ptr<const Base> base = nullptr;
  std::optional<int> degree_bits = std::nullopt;
  /// Smaller parts and fewer samples, for searches over many instances.
  bool quick = false;
  /// Names the instance in witnesses, if there are several.
  std::string label = {};
  /// About how many times the usual work a check may take, to cover more of a large program.
  int effort = 1;
};

}  // namespace robp
