#pragma once

#include "random.hpp"
#include "robp/generators.hpp"

namespace robp {

/// Uniform among the (2w)!/2ʷ regular layers.
Layer uniform_layer(int width, Random& random);

int least_width(Family family);

/// A regular program whose weight on y = (1, …, 1, −1, …, −1) tends to the sharp bound 4⌊w²/4⌋:
/// read from the end, it merges the two neighbouring values that lie furthest apart.
Program heavy_program(int length, int width);

}  // namespace robp
