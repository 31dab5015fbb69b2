// Between JSON values and numbers, matrices, programs and bases.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include "arithmetic/numeric.hpp"
#include "json.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr std::string_view kProgramFormat = "robp/1";
constexpr std::string_view kBaseFormat = "robp-base/1";

/// A string "p" or "p/q" of machine integers with q > 0, as robp itself writes most entries.
std::optional<std::pair<long, long>> short_fraction(const Json& value) {
  if (!value.is_string()) return std::nullopt;
  const auto& text = value.get_ref<const std::string&>();
  const char* const end = text.data() + text.size();
  std::pair<long, long> result{0, 1};
  std::from_chars_result read = std::from_chars(text.data(), end, result.first);
  if (read.ec == std::errc() && read.ptr != end && *read.ptr == '/')
    read = std::from_chars(read.ptr + 1, end, result.second);
  if (read.ec != std::errc() || read.ptr != end || result.second <= 0) return std::nullopt;
  return result;
}

/// A square matrix of those, whose denominators all divide the largest. Anything else is left to
/// the general reader, which also words the errors.
std::optional<Matrix> short_matrix(const Json& rows) {
  if (!rows.is_array() || rows.empty()) return std::nullopt;
  std::vector<std::pair<long, long>> entries;
  long common = 1;
  for (const Json& row : rows) {
    if (!row.is_array() || row.size() != rows.size()) return std::nullopt;
    for (const Json& item : row) {
      const auto entry = short_fraction(item);
      if (!entry) return std::nullopt;
      common = std::max(common, entries.emplace_back(*entry).second);
    }
  }
  std::vector<Integer> numerators;
  numerators.reserve(entries.size());
  for (const auto& [above, below] : entries) {
    if (common % below != 0) return std::nullopt;
    numerators.emplace_back(above) *= common / below;
  }
  return Matrix::from_integers(size_of(rows), size_of(rows), numerators, common);
}

}  // namespace

void JsonView::fail(std::string_view cause) const {
  throw InputError(path_.empty() ? std::string(cause) : fmt::format("{}: {}", path_, cause));
}

JsonView JsonView::at(const char* key) const {
  if (!value_->is_object()) fail(fmt::format("expected an object, found {}", value_->type_name()));
  if (!has(key)) fail(fmt::format("the key \"{}\" is missing", key));
  return JsonView(value_->at(key), path_.empty() ? key : path_ + "." + key);
}

std::vector<JsonView> JsonView::items() const {
  if (!value_->is_array()) fail(fmt::format("expected a list, found {}", value_->type_name()));
  std::vector<JsonView> views;
  views.reserve(value_->size());
  for (const Json& item : *value_) {
    views.emplace_back(item, fmt::format("{}[{}]", path_, views.size()));
  }
  return views;
}

std::string JsonView::text() const {
  if (!value_->is_string()) fail(fmt::format("expected a string, found {}", value_->type_name()));
  return value_->get<std::string>();
}

bool JsonView::boolean() const {
  if (!value_->is_boolean()) fail("expected true or false");
  return value_->get<bool>();
}

Rational JsonView::rational() const {
  if (value_->is_number_unsigned()) return value_->get<unsigned long>();
  if (value_->is_number_integer()) return value_->get<long>();
  if (!value_->is_string()) fail(fmt::format("expected a number, found {}", value_->type_name()));
  try {
    return parse_rational(value_->get_ref<const std::string&>());
  } catch (const InputError& error) {
    fail(excerpt(error.what(), 200));
  }
}

Integer JsonView::big_integer() const {
  const Rational value = rational();
  if (value.get_den() != 1) fail("expected a whole number, found " + decimal(value, 6));
  return value.get_num();
}

int JsonView::integer() const {
  if (value_->is_number_unsigned() && value_->get<unsigned long>() < 1U << 30)
    return value_->get<int>();
  const Integer value = big_integer();
  if (bit_length(value) > 30) fail(decimal(value) + " is out of range; the limit is 2^30");
  return static_cast<int>(value.get_si());
}

