#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "errata/errata.hpp"
#include "measures/weight_form.hpp"
#include "programs/families.hpp"
#include "recursions/binary_recursion.hpp"
#include "robp/approximation.hpp"
#include "steps/free_algebra.hpp"
#include "verify/materials.hpp"

namespace robp {
namespace {

SharpFact error_sum_constant() {
  constexpr int kLevels = 300;
  Vector targets;
  for (int i = 0; i < kLevels; ++i) targets.push_back(level_error(fraction(1, 2), i, 1));
  Rational largest;
  int place = 0;
  for (int k = 1; k < kLevels; ++k) {
    const Rational needed = 10 * product_sum(targets, k) / targets[k];
    if (needed <= largest) continue;
    largest = needed;
    place = k;
  }
  return {"error-sum-constant",
          fmt::format("For k < {}, the 10 in ε⁽ⁱ⁾ can be {} (about {}) and no less. It is needed "
                      "at k = {} as γ → 1/2.",
                      kLevels, to_string(largest), decimal(largest, 4), place),
          largest < 10};
}

SharpFact weight_constant() {
  constexpr int kLength = 256;
  SharpFact fact{
      "weight-constant",
      fmt::format(
          "The sharp weight bound is 4⌊w²/4⌋. Merging neighbouring values for {} layers comes",
          kLength),
      true};
  for (const int w : {3, 4, 5}) {
    const int bound = 4 * (w * w / 4);
    const Rational gap = bound - heaviest_vector(heavy_program(kLength, w), {0, kLength}).weight;
    fact.confirmed = fact.confirmed && gap >= 0 && gap < fraction(1, 1000);
    fact.finding += fmt::format(" within {} of {} at w = {}{}", decimal(gap, 2, Rounding::up),
                                bound, w, w == 5 ? "." : ",");
  }
  return fact;
}

SharpFact exactness() {
  SharpFact fact{
      "exact-level",
      "Whatever the base, M⁽ᵏ⁾ is exact from k = n/2. In the free algebra the first exact level is",
      true};
  for (int n = 2; n <= 16; n *= 2) {
    const Ingredients<WordSum> ingredients = free_ingredients(n);
    BinaryRecursion recursion(ingredients, n / 2 + 1);
    int first = n / 2 + 2;
    while (first > 0 && recursion.at(0, n, first - 1) == ingredients.walk(0, n)) --first;
    fact.confirmed = fact.confirmed && first == n / 2;
    fact.finding += fmt::format(" {} at n = {}{}", first, n, n == 16 ? "." : ",");
  }
  return fact;
}

SharpFact negative_entry() {
  for (int seed = 1; seed <= 1000; ++seed) {
    const Program program = make_program(Family::uniform, 4, 4, seed);
    const Base base = make_base(program, BaseKind::extremal_sv, {static_cast<std::uint64_t>(seed)});
    const Matrix matrix = approximate(program, base, 1);
    for (int i = 0; i < 16; ++i) {
      if (matrix.at(i / 4, i % 4) >= 0) continue;
      return {"negative-entry",
              fmt::format("Entry ({},{}) of M⁽¹⁾ is {} for `robp gen program --length 4 --width 4 "
                          "--seed {} | robp approx - "
                          "--base extremal-sv --gamma 1/4 --seed {} --level 1`.",
                          i / 4, i % 4, decimal(matrix.at(i / 4, i % 4)), seed, seed),
              has_unit_sums(matrix)};
    }
  }
  return {"negative-entry", "No level-1 matrix with a negative entry was found.", false};
}

}  // namespace

std::vector<SharpFact> run_sharp_facts() {
  return {error_sum_constant(), weight_constant(), exactness(), negative_entry()};
}

}  // namespace robp
