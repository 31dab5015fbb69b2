#include "reproduce/standing.hpp"

#include <fmt/format.h>
#include <algorithm>

namespace robp {

std::vector<std::string> search_commands(const std::string& id,
                                         const std::vector<SearchState>& searches) {
  std::vector<std::string> commands;
  for (const SearchState& search : searches) {
    if (search.evidence(id) != std::vector<std::string>{"exhaustive"}) continue;
    commands.push_back(
        fmt::format("robp search --exhaustive --length {} --width {} --claim {} --seed {}",
                    search.plan.length, search.plan.width, id, search.plan.seed));
  }
  return commands;
}

std::vector<std::string> exhaustive_sizes(const std::string& id,
                                          const std::vector<SearchState>& searches) {
  std::vector<std::string> sizes;
  for (const SearchState& search : searches) {
    if (search.evidence(id) == std::vector<std::string>{"exhaustive"})
      sizes.push_back(fmt::format("n = {}, w = {}", search.plan.length, search.plan.width));
  }
  return sizes;
}

void weigh(ClaimResult& result, const std::vector<SearchState>& searches, const Json& mutants) {
  const std::string& id = result.claim->id;
  for (const SearchState& search : searches) {
    if (search.verdict(id) == Verdict::refuted)
      result.tally.witness = search.findings.counterexample.value().witness;
    if (search.verdict(id) == Verdict::inconclusive)
      result.tally.doubt = "the exhaustive search was inconclusive";
  }
  for (const JsonView& mutant : JsonView(mutants).items()) {
    if (!mutant.at("refuted").boolean())
      result.tally.doubt = "its check did not refute the mutant " + mutant.at("name").text();
  }
  if (!search_commands(id, searches).empty())
    result.evidence.insert(std::ranges::find(result.evidence, "instance"), "exhaustive");
  if (result.tally.verdict() == Verdict::refuted) result.evidence = {"instance"};
}

std::string own_strength(const ClaimResult& result) {
  const Verdict verdict = result.tally.verdict();
  if (verdict == Verdict::refuted || verdict == Verdict::inconclusive) return to_string(verdict);
  return result.evidence.empty() ? "unchecked" : result.evidence.front();
}

const ClaimResult& weakest(const Verification& verification, const std::string& id) {
  const auto rank = [](const ClaimResult* result) {
    return std::ranges::find(kStrengths, own_strength(*result));
  };
  const ClaimResult* found = &*std::ranges::find(
      verification.claims, id, [](const auto& result) { return result.claim->id; });
  const bool closed = own_strength(*found) == "proved";
  for (const std::string& premise : find_claim(id).depends_on) {
    const ClaimResult* other = &weakest(verification, premise);
    const bool failed = rank(other) < std::ranges::find(kStrengths, "unchecked");
    if (rank(other) < rank(found) && (failed || !closed)) found = other;
  }
  return *found;
}

std::vector<std::string> standing_sizes(const Verification& verification, const std::string& id,
                                        const std::vector<SearchState>& searches) {
  const ClaimResult& limit = weakest(verification, id);
  if (own_strength(limit) != "exhaustive") return {};
  std::vector<std::string> sizes = exhaustive_sizes(limit.claim->id, searches);
  for (const std::string& premise : find_claim(id).depends_on) {
    if (own_strength(weakest(verification, premise)) != "exhaustive") continue;
    const std::vector<std::string> below = standing_sizes(verification, premise, searches);
    std::erase_if(sizes, [&](const auto& size) { return std::ranges::count(below, size) == 0; });
  }
  return sizes;
}

}  // namespace robp
