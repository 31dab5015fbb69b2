#include <bdd.h>
#include <cstdio>

#include "bdd.hpp"
#include "random.hpp"
#include "robp/error.hpp"
#include "support.hpp"

namespace robp {
namespace {

std::string saved_by_buddy(const bdd& function) {
  char* buffer = nullptr;
  std::size_t size = 0;
  std::FILE* const stream = open_memstream(&buffer, &size);
  bdd_save(stream, function);
  std::fclose(stream);
  std::string text(buffer, size);
  std::free(buffer);
  return text;
}

/// x₀ ∧ ¬x₂ and its complement, with x₂ ordered first. `info` fills the column that .varinfo
/// chooses.
std::string dddmp(const std::string& version, int varinfo, const std::array<std::string, 3>& info) {
  return ".ver DDDMP-" + version + "\n.mode A\n.varinfo " + std::to_string(varinfo) +
         "\n.nnodes 3\n.nvars 3\n.nsuppvars 2\n.ids 0 2\n.permids 2 0\n.nroots 2\n.rootids -3 "
         "3\n.nodes\n1 " +
         info[0] + " 1 0 0\n2 " + info[1] + " 1 1 -1\n3 " + info[2] + " 0 1 -2\n.end\n";
}

}  // namespace

TEST_CASE("files written by BuDDy agree with its own count, before and after regularizing") {
  constexpr int kVariables = 8;
  bdd_init(10000, 1000);
  bdd_gbc_hook(nullptr);
  bdd_setvarnum(kVariables);
  Random random(1, "buddy");
  for (int round = 0; round < 60; ++round) {
    std::vector<int> order = random.permutation(kVariables);
    bdd_setvarorder(order.data());
    bdd function = round % 2 == 0 ? bdd_true() : bdd_false();
    for (int step = 0; step < round / 3; ++step) {
      const int variable = random.below(kVariables);
      function = bdd_apply(function, bdd_ithvar(variable),
                           random.pick(std::array{bddop_and, bddop_or, bddop_xor, bddop_nand}));
    }
    const Program program = parse_program(saved_by_buddy(function), std::nullopt);
    const Rational expected = Rational(bdd_satcount(function)) / (1 << kVariables);
    CHECK(acceptance_probability(program) == expected);
    CHECK(acceptance_probability(regularized(program)) == expected);
  }
  bdd_done();
}

TEST_CASE("DDDMP: both versions, every varinfo, complemented roots, and the order of permids") {
  const std::vector<std::array<std::string, 3>> infos{
      {"T", "0", "2"}, {"T", "2", "0"}, {"T", "7", "9"}, {"T", "x", "z"}, {}};
  for (const char* version : {"1.0", "2.0"}) {
    for (int varinfo = 0; varinfo <= 4; ++varinfo) {
      const std::string text = dddmp(version, varinfo, infos[varinfo]);
      CHECK(acceptance_probability(parse_program(text, 0)) == fraction(1, 4));
      CHECK(acceptance_probability(parse_program(text, 1)) == fraction(3, 4));
      CHECK(accepts(parse_program(text, 0), {false, true}));
      CHECK(contains(refusal([&] { parse_program(text, std::nullopt); }), "--root"));
      CHECK_THROWS_AS(parse_program(text.substr(0, text.size() - 14), 0), InputError);
    }
  }
}

}  // namespace robp
