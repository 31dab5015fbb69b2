#include "commands/crosscheck_output.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include "arithmetic/numeric.hpp"
#include "inputs.hpp"
#include "markup.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

constexpr std::array kOutcomes{Outcome::passed,    Outcome::mismatch, Outcome::unsupported,
                               Outcome::malformed, Outcome::crash,    Outcome::timeout,
                               Outcome::unanswered};

std::string junit(const CrosscheckReport& report) {
  std::string cases;
  std::map<Verdict, int> counts;
  for (const OperationReport& operation : report.operations) {
    const Verdict verdict = operation.verdict();
    ++counts[verdict];
    cases += fmt::format(R"(  <testcase classname="robp.crosscheck" name="{}">)", operation.name);
    if (verdict == Verdict::skipped) cases += R"(<skipped message="unsupported"/>)";
    if (verdict == Verdict::refuted || verdict == Verdict::inconclusive) {
      cases += fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                           verdict == Verdict::refuted ? "failure" : "error",
                           to_string(operation.problem), escaped(operation.detail),
                           escaped(json_line(operation.request)));
    }
    cases += "</testcase>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuite name=\"robp crosscheck\" tests=\"{}\" failures=\"{}\" errors=\"{}\" "
      "skipped=\"{}\">\n{}</testsuite>\n",
      report.operations.size(), counts[Verdict::refuted], counts[Verdict::inconclusive],
      counts[Verdict::skipped], cases);
}

/// Saves a mismatch as a vectors file, and gives the command that replays it.
Json saved_mismatch(const OperationReport& operation, const Arguments& arguments) {
  const std::string directory = arguments.text("--out", ".");
  make_directory(directory);
  const std::string path = fmt::format("{}/mismatch-{}.json", directory, operation.name);
  std::vector<Json> requests = operation.earlier;
  requests.push_back(operation.request);
  write_file(path, json_page(vectors_of(requests)));
  std::string replay = "robp crosscheck --vectors " + shell_quote(path);
  if (arguments.has("--tolerance"))
    replay += " --tolerance " + shell_quote(arguments.text("--tolerance"));
  replay += " --";
  for (const std::string& word : arguments.list("COMMAND")) replay += " " + shell_quote(word);
  return {{"file", path},
          {"replay", replay},
          {"earlier_requests", operation.earlier.size()},
          {"repeats", !operation.is_unrepeatable}};
}

void print_problem(const OperationReport& operation, const Json& entry) {
  const JsonView request(operation.request);
  std::vector<std::string> sizes;
  if (request.has("program")) {
    const Program program = request.at("program").program();
    sizes.push_back(fmt::format("length {}, width {}", program.length(), program.width));
  }
  for (const char* key : {"from", "to", "level"}) {
    if (request.has(key)) sizes.push_back(fmt::format("{} {}", key, request.at(key).integer()));
  }
  if (operation.is_shrunk) sizes.emplace_back("after shrinking");
  fmt::print("\n{} in {}, case {}{}\n  {}\n", to_string(operation.problem), operation.name,
             request.at("id").count(), sizes.empty() ? "" : " (" + joined(sizes) + ")",
             operation.detail);
  for (const Mistake& mistake : operation.mistakes)
    fmt::print("  The answers fit the mistake {}: {}.\n", mistake.name, mistake.description);
  if (!operation.earlier.empty()) {
    fmt::print(
        "  This case alone does not show it, so a cache may be stale. The replay first repeats "
        "the last {} of the earlier requests.\n",
        operation.earlier.size());
  }
  if (operation.is_unrepeatable)
    fmt::print("  It did not recur in a new process, so the replay may not show it.\n");
  if (entry.contains("replay")) fmt::print("  Replay: {}\n", JsonView(entry).at("replay").text());
}

Json entry_of(const OperationReport& operation, const Arguments& arguments) {
  Json entry = {{"op", operation.name}, {"verdict", to_string(operation.verdict())}};
  for (const Outcome outcome : kOutcomes) entry[to_string(outcome)] = operation.count(outcome);
  entry.update({{"worst_distance", json_of(operation.worst_distance)},
                {"mistakes", Json::array()},
                {"ranges", operation.ranges},
                {"uncaught", operation.uncaught}});
  for (const Mistake& mistake : operation.mistakes) entry["mistakes"].push_back(mistake.name);
  if (operation.problem != Outcome::passed)
    entry.update({{"detail", operation.detail}, {"request", operation.request}});
  if (operation.problem == Outcome::mismatch && arguments.has("COMMAND"))
    entry.update(saved_mismatch(operation, arguments));
  return entry;
}

