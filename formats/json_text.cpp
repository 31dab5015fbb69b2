// Between JSON text and JSON values.
#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/size_limits.hpp"
#include "json.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

/// Builds the tree, but keeps each non-integer number's digits, and refuses repeated keys.
class ExactBuilder : public nlohmann::json_sax<Json> {
 public:
  explicit ExactBuilder(std::string_view text) : text_(text) {}

  Json root;

  bool null() override { return put(nullptr); }
  bool boolean(bool value) override { return put(value); }
  bool number_integer(number_integer_t value) override { return put(value); }
  bool number_unsigned(number_unsigned_t value) override { return put(value); }
  bool number_float(number_float_t /*rounded*/, const string_t& digits) override {
    return put(digits);
  }
  bool string(string_t& value) override { return put(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    constexpr std::size_t kMaxKeys = 1000;
    if (open_.back().contains(name)) {
      throw InputError(fmt::format("the key \"{}\" appears twice in one object", excerpt(name)));
    }
    if (open_.back().size() == kMaxKeys) {
      throw InputError(fmt::format("an object has more than {} keys", kMaxKeys));
    }
    keys_.push_back(name);
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token,
                   const Json::exception& error) override {
    const std::string_view before = text_.substr(0, position == 0 ? 0 : position - 1);
    const std::string_view message = error.what();
    std::string cause = excerpt(message.substr(message.find(" - ") + 3), 120);
    if (error.id == 406) cause = "write a number as large as " + excerpt(token) + " in quotes";
    if (position > text_.size()) cause = "the text ends too early";
    for (const char* word : {"NaN", "nan", "Inf", "inf"}) {
      if (text_.substr(before.size() - (before.ends_with('n') ? 1 : 0)).starts_with(word)) {
        cause = "NaN and infinity are not finite numbers";
      }
    }
    throw InputError(fmt::format("line {}, column {}: not valid JSON: {}",
                                 1 + std::ranges::count(before, '\n'),
                                 before.size() - before.rfind('\n'), cause));
  }

 private:
  bool put(Json value) {
    if (open_.empty()) {
      root = std::move(value);
    } else if (open_.back().is_array()) {
      open_.back().push_back(std::move(value));
    } else {
      open_.back()[keys_.back()] = std::move(value);
      keys_.pop_back();
    }
    return true;
  }

  bool open(Json container) {
    if (std::ssize(open_) == kMaxNesting) {
      throw InputError(fmt::format("the JSON nests deeper than the limit of {}", kMaxNesting));
    }
    // A growing ordered object copies its members, so leave room for those of our formats.
    if (container.is_object()) container.get_ref<Json::object_t&>().reserve(3);
    open_.push_back(std::move(container));
    return true;
  }

  bool close() {
    Json finished = std::move(open_.back());
    open_.pop_back();
    return put(std::move(finished));
  }

  std::string_view text_;
  std::vector<Json> open_;
  std::vector<std::string> keys_;
};

}  // namespace

Json parse_json(std::string_view text) {
  ExactBuilder builder(text);
  Json::sax_parse(text, &builder, Json::input_format_t::json, true, /*ignore_comments=*/true);
  return std::move(builder.root);
}

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_page(const Json& value) {
  std::string text;
  for (const auto& [key, member] : value.items()) {
    text += (text.empty() ? "{" : ",\n ") + json_line(key) + ": ";
    if (!member.is_array() || member.empty() || !member[0].is_structured()) {
      text += json_line(member);
      continue;
    }
    const char* separator = "[\n  ";
    for (const Json& item : member) text += std::exchange(separator, ",\n  ") + json_line(item);
    text += "]";
  }
  return text + "}\n";
}

}  // namespace robp
