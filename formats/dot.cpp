#include <fmt/format.h>

#include <algorithm>

#include "robp/formats.hpp"

namespace robp {

std::string format_dot(const Program& program) {
  validate(program);
  std::string text =
      "// Dashed edges read 0, solid edges read 1, and bold edges read either.\n"
      "digraph robp {\n  rankdir=LR;\n  node [shape=circle];\n";
  for (int i = 0; i <= program.length(); ++i) {
    text += "  { rank=same;";
    for (int u = 0; u < program.width; ++u) {
      const bool accepting = i == program.length() && std::ranges::count(program.accept, u) > 0;
      text += fmt::format(" s{}_{} [label={}{}{}];", i, u, u, accepting ? ", peripheries=2" : "",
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
