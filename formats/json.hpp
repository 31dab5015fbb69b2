// JSON with exact numbers, and errors that name the place.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

using Json = nlohmann::ordered_json;

/// A number with a fraction or an exponent becomes a string of its digits, so nothing is rounded.
Json parse_json(std::string_view text);

/// One line; bytes that are not UTF-8 are replaced.
std::string json_line(const Json& value);
/// One line for each member, and for each element of a list of objects.
std::string json_page(const Json& value);

/// A view of a value that knows its path, such as blocks[3].matrix[0].
class JsonView {
 public:
  explicit JsonView(const Json& value, std::string path = {})
      : value_(&value), path_(std::move(path)) {}

  [[nodiscard]] const Json& raw() const { return *value_; }
  [[nodiscard]] bool has(const char* key) const {
    return value_->is_object() && value_->contains(key);
  }
  [[nodiscard]] JsonView at(const char* key) const;
  [[nodiscard]] std::vector<JsonView> items() const;

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] Rational rational() const;
  [[nodiscard]] Integer big_integer() const;
  [[nodiscard]] int integer() const;
  [[nodiscard]] std::uint64_t count() const;
  [[nodiscard]] Vector vector() const;
  [[nodiscard]] Matrix matrix() const;
  [[nodiscard]] Program program() const;
  [[nodiscard]] Base base(const Program& program) const;

  /// Throws InputError unless "format" names exactly this format and version.
  void require_format(std::string_view format) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const Json* value_;
  std::string path_;
};

Json json_of(const Rational& value);
Json json_of(const Vector& vector);
Json json_of(const Matrix& matrix);
Json json_of(const Program& program);
Json json_of(const Base& base);
/// A number if it fits 64 bits, else a string of digits.
Json json_count(const Integer& value);

}  // namespace robp
