// robp/verify.hpp, on top of the job that the command runs.
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "verify/verify.hpp"

namespace robp {
namespace {

ClaimFinding finding_of(const ClaimResult& result) {
  const Tally& tally = result.tally;
  ClaimFinding finding{{tally.verdict(), result.evidence, {}, tally.witness}, result.claim->id};
  if (!tally.skipped.empty()) finding.scope.push_back("skipped: " + tally.skipped);
  if (!tally.doubt.empty()) finding.scope.push_back("inconclusive: " + tally.doubt);
  for (const auto& note : tally.notes) finding.scope.push_back(note.first);
  return finding;
}

}  // namespace

VerifyReport verify(const Program& program, const VerifySettings& settings) {
  validate(program);
  require_range("the level", settings.level, 0, kMaxLevel);
  require_range("the effort", settings.effort, 1, kMaxEffort);
  Instance instance{.program = padded(program),
                    .level = settings.level,
                    .seed = settings.seed,
                    .effort = settings.effort};
  if (settings.base) {
    if (settings.base->length() != instance.program.length() ||
        settings.base->width() != program.width)
      throw InputError("the base's length or width is not the program's");
    instance.base = std::make_shared<Base>(*settings.base);
  }
  const bool named = !settings.claims.empty();
  std::vector<const Claim*> claims = select_claims(settings.claims, settings.mutant);
  if (!named && settings.mutant.empty())
    std::erase_if(claims, [](const Claim* claim) { return claim->reads == Reads::nothing; });
  const Verification found =
      verify(claims, {instance}, {{settings.mutant, std::nullopt}, std::nullopt, {}});

  const Conclusion conclusion = found.conclude(named, true);
  VerifyReport report;
  report.verdict = conclusion.verdict;
  if (!conclusion.reason.empty()) report.scope.push_back(conclusion.reason);
  for (const ClaimResult& result : found.claims) {
    const ClaimFinding& claim = report.claims.emplace_back(finding_of(result));
    if (report.evidence.empty()) report.evidence = claim.evidence;
    for (const std::string& note : claim.scope) report.scope.push_back(claim.id + ": " + note);
    if (report.witness.empty() && !claim.witness.empty())
      report.witness = claim.id + ": " + claim.witness;
  }
  return report;
}

}  // namespace robp
