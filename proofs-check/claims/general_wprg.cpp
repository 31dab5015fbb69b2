#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "programs/transitions.hpp"
#include "verify/toy_generators.hpp"

namespace robp::claims {
namespace {

constexpr NisanGenerator kToyNisan{3, 2};
constexpr int kToyNisanLength = 12;

/// The strings of the seeds whose hash bits run from `first` to below `last`.
StringWeights nisan_strings(int length, long first, long last) {
  StringWeights weights;
  const Rational share = fraction(1, (last - first) << kToyNisan.symbol_bits);
  for (long seed = first << kToyNisan.symbol_bits; seed < last << kToyNisan.symbol_bits; ++seed) {
    std::vector<bool> bits;
    kToyNisan.append_bits(seed, length, bits);
    weights[bits] += share;
  }
  return weights;
}

/// The mean over one hash is exact, which shows nothing. So each hash is taken alone, and its
/// deviations are averaged.
void check_one_merge(Check& check, const Part& part) {
  constexpr int kLength = 2 * kToyNisan.symbol_bits;
  static const std::vector<StringWeights> by_hash = [] {
    std::vector<StringWeights> all;
    for (long hash = 0; hash < 1 << kLength; ++hash)
      all.push_back(nisan_strings(kLength, hash, hash + 1));
    return all;
  }();
  const int w = part.program.width;
  const Matrix walk = walk_matrix(part.program, 0, kLength);
  Vector deviations(w);
  for (const StringWeights& weights : by_hash) {
    const Matrix error = mean_by_strings(part.program, weights) - walk;
    for (int u = 0; u < w; ++u)
      deviations[u] += 2 * worst_acceptance_error(error, u) / size_of(by_hash);
  }
  const Rational worst = max_norm(deviations);
  const Rational bound = kToyNisan.error(w, kLength);
  check.expect_at_most(worst, bound / (check.mutant("merge") ? 2 : 1), worst != 0 && bound < 1,
                       [&] { return "one merge, " + part.where(0, kLength); });
}

void check_general_programs(Check& check) {
  check.note_own_base();
  check.cover_less(
      "up to width 7, and Nisan's generator only; the levels over it are error-table's");
  const Part part = check.block_part(16);
  const int w = part.program.width;
  if (part.length() < 8 || w > 7) return;
  check.cover_less("all seeds of Nisan's generator on 6 layers");
  check_one_merge(check, part);
  const Rational bound = kToyNisan.error(w, kToyNisanLength) / 2;
  if (part.length() < 16 || bound >= 1) return;
  check.cover_less("all seeds of Nisan's generator on 12 layers");
  static const StringWeights weights = nisan_strings(kToyNisanLength, 0, 1 << 12);
  const Matrix error =
      mean_by_strings(part.program, weights) - walk_matrix(part.program, 0, kToyNisanLength);
  const Rational worst = infinity_norm(error) / 2;
  check.expect_at_most(worst, bound, worst != 0, [&] { return part.where(0, kToyNisanLength, 0); });
}

}  // namespace

Claim general_wprg() {
  return {.id = "general-wprg",
          .order = 144,
          .place = "§2.2, general programs",
          .statement =
              "On any program, the generator errs by at most half of the ∞-norm table's entry and "
              "the outer generator's error. The table starts from √(w/2ˢ) for each merge of "
              "Nisan's generator on s-bit symbols, or from λ·√(w−1) for each merge of INW's.",
          .depends_on = {"error-table", "expansion", "inw-product", "explicit-graphs"},
          .reads = Reads::labels,
          .check = check_general_programs,
          .mutants = {{"merge", "halves the error of one merge"}}};
}

}  // namespace robp::claims
