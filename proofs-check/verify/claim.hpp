// The registry of claims. Each file in claims/ defines one.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "steps/obligation.hpp"
#include "verify/tally.hpp"

namespace robp {

class Check;

/// What a check reads of the program, which decides the symmetries that a search may use.
enum class Reads {
  nothing,
  /// Each state's two successors, but not which bit leads to which.
  edges,
  labels,
};

/// A false variant of a claim. Users name it "<claim id>:<name>".
struct Mutant {
  std::string name;
  std::string change;
};

struct Claim {
  std::string id;
  /// Sorts the claims in the paper's order.
  int order;
  std::string place;
  std::string statement;
  std::vector<std::string> depends_on = {};
  Reads reads = Reads::edges;
  bool needs_regularity = false;
  /// Empty for a claim about the machine, which has only its Coq proof.
  std::function<void(Check&)> check = {};
  std::vector<Mutant> mutants = {};
  /// Checks the claim in the free algebra up to a length and a level.
  std::function<void(Tally&, int, int)> symbolic = {};
  std::function<Proof()> proof = {};

  [[nodiscard]] std::string source_file() const;
  [[nodiscard]] std::vector<std::string> mutant_names() const;
};

const std::vector<Claim>& all_claims();

/// These throw InputError, with the choices, on an unknown name.
const Claim& find_claim(const std::string& id);
const Claim& claim_of_mutant(const std::string& mutant);

/// The named claims in the paper's order. With no names: the mutant's claim, or else all.
std::vector<const Claim*> select_claims(const std::vector<std::string>& ids,
                                        const std::string& mutant = {});

}  // namespace robp
