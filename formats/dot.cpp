#include <fmt/format.h>

#include <algorithm>

#include "program_file.hpp"
#include "robp/formats.hpp"

namespace robp {

namespace {

std::string dot_string(const std::string& name) {
  std::string text = "\"";
  for (const char c : name)
    text += c == '&' ? "&amp;" : std::string(c == '"' || c == '\\' ? "\\" : "") + c;
  return text + "\"";
}

}  // namespace

std::string format_dot(const Program& program) { return format_dot_over(program, {}); }

std::string format_dot_over(const Program& program, const std::vector<std::string>& states) {
  validate(program);
  std::string text =
      "// Dashed edges read 0, solid edges read 1, and bold edges read either.\n"
      "digraph robp {\n  rankdir=LR;\n  node [shape=circle];\n";
  for (int i = 0; i <= program.length(); ++i) {
    text += "  { rank=same;";
    for (int u = 0; u < program.width; ++u) {
      const bool accepting = i == program.length() && std::ranges::count(program.accept, u) > 0;
      text += fmt::format(" s{}_{} [label={}{}{}];", i, u,
                          states.empty() ? std::to_string(u) : dot_string(states[u]),
                          accepting ? ", peripheries=2" : "",
                          i == 0 && u == program.start ? ", style=filled" : "");
    }
    text += " }\n";
  }
  for (int i = 0; i < program.length(); ++i) {
    for (int u = 0; u < program.width; ++u) {
      const auto [zero, one] = program.layers[i][u];
      const auto edge = [&](int v, const char* style) {
        text += fmt::format("  s{}_{} -> s{}_{} [style={}];\n", i, u, i + 1, v, style);
      };
      edge(zero, zero == one ? "bold" : "dashed");
      if (zero != one) edge(one, "solid");
    }
  }
  return text + "}\n";
}

}  // namespace robp
