#include <fmt/format.h>

#include "inputs.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "text_file.hpp"

namespace robp::cli {

Command convert_command() {
  return {"convert",
          "Convert a program or a BDD, make it regular, or draw it",
          {kProgram,
           {"--regular", "", "Write an equivalent regular program"},
           {"--to", "FORMAT", "json (the default) or dot"},
           kRoot,
           kSteps,
           kOut},
          {"robp convert examples/majority.bdd --regular > majority.json",
           "robp convert examples/parity.json --to dot > parity.dot"},
          [](const Arguments& arguments) {
            const std::string format = arguments.text("--to", "json");
            if (format != "json" && format != "dot") throw InputError("--to: choose json or dot");
            auto [program, states, notes] = load_named_program(arguments);
            const bool splits = arguments.has("--regular") && find_irregularity(program);
            if (splits) program = regularized(program);
            if (!states.empty()) {
              fmt::print(
                  stderr, "robp: the states are {}\n",
                  splits ? "split into copies, which have no names" : numbered_states(states));
            }
            if (splits) states.clear();
            write_file(arguments.text("--out", "-"), format == "dot"
                                                         ? format_dot_over(program, states)
                                                         : format_program_over(program, states));
            return 0;
          }};
}

}  // namespace robp::cli
