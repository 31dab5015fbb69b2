#include "crosscheck/crosscheck.hpp"

#include <fmt/core.h>

#include "inputs.hpp"
#include "markup.hpp"
#include "numeric.hpp"
#include "robp/error.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

constexpr std::array kOutcomes{Outcome::passed,    Outcome::mismatch, Outcome::unsupported,
                               Outcome::malformed, Outcome::crash,    Outcome::timeout,
                               Outcome::unanswered};

std::vector<Flag> with_shared_flags(std::vector<Flag> flags) {
  std::vector<std::string> names;
  for (const Operation& operation : all_operations()) names.push_back(operation.name);
  flags.insert(flags.end(),
               {{"--op", "NAME", "Only this operation; may be repeated. One of: " + joined(names),
                 false, true},
                {"--cases", "N", "Cases for each operation (default 40)"},
                kSeed,
                {"--vectors", "FILE", "Take the cases from this file instead"},
                {"--tolerance", "T", "Accept numbers within this distance, for floating point"},
                {"--junit", "FILE", "Also write the result as JUnit XML"},
                kJson});
  return flags;
}

std::vector<Json> requests_of(const Arguments& arguments) {
  if (!arguments.has("--vectors")) {
    return make_requests(seed_of(arguments),
                         arguments.integer("--cases", kDefaultCases, 1, kMaxCases),
                         arguments.list("--op"));
  }
  arguments.forbid({"--seed", "--cases", "--op"},
                   "cannot go with --vectors, which fixes the cases");
  return read_vectors(arguments.text("--vectors"));
}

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

/// Saves a mismatch as a vectors file of one case, and gives the command that replays it.
Json saved_mismatch(const OperationReport& operation, const Arguments& arguments) {
  const std::string directory = arguments.text("--out", ".");
  make_directory(directory);
  const std::string path = fmt::format("{}/mismatch-{}.json", directory, operation.name);
  write_file(path, json_page(vectors_of({operation.request})));
  std::string replay = "robp crosscheck --vectors " + shell_quote(path);
  if (arguments.has("--tolerance"))
    replay += " --tolerance " + shell_quote(arguments.text("--tolerance"));
  replay += " --";
  for (const std::string& word : arguments.list("COMMAND")) replay += " " + shell_quote(word);
  return {{"file", path}, {"replay", replay}};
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
  fmt::print("\n{} in {}, case {}{}\n  {}\n", to_string(operation.problem), operation.name,
             request.at("id").count(), sizes.empty() ? "" : " (" + joined(sizes) + ")",
             operation.detail);
  for (const Mistake& mistake : operation.mistakes)
    fmt::print("  The answers fit the mistake {}: {}.\n", mistake.name, mistake.description);
  if (entry.contains("replay")) fmt::print("  Replay: {}\n", JsonView(entry).at("replay").text());
}

int grade(const Arguments& arguments, const std::function<Respondent()>& respondent) {
  const Rational tolerance = arguments.rational("--tolerance");
  if (tolerance < 0) throw InputError("--tolerance: it must not be negative");
  require_writable(arguments.text("--junit", "-"));
  const std::vector<Json> requests = requests_of(arguments);
  const CrosscheckReport report = crosscheck(requests, respondent(), tolerance, progress_meter());
  if (arguments.has("--junit")) write_file(arguments.text("--junit"), junit(report));

  Json entries = Json::array();
  std::vector<Row> rows{{"operation"}};
  for (const Outcome outcome : kOutcomes) rows[0].push_back(to_string(outcome));
  rows[0].emplace_back("worst distance");
  for (const OperationReport& operation : report.operations) {
    Json entry = {{"op", operation.name}, {"verdict", to_string(operation.verdict())}};
    Row& row = rows.emplace_back(Row{operation.name});
    for (const Outcome outcome : kOutcomes) {
      entry[to_string(outcome)] = operation.count(outcome);
      row.push_back(operation.count(outcome) == 0 ? "-" : std::to_string(operation.count(outcome)));
    }
    row.push_back(decimal(operation.worst_distance, 3, Rounding::up));
    entry.update(
        {{"worst_distance", json_of(operation.worst_distance)}, {"mistakes", Json::array()}});
    for (const Mistake& mistake : operation.mistakes) entry["mistakes"].push_back(mistake.name);
    if (operation.problem != Outcome::passed)
      entry.update({{"detail", operation.detail}, {"request", operation.request}});
    if (operation.problem == Outcome::mismatch && arguments.has("COMMAND"))
      entry.update(saved_mismatch(operation, arguments));
    entries.push_back(std::move(entry));
  }
  const Verdict verdict = report.verdict();
  if (arguments.has("--json")) {
    print_json({{"verdict", to_string(verdict)}, {"operations", entries}});
    return exit_code(verdict);
  }
  print_table(rows, "lrrrrrrrr");
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (report.operations[i].problem != Outcome::passed)
      print_problem(report.operations[i], entries[i]);
  }
  fmt::print("\nVerdict: {}{}\n", to_string(verdict),
             verdict == Verdict::vacuous ? " (nothing was checked)" : "");
  return exit_code(verdict);
}

int run_vectors(const Arguments& arguments) {
  if (arguments.has("--grade")) {
    arguments.forbid({"--requests", "--out"}, "cannot go with --grade");
    return grade(arguments,
                 [&] { return file_respondent(read_replies(arguments.text("--grade"))); });
  }
  arguments.forbid({"--tolerance", "--junit"}, "belongs to --grade");
  const std::vector<Json> requests = requests_of(arguments);
  std::string lines;
  for (const Json& request : requests) lines += json_line(request) + "\n";
  write_file(arguments.text("--out", "-"),
             arguments.has("--requests") ? lines : json_page(vectors_of(requests)));
  return 0;
}

}  // namespace

Command crosscheck_command() {
  return {
      "crosscheck",
      "Test another implementation over a line protocol (docs/crosscheck.md)",
      with_shared_flags(
          {{"COMMAND", "", "After --: the program to test, and its arguments", false, true},
           {"--timeout", "SECONDS", "Limit for each reply (default 10)"},
           {"--out", "DIR", "Where to save a mismatch (default: the current folder)"}}),
      {"robp crosscheck -- python3 examples/exact.py",
       "robp crosscheck --tolerance 1e-9 -- python3 examples/floating.py"},
      [](const Arguments& arguments) {
        if (!arguments.has("COMMAND"))
          throw InputError("name the program to test, as in: robp crosscheck -- python3 mine.py");
        return grade(arguments, [&] {
          return child_respondent(arguments.list("COMMAND"), arguments.seconds("--timeout", 10));
        });
      }};
}

Command vectors_command() {
  return {"vectors",
          "Write the cross-check's cases for offline use, or grade a file of answers",
          with_shared_flags(
              {{"--requests", "", "Write only the requests, one on each line"},
               {"--grade", "FILE", "Grade these replies, one on each line or in a JSON array"},
               kOut}),
          {"robp vectors > vectors.json",
           "robp vectors --requests | python3 examples/exact.py > answers.jsonl",
           "robp vectors --grade answers.jsonl"},
          run_vectors};
}

}  // namespace robp::cli
