#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "inputs.hpp"
#include "names.hpp"
#include "numbers.hpp"
#include "programs/transitions.hpp"
#include "recursions/small_space.hpp"
#include "robp/approximation.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

int run_approx(const Arguments& arguments) {
  const Method method = kMethods.parse(excerpt(arguments.text("--method", "fast")));
  const int level = arguments.integer("--level", 0, 0, kMaxLevel);
  if (method != Method::halving) arguments.forbid({"--split"}, "belongs to --method halving");
  const int split = arguments.has("--split") ? arguments.integer("--split", 1, 1, level) : 0;
  const auto [given, states, notes] = load_named_program(arguments);
  const Program program = padded_with_note(given);
  const auto [from, to] = interval_of(arguments, program.length(), program.length());
  const Base base = load_base(arguments, program);

  Json json = {{"format", "robp-matrix/1"},
               {"from", from},
               {"to", to},
               {"level", level},
               {"length", given.length()},
               {"padded_length", program.length()}};
  std::string comment = fmt::format("# Level {} of the interval {}..{}\n", level, from, to);
  if (!states.empty()) {
    json["states"] = states;
    comment += "# States: " + numbered_states(states) + "\n";
  }
  Matrix matrix;
  if (method == Method::small_space) {
    const auto [found, used] =
        small_space_approximation(matrix_ingredients(program, base), level, from, to);
    matrix = found;
    json["workspace"] = {{"depth", used.depth},
                         {"peak_bits", used.peak_bits},
                         {"primes", used.primes},
                         {"largest_prime", used.largest_prime}};
    comment += fmt::format(
        "# Depth {}, at most {} live bits, {} primes up to {}\n"
        "# Outside the meter: the program, the base, the size bound and the Chinese remaindering\n",
        used.depth, used.peak_bits, used.primes, used.largest_prime);
  } else {
    matrix = approximate(program, base, level, from, to, method, split);
  }
  const Numbers numbers(arguments);
  if (numbers.rounded()) comment += "# Entries are " + Numbers::note() + "\n";
  if (arguments.has("--json")) {
    numbers.mark(json);
    json["matrix"] = numbers.json(matrix);
    print_json(json);
    return 0;
  }
  std::vector<Row> rows(matrix.rows());
  for (int i = 0; i < matrix.rows(); ++i) {
    for (const Rational& entry : matrix.row(i)) rows[i].push_back(numbers.text(entry));
  }
  fmt::print("{}", comment);
  print_table(rows, std::string(matrix.cols(), 'r'));
  return 0;
}

}  // namespace

Command approx_command() {
  return {"approx",
          "Compute the level-k approximation of a walk matrix",
          {kProgram,
           base_flag(true),
           {"--level", "K", "The level k", true},
           kFrom,
           kTo,
           {"--method", "M", "One of: " + kMethods.list() + " (default fast)"},
           {"--split", "H", "The h of the halving method's outermost step"},
           kSeed,
           kAnyGamma,
           kDegree,
           kRoot,
           kSteps,
           kJobs,
           kDecimal,
           kJson},
          {"robp approx examples/slow-mixing.json --base extremal-sv --level 2 > matrix.txt",
           "robp approx examples/parity.json --base noise --level 3 --method small-space"},
          run_approx};
}

}  // namespace robp::cli
