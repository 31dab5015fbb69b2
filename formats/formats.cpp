#include "robp/formats.hpp"

#include <cctype>

#include "bdd.hpp"
#include "json.hpp"
#include "matrix_text.hpp"
#include "text_file.hpp"

namespace robp {

Program parse_program(std::string_view text, std::optional<int> root) {
  const std::string_view start = trim(text);
  if (start.starts_with('.') ||
      (start.starts_with('#') && start.find("\n.ver") != std::string_view::npos)) {
    return program_of(parse_dddmp(text, root));
  }
  if (root.value_or(0) != 0) throw InputError("only a DDDMP file has several roots");
  if (start.find_first_of("0123456789") == 0) return program_of(parse_buddy(text));
  const Json json = parse_json(text);
  return JsonView(json).program();
}

Program read_program(const std::string& path, std::optional<int> root) {
  return parse_file(path, [&](const std::string& text) { return parse_program(text, root); });
}

Base read_base(const std::string& path, const Program& program) {
  return parse_file(path, [&](const std::string& text) {
    const Json json = parse_json(text);
    return JsonView(json).base(program);
  });
}

Matrix read_matrix(const std::string& path) { return parse_file(path, parse_matrix); }

std::string format_program(const Program& program) { return json_page(json_of(program)); }

std::string format_base(const Base& base) { return json_page(json_of(base)); }

}  // namespace robp
