#include "arithmetic/numeric.hpp"
#include "manifest/manifest.hpp"
#include "names.hpp"
#include "support.hpp"
#include "verify/verify.hpp"

namespace robp {
namespace {

Tally run_on(const std::string& id, Family family, std::optional<BaseKind> kind,
             const CheckOptions& options = {}) {
  return run_check(find_claim(id), {.program = make_program(family, 16, 3, 1), .base_kind = kind},
                   options)
      .tally;
}

}  // namespace

TEST_CASE("the registry is complete and has no cycle") {
  const int count = size_of(all_claims());
  std::function<int(const Claim&, int)> depth = [&](const Claim& claim, int reached) {
    int deepest = reached;
    for (const std::string& id : claim.depends_on) {
      if (reached < count) deepest = std::max(deepest, depth(find_claim(id), reached + 1));
    }
    return deepest;
  };
  for (const Claim& claim : all_claims()) {
    INFO(claim.id);
    CHECK(depth(claim, 0) < count);
    CHECK(claim.mutants.empty() == !claim.check);
    CHECK((claim.check || built_manifest().find(claim.id) != nullptr));
  }
}

TEST_CASE("every claim holds on random programs") {
  property(12, [](const testing::Case& c) {
    for (const Claim& claim : all_claims()) {
      const Tally tally =
          run_check(claim, {.program = c.program, .level = c.level, .quick = true}, {}).tally;
      RC_ASSERT(tally.witness + tally.doubt == "");
    }
  });
}

TEST_CASE("a check that shows nothing is vacuous, never holds") {
  for (const char* id : {"error-identity", "halving-recursion", "general-bound", "weight-main",
                         "sv-main", "sv-norm"}) {
    INFO(id);
    CHECK(run_on(id, Family::counter, std::nullopt).verdict() == Verdict::holds);
    CHECK(run_on(id, Family::counter, BaseKind::exact).verdict() == Verdict::vacuous);
  }
  for (const char* id : {"weight-main", "sv-main", "unit-sums"}) {
    CHECK(run_on(id, Family::counter, BaseKind::noise).verdict() == Verdict::vacuous);
  }
}

TEST_CASE("a sampled split is never exhaustive") {
  for (const char* id : {"weight-additivity", "energy-additivity"}) {
    const auto tally = [&](int length) {
      return run_check(find_claim(id), {make_program(Family::counter, length, 2, 1)}, {}).tally;
    };
    CHECK(!tally(8).partial);
    CHECK(tally(8).cases >= 84);
    CHECK(tally(16).partial);
  }
}

TEST_CASE("a program that is not regular skips only what needs regularity") {
  CHECK(contains(run_on("sv-main", Family::absorbing, std::nullopt).skipped, "needs regularity"));
  CHECK(run_on("weight-main", Family::absorbing, std::nullopt).verdict() == Verdict::holds);
}

TEST_CASE("Z3 finds the mutants' counterexamples too") {
  for (const char* mutant :
       {"weight-bound:constant", "weight-main:level", "sv-main:level", "sv-norm:half"}) {
    INFO(mutant);
    const Tally tally =
        run_on(claim_of_mutant(mutant).id, Family::counter, std::nullopt, {mutant, Solver{}});
    CHECK(tally.verdict() == Verdict::refuted);
    CHECK(tally.doubt.empty());
    CHECK(tally.solver_queries > 0);
  }
}

}  // namespace robp
