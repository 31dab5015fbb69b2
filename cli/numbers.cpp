#include "numbers.hpp"

#include <fmt/format.h>

#include "terminal.hpp"

namespace robp::cli {
namespace {

constexpr int kDecimalDigits = 12;

}  // namespace

std::string Numbers::text(const Rational& value, Rounding way) const {
  return rounded_ ? decimal(value, kDecimalDigits, way) : to_string(value);
}

Json Numbers::json(const Matrix& matrix) const {
  Json rows = Json::array();
  for (int i = 0; i < matrix.rows(); ++i) {
    rows.push_back(Json::array());
    for (const Rational& entry : matrix.row(i)) rows.back().push_back(text(entry));
  }
  return rows;
}

std::string Numbers::prose(const Rational& value, Rounding way) const {
  if (!rounded_) return readable(value);
  return text(value, way) + (way == Rounding::up     ? " (rounded up)"
                             : way == Rounding::down ? " (rounded down)"
                                                     : " (rounded)");
}

std::string Numbers::note() {
  return fmt::format("rounded to {} significant digits", kDecimalDigits);
}

void Numbers::mark(Json& document) const {
  if (rounded_) document["rounded"] = note();
}

}  // namespace robp::cli
