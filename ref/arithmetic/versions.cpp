#include "arithmetic/versions.hpp"

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>

namespace robp {

std::map<std::string, std::string> library_versions() {
  return {{"GMP", gmp_version}, {"MPFR", mpfr_get_version()}, {"FLINT", FLINT_VERSION}};
}

}  // namespace robp