void print_operations(const CrosscheckReport& report) {
  std::vector<Row> rows{{"operation"}};
  for (const Outcome outcome : kOutcomes) rows[0].push_back(to_string(outcome));
  rows[0].emplace_back("worst distance");
  std::map<std::string, std::vector<std::string>> notes;
  for (const OperationReport& operation : report.operations) {
    Row& row = rows.emplace_back(Row{operation.name});
    for (const Outcome outcome : kOutcomes)
      row.push_back(operation.count(outcome) == 0 ? "-" : std::to_string(operation.count(outcome)));
    row.push_back(decimal(operation.worst_distance, 3, Rounding::up));
    if (operation.verdict() != Verdict::holds) continue;
    std::vector<std::string> sizes;
    sizes.reserve(operation.ranges.size());
    for (const auto& [key, range] : operation.ranges) {
      const std::string size = key == "to" ? "right end" : key;
      sizes.push_back(range.first == range.second
                          ? fmt::format("{} {} only", size, range.first)
                          : fmt::format("{} {} to {}", size, range.first, range.second));
    }
    if (!sizes.empty()) notes["passed at " + joined(sizes)].push_back(operation.name);
    if (!operation.uncaught.empty())
      notes["these mistakes would have passed too: " + joined(operation.uncaught)].push_back(
          operation.name);
  }
  for (const std::string& note : report.notes) notes[note].emplace_back("all");
  print_table(rows, "lrrrrrrrr");
  print_scope(notes);
}

/// The operations with no case that passed or mismatched.
std::vector<std::string> untested_operations(const CrosscheckReport& report) {
  std::vector<std::string> names;
  for (const OperationReport& operation : report.operations) {
    if (operation.count(Outcome::passed) + operation.count(Outcome::mismatch) == 0)
      names.push_back(operation.name);
  }
  return names;
}

void print_verdict(Verdict verdict, const CrosscheckReport& report, const Arguments& arguments) {
  std::vector<std::string> parts;
  for (const Outcome outcome : kOutcomes) {
    int count = 0;
    for (const OperationReport& operation : report.operations) count += operation.count(outcome);
    if (count > 0) parts.push_back(fmt::format("{} {}", count, to_string(outcome)));
  }
  if (arguments.has("--tolerance"))
    parts.push_back("tolerance " + excerpt(arguments.text("--tolerance")));
  if (verdict == Verdict::vacuous) parts.emplace_back("so nothing was checked");
  const std::string untested = joined(untested_operations(report));
  fmt::print("\nVerdict: {} ({}){}\n", to_string(verdict), joined(parts),
             untested.empty() ? "" : "; untested: " + untested);
}

}  // namespace

int report_crosscheck(const CrosscheckReport& report, const Arguments& arguments) {
  if (arguments.has("--junit")) write_file(arguments.text("--junit"), junit(report));
  Json entries = Json::array();
  for (const OperationReport& operation : report.operations)
    entries.push_back(entry_of(operation, arguments));
  // An operation that was asked for by name must not go unchecked.
  const auto skipped =
      std::ranges::find(report.operations, Verdict::skipped, &OperationReport::verdict);
  const bool unchecked = report.verdict() == Verdict::holds && arguments.has("--op") &&
                         skipped != report.operations.end();
  const bool declined =
      report.verdict() == Verdict::holds && arguments.has("--strict") &&
      std::ranges::any_of(report.operations, [](const OperationReport& operation) {
        return operation.count(Outcome::unsupported) > 0;
      });
  const Verdict verdict = unchecked || declined ? Verdict::inconclusive : report.verdict();
  if (arguments.has("--json")) {
    print_json({{"verdict", to_string(verdict)},
                {"operations", entries},
                {"untested", untested_operations(report)},
                {"notes", report.notes}});
    return exit_code(verdict);
  }
  print_operations(report);
  std::set<std::string> faults;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const OperationReport& operation = report.operations[i];
    if (operation.problem == Outcome::mismatch ||
        (operation.problem != Outcome::passed && faults.insert(operation.detail).second))
      print_problem(operation, entries[i]);
  }
  if (declined) fmt::print("\n--strict allows no unsupported case.\n");
  if (unchecked) fmt::print("\n--op names {}, which is unsupported.\n", skipped->name);
  if (verdict == Verdict::refuted && arguments.has("--grade") && !arguments.has("--vectors"))
    fmt::print(
        "\nThese are the cases of seed {}. If another seed made the requests, give its --seed.\n",
        seed_of(arguments));
  print_verdict(verdict, report, arguments);
  return exit_code(verdict);
}

}  // namespace robp::cli
