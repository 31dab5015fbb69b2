#include <fmt/format.h>

#include "inputs.hpp"
#include "names.hpp"
#include "programs/transitions.hpp"
#include "reproduce/results.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "scope.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

std::vector<Instance> instances_of(const Arguments& arguments, Json& header) {
  Instance model = settings_of(arguments);
  model.quick = arguments.has("--quick");
  header["level"] = model.level;
  model.effort = arguments.integer("--effort", 1, 1, kMaxEffort);
  header["seed"] = model.seed;
  if (arguments.has("--mutant")) header["mutant"] = arguments.text("--mutant");
  const bool base_file = arguments.has("--base") && !model.base_kind;
  if (!arguments.has("PROGRAM")) {
    arguments.forbid({"--length"}, "belongs to a PROGRAM that is an automaton");
    if (base_file) throw InputError("--base: a base file needs the PROGRAM that it belongs to");
    return standard_instances(model, !arguments.has("--gamma"));
  }
  const Program program = load_program(arguments);
  model.program = padded(program);
  if (base_file) model.base = std::make_shared<Base>(read_base(arguments.text("--base"), program));
  header["length"] = program.length();
  header["padded_length"] = model.program.length();
  header["width"] = program.width;
  if (const auto obstacle = find_irregularity(program)) header["not_regular"] = describe(*obstacle);
  return {model};
}

void print_header(const Json& header, std::size_t instances) {
  const JsonView view(header);
  if (view.has("mutant"))
    fmt::print("The false variant {} is switched on.\n", view.at("mutant").text());
  const std::string settings =
      fmt::format("levels up to {}, seed {}", view.at("level").integer(), view.at("seed").count());
  if (!view.has("width")) return fmt::print("{} seeded programs, {}\n\n", instances, settings);
  const int length = view.at("length").integer();
  const int whole = view.at("padded_length").integer();
  fmt::print("Length {}{}, width {}, {}\n", length,
             length == whole ? "" : fmt::format(" (padded to {} with identity layers)", whole),
             view.at("width").integer(), settings);
  if (view.has("not_regular")) {
    print_wrapped("Not regular: ",
                  view.at("not_regular").text() +
                      ". `robp convert PROGRAM --regular` writes an equivalent regular program.");
  }
  fmt::print("\n");
}

void print_notes(const Verification& verification, const Arguments& arguments) {
  std::vector<std::pair<std::string, Tally>> tallies;
  for (const ClaimResult& result : verification.claims) {
    Tally& tally = tallies.emplace_back(result.claim->id, result.tally).second;
    if (tally.verdict() == Verdict::skipped || (arguments.has("PROGRAM") && !tally.skipped.empty()))
      tally.note("skipped: " + tally.skipped, Caveat::limit);
  }
  print_claim_scope(tallies, arguments);
}

void print_results(const Verification& verification, const Conclusion& conclusion,
                   const Arguments& arguments) {
  std::vector<Row> rows{
      {"claim", "verdict", "evidence", "nontrivial", "cases", "Z3", "worst ratio"}};
  std::map<Verdict, int> counts;
  for (const auto& [claim, tally, evidence, certificates] : verification.claims) {
    rows.push_back({claim->id, to_string(tally.verdict()), joined(evidence),
                    grouped(tally.nontrivial), grouped(tally.cases),
                    tally.solver_queries == 0 ? "-" : grouped(tally.solver_queries),
                    ratio_text(tally)});
    ++counts[tally.verdict()];
  }
  print_table(rows, "lllrrrr");
  print_notes(verification, arguments);
  fmt::print("\n");
  for (const ClaimResult& result : verification.claims) {
    if (!result.tally.witness.empty())
      fmt::print("REFUTED {}: {}\n", result.claim->id, result.tally.witness);
    if (!result.tally.doubt.empty())
      fmt::print("INCONCLUSIVE {}: {}\n", result.claim->id, result.tally.doubt);
  }
  fmt::print("Verdict: {} ({}){}\n", to_string(conclusion.verdict), counts_text(counts),
             conclusion.reason.empty() ? "" : ": " + conclusion.reason);
}

int run_verify(const Arguments& arguments) {
  const std::string mutant = arguments.text("--mutant");
  const std::vector<const Claim*> claims = select_claims(arguments.list("--claim"), mutant);
  Json json = {{"verdict", nullptr}};
  const std::vector<Instance> instances = instances_of(arguments, json);
  const std::string directory = arguments.text("--certificates");
  const Solver solver = solver_of(arguments);
  if (!directory.empty()) make_directory(directory);

  VerifyOptions options{
      {mutant, solver, !directory.empty()}, std::nullopt, progress_meter(), is_proved};
  if (!arguments.has("--no-proofs"))
    options.proofs = {kVerifySymbolicLength, kVerifySymbolicLevel, solver, options.progress};
  const Verification verification = verify(claims, instances, options);
  const int files = directory.empty() ? 0 : verification.write_certificates(directory);

  const Conclusion conclusion =
      verification.conclude(arguments.has("--claim"), arguments.has("PROGRAM"));
  if (arguments.has("--json")) {
    json["verdict"] = to_string(conclusion.verdict);
    if (!conclusion.reason.empty()) json["reason"] = conclusion.reason;
    for (const ClaimResult& result : verification.claims) json["claims"].push_back(json_of(result));
    json["coq"] = json_of(built_manifest());
    json["obligations"] = obligations_of(verification.proofs);
    print_json(json);
  } else {
    if (options.proofs) print_coq_advice();
    print_header(json, instances.size());
    print_results(verification, conclusion, arguments);
    if (!directory.empty())
      fmt::print("Wrote {} certificates.{}", files,
                 files == 0 ? "\n" : " Check them with: " + checker_hint(directory));
  }
  return exit_code(conclusion.verdict);
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check the paper's claims on a program, or on a seeded set of programs",
      {{kProgram.name, kProgram.value, kProgram.help},
       kClaim,
       base_flag(false),
       {"--level", "K", "Highest level to check (default 3)"},
       kSeed,
       kGamma,
       kDegree,
       {"--certificates", "DIR", "Write certificates for robp-check or robp-oracle check"},
       kMutant,
       {"--no-proofs", "", "Leave out all evidence but the instances"},
       {"--quick", "", "Use the smaller checks that `search` runs"},
       {"--effort", "E", "Spend up to E times the usual work, to cover more of a large program"},
       kScope,
       kRoot,
       kSteps,
       kSolver,
       kSolverTime,
       kJobs,
       kJson},
      {"robp verify", "robp verify examples/slow-mixing.json --level 4",
       "robp verify --claim sv-main --certificates certificates",
       "robp verify --claim lemma:identity --scope", "robp verify --mutant error-identity:sign"},
      run_verify};
}

}  // namespace robp::cli
