// All regular programs of one size, up to symmetry.
#pragma once

#include <cstdint>
#include <vector>

#include "robp/program.hpp"

namespace robp {

enum class Symmetry {
  /// Renaming each layer's output states, which leaves (2w−1)!! layers.
  renaming,
  /// Also swapping the two edge labels at any state, which no walk matrix or weight can see.
  renaming_and_labels,
};

inline constexpr int kMaxEnumeratedWidth = 7;

class ProgramClasses {
 public:
  ProgramClasses(int length, int width, Symmetry symmetry);

  [[nodiscard]] Integer count() const;
  [[nodiscard]] Program representative(std::uint64_t index) const;
  /// How many labelled programs the class stands for. Start and accept states are not counted.
  [[nodiscard]] Integer labelled(std::uint64_t index) const;

 private:
  struct LayerClass {
    Layer layer;
    long labelled;
  };

  int length_;
  int width_;
  std::vector<LayerClass> layers_;
};

/// ((2w)!/2ʷ)ⁿ.
Integer labelled_program_count(int length, int width);

}  // namespace robp
