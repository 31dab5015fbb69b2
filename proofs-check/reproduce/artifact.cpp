#include "reproduce/artifact.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <chrono>
#include <utility>

#include "arithmetic/numeric.hpp"
#include "arithmetic/versions.hpp"
#include "checker/checker.hpp"
#include "crosscheck/crosscheck.hpp"
#include "process/subprocess.hpp"
#include "reproduce/results.hpp"
#include "reproduce/standing.hpp"
#include "search/search_file.hpp"
#include "verify/parallel.hpp"

namespace robp {
namespace {

class Stopwatch {
 public:
  void lap(Json& timings, const char* stage) {
    const auto now = std::chrono::steady_clock::now();
    timings[stage] = std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

/// The smaller checks of a quick run may miss a mutant that the full ones refute.
std::string witness_against(const std::string& mutant, std::vector<Instance> instances) {
  std::string witness = refute_mutant(mutant, instances);
  if (!witness.empty() || !instances.front().quick) return witness;
  for (Instance& instance : instances) instance.quick = false;
  return refute_mutant(mutant, instances);
}

Json mutant_results(const std::vector<Instance>& instances, const Progress& progress) {
  std::map<std::string, std::string> witnesses;
  std::vector<std::function<void()>> tasks;
  for (const Claim& claim : all_claims()) {
    for (const std::string& name : claim.mutant_names()) {
      tasks.emplace_back(
          [&, name, &witness = witnesses[name]] { witness = witness_against(name, instances); });
    }
  }
  run_tasks(tasks, "refuting mutants", progress);
  Json json;
  for (const Claim& claim : all_claims()) {
    json[claim.id] = Json::array();
    for (const auto& [name, change] : claim.mutants) {
      const std::string& witness = witnesses[claim.id + ":" + name];
      json[claim.id].push_back({{"name", claim.id + ":" + name},
                                {"change", change},
                                {"refuted", !witness.empty()},
                                {"witness", witness}});
    }
  }
  return json;
}

std::vector<SearchState> exhaustive_tier(const ArtifactOptions& options) {
  using Sizes = std::vector<std::pair<int, int>>;
  std::vector<SearchState> states;
  for (const auto& [length, width] :
       options.quick ? Sizes{{4, 2}} : Sizes{{8, 2}, {4, 3}, {2, 4}}) {
    SearchState& state = states.emplace_back(SearchState{{true, length, width}});
    state.plan.seed = options.seed;
    state.plan.claims = searchable_claims({}, "");
    // The mutant's refutation comes from the instances; its true claim must earn nothing here.
    if (!options.mutant.empty()) std::erase(state.plan.claims, claim_of_mutant(options.mutant).id);
    run_search(state, {{}, options.progress});
  }
  return states;
}

Json claim_entry(const Verification& verification, const ClaimResult& result, const Json& mutants,
                 const ArtifactOptions& options) {
  const ClaimResult& limit = weakest(verification, result.claim->id);
  std::string command = fmt::format("robp verify --claim {} --seed {}{}", result.claim->id,
                                    options.seed, options.quick ? " --quick" : "");
  if (!options.mutant.empty() && &claim_of_mutant(options.mutant) == result.claim)
    command += " --mutant " + options.mutant;
  Json entry = json_of(*result.claim);
  entry.update(json_of(result));
  entry.update({{"mutants", mutants},
                {"standing", own_strength(limit)},
                {"limited_by", limit.claim->id},
                {"command", command}});
  return entry;
}

/// Compares the library with the code that Coq extracted from the specification.
Json oracle_result(const ArtifactOptions& options, Verdict& verdict) {
  const std::optional<std::string> oracle = find_oracle();
  if (!oracle) return {{"verdict", to_string(verdict = Verdict::skipped)}, {"passed", 0}};
  const CrosscheckReport report =
      crosscheck(make_requests(options.seed, options.quick ? kDefaultCases : 300, {}),
                 child_respondent({*oracle}, options.solver.seconds), 0, options.progress);
  int passed = 0;
  std::vector<std::string> names;
  for (const OperationReport& operation : report.operations) {
    passed += operation.count(Outcome::passed);
    if (operation.verdict() == Verdict::holds) names.push_back(operation.name);
  }
  verdict = report.verdict() == Verdict::vacuous ? Verdict::inconclusive : report.verdict();
  return {{"verdict", to_string(verdict)}, {"passed", passed}, {"operations", names}};
}

/// Checks the certificates of the instances, with the proved checker if it is built.
Json checker_result(const Verification& verification, double seconds, Verdict& verdict) {
  const std::optional<std::string> oracle = find_oracle();
  const auto verifies = [&](const std::string& text) {
    if (oracle)
      return Subprocess({*oracle, "check", "-"}).communicate(text, seconds).status ==
             Subprocess::Status::done;
    try {
      return !checker::check(text).lines.empty();
    } catch (const std::runtime_error&) {
      return false;
    }
  };
  long files = 0;
  long verified = 0;
  for (const ClaimResult& result : verification.claims) {
    files += size_of(result.certificates);
    verified += std::ranges::count_if(result.certificates, verifies);
  }
  verdict = verified == files ? Verdict::holds : Verdict::inconclusive;
  return {{"verdict", to_string(verdict)},
          {"name", oracle ? "robp-oracle check" : "robp-check"},
          {"proved", oracle.has_value()},
          {"files", files},
          {"verified", verified}};
}

std::vector<Figure> measure_figures(const ArtifactOptions& options) {
  std::vector<Figure> figures(5);
  std::vector<std::function<void()>> tasks;
  for (const auto measure :
       {error_by_level, error_by_length, seed_lengths, term_counts, workspace}) {
    tasks.emplace_back([&, measure, &figure = figures.at(tasks.size())] {
      figure = measure({options.seed, options.quick});
    });
  }
  run_tasks(tasks, "measuring figures", options.progress);
  return figures;
}

}  // namespace

Artifact build_artifact(const ArtifactOptions& options) {
  Artifact artifact;
  Stopwatch watch;
  Instance model;
  model.seed = options.seed;
  model.quick = options.quick;
  const std::vector<Instance> instances = standard_instances(model, true);
  ProveOptions proofs{.solver = options.solver, .progress = options.progress};
  if (options.quick) proofs.level = kVerifySymbolicLevel;
  Verification verification =
      verify(select_claims({}), instances,
             {{options.mutant, options.solver, true}, proofs, options.progress, is_proved});
  const int certificates = verification.write_certificates(options.directory + "/certificates");
  const int queries = export_queries(verification.proofs, options.directory + "/smt");
  watch.lap(artifact.timings, "claims and proofs");
  const Json mutants = mutant_results(instances, options.progress);
  watch.lap(artifact.timings, "mutants");
  const std::vector<SearchState> searches = exhaustive_tier(options);
  watch.lap(artifact.timings, "exhaustive search");
  const std::vector<Erratum> errata = run_errata();
  const std::vector<SharpFact> facts = run_sharp_facts();
  watch.lap(artifact.timings, "errata");
  Verdict agreement{};
  const Json oracle = oracle_result(options, agreement);
  Verdict checked{};
  const Json checker = checker_result(verification, options.solver.seconds, checked);
  watch.lap(artifact.timings, "oracle");
  artifact.figures = measure_figures(options);
  watch.lap(artifact.timings, "figures");

  for (ClaimResult& result : verification.claims)
    weigh(result, searches, mutants[result.claim->id]);
  const bool confirmed = std::ranges::all_of(errata, &Erratum::confirmed) &&
                         std::ranges::all_of(facts, &SharpFact::confirmed);
  Json versions = {
      {"robp", options.version}, {"compiler", __VERSION__}, {"Z3", options.solver.version()}};
  versions.update(library_versions());
  Json& results = artifact.results = {
      {"format", "robp-results/1"},
      {"verdict", to_string(overall({verification.verdict(), agreement, checked,
                                     confirmed ? Verdict::vacuous : Verdict::refuted}))},
      {"seed", options.seed},
      {"quick", options.quick},
      {"mutant", options.mutant},
      {"commit", options.commit},
      {"versions", versions},
      {"coq", json_of(built_manifest())},
      {"oracle", oracle},
      {"checker", checker},
      {"instances", instances.size()},
      {"certificates", certificates},
      {"smt_files", queries}};
  for (const ClaimResult& result : verification.claims) {
    results["claims"].push_back(
        claim_entry(verification, result, mutants[result.claim->id], options));
    const std::string& id = result.claim->id;
    results["claims"].back().update(
        {{"search_commands", search_commands(id, searches)},
         {"exhaustive_sizes", exhaustive_sizes(id, searches)},
         {"standing_sizes", standing_sizes(verification, id, searches)}});
  }
  results["obligations"] = obligations_of(verification.proofs);
  for (const SearchState& search : searches) results["searches"].push_back(json_of(search));
  results.update(json_of(errata, facts));
  for (const Figure& figure : artifact.figures) {
    results["figures"].push_back({{"id", figure.id},
                                  {"title", figure.title},
                                  {"caption", figure.caption},
                                  {"data", "figures/" + figure.id + ".csv"}});
  }
  return artifact;
}

}  // namespace robp
