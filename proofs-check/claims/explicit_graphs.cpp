#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "expanders/binary_field.hpp"
#include "expanders/expander.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

/// Rabin's test, in the field's own arithmetic: t^(2^f) = t, and t^(2^d) + t has an inverse for
/// each d < f. The search for the modulus uses another test.
bool is_field(int degree) {
  Integer element = 2;
  for (int d = 1; d < degree; ++d) {
    element = field_times(degree, element, element);
    if (degree % d == 0 && field_quotient(degree, element ^ 2, element ^ 2) != 1) return false;
  }
  return field_times(degree, element, element) == 2;
}

void check_graphs(Check& check) {
  for (int f = 1; f <= (check.quick() ? 4 : 6); ++f) {
    for (int m = 2; m <= (check.quick() ? 9 : 13); ++m) {
      for (const bool powering : {false, true}) {
        const Expander graph = powering ? Expander::powering(m, f) : Expander::reed_solomon(m, f);
        const Rational bound = graph.certified_lambda();
        const Rational exact = graph.exact_lambda();
        check.expect_at_most(exact, check.mutant("constant") ? just_below(bound) : bound,
                             exact > 0 && bound < 1, [&] {
                               return fmt::format("the {} graph on {} bits over GF(2^{})",
                                                  powering ? "powering" : "Reed-Solomon", m, f);
                             });
      }
    }
  }
  for (int f = 2; f <= 96; ++f)
    check.guard(is_field(f),
                [&] { return fmt::format("the modulus of degree {} gives no field", f); });
}

}  // namespace

Claim explicit_graphs() {
  return {
      .id = "explicit-graphs",
      .order = 85,
      .place = "beyond the paper, for lemma:BRRY, lemma:INW and lemma:SV-base",
      .statement =
          "On m-bit strings and over GF(2^f), given by a modulus that passes Ben-Or's test, the "
          "powering graph has λ ≤ (m−1)/2^f, and the Reed–Solomon graph has λ ≤ (⌈m/f⌉−1)/2^f.",
      .reads = Reads::nothing,
      .check = check_graphs,
      .mutants = {{"constant", "takes 15/16 of the bound"}}};
}

}  // namespace robp::claims
