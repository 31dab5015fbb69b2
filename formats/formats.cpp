#include "robp/formats.hpp"

#include <fmt/format.h>

#include <set>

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

std::string decoded_program(std::string_view bytes) {
  try {
    return decode_text(std::string(bytes));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; {}", error.what(), kProgramFormats));
  }
}

/// Files that hold a program in a way that robp does not read.
void refuse_other_programs(std::string_view start) {
  if (start.starts_with('<') && start.find("<structure") != std::string_view::npos)
    throw InputError(
        "JFLAP's files are not read; write the automaton in DOT, as docs/formats.md shows");
  if (start.starts_with("graph BDD") || start.starts_with("digraph \"DD\""))
    throw InputError(
        "this is a drawing of a BDD; save the BDD itself, in CUDD's DDDMP format or with BuDDy's "
        "bdd_save");
}

ProgramReading read_json_program(const std::string& text) {
  const Json json = parse_json(text);
  const JsonView root(json);
  ProgramReading reading{root.program()};
  if (!root.has("states")) return reading;
  for (const JsonView& name : root.at("states").items()) reading.states.push_back(name.text());
  if (std::ssize(std::set(reading.states.begin(), reading.states.end())) != reading.program.width ||
      std::ssize(reading.states) != reading.program.width)
    root.at("states").fail(fmt::format("expected {} different names", reading.program.width));
  return reading;
}

}  // namespace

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

bool is_dot(std::string_view bytes) {
  if (bytes.starts_with("{\"") || is_binary_dddmp(bytes)) return false;
  const std::string text = decoded_program(bytes);
  const std::string start = lower_case(after_comments(text).substr(0, 7));
  return start == "digraph" || start.starts_with("strict") || start.starts_with("graph");
}

ProgramReading read_program_bytes(std::string_view bytes, std::optional<int> root,
                                  std::optional<int> length) {
  if (!bytes.starts_with("{\"") && !is_binary_dddmp(bytes))
    refuse_other_programs(after_comments(decoded_program(bytes)));
  if (is_dot(bytes) != length.has_value()) {
    throw InputError(length ? "only an automaton in DOT takes a length"
                            : "an automaton needs the number of bits to read; give --length");
  }
  if (is_binary_dddmp(bytes)) return {program_of(parse_dddmp(bytes, root))};
  const std::string text = decoded_program(bytes);
  const std::string_view start = after_comments(text);
  if (start.starts_with('.') && start.find(".ver") != std::string_view::npos)
    return {program_of(parse_dddmp(text, root))};
  if (root.value_or(0) != 0) throw InputError("only a DDDMP file has several roots");
  if (length) return parse_automaton(text, *length);
  if (start.starts_with('{')) return read_json_program(text);
  if (start.find_first_of("0123456789") != 0) {
    throw InputError(fmt::format("it starts with \"{}\", which is no format that robp reads; {}",
                                 excerpt(start.substr(0, start.find('\n')), 20), kProgramFormats));
  }
  try {
    return {program_of(parse_buddy(text))};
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
  return parse_bytes(path, parse_strings);
}

std::vector<std::string> read_state_names(const std::string& path) {
  return parse_bytes(path, [](const std::string& bytes) {
    return read_program_bytes(bytes, std::nullopt, is_dot(bytes) ? std::optional(1) : std::nullopt)
        .states;
  });
}

Matrix read_matrix(const std::string& path) { return read_matrix_over(path, {}); }

Matrix read_matrix_over(const std::string& path, const std::vector<std::string>& states) {
  return parse_bytes(
      path, [&](std::string bytes) { return read_matrix_bytes(std::move(bytes), states).matrix; });
}

std::string format_program(const Program& program) { return format_program_over(program, {}); }

std::string format_program_over(const Program& program, const std::vector<std::string>& states) {
  Json json = json_of(program);
  if (!states.empty()) json["states"] = states;
  return json_page(json);
}

std::string numbered_states(const std::vector<std::string>& states) {
  std::string text;
  for (std::size_t u = 0; u < states.size(); ++u)
    text += fmt::format("{}{} {}", u == 0 ? "" : ", ", u, excerpt(states[u]));
  return text;
}

std::string format_base(const Base& base) { return json_page(json_of(base)); }

}  // namespace robp
