// Random search. Each unit draws an instance and then keeps the small changes that raise one
// claim's ratio to its bound. Sizes grow with the unit's number.
#include "arithmetic/numeric.hpp"
#include "names.hpp"
#include "programs/families.hpp"
#include "programs/transitions.hpp"
#include "search/units.hpp"

namespace robp {
namespace {

constexpr std::uint64_t kCasesPerUnit = 4;

struct Draw {
  Instance instance;
  Family family;
};

bool needs_regularity(BaseKind kind) {
  return kind == BaseKind::extremal_sv || kind == BaseKind::derandomized ||
         kind == BaseKind::counted;
}

Draw draw(const SearchPlan& plan, std::uint64_t unit, Random& random) {
  const int growth =
      2 + bit_length(unit) / 2 + static_cast<int>(std::min<std::uint64_t>(unit / 32, 20));
  const int log_length = std::min(growth, floor_log(plan.length + 0UL));
  const int length = 1 << random.between(std::min(2, log_length), log_length);
  const int width = random.between(std::min(2, plan.width), std::min(plan.width, growth + 1));
  Family family = random.pick(kFamilies.entries).second;
  if (width < least_width(family)) family = Family::uniform;
  Instance instance{make_program(family, length, width, random.next())};
  instance.level = random.between(std::min(1, plan.level), plan.level);
  instance.gamma =
      plan.gamma.value_or(fraction(random.one_in(2) ? 49 : random.between(1, 49), 100));
  instance.seed = random.below(1'000'000);
  instance.base_kind = plan.base_kind;
  instance.degree_bits = plan.degree_bits;
  instance.quick = true;
  // Mostly each claim picks its own sharpest base.
  if (!plan.base_kind && random.one_in(3)) {
    const BaseKind kind = random.pick(kBaseKinds.entries).second;
    if (!needs_regularity(kind) || !find_irregularity(instance.program)) instance.base_kind = kind;
    if (kind >= BaseKind::inw && !plan.degree_bits) instance.degree_bits = length > 32 ? 1 : 2;
  }
  return {std::move(instance), family};
}

Draw varied(Draw from, Random& random) {
  Program& program = from.instance.program;
  Layer& layer = program.layers[random.below(program.length())];
  switch (random.below(4)) {
    case 0:
      from.instance.seed = random.below(1'000'000);
      break;
    case 1:
      layer = identity_layer(program.width);
      break;
    default:
      layer = uniform_layer(program.width, random);
  }
  return from;
}

Findings climb(const SearchPlan& plan, const std::vector<const Claim*>& claims,
               std::uint64_t unit) {
  Random random(plan.seed, "search", unit);
  const std::uint64_t cases =
      plan.cases == 0 ? kCasesPerUnit : std::min(kCasesPerUnit, plan.cases - unit * kCasesPerUnit);
  Findings findings;
  std::optional<Draw> best;
  const Claim* target = nullptr;
  Rational best_ratio;
  for (std::uint64_t i = 0; i < cases && !findings.counterexample; ++i) {
    const Draw next = best ? varied(*best, random) : draw(plan, unit, random);
    const Instance& instance = next.instance;
    ++findings.spread["length"][std::to_string(instance.program.length())];
    ++findings.spread["width"][std::to_string(instance.program.width)];
    ++findings.spread["level"][std::to_string(instance.level)];
    ++findings.spread["family"][kFamilies.name(next.family)];
    ++findings
          .spread["base"][instance.base_kind ? kBaseKinds.name(*instance.base_kind) : "per claim"];
    std::vector<std::pair<const Claim*, Rational>> ratios;
    for (const Claim* claim : claims) {
      const auto ratio = findings.check(*claim, instance, plan.mutant, unit, 1);
      if (ratio && (target == nullptr || claim == target)) ratios.emplace_back(claim, *ratio);
    }
    if (ratios.empty()) continue;
    const auto& [claim, ratio] = random.pick(ratios);
    if (best && ratio < best_ratio) continue;
    target = claim;
    best = next;
    best_ratio = ratio;
  }
  return findings;
}

}  // namespace

Units random_units(const SearchPlan& plan) {
  return {plan.cases == 0 ? std::nullopt : std::optional((plan.cases - 1) / kCasesPerUnit + 1),
          [plan, claims = select_claims(plan.claims)](std::uint64_t unit) {
            return climb(plan, claims, unit);
          }};
}

}  // namespace robp
