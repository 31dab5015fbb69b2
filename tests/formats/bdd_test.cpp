#include <bdd.h>
#include <cstdio>

#include "bdd.hpp"
#include "program_file.hpp"
#include "random.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "support.hpp"
#include "text_file.hpp"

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

TEST_CASE("binary DDDMP gives CUDD's truth table, and is refused when cut short") {
  for (const std::string name : {"0", "2", "3", "9"}) {
    const std::string path = test_data("inputs/programs/binary-" + name);
    const Program program = read_program(path + ".dddmp");
    const std::string truth(trim(read_bytes(path + ".truth")));
    REQUIRE(size_of(truth) == 1 << program.length());
    for (int x = 0; x < size_of(truth); ++x) {
      std::vector<bool> input(program.length());
      for (int i = 0; i < program.length(); ++i) input[i] = (x >> i & 1) != 0;
      CHECK(accepts(program, input) == (truth[x] == '1'));
    }
    const std::string bytes = read_bytes(path + ".dddmp");
    for (std::size_t size = 0; size + 1 < bytes.size(); ++size)
      CHECK_THROWS_AS(parse_program(bytes.substr(0, size), std::nullopt), InputError);
  }
}

TEST_CASE("DDDMP as other writers have it") {
  for (const std::string name :
       {"version3", "letter-terminals", "letter-terminal-complemented", "varinfo3-no-names"})
    CHECK(acceptance_probability(read_program(test_data("inputs/programs/" + name + ".dddmp"))) ==
          fraction(3, 4));
  CHECK(contains(refusal([] { read_program(test_data("inputs/programs/libbdd-string.bdd")); }),
                 "DDDMP format or from BuDDy"));
  CHECK(contains(
      refusal([] {
        parse_program(
            ".ver DDDMP-2.0\n.mode B\n.nnodes 999999999\n.nsuppvars 0\n.permids\n.nodes\n.end", 0);
      }),
      "bytes follow"));
}

TEST_CASE("DDDMP: every version, every varinfo, complemented roots, and the order of permids") {
  const std::vector<std::array<std::string, 3>> infos{
      {"T", "0", "2"}, {"T", "2", "0"}, {"T", "7", "9"}, {"T", "x", "z"}, {}};
  for (const char* version : {"1.0", "2.0", "3.0"}) {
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
