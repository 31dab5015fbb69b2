#include "commands/search_output.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "names.hpp"
#include "programs/enumeration.hpp"
#include "robp/formats.hpp"
#include "scope.hpp"
#include "search/search_file.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

std::string replay_command(const std::string& claim, const Instance& instance,
                           const std::string& mutant, const std::string& path) {
  std::string command = fmt::format(
      "robp verify {} --claim {} --level {} --gamma {} --seed {} --quick --no-proofs",
      shell_quote(path), claim, instance.level, to_string(instance.gamma), instance.seed);
  if (instance.base_kind) command += " --base " + kBaseKinds.name(*instance.base_kind);
  if (instance.degree_bits) command += fmt::format(" --degree {}", 1 << *instance.degree_bits);
  return mutant.empty() ? command : command + " --mutant " + shell_quote(mutant);
}

/// Writes the program as DIRECTORY/NAME.json, with the shard's number if there are several.
std::string save_program(const SearchState& state, const std::string& directory,
                         const std::string& name, const Program& program) {
  make_directory(directory);
  std::string path =
      fmt::format("{}{}/{}{}.json", directory.starts_with('-') ? "./" : "", directory, name,
                  state.shards > 1 ? fmt::format("-shard-{}", state.shard) : "");
  write_file(path, format_program(program));
  return path;
}

Json save_worst(const SearchState& state, const std::string& directory) {
  Json saved = Json::array();
  for (const auto& [id, found] : state.findings.claims) {
    if (!found.tally.worst_ratio) continue;
    if (!found.worst || found.worst->ratio != *found.tally.worst_ratio) {
      fmt::print(stderr, "robp: {}: its worst instance was met by a build that kept none\n", id);
      continue;
    }
    const Instance& instance = found.worst->instance;
    const std::string path = save_program(state, directory, "worst-" + id, instance.program);
    saved.push_back({{"claim", id},
                     {"ratio", json_of(found.worst->ratio)},
                     {"file", path},
                     {"replay", replay_command(id, instance, state.plan.mutant, path)}});
  }
  return saved;
}

void print_saved(const JsonView& saved) {
  fmt::print("\n{}\n", saved.items().empty() ? "No claim has a worst instance to save."
                                             : "Saved each bound's worst instance. To replay it:");
  for (const JsonView& entry : saved.items()) fmt::print("  {}\n", entry.at("replay").text());
}

void print_plan(const SearchState& state) {
  const SearchPlan& plan = state.plan;
  fmt::print("{} search, length {}{}, width {}{}, levels up to {}, seed {}{}\n",
             plan.exhaustive ? "Exhaustive" : "Random", plan.exhaustive ? "" : "up to ",
             plan.length, plan.exhaustive ? "" : "up to ", plan.width, plan.level, plan.seed,
             state.shards > 1 ? fmt::format(", shard {}/{}", state.shard, state.shards) : "");
  for (const std::string& build : state.builds) fmt::print("Work by {}\n", excerpt(build, 200));
  if (!plan.mutant.empty()) fmt::print("The false variant {} is switched on.\n", plan.mutant);
  if (!plan.exhaustive) return;
  print_wrapped(
      "Bases: ",
      fmt::format(
          "one seeded base {} for each class of programs, renamed along with the program; gamma {}",
          plan.base_kind ? "of kind " + kBaseKinds.name(*plan.base_kind)
                         : "of each claim's own kind (noise for identities, extremal for bounds)",
          to_string(plan.gamma.value_or(Instance().gamma))));
}

void print_coverage(const SearchState& state, const Arguments& arguments) {
  std::vector<Row> rows{{"claim", "verdict", "evidence",
                         state.plan.exhaustive ? "classes" : "instances", "vacuous",
                         "nontrivial cases", "worst ratio"}};
  for (const std::string& id : state.plan.claims) {
    const Coverage found =
        state.findings.claims.contains(id) ? state.findings.claims.at(id) : Coverage{};
    rows.push_back(
        {id, to_string(state.verdict(id)), joined(state.evidence(id)), grouped(found.instances),
         found.instances == 0 ? "-" : fmt::format("{}%", 100 * found.vacuous / found.instances),
         grouped(found.tally.nontrivial), ratio_text(found.tally)});
  }
  fmt::print("\n");
  print_table(rows, "lllrrrr");
  std::vector<std::pair<std::string, Tally>> tallies;
  for (const auto& [id, found] : state.findings.claims) tallies.emplace_back(id, found.tally);
  print_claim_scope(tallies, arguments);
  fmt::print("\n");
  for (const auto& [id, found] : state.findings.claims) {
    if (!found.tally.doubt.empty()) fmt::print("INCONCLUSIVE {}: {}\n", id, found.tally.doubt);
    if (found.instances == 0 && !found.tally.skipped.empty())
      fmt::print("Skipped {}: {}\n", id, found.tally.skipped);
  }
  for (const auto& [aspect, counts] : state.findings.spread) {
    std::vector<std::pair<std::string, std::uint64_t>> sorted(counts.begin(), counts.end());
    std::ranges::stable_sort(sorted, {}, [](const auto& entry) {
      return std::isdigit(entry.first[0]) != 0 ? entry.first.size() : 0;
    });
    std::vector<std::string> parts;
    parts.reserve(sorted.size());
    for (const auto& [value, count] : sorted)
      parts.push_back(fmt::format("{} ({})", excerpt(value), count));
    print_wrapped(fmt::format("{:<7} ", excerpt(aspect)), joined(parts));
  }
  if (state.is_exhaustive()) {
    fmt::print(
        "Covered all {} labelled regular programs. Vacuous means that every case was trivial.\n",
        grouped(state.programs()));
  } else if (state.plan.exhaustive) {
    fmt::print(
        "Not exhaustive: every claim covered {} of the {} labelled programs.{}\n",
        grouped(state.programs()),
        grouped(labelled_program_count(state.plan.length, state.plan.width)),
        state.shards > 1 ? " Save each shard with --json and join them with `robp merge`." : "");
  }
}

}  // namespace

int report_search(const SearchState& state, const Arguments& arguments) {
  Json json = json_of(state);
  const auto& found = state.findings.counterexample;
  std::string path;
  if (found) {
    path = save_program(state, arguments.text("--out", "."), "counterexample-" + found->claim,
                        found->instance.program);
    json["counterexample"].update(
        {{"file", path},
         {"replay", replay_command(found->claim, found->instance, state.plan.mutant, path)}});
  } else if (arguments.has(kSaveWorst.name)) {
    json["saved"] = save_worst(state, arguments.text(kSaveWorst.name));
  }
  if (arguments.has("--json")) {
    print_json(json);
    return exit_code(state.verdict());
  }
  print_plan(state);
  if (found) {
    fmt::print("\nREFUTED {}: {}\nShrunk to length {} and width {}, and saved as {}\nReplay: {}\n",
               found->claim, excerpt(found->witness, 2000), found->instance.program.length(),
               found->instance.program.width, path,
               JsonView(json).at("counterexample").at("replay").text());
  } else {
    print_coverage(state, arguments);
    if (json.contains("saved")) print_saved(JsonView(json["saved"]));
  }
  std::map<Verdict, int> counts;
  for (const std::string& id : state.plan.claims) ++counts[state.verdict(id)];
  fmt::print("Verdict: {}{}{}\n", to_string(state.verdict()),
             found ? "" : " (" + counts_text(counts) + ")",
             !state.finished ? " (stopped before the end)"
             : state.named && state.verdict() == Verdict::inconclusive
                 ? ": a claim that --claim names does not hold"
                 : "");
  return exit_code(state.verdict());
}

}  // namespace robp::cli
