// Strict reading of JSON values. Every error names its place in the file.
#pragma once

#include <gmpxx.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "checker.hpp"

namespace checker {

using Number = mpq_class;
using Row = std::vector<Number>;
using Rows = std::vector<Row>;

struct Field {
  const nlohmann::json& value;
  std::string path;

  [[noreturn]] void malformed(const std::string& cause) const;
  /// Rejects the certificate unless the condition holds.
  void require(bool condition, const std::string& cause) const;

  [[nodiscard]] bool has(const std::string& key) const;
  [[nodiscard]] Field at(const std::string& key) const;
  /// The elements of a list, which must have that size if one is given.
  [[nodiscard]] std::vector<Field> items(int size = -1) const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] int integer(int least, int most) const;
  /// A string "p" or "p/q" of decimal digits, with an optional minus sign.
  [[nodiscard]] Number number() const;
  [[nodiscard]] Row row(int size) const;
  [[nodiscard]] Rows square(int size) const;
};

/// The two kinds of certificate.
Proved check_approximation(const Field& root);
std::vector<std::string> check_polynomial(const Field& root);

}  // namespace checker
