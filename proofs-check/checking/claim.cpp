#include "checking/claim.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {

namespace claims {
#define ROBP_CLAIM(name) Claim name();
#include "claim_list.inc"
#undef ROBP_CLAIM
}  // namespace claims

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
  std::vector<std::string> ids;
  for (const Claim& claim : all_claims()) {
    if (claim.id == id) return claim;
    ids.push_back(claim.id);
  }
  throw InputError(
      fmt::format("unknown claim \"{}\"; the ids are {}", excerpt(id), fmt::join(ids, ", ")));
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
  for (const std::string& id : ids) find_claim(id);
  for (const Claim& claim : all_claims()) {
    if (ids.empty() || std::ranges::count(ids, claim.id) > 0) chosen.push_back(&claim);
  }
  if (!mutant.empty() && std::ranges::count(chosen, &claim_of_mutant(mutant)) == 0) {
    throw InputError(
        fmt::format("the mutant {} belongs to a claim that --claim leaves out", mutant));
  }
  return chosen;
}

}  // namespace robp
