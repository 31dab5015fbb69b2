#include <fmt/format.h>
#include <atomic>
#include <chrono>
#include <cmath>
#include <csignal>
#include <filesystem>

#include "arithmetic/size_limits.hpp"
#include "build.hpp"
#include "commands/search_output.hpp"
#include "inputs.hpp"
#include "names.hpp"
#include "robp/error.hpp"
#include "scope.hpp"
#include "search/search_file.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

constexpr int kDefaultRandomCases = 400;
constexpr auto kCheckpointPeriod = std::chrono::seconds(1);

std::atomic<bool> interrupted = false;

/// A second signal ends the process at once.
void on_signal(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

SearchPlan plan_of(const Arguments& arguments) {
  SearchPlan plan{arguments.has("--exhaustive")};
  if (plan.exhaustive == arguments.has("--random"))
    throw InputError("give either --random or --exhaustive");
  if (plan.exhaustive) {
    arguments.forbid({"--cases", "--time"}, "belongs to --random");
    if (!arguments.has("--length") || !arguments.has("--width"))
      throw InputError("--exhaustive needs --length and --width");
  } else if (arguments.has("--cases") || !arguments.has("--time")) {
    plan.cases = arguments.whole("--cases", kDefaultRandomCases, 1, INT64_MAX).get_ui();
  }
  plan.length = arguments.integer("--length", plan.length, 1, 1 << 16);
  plan.width = arguments.integer("--width", plan.width, 1, 256);
  if (arguments.has("--base")) plan.base_kind = kBaseKinds.parse(excerpt(arguments.text("--base")));
  const Instance settings = settings_of(arguments);
  plan.level = settings.level;
  if (arguments.has("--gamma")) plan.gamma = settings.gamma;
  plan.degree_bits = settings.degree_bits;
  plan.seed = settings.seed;
  plan.mutant = arguments.text("--mutant");
  plan.claims = searchable_claims(arguments.list("--claim"), plan.mutant);
  return plan;
}

SearchState starting_state(const Arguments& arguments) {
  SearchState state{plan_of(arguments)};
  state.named = arguments.has("--claim");
  state.builds = {build_name()};
  const std::string shard = arguments.text("--shard", "0/1");
  const std::vector<std::string_view> parts = split(shard, "/");
  if (parts.size() != 2) throw InputError("--shard: expected I/N, such as 0/4");
  const Arguments numbers{
      {{"--shard, its I", {std::string(parts[0])}}, {"--shard, its N", {std::string(parts[1])}}}};
  state.shards = numbers.integer("--shard, its N", 1, 1, 1'000'000);
  state.shard = numbers.integer("--shard, its I", 0, 0, state.shards - 1);

  const std::string path = arguments.text("--checkpoint");
  if (path == "-") throw InputError("--checkpoint: it must be a file");
  if (!path.empty()) require_writable(path);
  std::error_code unknown;
  if (!std::filesystem::exists(path, unknown)) return state;
  SearchState saved = read_search(path);
  // Another build may have had other claims to choose from.
  if (!state.named && !saved.named) state.plan.claims = saved.plan.claims;
  if (saved.plan != state.plan || saved.shard != state.shard || saved.shards != state.shards) {
    throw InputError(path +
                     ": this checkpoint is from a search with other settings; repeat them, or name "
                     "another file");
  }
  fmt::print(stderr, "robp: resuming from {} after {} units of work\n", path, saved.units_done);
  for (const std::string& build : saved.builds) {
    if (!state.builds.contains(build))
      fmt::print(stderr, "robp: it holds work by another build: {}\n", excerpt(build, 200));
  }
  saved.named = state.named;
  if (!saved.finished) saved.builds.merge(state.builds);
  return saved;
}

int search_or_resume(const Arguments& arguments) {
  using Clock = std::chrono::steady_clock;
  SearchState state = starting_state(arguments);
  const std::string path = arguments.text("--checkpoint");
  const std::chrono::duration<double> limit(arguments.seconds("--time", HUGE_VAL));
  for (const char* flag : {"--out", "--save-worst"}) {
    if (arguments.has(flag)) make_directory(arguments.text(flag));
  }
  const auto save = [&] {
    if (!path.empty()) write_file(path, json_page(json_of(state)));
  };
  const auto started = Clock::now();
  auto saved = started;
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  run_search(state, {[&](const SearchState&) {
                       if (Clock::now() - saved > kCheckpointPeriod) {
                         save();
                         saved = Clock::now();
                       }
                       return !interrupted && Clock::now() - started < limit;
                     },
                     progress_meter()});
  save();
  // A search with no number of cases is complete when its time is up. Its checkpoint can go on.
  if (!interrupted && !state.plan.exhaustive && state.plan.cases == 0) state.finished = true;
  return report_search(state, arguments);
}

}  // namespace

Command search_command() {
  return {
      "search",
      "Hunt for counterexamples, at random or over every regular program of a size",
      {{"--random", "", "Draw programs, bases, levels and gamma, growing in size"},
       {"--exhaustive", "", "Try every regular program of this length and width"},
       {"--length", "N", "The length; the largest one if random (default 32)"},
       {"--width", "W", "The width; the largest one if random (default 5)"},
       kClaim,
       {"--level", "K", "Highest level (default 3)"},
       {"--cases", "N", "Random: instances to try (default 400)"},
       {"--time", "SECONDS", "Random: stop after this long, such as 90 or 10m"},
       {"--base", "KIND", "One of: " + kBaseKinds.list() + " (default: chosen for each claim)"},
       kSeed,
       kGamma,
       kDegree,
       {"--shard", "I/N", "Do part I of N, counting from 0"},
       {"--checkpoint", "FILE", "Save progress here every second, and resume from it"},
       kMutant,
       kFailureFolder,
       kSaveWorst,
       kScope,
       kJobs,
       kJson},
      {"robp search --random --cases 100 --seed 7", "robp search --exhaustive --length 4 --width 2",
       "robp search --exhaustive --length 4 --width 2 --shard 0/2 --json > shard-0.json",
       "robp search --random --cases 20 --claim sv-main --save-worst worst",
       "robp search --random --mutant error-identity:swapped"},
      search_or_resume};
}

Command merge_command() {
  return {"merge",
          "Join the shards of a search; their digests catch accidents, not forgery",
          {{"FILE", "", "What `search --json` printed, one file for each shard", true, true},
           kFailureFolder,
           kSaveWorst,
           kScope,
           kJson},
          {"robp merge shard-*.json"},
          [](const Arguments& arguments) {
            std::vector<std::pair<std::string, SearchState>> files;
            for (const std::string& path : arguments.list("FILE"))
              files.emplace_back(path, read_search(path));
            return report_search(merge_shards(files), arguments);
          }};
}

}  // namespace robp::cli
