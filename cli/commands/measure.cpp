#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "inputs.hpp"
#include "matrix_text.hpp"
#include "measures/weight_form.hpp"
#include "numbers.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "robp/measures.hpp"
#include "terminal.hpp"
#include "text_file.hpp"
#include "verify/certificate.hpp"

namespace robp::cli {
namespace {

struct Finding {
  std::optional<Bracket> least;
  /// Set if --eps is given.
  std::optional<bool> holds;
  Json witness;
};

Finding by_weight(const Program& program, const Subject& subject, const Rational& bound,
                  const std::optional<Rational>& eps, Certificate* certificate) {
  const auto [from, to] = subject.interval;
  require_measurable_weight(to - from, program.width, certificate != nullptr);
  const WeightMeasure measure = WeightForm(program, subject.interval)
                                    .measure(subject.approximation - walk_matrix(program, from, to),
                                             bound, certificate != nullptr, progress_meter());
  Finding finding{std::nullopt, std::nullopt, {{"y", json_of(measure.y)}}};
  if (measure.eps) finding.least = {*measure.eps, *measure.eps};
  if (eps) finding.holds = measure.eps && *measure.eps <= *eps;
  if (certificate != nullptr && eps) certificate->decide_weight(subject, bound, measure, *eps);
  if (certificate != nullptr && !eps) certificate->state_measure(subject, bound, measure);
  return finding;
}

Finding by_sv(const Program& program, const Subject& subject, const std::optional<Rational>& eps,
              Certificate* certificate) {
  const Matrix walk = walk_matrix(program, subject.interval.from, subject.interval.to);
  const SvMeasure measure = measure_sv(walk, subject.approximation);
  const bool open = eps && !(measure.eps && measure.eps->upper <= *eps);
  const std::optional<SvWitness> refutation =
      open ? refute_sv(walk, subject.approximation, *eps) : std::nullopt;
  const SvWitness witness = refutation.value_or(measure.witness);
  if (certificate != nullptr && eps) certificate->decide_sv(subject, *eps);
  if (certificate != nullptr && !eps) certificate->state_measure(subject, measure);
  return {measure.eps,
          eps ? std::optional(!refutation) : std::nullopt,
          {{"x", json_of(witness.x)}, {"y", json_of(witness.y)}}};
}

void print_finding(const Finding& finding, const std::string& notion, const Numbers& numbers) {
  const auto& least = finding.least;
  if (!least) {
    fmt::print("No eps serves: the matrix errs in a direction where the program does not mix.\n");
  } else if (least->lower == least->upper) {
    fmt::print("Least {} eps: {}\n", notion, numbers.prose(least->upper, Rounding::up));
  } else {
    fmt::print("Least {} eps: between {} and {}\n", notion,
               decimal(least->lower, 12, Rounding::down), decimal(least->upper, 12, Rounding::up));
  }
  if (finding.holds) fmt::print("Within --eps: {}\n", *finding.holds ? "yes" : "no");
  if (least && least->upper == 0) return;
  for (const auto& [name, vector] : finding.witness.items())
    fmt::print("Witness {} = {}\n", name, to_string(JsonView(vector).vector()));
}

int run_measure(const Arguments& arguments) {
  const std::string notion = arguments.text("--notion");
  if (notion != "weight" && notion != "sv") throw InputError("--notion: choose weight or sv");
  if (notion == "sv") arguments.forbid({"--weight-bound"}, "belongs to --notion weight");
  const auto eps =
      arguments.has("--eps") ? std::optional(arguments.rational("--eps")) : std::nullopt;
  if (eps && *eps < 0) throw InputError("--eps: it must not be negative");
  const ProgramReading given = load_named_program(arguments);
  const Program program = padded(given.program);
  const Rational bound = arguments.rational("--weight-bound", program.width * program.width);
  if (bound <= 0) throw InputError("--weight-bound: it must be positive");
  const auto [matrix, notes, ignores_labels] = parse_bytes(
      arguments.text("--matrix"),
      [&](std::string bytes) { return read_matrix_bytes(std::move(bytes), given.states); });
  if (matrix.rows() != program.width) {
    throw InputError(fmt::format("{0}: the matrix is {1} by {1}, but the program has width {2}",
                                 arguments.text("--matrix"), matrix.rows(), program.width));
  }
  if (ignores_labels) {
    fmt::print(stderr,
               "robp: warning: no label in {} names a state, so it is read by position: {}\n",
               arguments.text("--matrix"), numbered_states(given.states));
  }
  const Subject subject{interval_of(arguments, program.length(), program.length()), matrix};
  if (notion == "sv" && find_irregularity(window(program, subject.interval)))
    require_regular_file(arguments, program, "SV approximation");
  const std::string path = arguments.text("--certificate");
  if (!path.empty()) require_writable(path);
  Certificate certificate(program);
  Certificate* const wanted = path.empty() ? nullptr : &certificate;
  const Finding finding = notion == "sv" ? by_sv(program, subject, eps, wanted)
                                         : by_weight(program, subject, bound, eps, wanted);
  if (wanted != nullptr) write_file(path, certificate.text());
  const Numbers numbers(arguments);
  if (arguments.has("--json")) {
    Json json = {
        {"notion", notion},
        {"lower",
         finding.least ? Json(numbers.text(finding.least->lower, Rounding::down)) : Json()},
        {"upper", finding.least ? Json(numbers.text(finding.least->upper, Rounding::up)) : Json()},
        {"witness", finding.witness},
        {"read", {{"size", matrix.rows()}, {"notes", notes}}}};
    if (!given.states.empty()) json["states"] = given.states;
    if (finding.holds) json["verdict"] = *finding.holds ? "holds" : "refuted";
    numbers.mark(json);
    print_json(json);
  } else if (path != "-") {
    fmt::print("Read a {0} by {0} matrix{1}\n", matrix.rows(),
               notes.empty() ? "" : " (" + joined(notes, "; ") + ")");
    if (!given.states.empty()) fmt::print("States: {}\n", numbered_states(given.states));
    print_finding(finding, notion == "sv" ? "SV" : "weight", numbers);
  }
  return finding.holds.value_or(true) ? 0 : 1;
}

}  // namespace

Command measure_command() {
  return {"measure",
          "Find the least eps at which a matrix approximates a walk matrix",
          {kProgram,
           {"--matrix", "FILE", "As your tool prints or saves it (docs/formats.md)", true},
           {"--notion", "NOTION", "weight or sv", true},
           kFrom,
           kTo,
           {"--eps", "E", "Also decide whether this eps serves; exit 1 if not"},
           {"--weight-bound", "W", "The paper's W* (default: the width squared)"},
           {"--certificate", "FILE", "Write a certificate for robp-check or robp-oracle check"},
           kRoot,
           kSteps,
           kDecimal,
           kJson},
          {"robp measure examples/parity.json --matrix examples/parity-estimate.csv --notion sv",
           "robp measure examples/parity.json --matrix examples/parity-estimate.csv --notion "
           "weight --eps 0.1"},
          run_measure};
}

}  // namespace robp::cli
