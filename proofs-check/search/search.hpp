// Hunts for counterexamples. The work is a numbered list of units, and the result is their sum in
// order, so threads, shards and restarts cannot change it.
#pragma once

#include <map>
#include <optional>

#include "verify/check.hpp"
#include "verify/progress.hpp"

namespace robp {

/// Everything that decides which instances are checked, and how.
struct SearchPlan {
  bool exhaustive = false;
  /// Exact for an exhaustive search, and the largest for a random one.
  int length = 32;
  int width = 5;
  int level = 3;
  /// A random search draws these where they are not given.
  std::optional<Rational> gamma = std::nullopt;
  std::optional<BaseKind> base_kind = std::nullopt;
  std::optional<int> degree_bits = std::nullopt;
  std::uint64_t seed = 1;
  /// For a random search; 0 means until the time is up.
  std::uint64_t cases = 0;
  std::vector<std::string> claims = {};
  std::string mutant = {};

  bool operator==(const SearchPlan& other) const = default;
};

struct Counterexample {
  std::uint64_t unit;
  std::string claim;
  Instance instance;
  std::string witness;
};

/// The instance on which a claim came closest to its bound; the earliest one in a tie.
struct WorstInstance {
  Rational ratio;
  std::uint64_t unit;
  Instance instance;
};

struct Coverage {
  Tally tally;
  /// Instances that were checked, those among them with no nontrivial case, and the labelled
  /// programs that they stand for.
  std::uint64_t instances = 0;
  std::uint64_t vacuous = 0;
  Integer programs;
  std::optional<WorstInstance> worst = std::nullopt;
};

/// What some units found. A counterexample replaces all counts, since they depend on when it was
/// met.
struct Findings {
  std::map<std::string, Coverage> claims;
  /// How often each size, family and base was tried, as in spread["family"]["slow"].
  std::map<std::string, std::map<std::string, std::uint64_t>> spread;
  std::optional<Counterexample> counterexample;

  /// In any order, with the same result.
  void add(const Findings& other);
  /// Runs a claim on an instance and counts the outcome. Returns the worst ratio, if it has one.
  std::optional<Rational> check(const Claim& claim, const Instance& instance,
                                const std::string& mutant, std::uint64_t unit,
                                const Integer& programs);
};

/// Stands among the builds for work that was read from a file with no digest.
inline const std::string kUnrecordedBuild = "an unrecorded build, from a file with no digest";

/// A search so far. Shard I of N takes the units I, I+N, I+2N, …
struct SearchState {
  SearchPlan plan;
  int shard = 0;
  int shards = 1;
  std::uint64_t units_done = 0;
  bool finished = false;
  Findings findings = {};
  /// Every build that did some of the work.
  std::set<std::string> builds = {};
  /// The user named the claims, so each of them must hold.
  bool named = false;

  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] Verdict verdict(const std::string& claim) const;
  /// `exhaustive` only if the search is, and the claim's check saw each whole program.
  [[nodiscard]] std::vector<std::string> evidence(const std::string& claim) const;
  /// The labelled programs on which every claim was checked.
  [[nodiscard]] Integer programs() const;
  /// Whether that is every regular program of the size.
  [[nodiscard]] bool is_exhaustive() const;
};

struct SearchControl {
  /// Called after each unit. Returning false pauses the search.
  std::function<bool(const SearchState&)> proceed = {};
  Progress progress = {};
};

/// The ids of the chosen claims, or of all that read a program. Throws InputError for one that
/// reads none.
std::vector<std::string> searchable_claims(const std::vector<std::string>& ids,
                                           const std::string& mutant);

/// The number of units in the state's shard, or nothing if only time limits it.
std::optional<std::uint64_t> shard_units(const SearchState& state);

/// Continues from the state. A counterexample ends the search and is shrunk.
void run_search(SearchState& state, const SearchControl& control = {});

/// Throws InputError, naming the file, for a missing, repeated, unfinished or mismatched shard.
SearchState merge_shards(const std::vector<std::pair<std::string, SearchState>>& files);

}  // namespace robp
