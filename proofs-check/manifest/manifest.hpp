// What Coq's kernel accepted when this program was built. It is the only source of `proved`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace robp {

/// One statement of proofs-check/coq/spec/.
struct CoqStatement {
  std::string file;
  std::string text;
  std::string theorem;
  /// The kernel accepted the theorem at this statement, and it assumes nothing.
  bool proved;
  std::vector<std::string> assumptions;
  /// Why it is not proved.
  std::string trouble;

  bool operator==(const CoqStatement& other) const = default;
};

struct Manifest {
  std::string coq_version;
  std::string sources_sha256;
  /// Why Coq did not run; empty if it did.
  std::string absent;
  /// By claim id: the statement `a_b_statement` belongs to the claim `a-b`.
  std::map<std::string, CoqStatement> statements;

  [[nodiscard]] const CoqStatement* find(const std::string& id) const;
  [[nodiscard]] bool proves(const std::string& id) const;
  /// One line on what keeps a statement from `proved`, and how to mend it; empty if nothing does.
  [[nodiscard]] std::string advice() const;
};

/// Reads robp-proofs/1.
Manifest parse_manifest(std::string_view text);
const Manifest& built_manifest();
inline bool is_proved(const std::string& id) { return built_manifest().proves(id); }

/// Runs coqchk on the proofs that lie beside this program. Returns why that failed, or nothing if
/// it confirms the built manifest.
std::optional<std::string> recheck_proofs();

/// The oracle that Coq's extraction gave, if it lies beside this program.
std::optional<std::string> find_oracle();

}  // namespace robp
