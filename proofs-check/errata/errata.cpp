#include "errata/errata.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "estimator/estimator.hpp"
#include "measures/weight_form.hpp"
#include "recursions/balls.hpp"
#include "recursions/binary_recursion.hpp"
#include "recursions/small_space.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"
#include "steps/free_algebra.hpp"
#include "wprg/paper_plan.hpp"

namespace robp {
namespace {

Erratum gamma_choice() {
  Erratum slip{"gamma-choice", "§3.1", "γ = 2^−√log n", "γ = 2^−√log(1/ε), capped below 1/log n"};
  slip.witness = "with log(1/ε) = log²n the term index should take at most 2·log²n bits";
  slip.printed_fails = slip.corrected_holds = true;
  for (const int log_n : {16, 64}) {
    const auto bits = [&](GammaRule rule) {
      return paper_plan(log_n, 2, power_of_two(-log_n * log_n), false, rule).generator.term_bits();
    };
    const int budget = 2 * log_n * log_n;
    const int printed = bits(GammaRule::printed);
    const int corrected = bits(GammaRule::corrected);
    slip.printed_fails = slip.printed_fails && printed > budget;
    slip.corrected_holds = slip.corrected_holds && corrected <= budget;
    slip.witness += fmt::format("; at log n = {} it takes {} as printed and {} corrected", log_n,
                                printed, corrected);
  }
  return slip;
}

Erratum bin_parity() {
  const auto count = [](CappedBins capped) {
    int placements = 0;
    for_each_placement(2, 2, capped, [&](const std::vector<int>&) { ++placements; });
    return placements;
  };
  const Integer terms = term_count(0, 2, 2);
  return {
      "bin-parity",
      "§4.1",
      "odd bins hold at most one ball",
      "even bins do",
      fmt::format("n = 2, k = 2 has {} terms; the printed rule counts {} and the corrected one {}",
                  terms.get_str(), count(CappedBins::odd), count(CappedBins::even)),
      terms != count(CappedBins::odd),
      terms == count(CappedBins::even)};
}

Erratum recursion_depth() {
  Erratum slip{"recursion-depth",
               "§4.1",
               "at most ⌈log k⌉ levels of recursion",
               "⌊log k⌋ + 1 levels",
               "metered depth:",
               true,
               true};
  const Program program = make_program(Family::uniform, 4, 2, 1);
  const auto ingredients = matrix_ingredients(program, make_base(program, BaseKind::dyadic));
  for (const unsigned k : {1, 2, 4, 8}) {
    const int depth =
        metered_entry(ingredients, static_cast<int>(k), Recursion::halving, 101).workspace.depth;
    slip.printed_fails = slip.printed_fails && depth > ceil_log(k);
    slip.corrected_holds = slip.corrected_holds && depth == floor_log(std::uint64_t{k}) + 1;
    slip.witness += fmt::format("{} {} at k = {}", k == 1 ? "" : ",", depth, k);
  }
  return slip;
}

/// The two displays in the proof of lemma:new-recursion, at k = 2 and h = 1, in the free algebra.
class Displays {
 public:
  explicit Displays(int length)
      : n_(length), m_(length / 2), ingredients_(free_ingredients(length)) {}

  /// Whether the first display is M⁽ᵏ⁾ when its right-hand sums from m+1 stop at `last`.
  bool first_holds(int last) {
    WordSum sum = WordSum() - at(0, m_, kH - 1) * at(m_, n_, kLevel - kH);
    for (const int lower : {0, 1}) {
      const long sign = lower == 0 ? 1 : -1;
      for (int a = 0, total = kLevel - kH - lower; a <= total; ++a) {
        sum += sign * (sums(0, m_, m_ - 1, kH - 1, a) * at(m_, n_, total - a));
      }
      for (int a = 0, total = kH - 1 - lower; a <= total; ++a) {
        sum += sign * (at(0, m_, a) * sums(m_, n_, last, total - a, kLevel - kH));
      }
    }
    return sum == at(0, n_, kLevel);
  }

  /// Whether the last display is M⁽ᵏ⁾ when its third sum has left level k − b − drop.
  bool last_holds(int drop) {
    const auto product = [&](int a, int b) { return at(0, m_, a) * at(m_, n_, b); };
    WordSum sum = WordSum() - product(kH - 1, kLevel - kH);
    for (int b = 0; b <= kLevel - kH; ++b) sum += product(kLevel - b, b);
    for (int a = 0; a <= kH - 1; ++a) sum += product(a, kLevel - a);
    for (int b = 0; b <= kLevel - kH - 1; ++b) sum -= product(kLevel - b - drop, b);
    for (int a = 0; a <= kH - 2; ++a) sum -= product(a, kLevel - a - 1);
    return sum == at(0, n_, kLevel);
  }

 private:
  static constexpr int kLevel = 2;
  static constexpr int kH = 1;

  const WordSum& at(int from, int to, int k) { return recursion_.at(from, to, k); }

