#include <fmt/format.h>

#include "verify/materials.hpp"
#include "wprg/term_index.hpp"

namespace robp::claims {
namespace {

void check_indices(Check& check, int log_n, int k) {
  const auto spare = check.mutant("spare-bits") ? SpareBits::ignored : SpareBits::must_be_zero;
  SignedTerms indexed;
  long named = 0;
  for (long index = 0; index < 1L << (2 * k * log_n); ++index) {
    const IndexedTerm term = paper_term(log_n, k, index, spare);
    if (term.coefficient == 0) continue;
    ++indexed[{term.cuts(), sgn(term.coefficient)}];
    ++named;
  }
  check.expect(indexed == signed_terms(1 << log_n, k), true, [&] {
    return fmt::format("length {}, level {}: the indices name {} terms, which are not the {} of S",
                       1 << log_n, k, named, term_count(0, 1 << log_n, k).get_str());
  });

  const CancelledTerms cancelled(log_n, k);
  std::map<Cuts, long> words;
  for (long index = 0; index < cancelled.count(); ++index) {
    const IndexedTerm term = cancelled.at(index);
    words[term.cuts()] += term.coefficient.get_si();
  }
  check.guard(words == collected_terms(0, 1 << log_n, k), [&] {
    return fmt::format("length {}, level {}: the cancelled terms differ from S", 1 << log_n, k);
  });
}

}  // namespace

Claim term_enumeration() {
  return {.id = "term-enumeration",
          .order = 120,
          .place = "§3.1, the function E_S",
          .statement =
              "Reading 2k·log n index bits down the recursion yields every term of the expansion "
              "exactly once, and a dummy for every other index.",
          .depends_on = {"expansion"},
          .reads = Reads::nothing,
          .check =
              [](Check& check) {
                for (int log_n = 1; log_n <= 5; ++log_n) {
                  for (int k = 1; k * log_n <= (check.quick() ? 4 : 9); ++k)
                    check_indices(check, log_n, k);
                }
              },
          .mutants = {{"spare-bits", "ignores the index bits that the recursion never reads"}}};
}

}  // namespace robp::claims
