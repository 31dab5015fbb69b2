#include <fmt/format.h>
#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "inputs.hpp"
#include "names.hpp"
#include "robp/formats.hpp"
#include "strings_file.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

Base base_of_strings(const Arguments& arguments, const Program& program) {
  arguments.forbid({"--seed", "--gamma", "--degree"}, "belongs to --base");
  return parse_bytes(arguments.text("--strings"), [&](std::string bytes) {
    const std::vector<GeneratorOutput> outputs = parse_strings(std::move(bytes));
    Base base = strings_base(program, outputs);
    Rational total;
    for (const GeneratorOutput& output : outputs) total += output.weight;
    const bool plain =
        std::ranges::all_of(outputs, [](const auto& output) { return output.weight == 1; });
    const int bits = size_of(outputs[0].bits);
    fmt::print(
        stderr, "robp: read {} strings of {} bits{}{}\n", outputs.size(), bits,
        bits > program.length() ? fmt::format(", and used the first {}", program.length()) : "",
        plain || total == 1 ? "" : "; the weights are divided by their sum, " + decimal(total, 12));
    if (outputs.size() == 1)
      fmt::print(stderr,
                 "robp: warning: the base comes from one string alone; if that is one long stream, "
                 "write one string to a line\n");
    return base;
  });
}

}  // namespace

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
          "Write a base for a program: one of robp's, or that of your own generator",
          {kProgram,
           base_flag(false),
           {"--strings", "FILE", "Your generator's outputs: one to a line, with optional weights"},
           kSeed,
           kAnyGamma,
           kDegree,
           kRoot,
           kSteps,
           kOut},
          {"robp gen base examples/slow-mixing.json --base extremal-sv --gamma 1/4 > base.json",
           "robp gen base examples/multiple-of-5.dot --length 32 --strings examples/strings.txt"},
          [](const Arguments& arguments) {
            if (arguments.has("--base") == arguments.has("--strings"))
              throw InputError("give either --base or --strings");
            const std::string out = arguments.text("--out", "-");
            require_writable(out);
            const Program program = load_program(arguments);
            const Program whole = padded_with_note(program);
            write_file(out,
                       format_base(arguments.has("--base") ? load_base(arguments, whole)
                                                           : base_of_strings(arguments, program)));
            return 0;
          }};
}

}  // namespace robp::cli
