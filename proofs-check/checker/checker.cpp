#include "checker.hpp"

#include <set>
#include "reader.hpp"

namespace checker {

namespace {

/// JSON readers differ on which of two equal keys counts, so a person could see another statement.
nlohmann::json parse_without_repeats(const std::string& text) {
  using Event = nlohmann::json::parse_event_t;
  std::vector<std::set<std::string>> open;
  return nlohmann::json::parse(text, [&](int depth, Event event, const nlohmann::json& value) {
    if (depth > 256) throw Malformed("the JSON nests too deep");
    if (event == Event::object_start) open.emplace_back();
    if (event == Event::object_end) open.pop_back();
    if (event == Event::key && !open.back().insert(value.get<std::string>()).second) {
      throw Malformed("the key " + value.dump().substr(0, 60) + " appears twice in one object");
    }
    return true;
  });
}

}  // namespace

Proved check(const std::string& text) {
  if (text.empty()) throw Malformed("the file is empty");
  if (text.find('\0') != std::string::npos) {
    throw Malformed("the file has zero bytes; a certificate is UTF-8, not UTF-16");
  }
  nlohmann::json json;
  try {
    json = parse_without_repeats(text);
  } catch (const nlohmann::json::parse_error& error) {
    throw Malformed("byte " + std::to_string(error.byte) + ": not valid JSON, or cut short");
  } catch (const nlohmann::json::out_of_range&) {
    throw Malformed("a JSON number is too large; rationals are written as strings");
  }
  const Field root{json, ""};
  if (const std::string format = root.at("format").text();
      format != "robp-certificate/1" && format != "robp-certificate/2") {
    root.at("format").malformed(
        R"(unknown format or version; expected "robp-certificate/1" or "robp-certificate/2")");
  }
  const std::string kind = root.at("kind").text();
  if (kind == "approximation") return check_approximation(root);
  if (kind == "polynomial") return {check_polynomial(root), 1, 0};
  root.at("kind").malformed(R"(expected "approximation" or "polynomial")");
}

}  // namespace checker
