#include <fmt/format.h>

#include "inputs.hpp"
#include "reproduce/results.hpp"
#include "steps/free_algebra.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

void print_steps(const ProofResult& result) {
  std::vector<std::string> earned;
  if (result.has_steps()) earned.emplace_back("steps");
  if (result.is_symbolic()) earned.emplace_back("symbolic");
  if (!result.proof.complete) earned.emplace_back("only some steps");
  fmt::print("{}: {}\n", result.claim->id,
             earned.empty() ? "nothing is established" : joined(earned, "; "));
  const auto line = [](const std::string& name, const StepResult& step) {
    fmt::print("  {:<24} {:<6} {}\n", name, to_string(step.verdict), step.detail);
  };
  if (result.symbolic) line("free-algebra", *result.symbolic);
  for (std::size_t i = 0; i < result.steps.size(); ++i) {
    const Obligation& step = result.proof.obligations[i];
    line(step.name, result.steps[i]);
    if (!step.assumed.empty()) print_wrapped("    assumes: ", joined(step.assumed, "; "));
  }
  if (!result.steps.empty() && !result.claim->depends_on.empty())
    print_wrapped("  Given: ", joined(result.claim->depends_on));
  if (!result.steps.empty()) print_wrapped("  The steps leave out: ", result.proof.unchecked);
  fmt::print("\n");
}

/// The claims' Coq theorems. Where Coq ran, one that it did not accept leaves the run inconclusive.
Json theorems_of(const std::vector<const Claim*>& claims, std::vector<Verdict>& verdicts) {
  const Manifest& manifest = built_manifest();
  Json theorems = Json::array();
  for (const Claim* claim : claims) {
    const CoqStatement* const statement = manifest.find(claim->id);
    if (statement == nullptr) continue;
    theorems.push_back({{"claim", claim->id}});
    theorems.back().update(json_of(*statement));
    if (manifest.absent.empty())
      verdicts.push_back(statement->proved ? Verdict::holds : Verdict::inconclusive);
  }
  return theorems;
}

void print_theorems(const Json& theorems) {
  std::vector<std::string> proved;
  for (const JsonView& theorem : JsonView(theorems).items()) {
    if (theorem.at("proved").boolean()) proved.push_back(theorem.at("claim").text());
  }
  print_coq_advice();
  if (proved.empty()) return;
  print_wrapped("Proved: ", joined(proved));
  fmt::print("Coq {} accepted these, with no assumption, when robp was built. Sources: {}\n",
             built_manifest().coq_version, built_manifest().sources_sha256.substr(0, 16));
}

int run_prove(const Arguments& arguments) {
  const ProveOptions options{arguments.integer("--length", 16, 2, kMaxSymbolicLength),
                             arguments.integer("--level", 8, 1, 64), solver_of(arguments),
                             progress_meter()};
  const std::vector<const Claim*> claims = select_claims(arguments.list("--claim"));
  const std::string directory = arguments.text("--export");
  if (!directory.empty()) make_directory(directory);
  const std::vector<ProofResult> results = prove(claims, options);
  const int files = directory.empty() ? 0
                                      : export_queries(results, directory) +
                                            export_certificates(results, directory);
  std::vector<Verdict> verdicts;
  for (const ProofResult& result : results) {
    const Verdict worst = result.worst().verdict;
    verdicts.push_back(worst != Verdict::holds || result.has_steps() || result.is_symbolic()
                           ? worst
                           : Verdict::vacuous);
  }
  const Json theorems = theorems_of(claims, verdicts);
  for (const Claim* claim : arguments.has("--claim") ? claims : std::vector<const Claim*>{}) {
    const auto found = std::ranges::find(results, claim, &ProofResult::claim);
    const bool earned = found != results.end() && (found->has_steps() || found->is_symbolic());
    if (earned || built_manifest().proves(claim->id) || overall(verdicts) != Verdict::holds)
      continue;
    fmt::print(stderr, "robp: --claim names {}, which has no proof here\n", claim->id);
    verdicts.push_back(Verdict::inconclusive);
  }
  std::string recheck;
  if (arguments.has("--recheck")) {
    if (options.progress) options.progress("running coqchk, which takes minutes", 0, 1);
    const std::optional<std::string> trouble = recheck_proofs();
    if (options.progress) options.progress("running coqchk, which takes minutes", 1, 1);
    if (trouble) verdicts.push_back(Verdict::inconclusive);
    recheck = trouble ? "INCONCLUSIVE: " + *trouble
                      : "coqchk accepts the theorems and every library under them";
  }
  const Verdict verdict = overall(verdicts);

  if (arguments.has("--json")) {
    Json json = {{"verdict", to_string(verdict)},
                 {"obligations", obligations_of(results)},
                 {"coq", json_of(built_manifest())},
                 {"theorems", theorems}};
    if (!recheck.empty()) json["recheck"] = recheck;
    print_json(json);
    return exit_code(verdict);
  }
  for (const ProofResult& result : results) print_steps(result);
  print_theorems(theorems);
  if (results.empty() && theorems.empty())
    fmt::print("These claims have no proof here; `robp verify` checks them on instances.\n");
  if (!recheck.empty()) fmt::print("Recheck: {}\n", recheck);
  if (!directory.empty()) fmt::print("Wrote {} files to {}\n", files, directory);
  fmt::print("Verdict: {}\n", to_string(verdict));
  return exit_code(verdict);
}

}  // namespace

Command prove_command() {
  return {"prove",
          "List what Coq proved, and run the proof steps and the symbolic identities",
          {kClaim,
           {"--length", "N", "Longest program of the symbolic checks, a power of two (default 16)"},
           {"--level", "K", "Highest level of the symbolic checks (default 8)"},
           {"--recheck", "", "Also run coqchk on the compiled Coq proofs; this takes minutes"},
           {"--export", "DIR", "Write every query as SMT-LIB 2 and every certificate as JSON"},
           kSolver,
           kSolverTime,
           kJobs,
           kJson},
          {"robp prove", "robp prove --claim error-identity --length 64 --level 3",
           "robp prove --export proofs"},
          run_prove};
}

}  // namespace robp::cli