  /// The lemma's two sums on one half, the second stopping at `last`.
  WordSum sums(int from, int to, int last, int head, int tail) {
    WordSum sum;
    for (int s = from + 1; s <= to; ++s)
      sum += at(from, s - 1, head) * ingredients_.layer(s) * at(s, to, tail);
    for (int s = from + 1; s <= last; ++s) sum -= at(from, s, head) * at(s, to, tail);
    return sum;
  }

  int n_;
  int m_;
  Ingredients<WordSum> ingredients_;
  BinaryRecursion<WordSum> recursion_{ingredients_, kLevel};
};

Erratum sum_limit() {
  Displays displays(16);
  return {"sum-limit",
          "proof of lemma:new-recursion, first display",
          "the right-hand sums from m+1 run to r",
          "they run to r−1",
          "both forms compared with M⁽ᵏ⁾ as sums of words, at n = 16, k = 2, h = 1",
          !displays.first_holds(16),
          displays.first_holds(15)};
}

Erratum collected_sum() {
  Displays displays(8);
  return {"collected-sum",
          "proof of lemma:new-recursion, last display",
          "the third sum has level k−b",
          "level k−b−1",
          "both forms compared with M⁽ᵏ⁾ as sums of words, at n = 8, k = 2, h = 1",
          !displays.last_holds(0),
          displays.last_holds(1)};
}

Erratum spare_bits() {
  const auto count = [](SpareBits spare) {
    int named = 0;
    for (int index = 0; index < 16; ++index)
      named += paper_term(1, 2, index, spare).coefficient != 0 ? 1 : 0;
    return named;
  };
  const Integer terms = term_count(0, 2, 2);
  return {"spare-bits",
          "§3.1, footnote on E_S",
          "unused index bits are left open",
          "they must be zero, or the term is a dummy",
          fmt::format("n = 2, k = 2 has {} terms; ignoring the bits yields {}, requiring zeros {}",
                      terms.get_str(), count(SpareBits::ignored), count(SpareBits::must_be_zero)),
          terms != count(SpareBits::ignored),
          terms == count(SpareBits::must_be_zero)};
}

Erratum gamma_small() {
  const auto allowed = [](const Rational& gamma) { return 2 * gamma < 1; };
  Erratum slip{"gamma-small",
               "§4",
               "γ = 1/log n",
               "γ = 1/max(3, log n), as lemma:error needs γ < 1/2",
               "lemma:error's hypothesis fails for",
               true,
               true};
  for (const int log_n : {1, 2}) {
    const Rational printed = fraction(1, log_n);
    slip.printed_fails = slip.printed_fails && !allowed(printed);
    slip.corrected_holds = slip.corrected_holds && allowed(estimator_gamma(log_n));
    slip.witness += fmt::format("{} γ = {} at n = {}", log_n == 1 ? "" : " and", to_string(printed),
                                1 << log_n);
  }
  return slip;
}

/// §4.1 keeps a level in each of its ⌊log k⌋+1 frames. So with n and w fixed its space grows as
/// log²k, which is beyond the theorem's Õ(log(nw)·log log(1/ε)).
Erratum level_cap() {
  const Program program = make_program(Family::uniform, 4, 2, 1);
  const Base base = make_base(program, BaseKind::dyadic);
  const auto ingredients = matrix_ingredients(program, base);
  const auto used = [&](int k) {
    return metered_entry(ingredients, k, Recursion::halving, 101).workspace;
  };
  const Workspace capped = used(2);
  const Workspace deep = used(16);
  return {"level-cap",
          "§4.1, the space bound",
          "log k frames of Õ(log(nwk)) bits make Õ(log k·log(nw))",
          "they also make log²k; cap k at n/2, where it is exact",
          fmt::format("at n = 4, level 16 holds {} bits in {} frames, and level 2 gives the same "
                      "matrix with {} bits in {}",
                      deep.peak_bits, deep.depth, capped.peak_bits, capped.depth),
          deep.depth > capped.depth && deep.peak_bits > capped.peak_bits,
          approximate(program, base, 16) == approximate(program, base, 2)};
}

/// The main lemma's proof turns a weight error into a norm on each half, which needs W* there.
Erratum weight_remark() {
  Program program = make_program(Family::counter, 4, 3, 1);
  program.layers.back().assign(3, {0, 0});
  const Rational whole = heaviest_vector(program, {0, 4}).weight;
  const Rational half = heaviest_vector(program, {0, 2}).weight;
  const Rational bound = block_weight_bound(program);
  return {
      "weight-remark",
      "§3, the remark on W*",
      "W* bounds the weight of 0..n",
      "for a single program, W* must bound the weight of every dyadic block",
      fmt::format("after a last layer that merges all states, 0..4 weighs {} and its first half {}",
                  to_string(whole), to_string(half)),
      half > whole,
      half <= bound && whole <= bound};
}

}  // namespace

std::vector<Erratum> run_errata() {
  return {gamma_choice(), bin_parity(),  recursion_depth(), sum_limit(), collected_sum(),
          spare_bits(),   gamma_small(), weight_remark(),   level_cap()};
}

}  // namespace robp
