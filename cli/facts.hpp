// The same facts, for people and as JSON.
#pragma once

#include "arithmetic/numeric.hpp"
#include "numbers.hpp"
#include "terminal.hpp"

namespace robp::cli {

struct Facts {
  explicit Facts(const Arguments& arguments) : numbers(arguments) { numbers.mark(json); }

  Numbers numbers;
  std::vector<Row> rows;
  Json json = Json::object();

  void add(const char* key, const Json& value, std::string label, std::string text) {
    json[key] = value;
    rows.push_back({std::move(label), std::move(text)});
  }
  void add_count(const char* key, int value, std::string label) {
    add(key, value, std::move(label), grouped(value));
  }
  void add_bound(const char* key, const Rational& value, std::string label) {
    add(key, numbers.text(value, Rounding::up), std::move(label), decimal(value, 4, Rounding::up));
  }
  void add_value(const char* key, const Rational& value, std::string label) {
    add(key, numbers.text(value), std::move(label), numbers.prose(value));
  }
};

}  // namespace robp::cli
