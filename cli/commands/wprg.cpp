#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "inputs.hpp"
#include "program_file.hpp"
#include "programs/transitions.hpp"
#include "pseudorandom/wprg_mean.hpp"
#include "robp/error.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

/// The same facts, for people and as JSON.
struct Facts {
  std::vector<Row> rows;
  Json json = Json::object();

  void add(const char* key, const Json& value, std::string label, std::string text) {
    json[key] = value;
    rows.push_back({std::move(label), std::move(text)});
  }
  void add_count(const char* key, int value, std::string label) {
    add(key, value, std::move(label), grouped(value));
  }
  void add_bound(const char* key, const Rational& value, std::string label) {
    add(key, json_of(value), std::move(label), decimal(value, 4, Rounding::up));
  }
};

std::string bit_text(const std::vector<bool>& bits, const Integer& length) {
  std::string text;
  for (long i = 0; i < length; ++i) text += bits[i] ? '1' : '0';
  return text;
}

Integer seed_at(const Arguments& arguments, int seed_bits) {
  std::string digits = arguments.text("--at");
  if (digits.starts_with("0x") || digits.starts_with("0X")) digits.erase(0, 2);
  if (digits.empty() || digits.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos) {
    throw InputError(
        fmt::format("--at: \"{}\" is not hexadecimal", excerpt(arguments.text("--at"))));
  }
  Integer seed(digits, 16);
  if (bit_length(seed) > seed_bits || size_of(digits) > (seed_bits + 3) / 4) {
    throw InputError(fmt::format("--at: {} hexadecimal digits are too long for a seed of {} bits",
                                 digits.size(), seed_bits));
  }
  return seed;
}

Wprg planned(const Arguments& arguments, int log_length, Facts& facts) {
  if (!arguments.has("--eps") || !arguments.has("--width"))
    throw InputError("give --width and --eps, or toy parameters such as --level 1");
  const int width = arguments.integer("--width", 1, 1, 1 << 30);
  const Rational eps = arguments.rational("--eps");
  WprgPlan plan = plan_wprg(log_length, width, eps, arguments.has("--cancelled"));
  const auto& [low, high] = plan.ideal_gamma;
  facts.add("ideal_gamma", {{"lower", json_of(low)}, {"upper", json_of(high)}},
            "2^-sqrt(log 1/eps)",
            fmt::format("between {} and {}", decimal(low, 12, Rounding::down),
                        decimal(high, 12, Rounding::up)));
  facts.add("gamma", json_of(plan.gamma), "gamma", readable(plan.gamma));
  facts.add_bound("delta", plan.delta, "base error delta");
  facts.add_bound("level_error", plan.level_error, "error of the recursion");
  facts.add_bound("outer_error", plan.outer_error, "error of the outer INW");
  if (plan.generator.cancelled) {
    const Wprg plain = plan_wprg(log_length, width, eps).generator;
    facts.add_count("seed_bits_saved", plain.seed_bits() - plan.generator.seed_bits(),
                    "seed bits saved by cancelling");
    facts.add_count(
        "weight_bits_saved",
        bit_length(plain.largest_weight()) - bit_length(plan.generator.largest_weight()),
        "weight bits saved by cancelling");
  }
  return std::move(plan.generator);
}

/// Tries every seed, and compares the strings' weighted mean on a program with the matrix side.
bool enumerate(const Arguments& arguments, const Wprg& generator, const Integer& length,
               Facts& facts) {
  require_writable(arguments.text("--strings", "-"));
  const std::optional<Program> given =
      arguments.has("--program")
          ? std::optional(parse_bytes(
                arguments.text("--program"),
                [&](const std::string& bytes) {
                  return parse_program(
                      bytes, std::nullopt,
                      is_dot(bytes) ? std::optional(arguments.integer("--length", 1, 1, kMaxLength))
                                    : std::nullopt);
                }))
          : std::nullopt;
  if (given && given->length() != length) {
    throw InputError(fmt::format("{}: its length is {}, but --length is {}",
                                 arguments.text("--program"), given->length(), length.get_str()));
  }
  const StringWeights weights = string_weights(generator);
  Program program = given
                        ? *given
                        : make_program(Family::uniform, static_cast<int>(length.get_si()),
                                       arguments.integer("--width", 3, 1, 256), seed_of(arguments));
  program.layers.resize(1 << generator.log_length, identity_layer(program.width));
  const Matrix by_strings = mean_by_strings(program, weights);
  const Matrix by_matrices = mean_by_matrices(program, generator).mean;
  const auto add_mass = [&](const char* key, const Matrix& matrix, const char* label) {
    facts.add(key, json_of(accepted_mass(program, matrix)), label,
              readable(accepted_mass(program, matrix)));
  };
  facts.add_count("strings", size_of(weights), "distinct strings");
  add_mass("mean_by_strings", by_strings, "weighted mean, by strings");
  add_mass("mean_by_matrices", by_matrices, "weighted mean, by matrices");
  add_mass("exact", walk_matrix(program, 0, program.length()), "true mean");
  const bool equal = by_strings == by_matrices;
  facts.add("verdict", equal ? "holds" : "refuted", "both means agree in every entry",
            equal ? "yes" : "NO");
  if (arguments.has("--strings")) {
    std::string csv = "bits,weight\n";
    for (const auto& [bits, share] : weights)
      csv += fmt::format("{},{}\n", bit_text(bits, length), to_string(share));
    write_file(arguments.text("--strings"), csv);
  }
  return equal;
}

