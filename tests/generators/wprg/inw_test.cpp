#include "wprg/inw.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("BRRY's bound is a quarter of the width for each unit of lambda") {
  const InwGenerator graphs(1, 3, [](int bits) { return Expander::loop(bits); });
  CHECK(graphs.weight_error(5, 1) == fraction(5, 4));
  CHECK(graphs.weight_error(5, 3) == fraction(15, 4));
}

}  // namespace robp
