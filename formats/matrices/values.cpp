#include "matrices/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

using Kind = Value::Kind;

constexpr std::string_view kTransposers =
    " t transpose Transpose ctranspose mattranspose T permutedims ";
constexpr std::string_view kArrays =
    " array asarray Array matrix Matrix Mat mat asmatrix ImmutableMatrix DataFrame tensor Tensor "
    "structure rbind cbind vstack MatrixForm TableForm sym sparse full csr_matrix csc_matrix "
    "print ";
constexpr std::string_view kQuotients = " Fraction F Rational mpq QQ ";
/// As a function, a dtype or a ring, these keep a value as it was typed.
constexpr std::string_view kRealTypes =
    " float float16 float32 float64 longdouble double single Float32 Float64 BigFloat big Decimal "
    "Float mpf S object object_ O d f8 RR RDF SR AA Fraction Rational QQ ";
constexpr std::string_view kIntegerTypes =
    " int int8 int16 int32 int64 uint8 Int Int32 Int64 BigInt Integer mpz ZZ ";

bool is_among(std::string_view name, std::string_view list) {
  return list.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

/// Each operation may double a number's length, so the length has a limit.
void require_short(double bits) {
  if (bits > 4.0 * kMaxExponent) throw InputError("the result has over a million digits");
}

double bits_of(const Rational& value) {
  return 1.0 * bit_length(value.get_num()) + bit_length(value.get_den());
}

void require_type(const Value& value, std::string_view type) {
  if (is_among(type, kRealTypes)) return;
  if (!is_among(type, kIntegerTypes))
    throw InputError(fmt::format("the type \"{}\" is not known to keep the values", excerpt(type)));
  for (const Vector& row : value.rows) {
    if (common_denominator(row) != 1)
      throw InputError(fmt::format("the type {} would round the values", type));
  }
}

Value scaled(Value value, const Rational& factor) {
  for (Vector& row : value.rows) {
    for (Rational& entry : row) {
      require_short(bits_of(entry) + bits_of(factor));
      entry *= factor;
    }
  }
  return value;
}

Value raised(const Rational& base, const Rational& exponent) {
  if (exponent.get_den() != 1) throw InputError("an exponent must be a whole number");
  require_short(bit_length(exponent.get_num()) > 30 ? 1e18
                                                    : bits_of(base) * std::abs(exponent.get_d()));
  return Value::of(power(base, static_cast<int>(exponent.get_num().get_si())));
}

std::optional<Value> take_named(Call& call, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (auto node = call.named.extract(name)) return std::move(node.mapped());
  }
  return std::nullopt;
}

/// R fills a matrix column by column, and Sage and SymPy row by row.
Value folded(const Value& data, const std::vector<Value>& sizes, bool by_row) {
  Vector flat;
  for (const Vector& row : data.rows) flat.insert(flat.end(), row.begin(), row.end());
  for (const Value& size : sizes) {
    if (size.scalar() < 1 || size.scalar().get_den() != 1 ||
        size.scalar() * size.scalar() != size_of(flat))
      throw InputError(fmt::format("{} entries do not fill a square of this size", flat.size()));
  }
  const long size = sizes[0].scalar().get_num().get_si();
  Value result{Kind::matrix};
  for (auto row = flat.begin(); row != flat.end(); row += size)
    result.rows.emplace_back(row, row + size);
  return by_row ? result : transposed(result);
}

Value array_of(std::string_view name, Call& call) {
  std::vector<Value>& given = call.arguments;
  if (name == "rbind" || name == "cbind") {
    const Value rows = joined_values(std::move(given));
    return name == "rbind" ? rows : transposed(rows);
  }
  if (auto data = take_named(call, {"data"})) given.insert(given.begin(), std::move(*data));
  const auto found =
      std::ranges::find_if(given, [](const Value& value) { return value.kind >= Kind::list; });
  if (found == given.end()) {
    if (given.size() != 1) throw InputError("expected a list of rows");
    return {Kind::matrix, {{given[0].scalar()}}};
  }
  const bool data_first = found == given.begin();
  Value data = std::move(*found);
  given.erase(found);
  if (auto type = take_named(call, {"dtype", "ring"})) given.push_back(std::move(*type));
  std::vector<Value> sizes;
  for (Value& other : given) {
    other.kind == Kind::word ? require_type(data, other.word) : sizes.push_back(std::move(other));
  }
  // Only R has sizes after the data.
  const bool from_r = data_first && (name == "matrix" || name == "structure" || name == "array");
  for (const char* key : {"nrow", "ncol"}) {
    if (auto size = take_named(call, {key})) sizes.push_back(std::move(*size));
  }
  if (const auto both = take_named(call, {"dim", ".Dim"})) {
    if (both->kind != Kind::list || both->rows[0].size() != 2)
      throw InputError("expected two sizes");
    for (const Rational& size : both->rows[0]) sizes.push_back(Value::of(size));
  }
  const std::string order = take_named(call, {"byrow"}).value_or(Value{Kind::word, {}, "F"}).word;
  if (!is_among(order, " T TRUE F FALSE ")) throw InputError("byrow must be TRUE or FALSE");
  if (sizes.empty()) return data;
  if (sizes.size() > 2 || (data_first && (!from_r || data.kind != Kind::list)))
    throw InputError("these sizes are not understood");
  if (data.kind == Kind::matrix && size_of(data.rows) != sizes[0].scalar())
    throw InputError("the size is not the number of rows");
  return folded(data, sizes, !from_r || order[0] == 'T');
}

