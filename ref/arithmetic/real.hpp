// Ownership of one MPFR number. Callers pick the rounding direction at every step.
#pragma once

#include "arithmetic/threads.hpp"
#include "robp/rational.hpp"

#include <mpfr.h>  // after GMP, so that it declares its mpq functions

namespace robp {

class Real {
 public:
  Real(const Rational& value, mpfr_rnd_t rounding, int precision_bits) {
    free_caches_with_thread();
    mpfr_init2(value_, precision_bits);
    mpfr_set_q(value_, value.get_mpq_t(), rounding);
  }
  Real(const Real&) = delete;
  Real& operator=(const Real&) = delete;
  ~Real() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }

  [[nodiscard]] Rational exact() const {
    Rational result;
    mpfr_get_q(result.get_mpq_t(), value_);
    return result;
  }

 private:
  mpfr_t value_;
};

}  // namespace robp
