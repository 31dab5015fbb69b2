#include <fmt/format.h>

#include "arithmetic/size_limits.hpp"
#include "commands/profile_output.hpp"
#include "inputs.hpp"
#include "measures/weight_form.hpp"
#include "report/drawing.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

ProfileOptions profile_options(const Arguments& arguments, const Program& program) {
  ProfileOptions options;
  options.sv = options.weight = !arguments.has("--notion");
  for (const std::string& notion : arguments.list("--notion")) {
    if (notion != "norm" && notion != "sv" && notion != "weight")
      throw InputError("--notion: choose norm, sv or weight");
    options.sv = options.sv || notion == "sv";
    options.weight = options.weight || notion == "weight";
  }
  if (!options.weight) arguments.forbid({"--weight-bound"}, "belongs to --notion weight");
  if (arguments.has("--weight-bound")) {
    options.weight_bound = arguments.text("--weight-bound") == "least"
                               ? block_weight_bound(program)
                               : arguments.rational("--weight-bound");
  }
  return options;
}

int run_profile(const Arguments& arguments) {
  const int level = arguments.integer("--level", 4, 0, kMaxLevel);
  const std::string csv = arguments.text("--csv");
  const std::string plot = arguments.text("--plot");
  if (!plot.empty() && plot != "-" && !lower_case(plot).ends_with(".svg"))
    throw InputError("--plot: the figure is SVG, so name a file that ends in .svg");
  if ((csv == "-" || plot == "-") && (csv == plot || arguments.has("--json")))
    throw InputError("only one of --json, --csv and --plot can go to standard output");
  for (const std::string& path : {csv, plot}) {
    if (!path.empty()) require_writable(path);
  }
  const Program given = load_program(arguments);
  const Program program = padded_with_note(given);
  const ProfileOptions options = profile_options(arguments, program);
  const Profile found = profile(program, load_base(arguments, program), level, options);

  const Numbers numbers(arguments);
  const std::string figure = plot.empty() ? "" : svg_file(profile_panel(found, program));
  if (!csv.empty()) write_file(csv, profile_csv(found, numbers));
  if (!plot.empty()) write_file(plot, figure);
  if (arguments.has("--json")) {
    Json json = {
        {"length", given.length()}, {"padded_length", program.length()}, {"width", program.width}};
    json.update(profile_json(found, numbers));
    print_json(json);
  } else if (csv != "-" && plot != "-") {
    fmt::print("Length {}, width {}\n", program.length(), program.width);
    print_profile(found, program.length());
  }
  const std::vector<std::string> broken = broken_bounds(found);
  for (const std::string& sentence : broken) fmt::print(stderr, "REFUTED {}\n", sentence);
  return broken.empty() ? 0 : 1;
}

}  // namespace

Command profile_command() {
  return {"profile",
          "Show how the true error falls with the level, beside its bounds, for any base",
          {kProgram,
           base_flag(true),
           {"--level", "K", "Highest level (default 4)"},
           {.name = "--csv",
            .value = "[FILE]",
            .help = "Write the table as CSV, to standard output if no file follows",
            .bare = "-"},
           {"--plot", "FILE.svg", "Draw the table; needs gnuplot"},
           {"--notion", "NOTION", "Beside the norm, measure only sv or weight, or neither (norm)",
            false, true},
           {"--weight-bound", "W", "The paper's W*, or `least` (default: w^2 if regular)"},
           kSeed,
           kAnyGamma,
           kDegree,
           kRoot,
           kSteps,
           kJobs,
           kDecimal,
           kJson},
          {"robp profile examples/slow-mixing.json --base extremal-sv --gamma 3 --level 5",
           "robp profile examples/multiple-of-5.dot --length 64 --base inw --degree 4 --plot e.svg",
           "robp profile examples/permutation.json --base dyadic --decimal --csv errors.csv"},
          run_profile};
}

}  // namespace robp::cli