std::uint64_t JsonView::count() const {
  const Integer value = big_integer();
  if (!value.fits_ulong_p()) fail(decimal(value) + " is out of range; expected 0 to 2^64-1");
  return value.get_ui();
}

Vector JsonView::vector() const {
  Vector result;
  for (const JsonView& item : items()) result.push_back(item.rational());
  return result;
}

Matrix JsonView::matrix() const {
  if (std::optional<Matrix> quick = short_matrix(*value_)) return std::move(*quick);
  std::vector<Vector> rows;
  for (const JsonView& row : items()) {
    rows.push_back(row.vector());
    if (rows.back().size() != value_->size()) {
      row.fail(fmt::format("has {} entries, but a matrix of {} rows must be square",
                           rows.back().size(), value_->size()));
    }
  }
  if (rows.empty()) fail("the matrix has no rows");
  return Matrix::from_rows(rows);
}

void JsonView::require_format(std::string_view format) const {
  if (value_->is_object() && !has("format")) {
    fail(fmt::format(R"(the key "format" is missing; expected "format": "{}")", format));
  }
  const std::string found = at("format").text();
  if (found == format) return;
  const bool other_version = found.starts_with(format.substr(0, format.find('/') + 1));
  at("format").fail(fmt::format(
      R"({} "{}"; expected "{}")",
      other_version ? "unknown version" : "the wrong kind of file:", excerpt(found), format));
}

Program JsonView::program() const {
  require_format(kProgramFormat);
  Program result{at("width").integer(), at("start").integer(), {}, {}};
  for (const JsonView& state : at("accept").items()) result.accept.push_back(state.integer());
  for (const JsonView& layer : at("layers").items()) {
    Layer& states = result.layers.emplace_back();
    for (const JsonView& state : layer.items()) {
      const std::vector<JsonView> next = state.items();
      if (next.size() != 2) state.fail("expected two states: [next on 0, next on 1]");
      states.push_back({next[0].integer(), next[1].integer()});
    }
  }
  try {
    validate(result);
  } catch (const InputError& error) {
    fail(error.what());
  }
  return result;
}

Base JsonView::base(const Program& program) const {
  require_format(kBaseFormat);
  Base result(static_cast<int>(std::bit_ceil(program.layers.size())), program.width);
  for (const JsonView& block : at("blocks").items()) {
    const int from = block.at("from").integer();
    const int to = block.at("to").integer();
    Matrix entries = block.at("matrix").matrix();
    try {
      if (result.has(from, to)) throw InputError(fmt::format("{}..{} is listed twice", from, to));
      result.set(from, to, std::move(entries));
    } catch (const InputError& error) {
      block.fail(error.what());
    }
  }
  for (const auto [from, to] : dyadic_blocks(result.length())) {
    if (!result.has(from, to)) {
      at("blocks").fail(fmt::format(
          "block {}..{} is missing; a base lists every dyadic block longer than 1 within 0..{}",
          from, to, result.length()));
    }
  }
  return result;
}

Json json_of(const Rational& value) { return to_string(value); }

Json json_of(const Vector& vector) {
  Json list = Json::array();
  for (const Rational& entry : vector) list.push_back(json_of(entry));
  return list;
}

Json json_of(const Matrix& matrix) {
  Json rows = Json::array();
  for (int i = 0; i < matrix.rows(); ++i) rows.push_back(json_of(matrix.row(i)));
  return rows;
}

Json json_of(const Program& program) {
  return {{"format", kProgramFormat},
          {"width", program.width},
          {"start", program.start},
          {"accept", program.accept},
          {"layers", program.layers}};
}

Json json_of(const Base& base) {
  Json result = {{"format", kBaseFormat}, {"blocks", Json::array()}};
  for (const auto [from, to] : dyadic_blocks(base.length())) {
    result["blocks"].push_back(
        {{"from", from}, {"to", to}, {"matrix", json_of(base.at(from, to))}});
  }
  return result;
}

Json json_count(const Integer& value) {
  return value.fits_ulong_p() ? Json(value.get_ui()) : Json(value.get_str());
}

}  // namespace robp
