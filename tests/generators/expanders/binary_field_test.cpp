#include "expanders/binary_field.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("the field moduli are the least irreducible polynomials") {
  CHECK(field_modulus(2) == 0b111);
  CHECK(field_modulus(8) == 0x11b);
  CHECK(field_modulus(64) == (Integer(1) << 64) + 0x1b);
  CHECK(field_modulus(128) == (Integer(1) << 128) + 0x87);
}

}  // namespace robp
