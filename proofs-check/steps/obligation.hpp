// One step of a proof for all sizes, as Z3 and robp-check see it. Coq's proofs do not use these.
#pragma once

#include <string>
#include <vector>

#include "steps/z3.hpp"

namespace robp {

struct Obligation {
  std::string name;
  std::string comment;
  /// The hypotheses alone, which must be satisfiable, and with the goal denied, which must not be.
  Query hypotheses;
  Query counterexample;
  /// For robp-check. A nonlinear obligation without one never counts.
  std::string certificate;
  /// Every hypothesis of the step, in words. The step does not show them.
  std::vector<std::string> assumed = {};
};

struct Proof {
  std::vector<Obligation> obligations;
  /// The reasoning that joins the obligations, which they do not check.
  std::string unchecked;
  /// False if the obligations are only some steps of a proof; they then earn no evidence.
  bool complete = true;
};

/// A linear obligation from SMT-LIB text: declarations and assertions, and a goal formula.
Obligation linear_obligation(std::string name, std::string comment, const std::string& logic,
                             const std::string& hypotheses, const std::string& goal,
                             std::vector<std::string> assumed);

}  // namespace robp
