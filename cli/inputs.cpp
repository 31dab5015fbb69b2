#include "inputs.hpp"

#include <fmt/format.h>
#include <filesystem>

#include "arithmetic/size_limits.hpp"
#include "measures/error_schedule.hpp"
#include "names.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "text_file.hpp"
#include "wprg/inw_mean.hpp"

namespace robp::cli {

Flag base_flag(bool required) {
  return {"--base", "B", "A base file, or one of: " + kBaseKinds.list(), required};
}

ProgramReading read_program_file(const std::string& path,
                                 const std::function<ProgramReading(const std::string&)>& read) {
  ProgramReading reading = parse_bytes(path, read);
  for (const std::string& note : reading.notes) fmt::print(stderr, "robp: {}: {}\n", path, note);
  return reading;
}

ProgramReading load_named_program(const Arguments& arguments) {
  const auto number = [&](const char* flag, int least, int most) {
    return arguments.has(flag) ? std::optional(arguments.integer(flag, least, least, most))
                               : std::nullopt;
  };
  const std::optional<int> length = number("--length", 1, kMaxLength);
  if (length) arguments.forbid({"--root"}, "belongs to a DDDMP file, and --length to an automaton");
  const std::optional<int> root = number("--root", 0, 1 << 30);
  return read_program_file(arguments.text("PROGRAM"), [&](const std::string& bytes) {
    return read_program_bytes(bytes, root, length);
  });
}

Program load_program(const Arguments& arguments) { return load_named_program(arguments).program; }

Program padded_with_note(const Program& program) {
  Program result = padded(program);
  if (result.length() != program.length()) {
    fmt::print(stderr, "robp: length {} is padded to {} with identity layers\n", program.length(),
               result.length());
  }
  return result;
}

std::uint64_t seed_of(const Arguments& arguments) {
  return arguments.whole("--seed", 1, 0, UINT64_MAX).get_ui();
}

Solver solver_of(const Arguments& arguments) {
  return {arguments.text("--z3", "z3"), arguments.seconds("--timeout", 60)};
}

Interval interval_of(const Arguments& arguments, int usual_end, int length) {
  const int from = arguments.integer("--from", 0, 0, length);
  return {from, arguments.integer("--to", std::max(from, usual_end), from, length)};
}

namespace {

Instance settings_at_any_gamma(const Arguments& arguments) {
  Instance model;
  model.level = arguments.integer("--level", model.level, 0, kMaxLevel);
  model.gamma = arguments.rational("--gamma", model.gamma);
  model.seed = seed_of(arguments);
  model.degree_bits = arguments.log_of("--degree");
  const std::string base = arguments.text("--base");
  model.base_kind = kBaseKinds.find(base);
  std::error_code unknown;
  if (!base.empty() && !model.base_kind && base != "-" && !std::filesystem::exists(base, unknown)) {
    throw InputError(fmt::format("--base: \"{}\" is neither a file nor one of {}",
                                 excerpt(base, 300), kBaseKinds.list()));
  }
  return model;
}

}  // namespace

Instance settings_of(const Arguments& arguments) {
  Instance model = settings_at_any_gamma(arguments);
  require_gamma(model.gamma);
  return model;
}

namespace {

void announce_slow_inw(const Program& program, const Instance& settings) {
  constexpr double kStepsPerSecond = 5e8;
  const int height = ceil_log(program.length());
  const double seconds =
      inw_base_steps(
          program,
          sparse_generator(1, height, settings.degree_bits.value_or(default_degree_bits(height)),
                           settings.seed)) /
      kStepsPerSecond;
  if (seconds < 10) return;
  fmt::print(stderr,
             "robp: building the base `inw`, which enumerates seeds, in about {:.0f} s; `counted` "
             "does not\n",
             seconds);
}

}  // namespace

Base load_base(const Arguments& arguments, const Program& program) {
  const Instance settings = settings_at_any_gamma(arguments);
  if (settings.gamma <= 0) throw InputError("--gamma: it must be above 0");
  if (!settings.base_kind) return read_base(arguments.text("--base"), program);
  if (settings.base_kind == BaseKind::inw) announce_slow_inw(padded(program), settings);
  return make_base(program, *settings.base_kind,
                   {settings.seed, settings.gamma, settings.degree_bits});
}

void require_regular_file(const Arguments& arguments, const Program& program,
                          const std::string& purpose) {
  try {
    require_regular(program, purpose);
  } catch (const InputError& error) {
    throw InputError(arguments.text("PROGRAM") + ": " + error.what());
  }
}

}  // namespace robp::cli
