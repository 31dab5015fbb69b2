#include "search/search.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <tuple>

#include "programs/enumeration.hpp"
#include "robp/error.hpp"
#include "search/units.hpp"
#include "verify/parallel.hpp"

namespace robp {
namespace {

Units units_of(const SearchPlan& plan) {
  return plan.exhaustive ? exhaustive_units(plan) : random_units(plan);
}

std::optional<std::uint64_t> share_of(const Units& units, const SearchState& state) {
  if (!units.count) return std::nullopt;
  return (*units.count + state.shards - 1 - state.shard) / state.shards;
}

void add_coverage(Coverage& sum, const Coverage& more) {
  // Tally keeps the first message it meets; the least one does not depend on the order.
  for (const auto message : {&Tally::doubt, &Tally::skipped}) {
    const std::string& other = more.tally.*message;
    if (!other.empty() && other < sum.tally.*message) sum.tally.*message = other;
  }
  sum.tally.merge(more.tally);
  sum.instances += more.instances;
  sum.vacuous += more.vacuous;
  sum.programs += more.programs;
  if (more.worst && (!sum.worst || std::tie(more.worst->ratio, sum.worst->unit) >
                                       std::tie(sum.worst->ratio, more.worst->unit))) {
    sum.worst = more.worst;
  }
}

}  // namespace

void Findings::add(const Findings& other) {
  if (other.counterexample &&
      (!counterexample || other.counterexample->unit < counterexample->unit)) {
    *this = {{}, {}, other.counterexample};
  }
  if (counterexample) return;
  for (const auto& [id, coverage] : other.claims) add_coverage(claims[id], coverage);
  for (const auto& [aspect, counts] : other.spread) {
    for (const auto& [value, count] : counts) spread[aspect][value] += count;
  }
}

std::optional<Rational> Findings::check(const Claim& claim, const Instance& instance,
                                        const std::string& mutant, std::uint64_t unit,
                                        const Integer& programs) {
  if (counterexample) return std::nullopt;
  const Tally tally = run_check(claim, instance, {mutant, std::nullopt}).tally;
  if (!tally.witness.empty()) counterexample = {unit, claim.id, instance, tally.witness};
  const bool ran = tally.skipped.empty();
  Coverage one{tally, ran ? 1U : 0U, ran && tally.nontrivial == 0 ? 1U : 0U, ran ? programs : 0};
  if (tally.worst_ratio) one.worst = {*tally.worst_ratio, unit, instance};
  add_coverage(claims[claim.id], one);
  return tally.worst_ratio;
}

Verdict SearchState::verdict(const std::string& claim) const {
  if (findings.counterexample)
    return findings.counterexample->claim == claim ? Verdict::refuted : Verdict::skipped;
  // A mutant is false, so failing to refute it shows nothing.
  if (!finished || plan.mutant.starts_with(claim + ":")) return Verdict::inconclusive;
  return findings.claims.contains(claim) ? findings.claims.at(claim).tally.verdict()
                                         : Verdict::vacuous;
}

Verdict SearchState::verdict() const {
  std::vector<Verdict> verdicts;
  for (const std::string& id : plan.claims) verdicts.push_back(verdict(id));
  return overall(verdicts, named);
}

std::vector<std::string> SearchState::evidence(const std::string& claim) const {
  if (verdict(claim) != Verdict::holds) return {};
  return {is_exhaustive() && !findings.claims.at(claim).tally.partial ? "exhaustive" : "instance"};
}

Integer SearchState::programs() const {
  std::vector<Integer> counts;
  for (const std::string& id : plan.claims) {
    counts.push_back(findings.claims.contains(id) ? findings.claims.at(id).programs : 0);
  }
  return plan.exhaustive ? std::ranges::min(counts) : std::ranges::max(counts);
}

bool SearchState::is_exhaustive() const {
  return plan.exhaustive && finished && shards == 1 &&
         programs() == labelled_program_count(plan.length, plan.width);
}

std::vector<std::string> searchable_claims(const std::vector<std::string>& ids,
                                           const std::string& mutant) {
  std::vector<std::string> chosen;
  for (const Claim* claim : select_claims(ids, mutant)) {
    if (claim->reads != Reads::nothing) {
      chosen.push_back(claim->id);
    } else if (!ids.empty() || !mutant.empty()) {
      throw InputError(fmt::format(
          "{0} does not depend on a program; run `robp verify --claim {0}`", claim->id));
    }
  }
  return chosen;
}

std::optional<std::uint64_t> shard_units(const SearchState& state) {
  return share_of(units_of(state.plan), state);
}

void run_search(SearchState& state, const SearchControl& control) {
  if (state.finished) return;
  const Units units = units_of(state.plan);
  const std::optional<std::uint64_t> total = share_of(units, state);
  run_in_order(state.units_done, total.value_or(UINT64_MAX), [&](std::uint64_t index) {
    return [&, found = units.run(index * state.shards + state.shard)] {
      state.findings.add(found);
      ++state.units_done;
      if (control.progress) control.progress("searching", state.units_done, total.value_or(0));
      return !state.findings.counterexample && (!control.proceed || control.proceed(state));
    };
  });
  auto& found = state.findings.counterexample;
  if (found) found = shrunk(*found, state.plan.mutant);
  state.finished = found || state.units_done == total;
}

SearchState merge_shards(const std::vector<std::pair<std::string, SearchState>>& files) {
  const auto& [first_name, first] = files.at(0);
  SearchState merged{first.plan};
  std::map<int, std::string> seen;
  for (const auto& [name, part] : files) {
    if (part.plan != first.plan || part.shards != first.shards) {
      throw InputError(fmt::format("{}: its settings or number of shards differ from those of {}",
                                   name, first_name));
    }
    if (!seen.emplace(part.shard, name).second) {
      throw InputError(fmt::format("{}: shard {}/{} is repeated; it is also in {}", name,
                                   part.shard, part.shards, seen[part.shard]));
    }
    const bool short_of_units = !part.findings.counterexample &&
                                part.units_done != shard_units(part).value_or(part.units_done);
    if (!part.finished || short_of_units) {
      throw InputError(fmt::format("{}: shard {}/{} is not finished; run it again", name,
                                   part.shard, part.shards));
    }
    merged.findings.add(part.findings);
    merged.units_done += part.units_done;
    merged.builds.insert(part.builds.begin(), part.builds.end());
    merged.named = merged.named || part.named;
  }
  for (int shard = 0; shard < first.shards; ++shard) {
    if (!seen.contains(shard))
      throw InputError(fmt::format("shard {}/{} is missing", shard, first.shards));
  }
  merged.finished = true;
  return merged;
}

}  // namespace robp
