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
            Program program = load_program(arguments);
            if (arguments.has("--regular")) program = regularized(program);
            write_file(arguments.text("--out", "-"),
                       format == "dot" ? format_dot(program) : format_program(program));
            return 0;
          }};
}

}  // namespace robp::cli
