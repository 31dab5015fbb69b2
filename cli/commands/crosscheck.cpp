#include <fmt/format.h>
#include <bit>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "commands/crosscheck_output.hpp"
#include "inputs.hpp"
#include "robp/error.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

std::vector<Flag> with_shared_flags(std::vector<Flag> flags) {
  std::vector<std::string> names;
  for (const Operation& operation : all_operations()) names.push_back(operation.name);
  flags.insert(flags.end(),
               {{"--op", "NAME", "Only this operation; may be repeated. One of: " + joined(names),
                 false, true},
                {"--cases", "N",
                 "Drawn cases for each operation (default 40, at most 999), beside its probes"},
                {"--length", "N", "Add cases of this length"},
                {"--width", "W", "Add cases of this width"},
                {"--level", "K", "Add cases at this level"},
                {"--padded", "", "Add cases whose length is not a power of two"},
                {"--sized-cases", "N",
                 "How many cases those four flags add for each operation (default 8, at most 999)"},
                {"--strict", "", "Exit 3 if any case is unsupported"},
                kSeed,
                {"--vectors", "FILE", "Take the cases from this file instead"},
                {"--tolerance", "T", "Accept numbers within this distance, for floating point"},
                {"--junit", "FILE", "Also write the result as JUnit XML"},
                kJson});
  return flags;
}

std::optional<Sizes> sizes_of(const Arguments& arguments) {
  const bool padded = arguments.has("--padded");
  if (!padded && !arguments.has("--length") && !arguments.has("--width") &&
      !arguments.has("--level")) {
    arguments.forbid({"--sized-cases"}, "needs --length, --width, --level or --padded");
    return std::nullopt;
  }
  const int level = arguments.integer("--level", 3, 0, kMaxLevel);
  // From level n/2 on every level is exact, so a high level needs a long program.
  const int usual = static_cast<int>(std::bit_ceil(std::max(16U, 2U * level + 2)));
  int length = arguments.integer("--length", usual, 2, 1 << 16);
  if (padded && is_power_of_two(length)) length = std::max(3, length - 1 - length / 8);
  if (!padded && !is_power_of_two(length))
    throw InputError(fmt::format("--length: {} is not a power of two; add --padded", length));
  return Sizes{length, arguments.integer("--width", 4, 1, 256), level,
               arguments.has("--sized-cases")
                   ? std::optional(arguments.integer("--sized-cases", 1, 1, kMaxCases))
                   : std::nullopt};
}

std::vector<Json> requests_of(const Arguments& arguments) {
  if (!arguments.has("--vectors")) {
    return make_requests(seed_of(arguments),
                         arguments.integer("--cases", kDefaultCases, 1, kMaxCases),
                         arguments.list("--op"), sizes_of(arguments));
  }
  arguments.forbid(
      {"--seed", "--cases", "--op", "--length", "--width", "--level", "--padded", "--sized-cases"},
      "cannot go with --vectors, which fixes the cases");
  return read_vectors(arguments.text("--vectors"), abs(arguments.rational("--tolerance")));
}

int grade(const Arguments& arguments,
          const std::function<Respondent(std::vector<Json>&)>& make_respondent) {
  const Rational tolerance = arguments.rational("--tolerance");
  if (tolerance < 0) throw InputError("--tolerance: it must not be negative");
  require_writable(arguments.text("--junit", "-"));
  std::vector<Json> requests = requests_of(arguments);
  const std::size_t made = requests.size();
  const Respondent respondent = make_respondent(requests);
  CrosscheckReport report = crosscheck(requests, respondent, tolerance, progress_meter());
  if (requests.size() < made) {
    report.notes.push_back(fmt::format(
        "the file answers none of the {} probes (ids from {}), so close decisions, long seeds and "
        "larger sizes are untested",
        made - requests.size(), kProbeIds + 1));
  }
  return report_crosscheck(report, arguments);
}

/// A reply that no case asks for would go ungraded. Only --op may leave replies out. A file that
/// answers no probe at all is graded without them.
Respondent answers_of(const Arguments& arguments, std::vector<Json>& requests) {
  const std::string path = arguments.text("--grade");
  std::map<std::uint64_t, Json> replies = read_replies(path);
  std::set<std::uint64_t> strays;
  for (const auto& [id, reply] : replies) {
    if (is_selected(id, arguments.list("--op"))) strays.insert(id);
  }
  for (const Json& request : requests) strays.erase(JsonView(request).at("id").count());
  if (!strays.empty()) {
    throw InputError(fmt::format(
        "{}: no case has the id {} ({} replies in all would go ungraded); give the --cases or "
        "--vectors that made the requests",
        path, *strays.begin(), strays.size()));
  }
  if (!arguments.has("--vectors") && replies.lower_bound(kProbeIds) == replies.end()) {
    std::erase_if(requests, [](const Json& request) {
      return JsonView(request).at("id").count() / kProbeIds == 1;
    });
  }
  return file_respondent(std::move(replies));
}

int run_vectors(const Arguments& arguments) {
  if (arguments.has("--grade")) {
    arguments.forbid({"--requests", "--out"}, "cannot go with --grade");
    return grade(arguments,
                 [&](std::vector<Json>& requests) { return answers_of(arguments, requests); });
  }
  arguments.forbid({"--tolerance", "--junit", "--strict"}, "belongs to --grade");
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
           {"--timeout", "SECONDS", "Limit for each reply (default 60)"},
           {"--out", "DIR", "Where to save a mismatch (default: the current folder)"}}),
      {"robp crosscheck -- python3 examples/exact.py",
       "robp crosscheck --tolerance 1e-9 -- python3 examples/floating.py"},
      [](const Arguments& arguments) {
        if (!arguments.has("COMMAND"))
          throw InputError("name the program to test, as in: robp crosscheck -- python3 mine.py");
        return grade(arguments, [&](const std::vector<Json>&) {
          return child_respondent(arguments.list("COMMAND"), arguments.seconds("--timeout", 60));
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
