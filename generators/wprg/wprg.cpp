#include "wprg/wprg.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

namespace robp {

int padded_log(const Integer& length) { return std::max(1, bit_length(Integer(length - 1))); }

PlannedWprg::Terms PlannedWprg::terms_of(const Plan& plan) {
  if (plan.order == TermOrder::paper) return PaperTerms{plan.term_height(), plan.level};
  if (plan.order == TermOrder::ranked) return RankedTerms(plan.term_height(), plan.level);
  return CancelledTerms(plan.term_height(), plan.level);
}

PlannedWprg::PlannedWprg(Plan plan)
    : plan_(std::move(plan)),
      terms_(terms_of(plan_)),
      term_bits_(std::visit([](const auto& terms) { return terms.index_bits(); }, terms_)) {}

void PlannedWprg::append_base_bits(const Integer& seed, int count, std::vector<bool>& bits) const {
  std::visit([&](const auto& base) { base.append_bits(seed, count, bits); }, plan_.base);
}

Integer PlannedWprg::largest_weight() const {
  const auto* const cancelled = std::get_if<CancelledTerms>(&terms_);
  return (cancelled != nullptr ? cancelled->largest() : Integer(1)) << term_bits_;
}

IndexedTerm PlannedWprg::term(const Integer& index) const {
  return std::visit([&](const auto& terms) { return terms.at(index); }, terms_);
}

IndexedTerm PlannedWprg::term_of_seed(const Integer& seed) const {
  if (seed < 0) throw InputError("the seed is negative");
  if (bit_length(seed) > seed_bits()) {
    throw InputError(fmt::format("the seed has {} bits, but this generator takes {}",
                                 bit_length(seed), seed_bits()));
  }
  return term(low_bits(seed >> plan_.rounds.seed_bits(), term_bits_));
}

std::vector<Integer> PlannedWprg::base_seeds(const Integer& seed, int count) const {
  return plan_.outer.symbols(seed >> (plan_.rounds.seed_bits() + term_bits_), count);
}

WeightedString PlannedWprg::at(const Integer& seed) const {
  require_range("log2 of the output's length", plan_.log_length, 0, kMaxOutputLog);
  const IndexedTerm chosen = term_of_seed(seed);
  const std::vector<Integer> seeds = base_seeds(seed, size_of(chosen.heights));
  WeightedString result{chosen.coefficient << term_bits_, {}};
  for (int j = 0; j < size_of(seeds); ++j)
    append_base_bits(seeds[j], 1 << (chosen.heights[j] + plan_.leaf), result.bits);
  // The first round that fixes a position decides it.
  for (int round = plan_.rounds.count - 1; round >= 0; --round) {
    const std::vector<bool> pairs = plan_.rounds.bits(seed, round, size_of(result.bits));
    for (std::size_t i = 0; i < result.bits.size(); ++i) {
      if (!pairs[2 * i]) result.bits[i] = pairs[2 * i + 1];
    }
  }
  return result;
}

PlannedWprg toy_wprg(const ToyParameters& parameters) {
  const auto [log_length, level, inner_bits, outer_bits, cancelled, seed] = parameters;
  require_range("log2 of the length", log_length, 1, kMaxOutputLog);
  require_range("the level", level, 0, kMaxLevel);
  InwGenerator inner = sparse_generator(1, log_length, inner_bits, seed);
  InwGenerator outer =
      sparse_generator(inner.seed_bits(), ceil_log(level * log_length + 1), outer_bits, seed + 1);
  return PlannedWprg({log_length, 0, level, cancelled ? TermOrder::cancelled : TermOrder::paper,
                      std::move(inner), std::move(outer)});
}

}  // namespace robp
