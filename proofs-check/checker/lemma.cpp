#include "lemma.hpp"

#include <algorithm>

namespace checker {
namespace {

/// C_t·ε⁽ᵏ⁾ of the two main lemmas, for a block of length span = 2ᵗ.
Number lemma_bound(const Number& gamma, int log_length, int span, int level) {
  Number bound = Number(1) / (3 * 10 * log_length * (level + 1) * (level + 1));
  for (int i = 0; i <= level; ++i) bound *= gamma;
  for (; span > 1; span /= 2) bound *= 1 + Number(1) / log_length;
  return bound;
}

/// Whether Σ|a·y| ≤ most whenever ‖y‖∞ ≤ 1. The sum is convex, so vectors of signs decide.
bool weighs_at_most(const Rows& rows, const Number& most) {
  constexpr std::size_t kMaxCornerWidth = 12;
  Number entries;
  for (const Row& row : rows) {
    for (const Number& entry : row) entries += abs(entry);
  }
  const std::size_t w = rows[0].size();
  if (entries <= most || w > kMaxCornerWidth) return entries <= most;
  for (unsigned corner = 0; corner < 1U << (w - 1); ++corner) {
    Row y(w);
    for (std::size_t u = 0; u < w; ++u) y[u] = (corner >> u & 1U) != 0 ? -1 : 1;
    Number weight;
    for (const Number& entry : times(rows, y)) weight += abs(entry);
    if (weight > most) return false;
  }
  return true;
}

template <class Test>
bool every_block(int length, int shortest, Test test) {
  for (int span = shortest; span <= length; span *= 2) {
    for (int from = 0; from < length; from += span) {
      if (!test(from, from + span)) return false;
    }
  }
  return true;
}

}  // namespace

Hypotheses::Hypotheses(Subject& subject, const std::vector<Statement>& statements)
    : subject_(subject) {
  for (const Statement& statement : statements) {
    if (statement.level == 0 && statement.is_bound) of_base_.push_back(statement);
  }
}

bool Hypotheses::base_is_within(const Number& eps, const Number& weight_bound) {
  return every_block(subject_.length, 2, [&](int from, int to) {
    const auto serves = [&](const Statement& known) {
      return known.from == from && known.to == to && known.weight_bound == weight_bound &&
             known.eps <= eps;
    };
    return std::any_of(of_base_.begin(), of_base_.end(), serves) ||
           (subject_.has_block(from, to) && subject_.level(from, to, 0) == subject_.walk(from, to));
  });
}

bool Hypotheses::bounds_weight(const Number& weight_bound) const {
  // The first case is the paper's lemma:weight-bound.
  return (subject_.is_regular(0, subject_.length) &&
          weight_bound >= subject_.width * subject_.width) ||
         every_block(subject_.length, 1, [&](int from, int to) {
           return weighs_at_most(subject_.weight_rows(from, to), weight_bound);
         });
}

std::string Hypotheses::describe(const Field& claim, const Statement& statement) {
  const Number gamma = claim.at("gamma").number();
  const int span = statement.to - statement.from;
  int log_length = 0;
  while (1 << log_length < subject_.length) ++log_length;
  claim.require(log_length > 0 && 1 << log_length == subject_.length,
                "a gamma needs a program of power-of-two length");
  claim.require(gamma >= 0 && 2 * gamma < 1 && is_dyadic(statement.from, statement.to),
                "a gamma must be below 1/2, and needs a dyadic block");
  claim.require(statement.eps == lemma_bound(gamma, log_length, span, statement.level),
                "eps is not C_t*eps^(k) at this gamma");
  const Number& most = statement.weight_bound;
  const auto [place, is_new] = assumed_.try_emplace({gamma, most});
  std::string& assumed = place->second;
  if (is_new) {
    if (!base_is_within(lemma_bound(gamma, log_length, 1, 0), most)) {
      assumed += "; assumed, not checked: every base block is within eps^(0)/3";
    }
    if (most == 0 ? !subject_.is_regular(0, subject_.length) : !bounds_weight(most)) {
      assumed += most == 0 ? "; assumed, not checked: the whole program is regular"
                           : "; assumed, not checked: W* bounds the weight of every block";
    }
  }
  // The lemmas need gamma above 0.
  return assumed.empty() && gamma > 0
             ? ", the main lemma's bound at gamma = " + gamma.get_str() +
                   ", whose hypotheses are checked too"
             : ", which is C_t*eps^(k) at gamma = " + gamma.get_str() + assumed;
}

}  // namespace checker
