#include "verify/check.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "verify/linear_map.hpp"

namespace robp {
namespace {

/// Levels above this cost too much to check on every block.
constexpr int kMaxCheckedLevel = 32;
/// Above this width even four layers are too slow for the checks that take a budget.
constexpr int kMaxCheckedWidth = 320;
/// A pushed vector meets every term of an identity on its own, so the block must be short.
constexpr int kPushedLength = 8;
constexpr int kAllIntervalsLength = 16;

/// The checks that eliminate take about a minute at this many, and time grows with its fifth power.
constexpr int kMaxMeasuredStates = 128;
/// What core_part() affords at effort 1, in the units of recursion_steps(): about a minute.
constexpr double kCoreSteps = 1.2e10;

/// The products of equation (1) over all blocks. Their numbers grow with the block and the level.
double recursion_steps(int length, int width, int level) {
  // A pass over the layers holds a number of up to `length` bits for each state of each.
  double steps = 1.0 * length * length * width * (width + 16) / 4;
  for (int span = 2; span <= length; span *= 2) {
    const double levels = 1 + std::min(level, span / 2 + 1);
    const double words = span * levels / 32;
    steps += 1.0 * length / span * levels * levels *
             (std::pow(width, 3) + 40.0 * width * width + 400) *
             (1 + words + std::pow(words / 16, 1.5)) / 2;
  }
  return steps;
}

long reading_states(const Layer& layer) {
  return std::ranges::count_if(layer, [](auto next) { return next[0] != next[1]; });
}

/// How many layers of the block read their bit, counting both halves so that neither is idle.
long activity(const Program& program, int from, int span) {
  std::array<long, 2> halves{1, 1};
  for (int i = 0; i < span; ++i) {
    halves.at(2 * i / span) += reading_states(program.layers[from + i]) > 0 ? 1 : 0;
  }
  return halves[0] * halves[1];
}

}  // namespace

std::string Part::where(int from, int to, int k) const {
  return fmt::format("{} {}..{}{}", is_dyadic(from, to) ? "block" : "interval", offset + from,
                     offset + to, k < 0 ? "" : fmt::format(", level {}", k));
}

std::vector<Interval> all_intervals(int length) {
  std::vector<Interval> result;
  for (int span = 1; span <= length; ++span) {
    for (int from = 0; from + span <= length; ++from) result.push_back({from, from + span});
  }
  return result;
}

bool Check::mutant(std::string_view name) const {
  const std::string_view chosen = options_.mutant;
  return chosen.starts_with(claim_.id + ":") && chosen.substr(claim_.id.size() + 1) == name;
}

Part Check::block_part(int length) const {
  const Program& whole = instance.program;
  const int span = std::min(length, whole.length());
  int best = 0;
  long most = 0;
  for (int from = 0; from < whole.length() && span < whole.length(); from += span) {
    if (const long busy = activity(whole, from, span); busy > most) {
      best = from;
      most = busy;
    }
  }
  // From level n/2 on every matrix is exact; one such level is enough to show it.
  return {window(whole, {best, best + span}), best,
          std::min({instance.level, span / 2 + 1, kMaxCheckedLevel})};
}

int Check::afforded_length(Budget budget) const {
  // The cost grows with the square of the width, and of the level once that is high.
  const double narrowing = std::min(1.0, 1.0 * budget.width / instance.program.width);
  double afforded =
      1.0 * instance.effort * budget.length * std::pow(narrowing, budget.measures ? 3 : 2);
  if (instance.level > 8) afforded = std::min(afforded, 64.0 * instance.effort);
  // The short limits are those of checks whose cost is exponential in the length.
  if (budget.length <= 32) afforded = std::min<double>(afforded, budget.length);
  return static_cast<int>(
      std::bit_floor(static_cast<unsigned>(std::clamp<double>(afforded, 4, kMaxLength))));
}

Part Check::part(Budget budget) {
  const bool too_wide =
      std::pow(1.0 * instance.program.width / kMaxCheckedWidth, 3) > instance.effort;
  if (too_wide && budget.pushes && !has_chosen_base()) {
    Part block = block_part(kPushedLength);
    block.by_vectors = true;
    cover_less(fmt::format("checked on {}, at an exact random vector for each equation: a false "
                           "one passes with a chance of at most 2^-{}",
                           block.where(0, block.length()), kProbeBits),
               Caveat::limit);
    return block;
  }
  if (too_wide)
    throw InputError(fmt::format("this check stops at width {}; --effort raises that",
                                 static_cast<int>(kMaxCheckedWidth * std::cbrt(instance.effort))));
  Part result = noted_part(afforded_length(budget));
  const double most = kMaxMeasuredStates * std::pow(instance.effort, 0.2);
  if (budget.measures && std::ranges::any_of(result.program.layers, [&](const Layer& layer) {
        return static_cast<double>(reading_states(layer)) > most;
      }))
    throw InputError(
        fmt::format("this check stops where more than {} states of a layer read their bit; "
                    "--effort raises that",
                    static_cast<int>(most)));
  return result;
}

Part Check::core_part(Budget budget, double passes) {
  int length = quick() ? 0 : instance.program.length();
  while (length >= 4 && passes * recursion_steps(length, instance.program.width,
                                                 std::min(instance.level, kMaxCheckedLevel)) >
                            kCoreSteps * instance.effort)
    length /= 2;
  return length >= std::max(4, afforded_length(budget)) ? noted_part(length) : part(budget);
}

Part Check::noted_part(int length) {
  Part result = block_part(length);
  if (result.length() < instance.program.length()) {
    cover_less(
        fmt::format("checked on one block of {} layers, not the whole program", result.length()),
        Caveat::one_block);
  }
  if (result.level < std::min(instance.level, result.length() / 2)) {
    cover_less(fmt::format("levels above {} were not checked", result.level), Caveat::limit);
  }
  return result;
}

void Check::note_own_base() {
  if (has_chosen_base()) note("builds its own base, and does not use --base", Caveat::limit);
}

Base Check::base(const Part& part, BaseKind usual) const {
  if (!instance.base) {
    return make_base(part.program, instance.base_kind.value_or(usual),
                     {instance.seed, instance.gamma, instance.degree_bits});
  }
  Base result(part.length(), part.program.width);
  for (const auto [from, to] : dyadic_blocks(part.length())) {
    result.set(from, to, instance.base->at(part.offset + from, part.offset + to));
  }
  return result;
}

std::vector<Interval> Check::intervals(const Part& part, int samples) {
  const int n = part.length();
  if (n <= kAllIntervalsLength) return all_intervals(n);
  cover_less(fmt::format("intervals are sampled above length {}", kAllIntervalsLength));
  std::vector<Interval> result{{0, n}, {1, n - 1}};
  while (size_of(result) < samples) {
    const int from = random.below(n);
    result.push_back({from, random.between(from + 1, n)});
  }
  return result;
}

bool Check::solver_fits(const Part& part, SolverLimit limit) {
  if (!options_.solver) return false;
  if (part.length() <= limit.length && part.program.width <= limit.width) return true;
  note(fmt::format("above length {} or width {} the exact route runs alone, without Z3",
                   limit.length, limit.width));
  return false;
}

void Check::cross_examine(const Query& query, bool holds_exactly,
                          const std::function<Query()>& tightened, const std::string& where) {
  const auto agrees = [&](const Query& asked, bool holds, const char* what) {
    const SolverReply reply = options_.solver.value().solve(asked);
    if (reply.answer == Answer::unknown) {
      doubt = where + ": " + reply.trouble;
    } else if ((reply.answer == Answer::unsat) != holds) {
      doubt =
          fmt::format("DISAGREEMENT at {}: exact arithmetic says that {} {}, and Z3 the opposite",
                      where, what, holds ? "holds" : "fails");
    }
    return doubt.empty();
  };
  if (doubt.empty() && agrees(query, holds_exactly, "it") &&
      (!holds_exactly || agrees(tightened(), false, "a bound below the measured value"))) {
    ++solver_queries;
  }
}

CheckResult run_check(const Claim& claim, const Instance& instance, const CheckOptions& options) {
  Check check(claim, instance, options);
  if (const auto obstacle = find_irregularity(instance.program);
      obstacle && claim.needs_regularity) {
    check.skipped = "needs regularity: " + describe(*obstacle);
  } else if (claim.check) {
    try {
      claim.check(check);
    } catch (const InputError& error) {
      // Cases that ran before the refusal must not pass for the whole check.
      (check.cases == 0 ? check.skipped : check.doubt) = error.what();
    }
  }
  for (std::string* text : {&check.witness, &check.doubt}) {
    if (!text->empty() && !instance.label.empty()) *text = instance.label + ": " + *text;
  }
  return {std::move(static_cast<Tally&>(check)), std::move(check.certificates)};
}

}  // namespace robp
