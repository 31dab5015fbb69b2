// The generator's stream, wide programs, and the two certificate checkers.
#include <fmt/ranges.h>

#include <sstream>

#include "baselines.hpp"
#include "commands.hpp"
#include "processes.hpp"
#include "program_file.hpp"
#include "random.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"
#include "robp/wprg.hpp"
#include "wprg/wprg.hpp"

namespace robp::bench {
namespace {

constexpr const char* kAutomaton =
    R"(digraph { start [shape=point]; start -> a; d [shape=doublecircle];
       a -> a [label="0"]; a -> b [label="1"]; b -> c [label="0"]; b -> b [label="1"];
       c -> a [label="0"]; c -> d [label="1"]; d -> d [label="0,1"]; })";

void compare_streams() {
  const Wprg generator(1 << 26, 8, parse_rational("2^-64"), {.plan = WprgPlan::short_seed});
  const Integer seed = Random(1, "stream").bits(generator.seed_bits()) >>
                       generator.planned().term_bits() << generator.planned().term_bits();
  std::vector<bool> bits;
  std::string bytes;
  const double defined = least_seconds(1, [&] { bits = generator.planned().at(seed).bits; });
  const double streamed = least_seconds(5, [&] {
    std::ostringstream out;
    generator.write_packed(out, seed, 0, generator.length());
    bytes = out.str();
  });
  bool equal = 8 * bytes.size() == bits.size();
  for (std::size_t i = 0; equal && i < bits.size(); ++i)
    equal = bits[i] == ((bytes[i / 8] >> (7 - i % 8) & 1) != 0);
  print_row("the short plan's 2²⁶ bits, packed", "its definition, bit by bit", defined, streamed,
            equal);
}

void compare_checkers(const Scratch& scratch) {
  const std::string folder = std::filesystem::path(ROBP_PROGRAM).parent_path();
  if (!std::filesystem::exists(folder + "/robp-oracle")) return;
  const Program program = make_program(Family::uniform, 64, 32, 1);
  for (const bool sv : {true, false}) {
    const Base base = make_base(program, sv ? BaseKind::extremal_sv : BaseKind::extremal_weight);
    const std::string path = scratch.write("certificate.json", {{"format", ""}});
    run_robp(1, {"measure", scratch.write("program.json", json_of(program)), "--notion",
                 sv ? "sv" : "weight", "--certificate", path, "--matrix",
                 scratch.write_matrix("matrix.json", approximate(program, base, 1))});
    std::string proved;
    std::string small;
    const double theirs = least_seconds(2, [&] {
      small = Subprocess({folder + "/robp-check", path}).communicate("", 3600).text;
    });
    const double ours = least_seconds(2, [&] {
      proved = Subprocess({folder + "/robp-oracle", "check", path}).communicate("", 3600).text;
    });
    print_row(fmt::format("`robp-oracle check`, {} at (64, 32)", sv ? "SV" : "weight"),
              "`robp-check`", theirs, ours,
              proved == small && small.find("VERIFIED") != std::string::npos);
  }
}

}  // namespace

void time_wide_work() {
  const Scratch scratch;
  fmt::print(
      "\n| Work | Baseline | Baseline's time | robp's time | Ratio |\n|---|---|--:|--:|--:|\n");
  compare_streams();
  compare_checkers(scratch);
  const Program narrow = make_program(Family::uniform, 1024, 8, 1);
  const Base base = make_base(narrow, BaseKind::dyadic);
  const double unit = least_seconds(2, with_fmpq_mat(narrow, base, 8));
  fmt::print(
      "\n| Command | Length, with one state more | Time | In units of {:.3g} s "
      "|\n|---|--:|--:|--:|\n",
      unit);
  for (const auto& [length, words] : std::vector<std::pair<int, CommandLine>>{
           {256, {"estimate", "--eps", "2^-30"}},
           {1024, {"estimate", "--eps", "2^-30"}},
           {256, {"verify"}},
           {1024, {"verify"}},
           {64, {"profile", "--base", "counted", "--level", "2"}}}) {
    CommandLine line = words;
    line.push_back(scratch.write(
        "program.json", json_of(regularized(parse_automaton(kAutomaton, length).program))));
    const Timed run = run_robp(1, line);
    if (run.output.value("verdict", "holds") != "holds")
      throw std::logic_error(words[0] + " does not hold");
    fmt::print("| `{}` | {} | {:.3g} s | {:.1f} |\n", fmt::join(words, " "), length, run.seconds,
               run.seconds / unit);
    std::fflush(stdout);
  }
}

}  // namespace robp::bench
