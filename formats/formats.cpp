#include "robp/formats.hpp"

#include <fmt/format.h>

#include "bdd.hpp"
#include "json.hpp"
#include "matrix_text.hpp"
#include "program_file.hpp"
#include "strings_file.hpp"
#include "text_file.hpp"

namespace robp {

namespace {

constexpr const char* kProgramFormats =
    "a program is robp/1 JSON, a BDD in CUDD's DDDMP format or from BuDDy's bdd_save, or an "
    "automaton in DOT";

/// The text after any comments in the manner of C or of the shell.
std::string_view after_comments(std::string_view text) {
  for (;;) {
    text = trim(text);
    const bool block = text.starts_with("/*");
    if (!block && !text.starts_with('#') && !text.starts_with("//")) return text;
    const auto end = block ? text.find("*/", 2) : text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + (block ? 2 : 1));
  }
}

std::string decoded_program(std::string_view bytes) {
  try {
    return decode_text(std::string(bytes));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; {}", error.what(), kProgramFormats));
  }
}

}  // namespace

bool is_dot(std::string_view bytes) {
  if (bytes.starts_with("{\"") || is_binary_dddmp(bytes)) return false;
  const std::string text = decoded_program(bytes);
  const std::string start = lower_case(after_comments(text).substr(0, 7));
  return start == "digraph" || start.starts_with("strict") || start.starts_with("graph");
}

Program parse_program(std::string_view bytes, std::optional<int> root, std::optional<int> length) {
  if (is_dot(bytes) != length.has_value()) {
    throw InputError(length ? "only an automaton in DOT takes a length"
                            : "an automaton needs the number of bits to read; give --length");
  }
  if (is_binary_dddmp(bytes)) return program_of(parse_dddmp(bytes, root));
  const std::string text = decoded_program(bytes);
  const std::string_view start = after_comments(text);
  if (start.starts_with('.') && start.find(".ver") != std::string_view::npos)
    return program_of(parse_dddmp(text, root));
  if (root.value_or(0) != 0) throw InputError("only a DDDMP file has several roots");
  if (length) return parse_automaton(text, *length);
  if (start.starts_with('{')) {
    const Json json = parse_json(text);
    return JsonView(json).program();
  }
  if (start.find_first_of("0123456789") != 0) {
    throw InputError(fmt::format("it starts with \"{}\", which is no format that robp reads; {}",
                                 excerpt(start.substr(0, start.find('\n')), 20), kProgramFormats));
  }
  try {
    return program_of(parse_buddy(text));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; {}", error.what(), kProgramFormats));
  }
}

Program read_program(const std::string& path, std::optional<int> root) {
  return parse_bytes(path, [&](const std::string& bytes) { return parse_program(bytes, root); });
}

Program read_automaton(const std::string& path, int length) {
  return parse_bytes(
      path, [&](const std::string& bytes) { return parse_program(bytes, std::nullopt, length); });
}

Base read_base(const std::string& path, const Program& program) {
  return parse_file(path, [&](const std::string& text) {
    const Json json = parse_json(text);
    return JsonView(json).base(program);
  });
}

std::vector<GeneratorOutput> read_strings(const std::string& path) {
  return parse_file(path, parse_strings);
}

Matrix read_matrix(const std::string& path) { return parse_bytes(path, read_matrix_bytes).matrix; }

std::string format_program(const Program& program) { return json_page(json_of(program)); }

std::string format_base(const Base& base) { return json_page(json_of(base)); }

}  // namespace robp
