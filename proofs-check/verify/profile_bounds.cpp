#include "verify/profile_bounds.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"

namespace robp {

std::vector<NamedCurve> curves_of(const Profile& profile) {
  return {{"norm", "∞-norm", profile.norm},
          {"sv", "SV", profile.sv},
          {"weight", "weight", profile.weight}};
}

std::vector<std::string> broken_bounds(const Profile& profile) {
  std::vector<std::string> broken;
  for (const auto& [key, name, curve] : curves_of(profile)) {
    for (int k = 0; k < size_of(curve.errors); ++k) {
      const std::optional<Rational>& error = curve.errors_below[k];
      for (const std::optional<Rational>& bound : {curve.paper_bounds[k], curve.table_bounds[k]}) {
        if (!bound || (error && *error <= *bound)) continue;
        broken.push_back(fmt::format("level {}: the error in {} is above the bound {}", k, name,
                                     decimal(*bound, 8)));
      }
    }
  }
  return broken;
}

}  // namespace robp
