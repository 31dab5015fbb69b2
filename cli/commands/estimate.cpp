#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "estimator/estimator.hpp"
#include "estimator/walked_estimator.hpp"
#include "facts.hpp"
#include "inputs.hpp"
#include "measures/error_schedule.hpp"
#include "names.hpp"
#include "robp/error.hpp"
#include "robp/estimate.hpp"
#include "terminal.hpp"
#include "text_file.hpp"
#include "verify/certificate.hpp"

namespace robp::cli {
namespace {

/// What either route found.
struct Estimated {
  Rational value;
  Rational guaranteed_error;
  Rational sv_error;
  int level;
  int degree_bits;
  Rational delta;
  /// Whether δ comes from a test of the base, and not from lemma:SV-base.
  bool is_tested;
  std::optional<EstimatorWorkspace> workspace = std::nullopt;
};

Estimated by_walks(const Arguments& arguments, const Program& program, const Rational& eps) {
  arguments.forbid({"--matrix", "--certificate", "--method", "--base"},
                   "cannot go with --small-space, which holds no matrix");
  const WalkedEstimate result = walked_estimate(program, eps);
  const std::vector<Expander>& graphs = result.graphs.graphs();
  const int used = size_of(graphs) - (result.level > 0 ? 1 : 0);
  return {result.found.value,
          result.guaranteed_error,
          result.sv_error,
          result.level,
          used > 0 ? graphs[used - 1].degree_bits() : 0,
          result.delta,
          false,
          result.found.workspace};
}

Estimated by_matrices(const Arguments& arguments, const Program& program, const Rational& eps) {
  const Method method = kMethods.parse(excerpt(arguments.text("--method", "fast")));
  // Only the counted base is drawn at random, and a seed must keep naming the same base.
  const std::string kind =
      arguments.text("--base", arguments.has("--seed") ? "counted" : "explicit");
  if (kind != "explicit" && kind != "counted")
    throw InputError("--base: choose explicit or counted");
  const Progress progress = progress_meter();
  if (progress) progress("building the base", 0, 1);
  if (kind == "explicit" && !arguments.has("--method") && !arguments.has("--matrix") &&
      !arguments.has("--certificate")) {
    const Estimation found = estimate(program, eps);
    if (progress) progress("building the base", 1, 1);
    return {found.value,       found.guaranteed_error, found.sv_error, found.level,
            found.degree_bits, found.base_error,       false};
  }
  require_estimable(program, eps, method);
  const CertifiedBase certified =
      kind == "counted" ? certify_base(program, seed_of(arguments)) : proved_base(program);
  if (progress) progress("reducing the error", 0, 1);
  const Estimate result = estimate(program, certified, eps, method);
  if (progress) progress("reducing the error", 1, 1);

  if (arguments.has("--certificate")) {
    Certificate certificate(program);
    certificate.decide_sv({{0, program.length()}, result.matrix}, result.sv_error);
    write_file(arguments.text("--certificate"), certificate.text());
  }
  if (arguments.has("--matrix")) {
    write_file(arguments.text("--matrix"),
               json_page({{"format", "robp-matrix/1"}, {"matrix", json_of(result.matrix)}}));
  }
  return {result.value,          result.guaranteed_error, result.sv_error,  result.level,
          certified.degree_bits, certified.delta,         kind == "counted"};
}

void add_workspace(const EstimatorWorkspace& used, Facts& facts) {
  facts.add(
      "workspace",
      {{"peak_bits", used.peak_bits()},
       {"depth", used.recursion.depth},
       {"recursion_bits", used.recursion.peak_bits},
       {"walk_bits", used.walk_bits},
       {"answer_bits", used.answer_bits},
       {"primes", used.recursion.primes}},
      "workspace",
      fmt::format("{} bits: {} for the recursion, {} for a walk, {} for the answer",
                  used.peak_bits(), used.recursion.peak_bits, used.walk_bits, used.answer_bits));
}

int run_estimate(const Arguments& arguments) {
  const Rational eps = arguments.rational("--eps");
  if (eps <= 0) throw InputError("--eps: it must be positive");
  static_cast<void>(seed_of(arguments));
  const Program given = load_program(arguments);
  require_regular_file(arguments, given, "the estimator");
  for (const char* flag : {"--matrix", "--certificate"})
    require_writable(arguments.text(flag, "-"));
  const Program program = padded_with_note(given);
  const Estimated answer =
      (arguments.has("--small-space") ? by_walks : by_matrices)(arguments, program, eps);

  // For comparison only: the answer and its guarantee are complete by now.
  const Rational exact = acceptance_probability(program);
  const Rational error = abs(answer.value - exact);
  const bool holds = error <= answer.guaranteed_error && answer.guaranteed_error <= eps;
  const Integer degree = Integer(1) << answer.degree_bits;
  const Rational gamma = gamma_of_base_error(answer.delta, std::max(1, ceil_log(program.length())));

  Facts facts(arguments);
  facts.json["verdict"] = holds ? "holds" : "refuted";
  facts.add_value("estimate", answer.value, "estimate");
  facts.add_value("exact", exact, "exact");
  facts.add_bound("error", error, "true error");
  facts.add_bound("guaranteed_error", answer.guaranteed_error, "guaranteed error");
  facts.add("degree", json_count(degree), "base",
            fmt::format("derandomized product of degree 2^{}, {}", answer.degree_bits,
                        answer.delta == 0 ? "exact on this program"
                                          : fmt::format("{} {}",
                                                        answer.is_tested ? "certified SV error"
                                                                         : "SV error at most",
                                                        decimal(answer.delta, 3, Rounding::up))));
  facts.add_bound("gamma", gamma, "gamma");
  // The error table needs no gamma, and one that is past the lemma's limit would only mislead.
  if (2 * gamma >= 1) facts.rows.pop_back();
  facts.add_count("level", answer.level, "level");
  if (answer.workspace) add_workspace(*answer.workspace, facts);
  if (arguments.has("--json")) {
    facts.json.update({{"sv_error", facts.numbers.text(answer.sv_error, Rounding::up)},
                       {"delta", facts.numbers.text(answer.delta, Rounding::up)},
                       {"length", given.length()},
                       {"padded_length", program.length()}});
    print_json(facts.json);
  } else {
    print_table(facts.rows, "ll");
    if (!holds) fmt::print("REFUTED: the true error is above the guaranteed one\n");
  }
  return holds ? 0 : 1;
}

}  // namespace

Command estimate_command() {
  return {"estimate",
          "Estimate a regular program's acceptance probability by the paper's white-box algorithm",
          {kProgram,
           {"--eps", "E", "The error to guarantee", true},
           {"--base", "B",
            "explicit (default): graphs from the length alone. counted (default with --seed): "
            "seeded graphs, tested "
            "against the exact walk matrices"},
           {"--small-space", "",
            "Store no matrix and no base, and meter the workspace; for short programs"},
           {"--method", "M", "One of: " + kMethods.list() + " (default fast)"},
           {"--matrix", "FILE", "Write the SV approximation"},
           {"--certificate", "FILE", "Write its certificate for robp-check or robp-oracle check"},
           kSeed,
           kRoot,
           kSteps,
           kJobs,
           kDecimal,
           kJson},
          {"robp estimate examples/slow-mixing.json --eps 2^-20"},
          run_estimate};
}

}  // namespace robp::cli
