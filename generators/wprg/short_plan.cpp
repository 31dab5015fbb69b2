// Each part has one dial, its strength. The search finds the least strength at which the part is
// good enough. It need not be trusted, as the budget is computed for the result.
#include "wprg/short_plan.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "wprg/ranked_terms.hpp"

namespace robp {
namespace {

/// A strength from 1 on that passes the test, and the least one if the test is monotone.
template <class Test>
int least_strength(Test passes) {
  int failing = 0;
  int stride = 1;
  for (; !passes(failing + stride); stride *= 2) failing += stride;
  while ((stride /= 2) > 0) {
    if (!passes(failing + stride)) failing += stride;
  }
  return failing + 1;
}

/// On weak graphs the error of the derandomized product squares at each level, so that computing it
/// exactly would not end. This guess only turns a candidate down.
bool product_diverges(const ProgramClass& programs, const InwGenerator& graphs) {
  if (programs.kind != ProgramClass::Kind::permutation) return false;
  double delta = 0;
  for (const Rational& lambda : graphs.lambdas()) {
    const double fresh = delta * delta + lambda.get_d() * (1 + 2 * delta);
    delta = fresh / 2 + std::hypot(delta, fresh / 2);
    if (delta > 0x1p64) return true;
  }
  return false;
}

class Planner {
 public:
  Planner(const ProgramClass& programs, int log_length, int level, WprgBase base,
          Rounds rounds = {})
      : programs_(programs),
        rounds_(rounds),
        log_length_(log_length),
        level_(level),
        general_(programs.kind == WprgClass::general),
        nisan_(general_ && base == WprgBase::nisan) {}

  [[nodiscard]] PlannedWprg plan(const Rational& eps) const {
    std::optional<PlannedWprg> best;
    // The recursion's share of the error. The outer generator gets what it leaves.
    for (const Rational& share : {fraction(7, 8), fraction(1, 2)}) {
      const Rational most = level_ == 0 ? eps : eps * share;
      Plan plan =
          with_base(least_strength([&](int strength) { return is_within(strength, most); }));
      const Rational left = eps - recursion_error(plan, programs_);
      set_outer(plan, least_strength([&](int strength) {
                  set_outer(plan, strength);
                  return !product_diverges(programs_, plan.outer) &&
                         outer_error(plan, programs_) <= left;
                }));
      PlannedWprg generator(std::move(plan));
      if (!best || generator.seed_bits() < best->seed_bits()) best = std::move(generator);
    }
    return std::move(best).value();
  }

  /// At level 0. A stronger base can have a shorter seed: Nisan's saves a hash each time its
  /// symbols double, and INW's fields change in steps. Trying those too makes the result monotone
  /// in eps.
  [[nodiscard]] int least_seed(const Rational& eps) const {
    const int first = least_strength([&](int strength) { return is_within(strength, eps); });
    int best = with_base(first).base_seed_bits();
    const auto offer = [&](int strength) {
      const int bits = with_base(strength).base_seed_bits();
      if (bits < best && is_within(strength, eps)) best = bits;
    };
    if (nisan_) {
      for (int strength = 1; strength < best; strength *= 2) offer(strength);
    } else {
      for (int strength = std::max(1, first - log_length_); strength <= first + log_length_;
           ++strength)
        offer(strength);
    }
    return best;
  }

 private:
  [[nodiscard]] bool is_within(int strength, const Rational& most) const {
    const Plan tried = with_base(strength);
    return (nisan_ || !product_diverges(programs_, tried.inner())) &&
           recursion_error(tried, programs_) <= most;
  }

  /// One more unit of strength halves λ at one more level, from the bottom up. For Nisan's
  /// generator it adds a bit to the symbols. On general programs the merges of a level add up, so
  /// each level gets twice the λ of the one below.
  [[nodiscard]] Plan with_base(int strength) const {
    const int used = log_length_ - (level_ > 0 ? 1 : 0);
    const InwGenerator none(1, 0, Expander::loop);
    if (nisan_) {
      const NisanGenerator nisan = NisanGenerator::for_length(strength, Integer(1) << used);
      const int leaf = std::min(floor_log(strength + 0UL), used);
      return {log_length_, leaf, level_, TermOrder::ranked, nisan, none};
    }
    int t = 0;
    const auto graph = [&](int bits) {
      return ++t > used ? Expander::loop(bits)
                        : Expander::cheapest(
                              bits, (strength + used - t) / used + (general_ ? used - t : 0));
    };
    InwGenerator inner(1, log_length_, graph);
    const int leaf = inner.exact_height();
    return {log_length_, leaf, level_, TermOrder::ranked, std::move(inner), none, rounds_};
  }

  /// Each level has half the merges of the one below, and gets twice its λ. On permutation
  /// programs the merges of a level do not add up.
  void set_outer(Plan& plan, int strength) const {
    const int levels = ceil_log(plan.most_factors());
    const int slope = programs_.kind == ProgramClass::Kind::permutation ? 0 : 1;
    int above = levels;
    plan.outer = {plan.base_seed_bits(), levels, [&](int bits) {
                    --above;
                    return Expander::cheapest(bits, (strength + above) / levels + slope * above);
                  }};
  }

  const ProgramClass& programs_;
  Rounds rounds_;
  int log_length_;
  int level_;
  bool general_;
  bool nisan_;
};

/// The best of the plans that at_level gives, after its budget has been checked.
template <class AtLevel>
PlannedWprg best_level(const ProgramClass& programs, int log_length, const Rational& eps,
                       std::optional<int> level, AtLevel at_level) {
  constexpr int kMaxErrorBits = 1 << 14;
  require_range("log2 of the length", log_length, 1, kMaxPlannedLog);
  require_range("the width", programs.width, 1, 1 << 30);
  require_range("the level", level.value_or(0), 0, kMaxPlannedLevel);
  if (sgn(eps) <= 0 || eps >= 1) throw InputError("eps must be above 0 and below 1");
  require_range("log2 of 1/eps in a short plan", -floor_log(eps), 1, kMaxErrorBits);

  PlannedWprg best = at_level(level.value_or(0));
  // The seed's length falls and then rises with the level.
  for (int k = 1; !level && k <= std::min(best.plan().level + 2, kMaxPlannedLevel); ++k) {
    PlannedWprg next = at_level(k);
    if (next.seed_bits() < best.seed_bits()) best = std::move(next);
  }
  require_budget(best.plan(), programs, eps);
  return best;
}

}  // namespace

PlannedWprg short_plan(const ProgramClass& programs, int log_length, const Rational& eps,
                       std::optional<int> level, WprgBase base) {
  return best_level(programs, log_length, eps, level,
                    [&](int k) { return Planner(programs, log_length, k, base).plan(eps); });
}

PlannedWprg restrictions_plan(int log_length, const Rational& eps, std::optional<int> level) {
  const ProgramClass programs = ProgramClass::all_of_width_3(log_length);
  return best_level(programs, log_length, eps, level, [&](int k) {
    // Longer leaves only make the terms fewer.
    const Integer terms = count_terms(log_length, k);
    const auto error = [&](int q) { return Rounds::error(q, log_length, terms); };
    const int q =
        14 + 2 * least_strength([&](int more) { return error(14 + 2 * more) <= eps / 2; });
    return Planner(programs, log_length, k, WprgBase::inw, Rounds::for_confidence(q, log_length))
        .plan(eps - error(q));
  });
}

int base_alone_bits(const ProgramClass& programs, int log_length, const Rational& eps,
                    WprgBase base) {
  return Planner(programs, log_length, 0, base).least_seed(eps);
}

}  // namespace robp
