// Runs the symbolic checks and the proof steps.
#pragma once

#include "verify/claim.hpp"
#include "verify/progress.hpp"

namespace robp {

struct StepResult {
  Verdict verdict;
  /// What it rests on, or why it does not hold.
  std::string detail;
};

/// `holds` needs satisfiable hypotheses, Z3's `unsat`, and, if the obligation is nonlinear or has a
/// certificate, the checker's acceptance of it.
StepResult discharge(const Obligation& obligation, const Solver& solver);

struct ProveOptions {
  /// The free-algebra check covers every power-of-two length and every level up to these.
  int length = 16;
  int level = 8;
  Solver solver;
  Progress progress;
};

struct ProofResult {
  const Claim* claim;
  Proof proof;
  std::vector<StepResult> steps;
  std::optional<StepResult> symbolic;

  [[nodiscard]] bool has_steps() const;
  [[nodiscard]] bool is_symbolic() const;
  /// The worst verdict of any part, with that part's detail.
  [[nodiscard]] StepResult worst() const;
};

/// One result for each of the claims that has a proof of either kind.
std::vector<ProofResult> prove(const std::vector<const Claim*>& claims,
                               const ProveOptions& options);

/// These write each query as SMT-LIB, or each certificate as JSON, and return the number of files.
int export_queries(const std::vector<ProofResult>& results, const std::string& directory);
int export_certificates(const std::vector<ProofResult>& results, const std::string& directory);

}  // namespace robp
