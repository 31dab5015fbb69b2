#include "verify/prove.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "checker/checker.hpp"
#include "robp/error.hpp"
#include "steps/free_algebra.hpp"
#include "text_file.hpp"
#include "verify/parallel.hpp"

namespace robp {
namespace {

StepResult run_symbolic(const Claim& claim, int length, int level) {
  Tally tally;
  // An interval of a shorter program is an interval of this one, with the same recursion.
  claim.symbolic(tally, length, level);
  if (!tally.witness.empty()) return {Verdict::refuted, tally.witness};
  return {tally.verdict(),
          fmt::format("{} equalities in the free algebra ({} nontrivial), n <= {}, k <= {}",
                      tally.cases, tally.nontrivial, length, level)};
}

/// M⁽ᵏ⁾ has about (e·n/2k)ᵏ·(log n)ᵏ words until it becomes exact, and never more than the tilings.
void require_feasible(int length, int level) {
  require_range("the symbolic length", length, 2, kMaxSymbolicLength);
  require_range("the symbolic level", level, 1, 64);
  if (!is_power_of_two(length)) throw InputError("the symbolic length must be a power of two");
  double words = 1;
  for (int k = 1; k <= std::min(level, length / 2); ++k) words *= 1.0 * length / k;
  words = std::min(words, std::pow(1.51, length));
  const char* const advice = "--length 64 --level 3 or --length 16 --level 8 would work";
  require_memory(words * length * length * 30, "the symbolic proof", advice);
  require_steps(words * std::pow(length, 3) * level * level, "the symbolic proof", advice);
}

}  // namespace

StepResult discharge(const Obligation& obligation, const Solver& solver) {
  const SolverReply reachable = solver.solve(obligation.hypotheses);
  if (reachable.answer == Answer::unknown) return {Verdict::inconclusive, reachable.trouble};
  const SolverReply reply = solver.solve(obligation.counterexample);
  if (reply.answer == Answer::unknown) return {Verdict::inconclusive, reply.trouble};

  std::string rejection = "there is no certificate";
  try {
    if (!obligation.certificate.empty()) {
      checker::check(obligation.certificate);
      if (reachable.answer == Answer::sat && reply.answer == Answer::unsat) {
        return {Verdict::holds, "Z3 and certificate"};
      }
      return {Verdict::inconclusive,
              "DISAGREEMENT: the certificate is valid but Z3 contradicts it"};
    }
  } catch (const std::runtime_error& error) {
    rejection = std::string("the certificate is rejected: ") + error.what();
  }
  if (reply.answer == Answer::sat) return {Verdict::refuted, "Z3 finds a counterexample"};
  if (reachable.answer == Answer::unsat) {
    return {Verdict::vacuous, "Z3 finds the hypotheses unsatisfiable"};
  }
  if (obligation.counterexample.is_nonlinear() || !obligation.certificate.empty()) {
    return {Verdict::inconclusive, "Z3 says unsat, but " + rejection};
  }
  return {Verdict::holds, "Z3, linear"};
}

bool ProofResult::has_steps() const {
  return proof.complete && !steps.empty() && std::ranges::all_of(steps, [](const auto& step) {
           return step.verdict == Verdict::holds;
         });
}

bool ProofResult::is_symbolic() const { return symbolic && symbolic->verdict == Verdict::holds; }

StepResult ProofResult::worst() const {
  StepResult result = symbolic.value_or(StepResult{Verdict::holds, {}});
  // A symbolic run too small to be nontrivial only earns nothing. A vacuous step is a broken proof.
  if (result.verdict == Verdict::vacuous) result.verdict = Verdict::holds;
  for (int i = 0; i < size_of(steps); ++i) {
    if (steps[i].verdict == Verdict::holds || result.verdict == Verdict::refuted) continue;
    result = {steps[i].verdict == Verdict::refuted ? Verdict::refuted : Verdict::inconclusive,
              fmt::format("proof step {}: {}", proof.obligations[i].name, steps[i].detail)};
  }
  return result;
}

std::vector<ProofResult> prove(const std::vector<const Claim*>& claims,
                               const ProveOptions& options) {
  require_feasible(options.length, options.level);
  std::vector<ProofResult> results;
  for (const Claim* claim : claims) {
    if (!claim->proof && !claim->symbolic) continue;
    Proof proof = claim->proof ? claim->proof() : Proof{};
    const std::size_t count = proof.obligations.size();
    results.push_back({claim, std::move(proof), std::vector<StepResult>(count), std::nullopt});
  }
  std::vector<std::function<void()>> tasks;
  for (ProofResult& result : results) {
    if (!result.claim->symbolic) continue;
    tasks.emplace_back(
        [&] { result.symbolic = run_symbolic(*result.claim, options.length, options.level); });
  }
  for (ProofResult& result : results) {
    for (int i = 0; i < size_of(result.steps); ++i) {
      tasks.emplace_back(
          [&, i] { result.steps[i] = discharge(result.proof.obligations[i], options.solver); });
    }
  }
  run_tasks(tasks, "proving", options.progress);
  return results;
}

int export_certificates(const std::vector<ProofResult>& results, const std::string& directory) {
  make_directory(directory);
  int files = 0;
  for (const ProofResult& result : results) {
    for (const Obligation& step : result.proof.obligations) {
      if (step.certificate.empty()) continue;
      write_file(fmt::format("{}/{}.{}.json", directory, result.claim->id, step.name),
                 step.certificate);
      ++files;
    }
  }
  return files;
}

int export_queries(const std::vector<ProofResult>& results, const std::string& directory) {
  make_directory(directory);
  int files = 0;
  for (const ProofResult& result : results) {
    for (const Obligation& step : result.proof.obligations) {
      const std::string stem = fmt::format("{}/{}.{}", directory, result.claim->id, step.name);
      const std::string heading =
          fmt::format("robp: claim {}, step {}\n{}\n", result.claim->id, step.name, step.comment);
      write_file(stem + ".smt2",
                 smt_file(step.counterexample, heading + "The goal is denied, so unsat proves it.",
                          Answer::unsat));
      write_file(stem + ".hypotheses.smt2",
                 smt_file(step.hypotheses, heading + "The hypotheses alone: sat means not vacuous.",
                          Answer::sat));
      files += 2;
    }
  }
  return files;
}

}  // namespace robp
