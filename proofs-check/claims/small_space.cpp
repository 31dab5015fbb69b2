#include "recursions/small_space.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "recursions/binary_recursion.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

/// Compares entry (0, 0) modulo a prime that divides no denominator.
Workspace check_entry(Check& check, const Ingredients<Matrix>& ingredients, int k,
                      const Rational& expected, bool inexact, const std::string& where) {
  Integer denominators = 1;
  for (const auto [from, to] : dyadic_blocks(ingredients.length())) {
    denominators *= ingredients.block(from, to).denominator();
  }
  Integer prime = 1'000'003;
  while (denominators % prime == 0) mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
  const MeteredResidue found =
      metered_entry(ingredients, k, Recursion::halving, static_cast<std::uint32_t>(prime.get_ui()));
  check.cover_less("in searches and above width 3, one entry is compared, modulo one prime");
  check.expect(
      (found.residue * expected.get_den() - expected.get_num()) % prime == 0, inexact,
      [&] { return fmt::format("{}: entry (0,0) differs modulo {}", where, prime.get_str()); });
  return found.workspace;
}

void check_evaluator(Check& check) {
  const Part part = check.part({8, 8});
  const int n = part.length();
  const int w = part.program.width;
  const int top = std::min(part.level, w > 16 ? 1 : w > 4 ? 3 : 4);
  if (top < std::min(part.level, n / 2))
    check.cover_less(fmt::format("levels above {} were not checked", top), Caveat::limit);
  const auto ingredients = matrix_ingredients(part.program, check.base(part, BaseKind::noise));
  BinaryRecursion recursion(ingredients, top);
  for (int k = 1; k <= top; ++k) {
    const Matrix& expected = recursion.at(0, n, k);
    const bool inexact = expected != ingredients.walk(0, n);
    const std::string where = part.where(0, n, k);
    Workspace used;
    if (check.quick() || w > 3 || k > 3) {
      used = check_entry(check, ingredients, k, expected.at(0, 0), inexact, where);
    } else {
      const MeteredMatrix found = small_space_approximation(ingredients, k, 0, n);
      check.expect_equal(found.matrix, expected, inexact, [&] { return std::string(where); });
      used = found.workspace;
    }
    const int depth = check.mutant("recursion-depth") ? ceil_log(k) : floor_log(k + 0UL) + 1;
    check.guard(used.depth == depth, [&] {
      return fmt::format("{}: the depth is {}, not {}", where, used.depth, depth);
    });
    // Below the recursion lies a balanced product of at most 2·log n base factors. A frame holds
    // three positions, two levels, four states and three residues.
    const int frames = depth + ceil_log(2UL * part.log_length());
    const int frame = 3 * bit_length(n + 0UL) + 2 * bit_length(k + 0UL) + 4 * bit_length(w - 1UL) +
                      3 * bit_length(used.largest_prime + 0UL);
    check.guard(used.depth * frame <= used.peak_bits && used.peak_bits <= frames * frame, [&] {
      return fmt::format("{}: {} live bits are not {} to {} frames of {}", where, used.peak_bits,
                         used.depth, frames, frame);
    });
  }
}

}  // namespace

Claim small_space() {
  return {.id = "small-space",
          .order = 240,
          .place = "§4.1",
          .statement =
              "The C++ halving recursion yields any entry of M⁽ᵏ⁾ with ⌊log k⌋+1 nested calls, "
              "storing no matrix. This is a measurement of its workspace; sv-space proves the "
              "bound, for another algorithm.",
          .depends_on = {"halving-recursion", "base-factors"},
          .check = check_evaluator,
          .mutants = {{"recursion-depth", "claims a depth of ceil(log k), as the paper prints"}}};
}

}  // namespace robp::claims
