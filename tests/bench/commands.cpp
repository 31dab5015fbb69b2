#include "commands.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <filesystem>
#include <sstream>

#include "baselines.hpp"
#include "processes.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"

namespace robp::bench {
namespace {

void compare_measure(const Scratch& scratch, int width, bool sv, int level) {
  const Program program = make_program(Family::uniform, 64, width, 1);
  const Base base = make_base(program, sv ? BaseKind::extremal_sv : BaseKind::extremal_weight);
  const CommandLine files{scratch.write("program.json", json_of(program)),
                          scratch.write_matrix("walk.json", walk_matrix(program, 0, 64)),
                          scratch.write_matrix("matrix.json", approximate(program, base, level))};
  const Timed ours = run_robp(
      sv ? 5 : 1, {"measure", files[0], "--matrix", files[2], "--notion", sv ? "sv" : "weight"});
  const std::string script = fmt::format("{}/{}.py", ROBP_PEERS, sv ? "sv_numpy" : "weight_highs");
  double theirs = HUGE_VAL;
  double value = 0;
  for (int i = 0; i < (sv ? 5 : 1); ++i) {
    std::istringstream said(Subprocess({ROBP_PYTHON, "-B", script, files[0], files[1], files[2]})
                                .communicate("", 3600)
                                .text);
    double seconds = 0;
    if (!(said >> seconds >> value)) throw std::runtime_error(script + " gave no answer");
    theirs = std::min(theirs, seconds);
  }
  print_row(fmt::format("`measure`, {} of M⁽{}⁾ at (64, {})", sv ? "SV" : "weight",
                        level == 0 ? "⁰" : "¹", width),
            sv ? "NumPy" : "HiGHS", theirs, ours.seconds,
            std::abs(JsonView(ours.output).at("upper").rational().get_d() / value - 1) < 1e-4);
}

void print_command(const std::string& work, const Timed& run) {
  if (run.output["verdict"] != "holds") throw std::logic_error(work + " does not hold");
  fmt::print("| {} | {:.3g} s |\n", work, run.seconds);
  std::fflush(stdout);
}

}  // namespace

void print_row(const std::string& work, const std::string& baseline, double theirs, double ours,
               bool equal) {
  if (!equal) throw std::logic_error(work + ": the answers differ from those of " + baseline);
  fmt::print("| {} | {} | {:.3g} s | {:.3g} s | {:.1f}× |\n", work, baseline, theirs, ours,
             theirs / ours);
  std::fflush(stdout);
}

void compare_commands() {
  const Scratch scratch;
  for (const bool sv : {true, false}) {
    for (const int width : {48, 64}) compare_measure(scratch, width, sv, 1);
  }
  // Every row of an extremal block ties for the worst, so each is solved exactly.
  compare_measure(scratch, 64, false, 0);
  const Program program = make_program(Family::uniform, 1024, 8, 1);
  const Base base = make_base(program, BaseKind::dyadic);
  const Timed ours =
      run_robp(5, {"approx", scratch.write("program.json", json_of(program)), "--base",
                   scratch.write("base.json", json_of(base)), "--level", "8", "--jobs", "1"});
  const Prepared baseline = with_fmpq_mat(program, base, 8);
  Matrix theirs;
  const double seconds = least_seconds(2, [&] { theirs = baseline(); });
  print_row("`approx` at (1024, 8, 8), base in a file", "FLINT `fmpq_mat`", seconds, ours.seconds,
            JsonView(ours.output).at("matrix").matrix() == theirs);
}

void time_commands() {
  const Scratch scratch;
  fmt::print("\n| Command, on a uniform program of (n, w) | Result |\n|---|--:|\n");
  for (const auto& [length, width] : {std::pair{64, 64}, {1024, 16}, {64, 128}}) {
    const Timed run = run_robp(
        1, {"verify", scratch.write("program.json",
                                    json_of(make_program(Family::uniform, length, width, 1)))});
    for (const Json& claim : run.output["claims"]) {
      if ((claim["id"] == "sv-main" || claim["id"] == "weight-main") &&
          (claim["verdict"] != "holds" ||
           json_line(claim).find("not the whole") != std::string::npos))
        throw std::logic_error("a main lemma was not checked on the whole program");
    }
    print_command(fmt::format("`verify` at ({}, {})", length, width), run);
  }
  const Program program = make_program(Family::uniform, 64, 32, 1);
  for (const int level : {0, 1}) {
    const std::string path = scratch.write("certificate.json", {{"format", ""}});
    run_robp(1, {"measure", scratch.write("program.json", json_of(program)), "--notion", "sv",
                 "--certificate", path, "--matrix",
                 scratch.write_matrix(
                     "matrix.json",
                     approximate(program, make_base(program, BaseKind::extremal_sv), level))});
    fmt::print("| SV certificate at (64, 32), level {} | {} kB |\n", level,
               std::filesystem::file_size(path) / 1000);
  }
}

void time_searches() {
  fmt::print("\n| `error-identity` and both main lemmas | Time |\n|---|--:|\n");
  for (const auto& [length, width] : {std::pair{"16", "2"}, {"8", "3"}}) {
    print_command(
        fmt::format("exhaustive at ({}, {})", length, width),
        run_robp(1, {"search", "--exhaustive", "--length", length, "--width", width, "--claim",
                     "error-identity", "--claim", "weight-main", "--claim", "sv-main"}));
  }
}

}  // namespace robp::bench
