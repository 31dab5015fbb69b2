// The values of a matrix expression, and what its operators and functions do to them. Whatever
// means different things in different languages throws InputError.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

struct Value {
  /// A word is TRUE, QQ, float64 or the like, as the argument of a function.
  enum class Kind { word, scalar, list, matrix };
  Kind kind;
  std::vector<Vector> rows = {};
  std::string word = {};

  static Value of(const Rational& scalar) { return {Kind::scalar, {{scalar}}}; }
  [[nodiscard]] const Rational& scalar() const;
};

struct Call {
  std::vector<Value> arguments;
  std::map<std::string, Value> named;
};

/// A list of scalars, or the matrix that has these lists as its rows.
Value joined_values(std::vector<Value> items);
Value transposed(const Value& value);
/// `symbol` is one of + - * / ^ and //.
Value combined(Value left, std::string_view symbol, Value right);

/// Names are taken without their module: array for np.array.
bool is_function(std::string_view name);
bool makes_matrix(std::string_view name);
bool transposes(std::string_view name);
Value called(std::string_view name, Call call);

}  // namespace robp
