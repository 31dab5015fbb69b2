#include "arithmetic/size_limits.hpp"
#include "inputs.hpp"
#include "names.hpp"
#include "robp/formats.hpp"
#include "text_file.hpp"

namespace robp::cli {

Command gen_program_command() {
  return {"gen program",
          "Write a seeded program",
          {{"--length", "N", "Number of layers", true},
           {"--width", "W", "Number of states", true},
           {"--family", "F", "One of: " + kFamilies.list() + " (default uniform)"},
           kSeed,
           kOut},
          {"robp gen program --length 64 --width 4 --family slow > slow.json"},
          [](const Arguments& arguments) {
            const Family family = kFamilies.parse(excerpt(arguments.text("--family", "uniform")));
            const int length = arguments.integer("--length", 1, 1, kMaxLength);
            const int width = arguments.integer("--width", 1, 1, kMaxWidth);
            write_file(arguments.text("--out", "-"),
                       format_program(make_program(family, length, width, seed_of(arguments))));
            return 0;
          }};
}

Command gen_base_command() {
  return {"gen base",
          "Write a base for a program",
          {kProgram, base_flag(true), kSeed, kGamma, kDegree, kRoot, kSteps, kOut},
          {"robp gen base examples/slow-mixing.json --base extremal-sv --gamma 1/4 > base.json"},
          [](const Arguments& arguments) {
            const std::string out = arguments.text("--out", "-");
            require_writable(out);
            write_file(
                out, format_base(load_base(arguments, padded_with_note(load_program(arguments)))));
            return 0;
          }};
}

}  // namespace robp::cli
