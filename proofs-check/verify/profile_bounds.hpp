// Whether the errors of a profile keep their bounds.
#pragma once

#include "robp/profile.hpp"

namespace robp {

struct NamedCurve {
  std::string key;
  std::string name;
  const ErrorCurve& curve;
};

std::vector<NamedCurve> curves_of(const Profile& profile);

/// A sentence for each bound that a measured error exceeds.
std::vector<std::string> broken_bounds(const Profile& profile);

}  // namespace robp
