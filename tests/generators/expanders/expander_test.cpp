#include "expanders/expander.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("the certified lambda bounds the exact one") {
  for (const int bits : {3, 6, 10}) {
    for (const int field : {3, 4, 5}) {
      const Expander graph = Expander::powering(bits, field);
      CHECK(graph.exact_lambda() > 0);
      CHECK(graph.exact_lambda() <= graph.certified_lambda());
    }
  }
  CHECK(Expander::listed(2, {0, 1, 2, 2}).exact_lambda() == fraction(1, 2));
}

}  // namespace robp
