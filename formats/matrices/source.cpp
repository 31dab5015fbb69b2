#include "matrices/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "text_file.hpp"

namespace robp {

void MatrixSource::fail(std::string_view place, std::string_view cause) const {
  const std::string_view before = text.substr(0, place.data() - text.data());
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  throw InputError(fmt::format(
      "line {}, column {}: {}", 1 + std::ranges::count(before, '\n'),
      1 + std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; }), cause));
}

void MatrixSource::note(const std::string& finding) {
  constexpr std::size_t kMaxNotes = 20;
  if (notes.size() < kMaxNotes && std::ranges::count(notes, finding) == 0) notes.push_back(finding);
}

Rational MatrixSource::number(std::string_view place, std::string_view spelling) const {
  try {
    return parse_rational(spelling);
  } catch (const InputError& error) {
    fail(place, excerpt(error.what(), 200));
  }
}

Lines content_lines(std::string_view text) {
  Lines lines = split(text, "\n");
  std::erase_if(lines, [](std::string_view line) {
    return line.find_first_not_of(",;\t \"") == std::string_view::npos;
  });
  return lines;
}

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view last_name(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && (is_letter(text[start - 1]) || is_digit(text[start - 1]))) --start;
  return text.substr(start);
}

bool has_word(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool exponent = (text[i] == 'e' || text[i] == 'E') && i > 0 &&
                          (is_digit(text[i - 1]) || text[i - 1] == '.');
    // UTF-8's lead byte E2 is for symbols, such as the minus sign and the ellipsis.
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((is_letter(text[i]) && !exponent) || (byte >= 0xC3 && byte != 0xE2)) return true;
  }
  return false;
}

bool is_spreadsheet_error(std::string_view text) {
  return std::ranges::any_of(std::array{"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"},
                             [&](const char* error) { return text.starts_with(error); });
}

bool hints_at_factor(std::string_view text) {
  const std::string lower = lower_case(text);
  return std::ranges::any_of(
      std::array{"scale", "factor", "times ", "multipl", "divid", "divis", "denominator",
                 "units of"},
      [&](const char* word) { return lower.find(word) != std::string::npos; });
}

}  // namespace robp
