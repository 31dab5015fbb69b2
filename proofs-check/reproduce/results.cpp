#include "reproduce/results.hpp"

#include "search/search_file.hpp"

namespace robp {

Json json_of(const CoqStatement& statement) {
  return {{"theorem", statement.theorem},
          {"proved", statement.proved},
          {"assumptions", statement.assumptions},
          {"trouble", statement.trouble},
          {"file", "proofs-check/coq/" + statement.file},
          {"statement", statement.text}};
}

Json json_of(const Manifest& manifest) {
  return {{"version", manifest.coq_version},
          {"sources_sha256", manifest.sources_sha256},
          {"advice", manifest.advice()}};
}

Json json_of(const Claim& claim) {
  const CoqStatement* const statement = built_manifest().find(claim.id);
  return {{"id", claim.id},
          {"place", claim.place},
          {"statement", claim.statement},
          {"depends_on", claim.depends_on},
          {"needs_regularity", claim.needs_regularity},
          {"source", claim.source_file()},
          {"mutants", claim.mutant_names()},
          {"coq", statement != nullptr ? json_of(*statement) : Json()}};
}

Json json_of(const ClaimResult& result) {
  Json json = {{"id", result.claim->id},
               {"verdict", to_string(result.tally.verdict())},
               {"evidence", result.evidence},
               {"solver_queries", result.tally.solver_queries}};
  json.update(json_of(result.tally));
  return json;
}

Json obligations_of(const std::vector<ProofResult>& results) {
  Json list = Json::array();
  for (const ProofResult& result : results) {
    const auto add = [&](const std::string& name, const char* kind, const StepResult& step) {
      list.push_back({{"claim", result.claim->id},
                      {"name", name},
                      {"kind", kind},
                      {"verdict", to_string(step.verdict)},
                      {"detail", step.detail}});
    };
    if (result.symbolic) add("free-algebra", "symbolic", *result.symbolic);
    for (std::size_t i = 0; i < result.steps.size(); ++i) {
      add(result.proof.obligations[i].name, result.proof.complete ? "proof" : "partial-proof",
          result.steps[i]);
      list.back()["given"] = result.claim->depends_on;
      list.back()["hypotheses"] = result.proof.obligations[i].assumed;
      list.back()["unchecked"] = result.proof.unchecked;
    }
  }
  return list;
}

Json json_of(const std::vector<Erratum>& errata, const std::vector<SharpFact>& facts) {
  Json json = {{"errata", Json::array()}, {"sharp", Json::array()}};
  for (const Erratum& slip : errata) {
    json["errata"].push_back({{"id", slip.id},
                              {"place", slip.place},
                              {"printed", slip.printed},
                              {"corrected", slip.corrected},
                              {"witness", slip.witness},
                              {"printed_fails", slip.printed_fails},
                              {"corrected_holds", slip.corrected_holds}});
  }
  for (const SharpFact& fact : facts) {
    json["sharp"].push_back(
        {{"id", fact.id}, {"finding", fact.finding}, {"confirmed", fact.confirmed}});
  }
  return json;
}

}  // namespace robp
