#include "checker.hpp"

#include "reader.hpp"

namespace checker {

std::vector<std::string> check(const std::string& text) {
  if (text.empty()) throw Malformed("the file is empty");
  if (text.find('\0') != std::string::npos) {
    throw Malformed("the file has zero bytes; a certificate is UTF-8, not UTF-16");
  }
  nlohmann::json json;
  try {
    json = nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    throw Malformed("byte " + std::to_string(error.byte) + ": not valid JSON, or cut short");
  } catch (const nlohmann::json::out_of_range&) {
    throw Malformed("a JSON number is too large; rationals are written as strings");
  }
  const Field root{json, ""};
  if (root.at("format").text() != "robp-certificate/1") {
    root.at("format").malformed("unknown format or version; expected \"robp-certificate/1\"");
  }
  const std::string kind = root.at("kind").text();
  if (kind == "approximation") return check_approximation(root);
  if (kind == "polynomial") return check_polynomial(root);
  root.at("kind").malformed(R"(expected "approximation" or "polynomial")");
}

}  // namespace checker
