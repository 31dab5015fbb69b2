#include "verify/claim.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <numeric>

#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {

namespace claims {
#define ROBP_CLAIM(name) Claim name();
#include "claim_list.inc"
#undef ROBP_CLAIM
}  // namespace claims

namespace {

/// Its id, and each LaTeX label that stands alone in its place, as in "§2.2, lemma:identity" or
/// "§4, thm:SV and thm:white-box". A label inside a phrase is only mentioned.
std::vector<std::string> names_of(const Claim& claim) {
  std::vector<std::string> names{claim.id};
  for (const std::string_view part : split(claim.place, ",")) {
    for (const std::string_view word : words_of(part)) {
      if (word.find(':') != std::string_view::npos) {
        names.emplace_back(word);
      } else if (word != "and" && !word.starts_with("§")) {
        return names;
      }
    }
  }
  return names;
}

/// Levenshtein's.
std::size_t edit_distance(const std::string& left, const std::string& right) {
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : left) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (c == right[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

[[noreturn]] void refuse_claim_name(const std::string& typed) {
  std::vector<std::string> ids;
  std::string hint;
  std::size_t least = typed.size() / 2 + 1;
  for (const Claim& claim : all_claims()) {
    ids.push_back(claim.id);
    for (const std::string& name : names_of(claim)) {
      const std::size_t distance = edit_distance(lower_case(typed), lower_case(name));
      if (distance >= least) continue;
      least = distance;
      hint =
          fmt::format("did you mean {}{}? ", claim.id, name == claim.id ? "" : " (" + name + ")");
    }
  }
  throw InputError(fmt::format("unknown claim \"{}\"; {}{} ids are {}", excerpt(typed), hint,
                               hint.empty() ? "the" : "The", fmt::join(ids, ", ")));
}

}  // namespace

std::string Claim::source_file() const {
  std::string name = id;
  std::ranges::replace(name, '-', '_');
  return "proofs-check/claims/" + name + ".cpp";
}

std::vector<std::string> Claim::mutant_names() const {
  std::vector<std::string> names;
  for (const Mutant& mutant : mutants) names.push_back(id + ":" + mutant.name);
  return names;
}

const std::vector<Claim>& all_claims() {
  static const std::vector<Claim> registry = [] {
    std::vector<Claim> list{
#define ROBP_CLAIM(name) claims::name(),
#include "claim_list.inc"
#undef ROBP_CLAIM
    };
    std::ranges::stable_sort(list, {}, &Claim::order);
    return list;
  }();
  return registry;
}

const Claim& find_claim(const std::string& id) {
  for (const Claim& claim : all_claims()) {
    if (claim.id == id) return claim;
  }
  refuse_claim_name(id);
}

const Claim& claim_of_mutant(const std::string& mutant) {
  for (const Claim& claim : all_claims()) {
    if (std::ranges::count(claim.mutant_names(), mutant) > 0) return claim;
  }
  throw InputError(fmt::format(
      "unknown mutant \"{}\"; `robp claims` lists them, with names like error-identity:sign",
      excerpt(mutant)));
}

std::vector<const Claim*> select_claims(const std::vector<std::string>& ids,
                                        const std::string& mutant) {
  std::vector<const Claim*> chosen;
  if (ids.empty() && !mutant.empty()) return {&claim_of_mutant(mutant)};
  std::set<std::string> known;
  for (const Claim& claim : all_claims()) {
    const std::vector<std::string> names = names_of(claim);
    known.insert(names.begin(), names.end());
    if (ids.empty() || std::ranges::find_first_of(names, ids) != names.end())
      chosen.push_back(&claim);
  }
  for (const std::string& id : ids) {
    if (!known.contains(id)) refuse_claim_name(id);
  }
  if (!mutant.empty() && std::ranges::count(chosen, &claim_of_mutant(mutant)) == 0) {
    throw InputError(
        fmt::format("the mutant {} belongs to a claim that --claim leaves out", mutant));
  }
  return chosen;
}

}  // namespace robp