int run_wprg(const Arguments& arguments) {
  const Integer length = arguments.whole("--length", 1, 1, Integer(1) << 256);
  const int log_length = std::max(1, bit_length(Integer(length - 1)));
  const bool toy =
      arguments.has("--level") || arguments.has("--degree") || arguments.has("--outer-degree");
  if (toy) arguments.forbid({"--eps"}, "cannot go with toy parameters, which guarantee no error");
  Facts facts;
  if (length != Integer(1) << log_length)
    facts.add("padded_length", json_count(Integer(1) << log_length), "length, padded",
              grouped(Integer(1) << log_length));
  const Wprg generator = toy ? toy_wprg({log_length, arguments.integer("--level", 1, 0, kMaxLevel),
                                         arguments.log_of("--degree").value_or(1),
                                         arguments.log_of("--outer-degree").value_or(2),
                                         arguments.has("--cancelled"), seed_of(arguments)})
                             : planned(arguments, log_length, facts);
  facts.add_count("level", generator.level, "level k");
  facts.add_count("inner_seed_bits", generator.inner.seed_bits(),
                  "seed bits of the base generator");
  facts.add_count("outer_seed_bits", generator.outer.seed_bits(), "seed bits of the outer INW");
  facts.add_count("term_bits", generator.term_bits(), "seed bits that pick the term");
  facts.add_count("seed_bits", generator.seed_bits(), "seed bits in all");
  facts.add_bound("largest_weight", generator.largest_weight(), "largest |weight|");
  const bool longer = generator.seed_bits() > length;
  facts.add("seed_longer_than_output", longer, "the seed is",
            longer ? "LONGER than the output: true random bits are cheaper here"
                   : "no longer than the output");
  if (arguments.has("--at")) {
    const WeightedString output = generator.at(seed_at(arguments, generator.seed_bits()));
    facts.add(
        "weight", json_of(Rational(output.weight)), "weight",
        output.weight.get_str() + (output.weight == 0 ? " (this seed names a dummy term)" : ""));
    facts.add("bits", bit_text(output.bits, length), "bits", bit_text(output.bits, length));
  }
  const bool every_seed =
      arguments.has("--strings") || arguments.has("--program") || (toy && !arguments.has("--at"));
  const bool holds = !every_seed || enumerate(arguments, generator, length, facts);
  if (arguments.has("--json")) {
    print_json(facts.json);
  } else if (arguments.text("--strings") != "-") {
    print_table(facts.rows, "ll");
  }
  return holds ? 0 : 1;
}

}  // namespace

Command wprg_command() {
  return {
      "wprg",
      "Show the weighted generator's parameters, evaluate it, or try every seed of a toy one",
      {{"--length", "N", "Output bits, such as 1048576 or 2^40", true},
       {"--width", "W", "Width of the programs to fool"},
       {"--eps", "E", "The error"},
       {"--at", "HEX", "Evaluate at this seed; a short one is padded with leading zeros"},
       {"--cancelled", "", "Use only the terms that survive cancellation (beyond the paper)"},
       {"--level", "K", "Toy: the level (default 1)"},
       {"--degree", "D", "Toy: degree of the base generator's graphs (default 2)"},
       {"--outer-degree", "D", "Toy: degree of the outer graphs (default 4)"},
       {"--program", "FILE", "Toy: take the weighted mean on this program (default: a seeded one)"},
       {"--strings", "FILE", "Toy: write each string and its share of the weight, as CSV"},
       kSeed,
       kJson},
      {"robp wprg --length 1048576 --width 8 --eps 2^-64",
       "robp wprg --length 64 --width 4 --eps 2^-8 --at 0",
       "robp wprg --length 8 --level 1 --degree 2 --outer-degree 4 --strings strings.csv"},
      run_wprg};
}

}  // namespace robp::cli
