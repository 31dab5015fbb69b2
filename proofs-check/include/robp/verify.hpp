// The exact checks of `robp verify` on one program. They run neither Z3 nor Coq, and report no
// evidence from either. Link robp::verify.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"

namespace robp {

enum class Verdict { holds, refuted, vacuous, inconclusive, skipped };

std::string to_string(Verdict verdict);

struct VerifySettings {
  /// Ids, or labels of the paper; each must then hold. By default, every claim that reads a
  /// program.
  std::vector<std::string> claims = {};
  /// The highest level to check.
  int level = 3;
  std::uint64_t seed = 1;
  /// By default each claim builds the bases that test it best.
  std::optional<Base> base = std::nullopt;
  /// A false variant to switch on, such as "error-identity:sign".
  std::string mutant = {};
  /// About how many times the usual work to spend, to cover more of a large program.
  int effort = 1;
};

struct Finding {
  Verdict verdict = Verdict::skipped;
  /// "instance" if some case that could have failed was decided.
  std::vector<std::string> evidence;
  /// What was skipped, sampled or left in doubt.
  std::vector<std::string> scope;
  /// The first counterexample; empty unless the verdict is `refuted`.
  std::string witness;
};

struct ClaimFinding : Finding {
  std::string id;
};

/// Its own scope and witness are the claims', each after the claim's id.
struct VerifyReport : Finding {
  std::vector<ClaimFinding> claims;
};

/// Throws InputError for a bad program, base or name.
VerifyReport verify(const Program& program, const VerifySettings& settings = {});

}  // namespace robp