Value applied(std::string_view name, Call& call) {
  std::vector<Value>& given = call.arguments;
  if (name == "c" || name == "List") return joined_values(std::move(given));
  if (is_among(name, kArrays)) return array_of(name, call);
  if (is_among(name, kQuotients) && given.size() == 2)
    return combined(Value::of(given[0].scalar()), "/", std::move(given[1]));
  if (given.size() != 1 || given[0].kind == Kind::word) throw InputError("expected one value");
  if (transposes(name)) return transposed(given[0]);
  if (!is_among(name, kQuotients)) require_type(given[0], name);
  return std::move(given[0]);
}

}  // namespace

const Rational& Value::scalar() const {
  if (kind == Kind::word) throw InputError(fmt::format("\"{}\" is not a number", excerpt(word)));
  if (kind != Kind::scalar) throw InputError("expected a number, found a list");
  return rows[0][0];
}

Value joined_values(std::vector<Value> items) {
  if (items.empty()) throw InputError("the list is empty");
  if (items[0].kind != Kind::list) {
    if (items[0].kind == Kind::matrix) throw InputError("brackets nest too deep");
    Value list{Kind::list, {{}}};
    for (const Value& item : items) list.rows[0].push_back(item.scalar());
    return list;
  }
  Value matrix{Kind::matrix};
  for (Value& item : items) {
    if (item.kind != Kind::list)
      throw InputError(fmt::format("row {} is not a list", matrix.rows.size() + 1));
    if (!matrix.rows.empty() && item.rows[0].size() != matrix.rows[0].size()) {
      throw InputError(fmt::format("row {} has {} entries, but row 1 has {}",
                                   matrix.rows.size() + 1, item.rows[0].size(),
                                   matrix.rows[0].size()));
    }
    matrix.rows.push_back(std::move(item.rows[0]));
  }
  return matrix;
}

Value transposed(const Value& value) {
  if (value.kind == Kind::list && value.rows[0].size() == 1) return value;
  if (value.kind != Kind::matrix) throw InputError("only a whole matrix can be transposed");
  Value result{Kind::matrix, std::vector<Vector>(value.rows[0].size())};
  for (const Vector& row : value.rows) {
    for (int j = 0; j < size_of(row); ++j) result.rows[j].push_back(row[j]);
  }
  return result;
}

Value combined(Value left, std::string_view symbol, Value right) {
  for (const Value* side : {&left, &right}) {
    if (side->kind == Kind::word) static_cast<void>(side->scalar());
  }
  if (symbol == "^") return raised(left.scalar(), right.scalar());
  if (symbol == "*" && left.kind == Kind::scalar) return scaled(std::move(right), left.scalar());
  if (symbol != "+" && symbol != "-") {
    if (right.kind != Kind::scalar)
      throw InputError(
          "a product or quotient of matrices differs between languages; work it out first");
    const Rational& factor = right.scalar();
    return scaled(std::move(left),
                  symbol == "*" ? factor : fraction(factor.get_den(), factor.get_num()));
  }
  if (left.kind != right.kind || left.rows.size() != right.rows.size() ||
      left.rows[0].size() != right.rows[0].size())
    throw InputError("only two numbers, or two matrices of one size, can be added");
  for (int i = 0; i < size_of(left.rows); ++i) {
    for (int j = 0; j < size_of(left.rows[i]); ++j) {
      require_short(bits_of(left.rows[i][j]) + bits_of(right.rows[i][j]));
      left.rows[i][j] += (symbol == "+" ? 1 : -1) * right.rows[i][j];
    }
  }
  return left;
}

bool transposes(std::string_view name) { return is_among(name, kTransposers); }
bool makes_matrix(std::string_view name) { return is_among(name, kArrays) && name != "print"; }

bool is_function(std::string_view name) {
  return name == "c" || name == "List" || transposes(name) || is_among(name, kArrays) ||
         is_among(name, kQuotients) || is_among(name, kRealTypes) || is_among(name, kIntegerTypes);
}

Value called(std::string_view name, Call call) {
  Value result = applied(name, call);
  if (!call.named.empty())
    throw InputError(
        fmt::format("the argument \"{}\" is not understood", excerpt(call.named.begin()->first)));
  return result;
}

}  // namespace robp
