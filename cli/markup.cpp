#include "markup.hpp"

#include "json.hpp"

namespace robp::cli {

std::string escaped(std::string_view text) {
  // The round trip replaces bytes that are not UTF-8.
  const auto clean = Json::parse(json_line(text)).get<std::string>();
  std::string result;
  for (const char c : clean) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      result += "&#" + std::to_string(c) + ";";
    } else {
      result += static_cast<unsigned char>(c) < ' ' && c != '\n' ? '?' : c;
    }
  }
  return result;
}

}  // namespace robp::cli
