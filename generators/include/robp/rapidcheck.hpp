// RapidCheck generators. Include this only where RapidCheck is installed.
#pragma once

#include <rapidcheck.h>
#include <algorithm>

#include "robp/testing.hpp"

/// Lets a property take a robp::testing::Case as its argument. Cases grow with the size, and
/// shrink.
template <>
struct rc::Arbitrary<robp::testing::Case> {
  static Gen<robp::testing::Case> arbitrary() {
    const auto grown = [](const Random& random, int size) {
      const auto simpler = [](const robp::testing::Case& found) {
        return seq::fromContainer(robp::testing::simpler_cases(found));
      };
      return shrinkable::shrinkRecur(
          robp::testing::make_case(Random(random).next(), std::min(5, 2 + size / 25)), simpler);
    };
    return grown;
  }
};
