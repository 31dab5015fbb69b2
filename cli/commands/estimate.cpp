#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "certificates/certificate.hpp"
#include "inputs.hpp"
#include "names.hpp"
#include "pseudorandom/estimator.hpp"
#include "robp/error.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

int run_estimate(const Arguments& arguments) {
  const Rational eps = arguments.rational("--eps");
  if (eps <= 0) throw InputError("--eps: it must be positive");
  const Method method = kMethods.parse(excerpt(arguments.text("--method", "fast")));
  const Program given = load_program(arguments);
  require_regular_file(arguments, given, "the estimator");
  for (const char* flag : {"--matrix", "--certificate"})
    require_writable(arguments.text(flag, "-"));
  const Program program = padded_with_note(given);

  const Progress progress = progress_meter();
  if (progress) progress("certifying a base", 0, 1);
  const CertifiedBase certified = certify_base(program, seed_of(arguments));
  if (progress) progress("reducing the error", 0, 1);
  const Estimate result = estimate(program, certified, eps, method);
  if (progress) progress("reducing the error", 1, 1);
  const Rational exact = acceptance_probability(program);
  const Rational error = abs(result.value - exact);
  const bool holds = error <= result.guaranteed_error && result.guaranteed_error <= eps;

  if (arguments.has("--matrix"))
    write_file(arguments.text("--matrix"),
               json_page({{"format", "robp-matrix/1"}, {"matrix", json_of(result.matrix)}}));
  if (arguments.has("--certificate")) {
    Certificate certificate(program);
    certificate.decide_sv({{0, program.length()}, result.matrix}, result.sv_error);
    write_file(arguments.text("--certificate"), certificate.text());
  }
  if (arguments.has("--json")) {
    print_json({{"verdict", holds ? "holds" : "refuted"},
                {"estimate", json_of(result.value)},
                {"exact", json_of(exact)},
                {"error", json_of(error)},
                {"guaranteed_error", json_of(result.guaranteed_error)},
                {"sv_error", json_of(result.sv_error)},
                {"level", result.level},
                {"gamma", json_of(certified.gamma)},
                {"delta", json_of(certified.delta)},
                {"degree", 1 << certified.degree_bits},
                {"length", given.length()},
                {"padded_length", program.length()}});
    return holds ? 0 : 1;
  }
  print_table(
      {{"estimate", readable(result.value)},
       {"exact", readable(exact)},
       {"true error", decimal(error, 3, Rounding::up)},
       {"guaranteed error", decimal(result.guaranteed_error, 3, Rounding::up)},
       {"base", fmt::format("derandomized product of degree {}, {}", 1 << certified.degree_bits,
                            certified.delta == 0 ? "exact on this program"
                                                 : "certified SV error " +
                                                       decimal(certified.delta, 3, Rounding::up))},
       {"gamma", decimal(certified.gamma)},
       {"level", std::to_string(result.level)}},
      "ll");
  if (!holds) fmt::print("REFUTED: the true error is above the guaranteed one\n");
  return holds ? 0 : 1;
}

}  // namespace

Command estimate_command() {
  return {"estimate",
          "Estimate a regular program's acceptance probability by the paper's white-box algorithm",
          {kProgram,
           {"--eps", "E", "The error to guarantee", true},
           {"--method", "M", "One of: " + kMethods.list() + " (default fast)"},
           {"--matrix", "FILE", "Write the SV approximation"},
           {"--certificate", "FILE", "Write its certificate for robp-check"},
           kSeed,
           kRoot,
           kSteps,
           kJobs,
           kJson},
          {"robp estimate examples/slow-mixing.json --eps 2^-20"},
          run_estimate};
}

}  // namespace robp::cli
