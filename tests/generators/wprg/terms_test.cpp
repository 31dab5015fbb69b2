#include "support.hpp"
#include "wprg/ranked_terms.hpp"

namespace robp {

TEST_CASE("the cancelled expansion has the known size and weight") {
  const CancelledTerms terms(4, 3);
  CHECK(terms.count() == 249);
  CHECK(terms.mass() == 351);
}

TEST_CASE("counting balls in bins agrees with ranking the terms") {
  CHECK(count_terms(4, 3) == 4991);
  for (const int height : {0, 1, 2, 7, 70}) {
    for (const int level : {0, 1, 2, 9})
      CHECK(count_terms(height, level) == RankedTerms(height, level).count());
  }
}

}  // namespace robp
