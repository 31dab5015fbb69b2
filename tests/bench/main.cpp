// Measures each piece of work beside its baseline in one run, checks that the answers are equal,
// and prints the ratios. docs/performance.md gives the method.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <cmath>
#include <iostream>

#include "baselines.hpp"
#include "commands.hpp"
#include "matrix_text.hpp"
#include "process/subprocess.hpp"
#include "programs/enumeration.hpp"
#include "programs/families.hpp"
#include "robp/approximation.hpp"
#include "robp/error.hpp"
#include "search/search_file.hpp"
#include "verify/parallel.hpp"

namespace robp::bench {
namespace {

constexpr int kRepetitions = 5;

/// Keeps the least wall-clock time of one call.
class Fastest : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration)
        seconds =
            std::min(seconds, run.real_accumulated_time / static_cast<double>(run.iterations));
    }
  }
  double seconds = HUGE_VAL;
};

double time_of(int threads, int repetitions, const std::function<void()>& work) {
  const auto limit = limit_threads(threads);
  benchmark::RegisterBenchmark("work",
                               [&](benchmark::State& state) {
                                 while (state.KeepRunning()) work();
                               })
      ->UseRealTime()
      ->MinTime(0.2)
      ->Repetitions(repetitions);
  Fastest fastest;
  benchmark::RunSpecifiedBenchmarks(&fastest);
  benchmark::ClearRegisteredBenchmarks();
  return fastest.seconds;
}

struct Task {
  Task(int length, int width, int k)
      : name(fmt::format("M⁽ᵏ⁾ at ({}, {}, {})", length, width, k)),
        program(make_program(Family::uniform, length, width, 1)),
        base(make_base(program, BaseKind::dyadic)),
        level(k) {}

  /// Times the fast method, and then the baseline.
  void compare(const std::string& baseline, const Prepared& theirs, int threads = 1) const {
    Matrix ours;
    Matrix other;
    const double fast = time_of(threads, kRepetitions, [&] { ours = run(); });
    const double slow = time_of(1, threads == 1 ? 2 : kRepetitions, [&] { other = theirs(); });
    print_row(name + (threads == 1 ? "" : ", two threads"), baseline, slow, fast, ours == other);
  }

  void compare_with_gp() const {
    try {
      const std::string said = Subprocess({"gp", "-q", "-f", "-s", "1G"})
                                   .communicate(gp_script(program, base, level), 600)
                                   .text;
      print_row(name, "PARI/GP", std::stod(said) / 1000,
                time_of(1, kRepetitions, [&] { static_cast<void>(run()); }),
                parse_matrix(said.substr(said.find('\n'))) == run());
    } catch (const InputError& error) {
      fmt::print("| {} | PARI/GP | not measured: {} | | |\n", name, error.what());
    }
  }

  [[nodiscard]] Matrix run() const { return approximate(program, base, level); }

  std::string name;
  Program program;
  Base base;
  int level;
};

Json searched(const SearchPlan& plan) {
  SearchState state{plan};
  run_search(state);
  return json_of(state);
}

void compare_searches() {
  SearchPlan plan{true, 8, 2};
  plan.claims = searchable_claims({}, "");
  Json one;
  Json two;
  const double serial = time_of(1, 2, [&] { one = searched(plan); });
  const double parallel = time_of(2, 2, [&] { two = searched(plan); });
  print_row("exhaustive search at (8, 2), two threads", "one thread", serial, parallel, one == two);

  constexpr int kSample = 2000;
  plan = {true, 4, 3};
  plan.claims = {"error-identity"};
  const double classes = time_of(1, kRepetitions, [&] { one = searched(plan); });
  Tally sampled;
  const double sample = time_of(1, kRepetitions, [&] {
    for (int seed = 0; seed < kSample; ++seed) {
      const Instance instance{.program = make_program(Family::uniform, 4, 3, seed), .quick = true};
      sampled.merge(run_check(find_claim("error-identity"), instance, {}).tally);
    }
  });
  print_row("exhaustive `error-identity` at (4, 3)",
            fmt::format("labelled programs, from a sample of {}", kSample),
            sample / kSample * labelled_program_count(4, 3).get_d(), classes,
            one["verdict"] == to_string(sampled.verdict()));
}

/// The peak memory of a fresh process that makes the input and approximates once, in MB.
long peak_memory(int length) {
  const pid_t child = fork();
  if (child == 0) {
    const auto limit = limit_threads(1);
    _exit(Task(length, 4, 4).run().rows() == 4 ? 0 : 1);
  }
  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child || status != 0)
    throw std::runtime_error("the memory run failed");
  return usage.ru_maxrss / 1024;
}

void run() {
  // A length is padded to a power of two, so the two lengths nearest to ten times are both shown.
  constexpr std::array kLengths{65536, 8 * 65536, 16 * 65536};
  std::map<int, long> memory;
  for (const int length : kLengths) memory[length] = peak_memory(length);

  fmt::print(
      "| Work, at (n, w, k) or (n, w) | Baseline | Baseline's time | robp's time | Ratio "
      "|\n|---|---|--:|--:|--:|\n");
  const Task first(1024, 8, 8);
  first.compare("FLINT `fmpq_mat`", with_fmpq_mat(first.program, first.base, first.level));
  first.compare("GMP `mpq_class`", with_mpq_class(first.program, first.base, first.level));
  first.compare_with_gp();
  for (const Task& task : {Task(256, 32, 4), Task(65536, 4, 4)}) {
    task.compare("FLINT `fmpq_mat`", with_fmpq_mat(task.program, task.base, task.level));
  }
  first.compare(
      "one thread", [&] { return first.run(); }, 2);
  compare_searches();
  compare_commands();
  time_commands();

  fmt::print(
      "\n| Length, at w = 4 and k = 4 | Time | Peak memory, with the input |\n|--:|--:|--:|\n");
  for (const int length : kLengths) {
    const Task task(length, 4, 4);
    fmt::print("| {} | {:.3g} s | {} MB |\n", length,
               time_of(1, 2, [&] { static_cast<void>(task.run()); }), memory[length]);
  }
}

}  // namespace

}  // namespace robp::bench

int main(int argc, char** argv) {
  try {
    benchmark::Initialize(&argc, argv);
    const std::string part = argc > 1 ? argv[1] : "";
    if (argc > 2 || (!part.empty() && part != "searches" && part != "wide"))
      throw std::runtime_error("the only arguments are `searches` and `wide`");
    if (part.empty()) robp::bench::run();
    if (part == "searches") robp::bench::time_searches();
    if (part.empty() || part == "wide") robp::bench::time_wide_work();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "robp-bench: " << error.what() << '\n';
    return 1;
  }
}
