// The main job: every chosen claim on every instance, and the proofs that go with the claims.
#pragma once

#include "verify/check.hpp"
#include "verify/prove.hpp"

namespace robp {

/// How far `verify` takes the symbolic checks. `prove` goes further.
inline constexpr int kVerifySymbolicLength = 16;
inline constexpr int kVerifySymbolicLevel = 3;

struct VerifyOptions {
  CheckOptions check;
  /// Without these, no proof is run and none is reported.
  std::optional<ProveOptions> proofs;
  Progress progress;
  /// Whether Coq proved a claim. It counts only with `proofs`.
  std::function<bool(const std::string& id)> proved = {};
};

struct ClaimResult {
  const Claim* claim;
  Tally tally;
  /// Only what this run earned, strongest first.
  std::vector<std::string> evidence;
  std::vector<std::string> certificates;
};

struct Conclusion {
  Verdict verdict;
  /// Why the run is no pass though nothing failed.
  std::string reason;
};

struct Verification {
  std::vector<ClaimResult> claims;
  std::vector<ProofResult> proofs;

  /// With `named`, every claim must hold.
  [[nodiscard]] Verdict verdict(bool named = false) const;
  /// The same, but a program that the user gave must also have had a nontrivial case.
  [[nodiscard]] Conclusion conclude(bool named, bool given_program) const;
  /// Writes the instance and proof certificates. Returns the number of files.
  [[nodiscard]] int write_certificates(const std::string& directory) const;
};

Verification verify(const std::vector<const Claim*>& claims, const std::vector<Instance>& instances,
                    const VerifyOptions& options);

/// The first witness against the mutant on these instances, or "" if it survives them all.
std::string refute_mutant(const std::string& mutant, const std::vector<Instance>& instances);

/// Seeded programs from every family, with the settings of `model`. With `vary_gamma`, some of them
/// take smaller values of γ.
std::vector<Instance> standard_instances(const Instance& model, bool vary_gamma);

}  // namespace robp
