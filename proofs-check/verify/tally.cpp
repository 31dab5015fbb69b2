#include "verify/tally.hpp"

#include <algorithm>
#include <array>

#include "arithmetic/numeric.hpp"

namespace robp {

std::string to_string(Verdict verdict) {
  constexpr std::array kNames{"holds", "refuted", "vacuous", "inconclusive", "skipped"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

Verdict overall(const std::vector<Verdict>& verdicts) {
  for (const Verdict verdict : {Verdict::refuted, Verdict::inconclusive, Verdict::holds}) {
    if (std::ranges::count(verdicts, verdict) > 0) return verdict;
  }
  return Verdict::vacuous;
}

Verdict overall(const std::vector<Verdict>& verdicts, bool named) {
  const Verdict verdict = overall(verdicts);
  const bool all_hold = std::ranges::count(verdicts, Verdict::holds) == std::ssize(verdicts);
  return verdict == Verdict::holds && named && !all_hold ? Verdict::inconclusive : verdict;
}

void Tally::record_ratio(const Rational& ratio) {
  if (worst_ratio && ratio <= *worst_ratio) return;
  const Rational unit = power_of_two(ratio == 0 ? 0 : floor_log(ratio) - 20);
  worst_ratio = -floor_of(-ratio / unit) * unit;
}

void Tally::merge(const Tally& other) {
  cases += other.cases;
  nontrivial += other.nontrivial;
  solver_queries += other.solver_queries;
  if (other.worst_ratio) record_ratio(*other.worst_ratio);
  if (witness.empty()) witness = other.witness;
  if (doubt.empty()) doubt = other.doubt;
  if (skipped.empty()) skipped = other.skipped;
  partial = partial || other.partial;
  notes.insert(other.notes.begin(), other.notes.end());
}

Verdict Tally::verdict() const {
  if (!witness.empty()) return Verdict::refuted;
  if (!doubt.empty()) return Verdict::inconclusive;
  if (nontrivial > 0 || by_proof_alone) return Verdict::holds;
  return cases == 0 && !skipped.empty() ? Verdict::skipped : Verdict::vacuous;
}

}  // namespace robp
