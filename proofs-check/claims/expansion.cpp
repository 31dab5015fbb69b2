#include "recursions/expansion.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "recursions/binary_recursion.hpp"
#include "steps/step.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

constexpr auto kExpansionCases = [](const auto& ingredients, const IdentityScope& scope,
                                    auto compare) {
  BinaryRecursion recursion(ingredients, scope.level);
  for (const auto [from, to] : scope.intervals) {
    for (int k = 1; k <= scope.level; ++k) {
      auto terms = collected_terms(from, to, k);
      for (auto& [cuts, coefficient] : terms) {
        if (scope.mutant("unsigned")) coefficient = std::abs(coefficient);
      }
      compare(sum_of_words(ingredients, terms), recursion.at(from, to, k),
              ingredients.walk(from, to), from, to, k);
    }
  }
};

constexpr int kTopHeight = 4;
constexpr int kTopLevel = 4;

struct Listing {
  int height;
  int level;
  long terms = 0;
  int longest = 0;
  bool matches_merged = false;
};

/// The terms read no program, so they are listed once.
std::vector<Listing> listed_terms() {
  std::vector<Listing> listings;
  for (int t = 1; t <= kTopHeight; ++t) {
    for (int k = 1; k <= kTopLevel; ++k) {
      Listing listing{t, k};
      std::map<Cuts, long> listed;
      for_each_term(0, 1 << t, k, [&](const Cuts& cuts, int sign) {
        if ((listed[cuts] += sign) == 0) listed.erase(cuts);
        ++listing.terms;
        listing.longest = std::max(listing.longest, size_of(cuts) - 1);
      });
      listing.matches_merged =
          term_count(0, 1 << t, k) == listing.terms && listed == collected_terms(0, 1 << t, k);
      listings.push_back(listing);
    }
  }
  return listings;
}

/// These can refute, but count as no case of an instance.
void check_sizes(Check& check) {
  static const std::vector<Listing> listings = listed_terms();
  for (const Listing& listing : listings) {
    const int depth = listing.level * listing.height;
    const auto where = [&](const char* what) {
      return fmt::format("{} at length {}, level {}", what, 1 << listing.height, listing.level);
    };
    check.guard(listing.matches_merged,
                [&] { return where("the listed terms differ from the merged ones"); });
    check.guard(listing.terms <= power_of_two((check.mutant("count") ? 1 : 2) * depth),
                [&] { return where("too many terms"); });
    check.guard(listing.longest <= depth + (check.mutant("length") ? 0 : 1),
                [&] { return where("a word is too long"); });
  }
}

Proof expansion_steps() {
  Step growth("branching", "2k+1 <= p = 4^k passes from k to k+1. At k = 0 it is an equality.");
  {
    const Formula k = growth.nonnegative("k");
    const Formula p = growth.nonnegative("p", 4);
    const int known = growth.assume(2 * k + 1 <= p, "the induction hypothesis");
    growth.show(2 * (k + 1) + 1 <= 4 * p);
    growth.substitute(known, p);
  }
  Step count("count",
             "Each of the 2k+1 products of equation (1) has at most q = (N/2)^(2k) terms, so a "
             "block of length N has at most p*q = N^(2k).");
  {
    const Formula k = count.nonnegative("k");
    const Formula p = count.nonnegative("p", 4);
    const Formula q = count.nonnegative("q");
    const Formula terms = count.real("terms");
    const int known = count.assume(2 * k + 1 <= p, "the bound of branching");
    const int products =
        count.assume(terms <= (k + 1) * q + k * q,
                     "each product has at most q terms, by induction on the height");
    count.show(terms <= p * q);
    count.use(products, 1);
    count.use(known, q);
  }
  Step length("length",
              "Words of at most i*t+1 and j*t+1 factors, with i+j <= k and k >= 1, join to one "
              "of at most k(t+1)+1.");
  const Formula i = length.nonnegative("i", 0);
  const Formula j = length.nonnegative("j");
  const Formula k = length.nonnegative("k");
  const Formula t = length.nonnegative("t");
  const int split = length.assume(i + j <= k, "the levels add up to at most k");
  const int positive = length.assume(1 <= k, "k >= 1");
  length.show((i * t + 1) + (j * t + 1) <= k * (t + 1) + 1);
  length.use(split, t);
  length.use(positive, 1);
  return {{growth.finish(), count.finish(), length.finish()},
          "induction on k and on the block's height, with the cases of level 0 and of one layer; "
          "that the sum is equation (1) multiplied out; that joined words have increasing dyadic "
          "cuts; that a product's count is the product of the counts; the law of exponents"};
}

}  // namespace

Claim expansion() {
  return {.id = "expansion",
          .order = 110,
          .place = "§3.1, lemma:expand",
          .statement =
              "M⁽ᵏ⁾ of a dyadic block of length N is a sum of at most N²ᵏ signed products of base "
              "matrices, each with at most k·log N + 1 factors.",
          .check =
              [](Check& check) {
                const bool is_short = check.quick() || check.instance.level > kTopLevel;
                const Part part = check.part(identity_budget(is_short ? 8 : 1 << kTopHeight));
                if (part.log_length() > kTopHeight || part.level > kTopLevel)
                  check.cover_less(
                      "the number and length of the terms only up to 16 layers and level 4");
                check_identity(check, part, 4, kExpansionCases);
                check_sizes(check);
              },
          .mutants = {{"unsigned", "drops the signs"},
                      {"count", "allows only N^k terms"},
                      {"length", "allows only k log N factors"}},
          .symbolic = symbolic_identity(kExpansionCases),
          .proof = expansion_steps};
}

}  // namespace robp::claims
