#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "commands/wprg_plans.hpp"
#include "inputs.hpp"
#include "program_file.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "terminal.hpp"
#include "text_file.hpp"
#include "wprg/output_stream.hpp"
#include "wprg/wprg_mean.hpp"

namespace robp::cli {
namespace {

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

std::optional<Program> given_program(const Arguments& arguments, const Integer& length) {
  if (!arguments.has("--program")) return std::nullopt;
  Program given =
      read_program_file(arguments.text("--program"), [&](const std::string& bytes) {
        return read_program_bytes(
            bytes, std::nullopt,
            is_dot(bytes) ? std::optional(arguments.integer("--length", 1, 1, kMaxLength))
                          : std::nullopt);
      }).program;
  if (given.length() != length) {
    throw InputError(fmt::format("{}: its length is {}, but --length is {}",
                                 arguments.text("--program"), given.length(), length.get_str()));
  }
  return given;
}

/// With --hitting-set, only the strings of positive weight are listed.
void list_strings(const Arguments& arguments, const StringWeights& weights, const Integer& length,
                  Facts& facts) {
  const bool hitting = arguments.has("--hitting-set");
  // Outputs that differ only in the padding are one string of the set.
  StringWeights cut;
  for (const auto& [bits, share] : weights)
    cut[{bits.begin(), bits.begin() + length.get_si()}] += share;
  const StringWeights listed = hitting ? hitting_set(std::move(cut)) : weights;
  if (hitting) facts.add_count("hitting_set_size", size_of(listed), "strings in the hitting set");
  if (!arguments.has("--strings")) return;
  std::string csv = hitting ? "bits\n" : "bits,weight\n";
  for (const auto& [bits, share] : listed)
    csv += bit_text(bits, length) + (hitting ? "" : "," + to_string(share)) + "\n";
  write_file(arguments.text("--strings"), csv);
}

void add_seed_facts(const PlannedWprg& generator, const Integer& length, Facts& facts) {
  facts.add_count("level", generator.plan().level, "level k");
  facts.add_count("inner_seed_bits", generator.plan().base_seed_bits(),
                  "seed bits of the base generator");
  facts.add_count("outer_seed_bits", generator.plan().outer.seed_bits(),
                  "seed bits of the outer INW");
  facts.add_count("term_bits", generator.term_bits(), "seed bits that pick the term");
  facts.add_count("seed_bits", generator.seed_bits(), "seed bits in all");
  facts.add_bound("largest_weight", generator.largest_weight(), "largest |weight|");
  const bool longer = generator.seed_bits() > length;
  facts.add("seed_longer_than_output", longer, "the seed is",
            longer ? "LONGER than the output: true random bits are cheaper here"
                   : "no longer than the output");
}

/// What --at, --from and --count ask for.
struct Slice {
  Integer seed;
  Integer start;
  Integer count;
};

Slice slice_of(const Arguments& arguments, const Wprg& generator) {
  constexpr int kSlowField = 4096;
  const Integer seed = seed_at(arguments, generator.seed_bits());
  const Integer start = arguments.whole("--from", 0, 0, generator.length());
  const Integer rest = generator.length() - start;
  const Integer count = arguments.whole("--count", rest, 0, rest);
  if (count > Integer(1) << kMaxOutputLog && !arguments.has("--raw")) {
    throw InputError(fmt::format(
        "at most 2^{} bits are printed as text; give a smaller --count, or --raw", kMaxOutputLog));
  }
  if (const int field = largest_field(generator.planned().plan());
      field > kSlowField && field <= kMaxOutputField) {
    fmt::print(stderr,
               "robp: computing the output in GF(2^{}), which can take minutes; a larger --eps "
               "needs a smaller field\n",
               field);
  }
  return {seed, start, count};
}

void add_output(const Arguments& arguments, const Wprg& generator, Facts& facts) {
  const auto [seed, start, count] = slice_of(arguments, generator);
  const Integer weight = generator.weight(seed);
  facts.add("weight", json_of(Rational(weight)), "weight",
            weight.get_str() + (weight == 0 ? " (this seed names a dummy term)" : ""));
  if (arguments.has("--hitting-set")) {
    facts.add("in_hitting_set", weight > 0, "in the hitting set",
              weight > 0 ? "yes" : "not by this seed, whose weight is not positive");
  }
  if (arguments.has("--from"))
    facts.add("from", json_count(start), "from position", grouped(start));
  const std::string bits = generator.bits(seed, start, count);
  facts.add("bits", bits, "bits", bits);
}

/// Standard output has the bytes alone.
int write_raw(const Arguments& arguments, const Wprg& generator) {
  arguments.forbid({"--json", "--strings", "--program", "--hitting-set"}, "cannot go with --raw");
  if (isatty(STDOUT_FILENO) != 0)
    throw InputError("--raw writes bytes; send them to a file or a pipe");
  const auto [seed, start, count] = slice_of(arguments, generator);
  fmt::print(stderr, "robp: the weight of this seed is {}\n", generator.weight(seed).get_str());
  generator.write_packed(std::cout, seed, start, count);
  return 0;
}

/// Tries every seed, and compares the strings' weighted mean on a program with the matrix side.
bool enumerate(const Arguments& arguments, const PlannedWprg& generator,
               const std::optional<Program>& given, const Integer& length, Facts& facts) {
  const StringWeights weights = string_weights(generator);
  Program program = given
                        ? *given
                        : make_program(Family::uniform, static_cast<int>(length.get_si()),
                                       arguments.integer("--width", 3, 1, 256), seed_of(arguments));
  program.layers.resize(1 << generator.plan().log_length, identity_layer(program.width));
  const Matrix by_strings = mean_by_strings(program, weights);
  const Matrix by_matrices = mean_by_matrices(program, generator).mean;
  const auto add_mass = [&](const char* key, const Matrix& matrix, const char* label) {
    facts.add_value(key, accepted_mass(program, matrix), label);
  };
  facts.add_count("strings", size_of(weights), "distinct strings");
  add_mass("mean_by_strings", by_strings, "weighted mean, by strings");
  add_mass("mean_by_matrices", by_matrices, "weighted mean, by matrices");
  add_mass("exact", walk_matrix(program, 0, program.length()), "true mean");
  const bool equal = by_strings == by_matrices;
  facts.add("verdict", equal ? "holds" : "refuted", "both means agree in every entry",
            equal ? "yes" : "NO");
  list_strings(arguments, weights, length, facts);
  return equal;
}

int run_wprg(const Arguments& arguments) {
  const Integer length = arguments.whole("--length", 1, 1, Integer(1) << kMaxPlannedLog);
  const int log_length = padded_log(length);
  const bool is_paper = chosen_plan(arguments) == WprgPlan::paper;
  const bool toy = is_paper && (arguments.has("--level") || arguments.has("--degree") ||
                                arguments.has("--outer-degree"));
  if (!arguments.has("--at"))
    arguments.forbid({"--from", "--count", "--raw"}, "needs a seed: give --at");
  require_writable(arguments.text("--strings", "-"));
  const std::optional<Program> given = given_program(arguments, length);
  if (toy) arguments.forbid({"--eps"}, "cannot go with toy parameters, which guarantee no error");
  Facts facts(arguments);
  if (length != Integer(1) << log_length)
    facts.add("padded_length", json_count(Integer(1) << log_length), "length, padded",
              grouped(Integer(1) << log_length));
  const Wprg whole =
      toy ? Wprg(length, toy_wprg({log_length, arguments.integer("--level", 1, 0, kMaxLevel),
                                   arguments.log_of("--degree").value_or(1),
                                   arguments.log_of("--outer-degree").value_or(2),
                                   arguments.has("--cancelled"), seed_of(arguments)}))
          : guaranteed_generator(arguments, given, length, facts);
  if (arguments.has("--raw")) return write_raw(arguments, whole);
  const PlannedWprg& generator = whole.planned();
  add_seed_facts(generator, length, facts);
  if (arguments.has("--hitting-set") && !toy) {
    const std::string set = fmt::format("the outputs of the seeds of positive weight, at most 2^{}",
                                        generator.seed_bits());
    facts.add("hitting_set", set, "hitting set", set);
    facts.rows.push_back(
        {"it hits", "each such program that accepts more than a share eps of its inputs"});
  }
  if (arguments.has("--at")) add_output(arguments, whole, facts);

  // With a class or a plan named, a program is first checked to be one that the guarantee covers.
  const bool checks_class = given && !toy && (!is_paper || arguments.has("--class"));
  const std::string obstacle =
      checks_class ? class_of(arguments, given, length).obstacle(*given) : "";
  if (checks_class) {
    facts.add("program_in_class", obstacle.empty(), "the program is covered",
              obstacle.empty() ? "yes" : "NO: " + obstacle);
    if (!obstacle.empty()) facts.json["obstacle"] = obstacle;
  }
  const bool every_seed = arguments.has("--strings") || (toy && !arguments.has("--at")) ||
                          (given && (!checks_class || is_enumerable(generator)));
  const bool holds =
      obstacle.empty() && (!every_seed || enumerate(arguments, generator, given, length, facts));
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
       {"--plan", "P",
        "paper, the default for regular programs; short, which searches for the shortest seed; "
        "closed, whose seed length is proved; or restrictions, for all programs of width 3, whose "
        "seed is very long"},
       {"--class", "C",
        "regular (default), permutation (any width, one accept state), general or width-3"},
       {"--base", "B", "general: the base generator, nisan (default) or inw"},
       {"--bad-layers", "C",
        fmt::format("width-3: the promised most layers that read their bit and are not regular, or "
                    "all, for no promise "
                    "(default: those of --program, or {})",
                    kUsualBadLayers)},
       {"--per-piece", "",
        "width-3: count those anew after each layer that leaves at most two states"},
       {"--hitting-set", "", "Give the hitting set: the outputs of positive weight"},
       {"--at", "HEX", "Evaluate at this seed; a short one is padded with leading zeros"},
       {"--from", "I", "With --at: the first position of the output to give (default 0)"},
       {"--count", "N", "With --at: how many bits to give (default: all the rest)"},
       {"--raw", "", "With --at: write only the bits, 8 to a byte, the first one highest"},
       {"--cancelled", "", "Use only the terms that survive cancellation (beyond the paper)"},
       {"--level", "K", "Toy: the level (default 1). Short plan or restrictions: fix the level"},
       {"--degree", "D", "Toy: degree of the base generator's graphs (default 2)"},
       {"--outer-degree", "D", "Toy: degree of the outer graphs (default 4)"},
       {"--program", "FILE",
        "Check that this program is in --class. Toy: take the weighted mean on it"},
       {"--strings", "FILE", "Toy: write each string and its share of the weight, as CSV"},
       kSeed,
       kDecimal,
       kJson},
      {"robp wprg --length 1048576 --width 8 --eps 2^-64",
       "robp wprg --length 2^20 --width 8 --eps 2^-64 --plan short",
       "robp wprg --length 2^20 --width 8 --eps 2^-64 --plan closed",
       "robp wprg --length 2^20 --eps 2^-64 --class permutation --hitting-set",
       "robp wprg --length 2^20 --eps 2^-64 --class width-3 --bad-layers all",
       "robp wprg --length 8 --eps 0.1 --class width-3 --program examples/parity.json",
       "robp wprg --length 64 --width 4 --eps 2^-8 --at 0",
       "robp wprg --length 2^40 --width 8 --eps 2^-64 --at c0ffee --from 2^39 --count 64",
       "robp wprg --length 8 --level 1 --degree 2 --outer-degree 4 --strings strings.csv"},
      run_wprg};
}

}  // namespace robp::cli
