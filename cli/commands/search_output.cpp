#include "commands/search_output.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "names.hpp"
#include "programs/enumeration.hpp"
#include "robp/formats.hpp"
#include "search/search_file.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

std::string replay_command(const Counterexample& found, const std::string& mutant,
                           const std::string& path) {
  const Instance& instance = found.instance;
  std::string command = fmt::format(
      "robp verify {} --claim {} --level {} --gamma {} --seed {} --quick --no-proofs",
      shell_quote(path), found.claim, instance.level, to_string(instance.gamma), instance.seed);
  if (instance.base_kind) command += " --base " + kBaseKinds.name(*instance.base_kind);
  if (instance.degree_bits) command += fmt::format(" --degree {}", 1 << *instance.degree_bits);
  return mutant.empty() ? command : command + " --mutant " + shell_quote(mutant);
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

void print_coverage(const SearchState& state) {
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
  std::map<std::string, std::vector<std::string>> notes;
  for (const auto& [id, found] : state.findings.claims) {
    for (const std::string& note : found.tally.notes) notes[note].push_back(id);
  }
  print_scope(notes);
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
    const std::string directory = arguments.text("--out", ".");
    make_directory(directory);
    const std::string shard = state.shards > 1 ? fmt::format("-shard-{}", state.shard) : "";
    path = fmt::format("{}{}/counterexample-{}{}.json", directory.starts_with('-') ? "./" : "",
                       directory, found->claim, shard);
    write_file(path, format_program(found->instance.program));
    json["counterexample"].update(
        {{"file", path}, {"replay", replay_command(*found, state.plan.mutant, path)}});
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
               replay_command(*found, state.plan.mutant, path));
  } else {
    print_coverage(state);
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
