#include <fmt/format.h>
#include <filesystem>
#include <fstream>

#include "build.hpp"
#include "inputs.hpp"
#include "report/drawing.hpp"
#include "report/page.hpp"
#include "terminal.hpp"
#include "text_file.hpp"
#include "verify/claim.hpp"

namespace robp::cli {
namespace {

/// Each of these files names its kind near its start.
void refuse_others_files(const std::string& directory) {
  for (const auto& [name, mark] : {std::pair{"index.html", kPageTitle},
                                   {"results.json", "\"robp-results/"},
                                   {"timings.json", "\"robp-timings/"}}) {
    const std::string path = directory + "/" + name;
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown)) continue;
    std::string start(1024, ' ');
    std::ifstream(path).read(start.data(), std::ssize(start));
    if (start.find(mark) == std::string::npos) {
      throw InputError(path +
                       ": robp did not write this file; choose another --out, or give --force to "
                       "replace it");
    }
  }
}

int run_reproduce(const Arguments& arguments) {
  const ArtifactOptions options{arguments.text("--out"),
                                seed_of(arguments),
                                arguments.has("--quick"),
                                arguments.text("--mutant"),
                                solver_of(arguments),
                                progress_meter(),
                                ROBP_VERSION,
                                build_commit()};
  if (!options.mutant.empty()) claim_of_mutant(options.mutant);
  const std::string& directory = options.directory;
  if (!arguments.has("--force")) refuse_others_files(directory);
  make_directory(directory + "/figures");
  require_writable(directory + "/index.html");
  const Artifact artifact = build_artifact(options);
  for (const Figure& figure : artifact.figures)
    write_file(fmt::format("{}/figures/{}.csv", directory, figure.id), csv_of(figure));
  write_file(directory + "/results.json", json_page(artifact.results));
  write_file(directory + "/timings.json",
             json_page({{"format", "robp-timings/1"}, {"seconds", artifact.timings}}));
  std::set<std::string> troubles;
  write_file(directory + "/index.html", page_of(artifact, troubles));
  for (const std::string& trouble : troubles) fmt::print(stderr, "robp: {}\n", trouble);

  const JsonView results(artifact.results);
  const std::string verdict = results.at("verdict").text();
  if (arguments.has("--json")) {
    print_json(artifact.results);
  } else {
    for (const JsonView& claim : results.at("claims").items()) {
      if (claim.has("witness"))
        fmt::print("REFUTED {}: {}\n", claim.at("id").text(), claim.at("witness").text());
      if (claim.has("doubt"))
        fmt::print("INCONCLUSIVE {}: {}\n", claim.at("id").text(), claim.at("doubt").text());
    }
    fmt::print("Report: {}/index.html\nCheck its certificates with: {}Verdict: {}\n", directory,
               checker_hint(directory + "/certificates"), verdict);
  }
  return verdict == "holds" ? 0 : verdict == "refuted" ? 1 : 3;
}

}  // namespace

Command reproduce_command() {
  return {"reproduce",
          "Run everything and write the paper's artifact as one report",
          {{"--out", "DIR", "Where to write index.html and its data", true},
           {"--quick", "", "A smoke test at reduced sizes"},
           {"--force", "", "Replace an index.html or data there that robp did not write"},
           kSeed,
           kMutant,
           kSolver,
           kSolverTime,
           kJobs,
           kJson},
          {"robp reproduce --quick --out report", "robp reproduce --out report"},
          run_reproduce};
}

}  // namespace robp::cli
