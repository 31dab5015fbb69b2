#include "verify/verify.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "names.hpp"
#include "text_file.hpp"
#include "verify/parallel.hpp"

namespace robp {
namespace {

void add_proof(ClaimResult& result, const ProofResult& proof) {
  if (proof.has_steps()) result.evidence.emplace_back("steps");
  if (proof.is_symbolic()) result.evidence.emplace_back("symbolic");
  const StepResult worst = proof.worst();
  if (worst.verdict == Verdict::holds) return;
  std::string& slot = worst.verdict == Verdict::refuted ? result.tally.witness : result.tally.doubt;
  if (slot.empty()) slot = worst.detail;
}

}  // namespace

Verdict Verification::verdict(bool named) const {
  std::vector<Verdict> verdicts;
  for (const ClaimResult& result : claims) verdicts.push_back(result.tally.verdict());
  return overall(verdicts, named);
}

Conclusion Verification::conclude(bool named, bool given_program) const {
  const Verdict found = verdict(named);
  if (verdict() != Verdict::holds) return {found, ""};
  if (found != Verdict::holds) return {found, "a claim that --claim names does not hold"};
  const auto tested_it = [](const ClaimResult& result) {
    return result.claim->reads != Reads::nothing && result.tally.nontrivial > 0;
  };
  if (given_program && std::ranges::none_of(claims, tested_it))
    return {Verdict::vacuous, "no claim had a nontrivial case on this program"};
  return {found, ""};
}

int Verification::write_certificates(const std::string& directory) const {
  int files = export_certificates(proofs, directory);
  for (const ClaimResult& result : claims) {
    for (int i = 0; i < size_of(result.certificates); ++i, ++files) {
      write_file(fmt::format("{}/{}.instance-{:02}.json", directory, result.claim->id, i),
                 result.certificates[i]);
    }
  }
  return files;
}

Verification verify(const std::vector<const Claim*>& claims, const std::vector<Instance>& instances,
                    const VerifyOptions& options) {
  std::vector<std::vector<CheckResult>> outcomes(claims.size());
  std::vector<std::function<void()>> tasks;
  for (int c = 0; c < size_of(claims); ++c) {
    outcomes[c].resize(claims[c]->reads == Reads::nothing ? 1 : instances.size());
    for (int i = 0; i < size_of(outcomes[c]); ++i) {
      tasks.emplace_back(
          [&, c, i] { outcomes[c][i] = run_check(*claims[c], instances.at(i), options.check); });
    }
  }
  run_tasks(tasks, "checking", options.progress);

  // A proof of the true claim is no evidence for its mutant.
  const std::string& mutant = options.check.mutant;
  const Claim* const mutated = mutant.empty() ? nullptr : &claim_of_mutant(mutant);
  Verification verification;
  if (options.proofs) {
    std::vector<const Claim*> unchanged = claims;
    std::erase(unchanged, mutated);
    verification.proofs = prove(unchanged, *options.proofs);
  }
  for (int c = 0; c < size_of(claims); ++c) {
    ClaimResult result{claims[c], {}, {}, {}};
    for (CheckResult& outcome : outcomes[c]) {
      result.tally.merge(outcome.tally);
      std::ranges::move(outcome.certificates, std::back_inserter(result.certificates));
    }
    if (options.proofs && options.proved && claims[c] != mutated && options.proved(claims[c]->id))
      result.evidence.emplace_back("proved");
    for (const ProofResult& proof : verification.proofs) {
      if (proof.claim == claims[c]) add_proof(result, proof);
    }
    if (claims[c] == mutated) {
      if (result.tally.witness.empty()) {
        result.tally.doubt = "these instances do not refute the mutant " + mutant;
      } else {
        result.tally.witness = fmt::format("mutant {}: {}", mutant, result.tally.witness);
      }
    }
    if (result.tally.verdict() == Verdict::refuted) result.evidence.clear();
    if (result.tally.nontrivial > 0 || !result.tally.witness.empty()) {
      result.evidence.emplace_back("instance");
    }
    if (!claims[c]->check) {
      result.tally.by_proof_alone = !result.evidence.empty();
      if (result.evidence.empty())
        result.tally.skipped = "it has only a Coq proof, which this run does not have";
    }
    verification.claims.push_back(std::move(result));
  }
  return verification;
}

std::string refute_mutant(const std::string& mutant, const std::vector<Instance>& instances) {
  for (const Instance& instance : instances) {
    std::string witness =
        run_check(claim_of_mutant(mutant), instance, {mutant, std::nullopt}).tally.witness;
    if (!witness.empty()) return witness;
  }
  return {};
}

std::vector<Instance> standard_instances(const Instance& model, bool vary_gamma) {
  struct Shape {
    Family family;
    int length;
    int width;
  };
  const std::vector<Shape> shapes{
      {Family::uniform, 8, 3},      {Family::uniform, 16, 3},     {Family::uniform, 16, 4},
      {Family::uniform, 32, 3},     {Family::uniform, 32, 4},     {Family::uniform, 64, 5},
      {Family::permutation, 8, 4},  {Family::permutation, 32, 3}, {Family::slow, 16, 4},
      {Family::slow, 64, 4},        {Family::slow, 128, 4},       {Family::disconnected, 16, 5},
      {Family::early, 16, 3},       {Family::late, 16, 4},        {Family::parity, 8, 2},
      {Family::counter, 16, 3},     {Family::counter, 32, 3},     {Family::permutation, 64, 3},
      {Family::non_regular, 16, 3}, {Family::absorbing, 8, 3}};
  const std::vector<Rational> gammas{model.gamma, fraction(1, 4), model.gamma, fraction(1, 10)};
  std::vector<Instance> instances;
  Random random(model.seed, "standard instances");
  for (const auto [family, length, width] : shapes) {
    Instance instance = model;
    instance.seed = random.below(1'000'000);
    instance.program = make_program(family, length, width, instance.seed);
    if (vary_gamma) instance.gamma = gammas[instances.size() % gammas.size()];
    instance.label = fmt::format("--family {} --length {} --width {} --seed {}, gamma {}",
                                 kFamilies.name(family), length, width, instance.seed,
                                 to_string(instance.gamma));
    instances.push_back(std::move(instance));
  }
  return instances;
}

}  // namespace robp
