// Where a claim stands, given all the evidence of one run on it and on what it rests on.
#pragma once

#include <array>

#include "json.hpp"
#include "search/search.hpp"
#include "verify/verify.hpp"

namespace robp {

/// From weakest to strongest. A claim's "standing" is the weakest among it and all it rests on.
/// A Coq theorem rests on nothing, so only a failure below it lowers its standing.
inline constexpr std::array<std::string_view, 8> kStrengths{"refuted",  "inconclusive", "unchecked",
                                                            "instance", "exhaustive",   "symbolic",
                                                            "steps",    "proved"};

/// The commands of the searches in which the claim earned `exhaustive`, and their sizes.
std::vector<std::string> search_commands(const std::string& id,
                                         const std::vector<SearchState>& searches);
std::vector<std::string> exhaustive_sizes(const std::string& id,
                                          const std::vector<SearchState>& searches);

/// Adds what the searches and the mutants say about a claim.
void weigh(ClaimResult& result, const std::vector<SearchState>& searches, const Json& mutants);

/// One of kStrengths, from the claim's own evidence.
std::string own_strength(const ClaimResult& result);

/// The claim that sets this one's standing.
const ClaimResult& weakest(const Verification& verification, const std::string& id);

/// For a standing of `exhaustive`: the sizes that all the searches behind it share.
std::vector<std::string> standing_sizes(const Verification& verification, const std::string& id,
                                        const std::vector<SearchState>& searches);

}  // namespace robp
