#include "wprg/rounds.hpp"

#include "support.hpp"
#include "wprg/short_plan.hpp"

using namespace robp;

TEST_CASE("a round writes y, xy, … from the top, and fixes the positions whose first bit is 0") {
  // In GF(16), x = 6 and y = 11 give the symbols 1011, 1111, 0100 and 1011.
  const Rounds rounds{0, 4, 1};
  std::string bits;
  for (const bool bit : rounds.bits(0xB6, 0, 8)) bits += bit ? '1' : '0';
  CHECK(bits == "1011111101001011");
  std::string fixed;
  for (int position = 0; position < 8; ++position) {
    const std::optional<bool> bit = RoundStream(rounds, 0xB6, 0, position).next();
    fixed += "01*"[bit ? static_cast<int>(*bit) : 2];
  }
  CHECK(fixed == "****10**");
}

TEST_CASE("the rounds have the sizes of their derivation") {
  struct Row {
    int log_length, error_bits, level, q, count, field_bits, weight_bits;
  };
  for (const Row& row : {Row{20, 64, 0, 186, 25, 6267, 63}, Row{40, 256, 3, 610, 31, 24998, 76},
                         Row{64, 256, 1, 658, 31, 28880, 76}}) {
    const Rounds rounds =
        restrictions_plan(row.log_length, power_of_two(-row.error_bits), row.level).plan().rounds;
    CHECK(std::tuple(rounds.q, rounds.count, rounds.field_bits) ==
          std::tuple(row.q, row.count, row.field_bits));
    CHECK(floor_log(rounds.weight_bound()) + 1 == row.weight_bits);
  }
}

TEST_CASE("on a short output, one symbol holds a round's bits, and so they have no bias") {
  const Rounds rounds = Rounds::for_confidence(16, 3);
  CHECK(rounds.field_bits == 16);
  CHECK(rounds.bias(3) == 0);
}
