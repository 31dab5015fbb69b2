// --decimal: numbers as exact fractions, or as rounded decimals that are marked so.
#pragma once

#include "arithmetic/numeric.hpp"
#include "command.hpp"
#include "json.hpp"

namespace robp::cli {

inline const Flag kDecimal{"--decimal", "", "Print rounded decimals in place of exact fractions"};

/// Round an upper bound up and a lower bound down, so that it stays one.
class Numbers {
 public:
  explicit Numbers(const Arguments& arguments) : rounded_(arguments.has(kDecimal.name)) {}

  [[nodiscard]] bool rounded() const { return rounded_; }
  /// The bare number, for a table or for JSON. Mark the whole with note() or mark().
  [[nodiscard]] std::string text(const Rational& value, Rounding way = Rounding::nearest) const;
  [[nodiscard]] Json json(const Matrix& matrix) const;
  /// For a sentence: "0.333333333333 (rounded)", or what readable() gives.
  [[nodiscard]] std::string prose(const Rational& value, Rounding way = Rounding::nearest) const;

  /// "rounded to 12 significant digits".
  static std::string note();
  /// Adds the key "rounded" under --decimal.
  void mark(Json& document) const;

 private:
  bool rounded_;
};

}  // namespace robp::cli
