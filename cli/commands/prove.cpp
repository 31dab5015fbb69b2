#include <fmt/core.h>

#include "inputs.hpp"
#include "proofs/free_algebra.hpp"
#include "results.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

void print_proofs(const std::vector<ProofResult>& results) {
  for (const ProofResult& result : results) {
    std::vector<std::string> earned;
    if (result.is_proved()) earned.emplace_back("proved for all sizes");
    if (result.is_symbolic()) earned.emplace_back("symbolic");
    if (!result.proof.complete) earned.emplace_back("only part of a proof for all sizes");
    fmt::print("{}: {}\n", result.claim->id,
               earned.empty() ? "nothing is established" : joined(earned, "; "));
    const auto line = [](const std::string& name, const StepResult& step) {
      fmt::print("  {:<24} {:<6} {}\n", name, to_string(step.verdict), step.detail);
    };
    if (result.symbolic) line("free-algebra", *result.symbolic);
    for (std::size_t i = 0; i < result.steps.size(); ++i)
      line(result.proof.obligations[i].name, result.steps[i]);
    if (!result.steps.empty() && !result.claim->depends_on.empty())
      print_wrapped("  Given: ", joined(result.claim->depends_on));
    if (!result.steps.empty()) print_wrapped("  Not machine-checked: ", result.proof.unchecked);
    fmt::print("\n");
  }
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
    verdicts.push_back(worst != Verdict::holds || result.is_proved() || result.is_symbolic()
                           ? worst
                           : Verdict::vacuous);
  }
  const Verdict verdict = overall(verdicts);
  if (arguments.has("--json")) {
    print_json({{"verdict", to_string(verdict)}, {"obligations", obligations_of(results)}});
    return exit_code(verdict);
  }
  print_proofs(results);
  if (results.empty())
    fmt::print("These claims have no proof here; `robp verify` checks them on instances.\n");
  if (!directory.empty()) fmt::print("Wrote {} files to {}\n", files, directory);
  fmt::print("Verdict: {}\n", to_string(verdict));
  return exit_code(verdict);
}

}  // namespace

Command prove_command() {
  return {"prove",
          "Run the proofs for all sizes, and the identities for all matrices",
          {kClaim,
           {"--length", "N", "Longest program of the symbolic checks, a power of two (default 16)"},
           {"--level", "K", "Highest level of the symbolic checks (default 8)"},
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
