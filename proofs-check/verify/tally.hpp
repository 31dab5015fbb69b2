// What a check found, in a form that adds up over instances.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "robp/verify.hpp"

namespace robp {

/// Refuted if any is; else inconclusive if any is; else holds if any does; else vacuous.
Verdict overall(const std::vector<Verdict>& verdicts);

/// The same, but if the user named these, a pass needs every one of them to hold.
Verdict overall(const std::vector<Verdict>& verdicts, bool named);

/// How much a note on a check's scope matters to its verdict.
enum class Caveat {
  /// It says what was sampled, or how.
  detail,
  /// The check ran on one block of the program.
  one_block,
  /// Some base did not meet the hypothesis.
  vacuous,
  /// Something that the user asked for was not checked.
  limit,
};

struct Tally {
  std::uint64_t cases = 0;
  /// Cases of the claim's own statement that could have failed, such as those with a nonzero error.
  std::uint64_t nontrivial = 0;
  /// Queries on which Z3 and the exact route agreed, and agreed again on a false variant.
  std::uint64_t solver_queries = 0;
  /// About the largest ratio of a measured side to its bound. For display and steering only.
  std::optional<Rational> worst_ratio;
  /// The first counterexample, the first reason for doubt, and the first reason for not running.
  std::string witness;
  std::string doubt;
  std::string skipped;
  /// Some check left out part of the statement or the program, or cannot speak for its renamings.
  bool partial = false;
  /// The claim has no check, and Coq proved it.
  bool by_proof_alone = false;
  /// What was left out or sampled.
  std::map<std::string, Caveat> notes;

  void note(std::string text, Caveat kind = Caveat::detail) {
    notes.emplace(std::move(text), kind);
  }

  /// Counts a case. describe() runs only for the first failure.
  template <class Describe>
  bool expect(bool holds, bool is_nontrivial, Describe describe) {
    ++cases;
    if (is_nontrivial) ++nontrivial;
    if (!holds && witness.empty()) witness = describe();
    return holds;
  }

  /// A side condition that is not the claim's statement. It can refute, but counts as no case.
  template <class Describe>
  void guard(bool holds, Describe describe) {
    if (!holds && witness.empty()) witness = describe();
  }

  void record_ratio(const Rational& ratio);
  /// Adds a later tally.
  void merge(const Tally& other);
  [[nodiscard]] Verdict verdict() const;
};

}  // namespace robp
