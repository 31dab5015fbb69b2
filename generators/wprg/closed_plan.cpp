#include "wprg/closed_plan.hpp"

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

int whole_root(int value) { return static_cast<int>(Integer(sqrt(Integer(value))).get_si()); }

InwGenerator over_one_field(int symbol_bits, int levels, int field_bits) {
  return {symbol_bits, levels, [&](int bits) { return Expander::reed_solomon(bits, field_bits); }};
}

}  // namespace

LogSizes LogSizes::covering(int log_length, const ProgramClass& programs, const Rational& eps) {
  const int width = programs.kind == WprgClass::permutation ? 2 : programs.width;
  require_range("the width", width, 1, 1 << 30);
  if (sgn(eps) <= 0 || eps >= 1) throw InputError("eps must be above 0 and below 1");
  return {log_length, std::max(1, ceil_log(width)), -floor_log(eps)};
}

long LogSizes::seed_bound() const {
  const long x = 1L * log_length * (log_width + whole_root(error_bits)) + error_bits;
  return 7 * x * (ceil_log(x) + 4);
}

PlannedWprg closed_plan(const LogSizes& sizes) {
  const auto [log_length, log_width, error_bits] = sizes;
  require_range("log2 of the length", log_length, 1, 256);
  require_range("log2 of the width", log_width, 1, 30);
  require_range("log2 of 1/eps in the closed plan", error_bits, 1, 1 << 16);
  const int gamma_bits = 4 * whole_root(error_bits);
  const int level = (error_bits - 1) / gamma_bits;
  const int root_bits = (log_width + 1) / 2;
  const int inner_field =
      gamma_bits + 2 * log_width + root_bits + 3 * ceil_log(log_length) + ceil_log(2 * level + 1);
  const int height = ceil_log(level * log_length + 1);
  const int outer_field = error_bits + 2 * level * log_length + root_bits + height +
                          ceil_log(std::max(1, height)) +
                          ceil_log(2 * inner_field * log_length + 2 * height);
  InwGenerator inner = over_one_field(1, log_length, inner_field);
  InwGenerator outer = over_one_field(inner.seed_bits(), height, outer_field);
  return PlannedWprg({log_length, 0, level, TermOrder::paper, std::move(inner), std::move(outer)});
}

}  // namespace robp
