#include "commands/wprg_plans.hpp"

#include <fmt/format.h>

#include "crosscheck/plan_json.hpp"
#include "names.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"
#include "wprg/closed_plan.hpp"
#include "wprg/paper_plan.hpp"
#include "wprg/short_plan.hpp"

namespace robp::cli {
namespace {

WprgClass class_kind(const Arguments& arguments) {
  return kClasses.parse(excerpt(arguments.text("--class", "regular")));
}

bool serves_all_of_width_3(const ProgramClass& programs, const Integer& length) {
  return programs.kind == WprgClass::width_3 && programs.promise.bad_layers >= length;
}

std::string class_text(const ProgramClass& programs, const Integer& length) {
  if (serves_all_of_width_3(programs, length)) return "all programs of width up to 3";
  if (programs.kind == WprgClass::permutation)
    return "permutation programs of any width with one accept state";
  if (programs.kind == WprgClass::width_3)
    return "programs of width 3 with " + programs.promise.text();
  return fmt::format("{} programs of width up to {}",
                     programs.kind == WprgClass::regular ? "regular" : "all", programs.width);
}

void add_paper_facts(const Wprg& generator, int width, const Rational& eps, bool cancelled,
                     Facts& facts) {
  const int log_length = padded_log(generator.length());
  const PaperPlan plan = paper_plan(log_length, width, eps, cancelled);
  const auto& [low, high] = plan.ideal_gamma;
  facts.add("ideal_gamma", {{"lower", json_of(low)}, {"upper", json_of(high)}},
            "2^-sqrt(log 1/eps)",
            fmt::format("between {} and {}", decimal(low, 12, Rounding::down),
                        decimal(high, 12, Rounding::up)));
  facts.add_value("gamma", plan.gamma, "gamma");
  facts.add_bound("delta", plan.delta, "base error delta");
  facts.add_bound("level_error", plan.level_error, "error of the recursion");
  facts.add_bound("outer_error", plan.outer_error, "error of the outer INW");
  if (!cancelled) return;
  const PlannedWprg plain = paper_plan(log_length, width, eps).generator;
  facts.add_count("seed_bits_saved", plain.seed_bits() - plan.generator.seed_bits(),
                  "seed bits saved by cancelling");
  facts.add_count("weight_bits_saved",
                  bit_length(plain.largest_weight()) - bit_length(plan.generator.largest_weight()),
                  "weight bits saved by cancelling");
}

void add_promise(const Wprg& generator, const ProgramClass& programs, Facts& facts) {
  const Plan& plan = generator.planned().plan();
  facts.json["bad_layers"] = json_count(programs.promise.bad_layers);
  facts.json["per_piece"] = programs.promise.in_each_piece;
  if (serves_all_of_width_3(programs, generator.length())) {
    facts.json["limit"] = "none";
  } else {
    const char* const limit = "other programs of width 3 need --bad-layers all";
    facts.add("limit", limit, "but", limit);
  }
  facts.add_bound("weight_bound", weight_bound(plan, programs), "W*");
  if (plan.rounds.count == 0) return;
  facts.add_count("rounds", plan.rounds.count, "rounds of restrictions");
  facts.add_count("rounds_seed_bits", plan.rounds.seed_bits(), "seed bits of the rounds");
  facts.add_bound("rounds_error", rounds_error(plan), "error of the rounds");
}

/// Every other way to fool the class that robp can cost, and the shortest of all. A rival wins a
/// tie.
void add_rivals(const Wprg& generator, const ProgramClass& programs, const Rational& eps,
                Facts& facts) {
  const int log_length = padded_log(generator.length());
  Integer least = generator.length();
  std::pair<std::string, std::string> shortest{"uniform", "uniform bits"};
  const auto offer = [&](const std::string& key, const std::string& name, int bits) {
    if (bits >= least) return;
    least = bits;
    shortest = {key, name};
  };
  const auto add = [&](const std::string& key, const std::string& name, int bits) {
    facts.add_count((key + "_seed_bits").c_str(), bits, "seed bits of " + name);
    offer(key, name, bits);
  };
  const auto alone = [&](const ProgramClass& fooled, WprgBase base) {
    return base_alone_bits(fooled, log_length, eps, base);
  };
  const ProgramClass all{WprgClass::general, programs.width};
  const bool any_width = programs.kind == WprgClass::permutation;
  if (!any_width && programs.kind != WprgClass::general)
    add("brry", "BRRY alone", alone(programs, WprgBase::inw));
  if (!any_width) add("nisan", "Nisan alone", alone(all, WprgBase::nisan));
  add("inw", "INW alone", alone(any_width ? programs : all, WprgBase::inw));
  offer("wprg", "this generator", generator.seed_bits());
  if (serves_all_of_width_3(programs, generator.length())) {
    const int plain =
        short_plan(ProgramClass::all_of_width_3(log_length), log_length, eps).seed_bits();
    const int restricted = restrictions_plan(log_length, eps).seed_bits();
    add("no_promise", "--bad-layers all", plain);
    add("restrictions", "--plan restrictions", restricted);
    facts.add("shorter", plain <= restricted ? "no_promise" : "restrictions",
              "the shorter of these two",
              plain <= restricted ? "--bad-layers all" : "--plan restrictions");
  }
  if (!any_width && (programs.kind != WprgClass::general ||
                     std::holds_alternative<NisanGenerator>(generator.planned().plan().base))) {
    add("inw_base", "--class general --base inw",
        short_plan(all, log_length, eps, std::nullopt, WprgBase::inw).seed_bits());
  }
  facts.add("shortest", shortest.first, "the shortest seed",
            fmt::format("{}: {}", shortest.second, grouped(least)));
}

bool makes_no_promise(const Arguments& arguments) {
  return arguments.text("--bad-layers") == "all" ||
         chosen_plan(arguments) == WprgPlan::restrictions;
}

WprgOptions options_of(const Arguments& arguments, const ProgramClass& programs) {
  WprgOptions options{programs.kind, chosen_plan(arguments)};
  if (options.plan == WprgPlan::closed) {
    arguments.forbid({"--cancelled", "--level", "--degree", "--outer-degree"},
                     "cannot go with --plan closed");
  }
  if (options.plan != WprgPlan::paper)
    arguments.forbid({"--cancelled", "--degree", "--outer-degree"}, "belongs to --plan paper");
  if (arguments.has("--base")) options.base = kWprgBases.parse(excerpt(arguments.text("--base")));
  if (arguments.has("--level"))
    options.level = arguments.integer("--level", 0, 0, kMaxPlannedLevel);
  options.cancelled = arguments.has("--cancelled");
  options.no_promise = makes_no_promise(arguments);
  if (programs.kind == WprgClass::width_3 && !options.no_promise)
    options.bad_layers = static_cast<int>(programs.promise.bad_layers.get_si());
  options.per_piece = programs.promise.in_each_piece;
  return options;
}

}  // namespace

WprgPlan chosen_plan(const Arguments& arguments) {
  const WprgClass kind = class_kind(arguments);
  const bool regular = kind == WprgClass::regular;
  const std::optional<WprgPlan> plan =
      kPlans.find(arguments.text("--plan", regular ? "paper" : "short"));
  if (!plan) throw InputError("--plan: choose paper, short, closed or restrictions");
  if (plan == WprgPlan::closed && !regular && kind != WprgClass::permutation)
    throw InputError("--plan closed is for regular programs and permutation programs");
  if (plan == WprgPlan::restrictions) {
    if (kind != WprgClass::width_3) throw InputError("--plan restrictions is for --class width-3");
    arguments.forbid({"--bad-layers", "--per-piece"},
                     "cannot go with --plan restrictions, which needs no promise");
  }
  if (arguments.text("--bad-layers") == "all")
    arguments.forbid({"--per-piece"}, "cannot go with --bad-layers all");
  if (plan == WprgPlan::paper && !regular)
    throw InputError(
        "--plan paper is for regular programs; the paper gives no parameters for the other "
        "classes");
  if (kind != WprgClass::width_3)
    arguments.forbid({"--bad-layers", "--per-piece"}, "belongs to --class width-3");
  if (kind != WprgClass::general) arguments.forbid({"--base"}, "belongs to --class general");
  return *plan;
}

ProgramClass class_of(const Arguments& arguments, const std::optional<Program>& program,
                      const Integer& length) {
  const WprgClass kind = class_kind(arguments);
  if (kind == WprgClass::width_3) {
    static_cast<void>(arguments.integer("--width", 3, 1, 3));
    if (makes_no_promise(arguments)) return ProgramClass::all_of_width_3(padded_log(length));
    const bool each = arguments.has("--per-piece");
    const int usual = program ? static_cast<int>(kept_promise(*program, each).bad_layers.get_si())
                              : kUsualBadLayers;
    return {kind,
            3,
            {arguments.integer("--bad-layers", usual, 0, Promise::most_bad_layers(each)), each}};
  }
  if (kind != WprgClass::permutation && !program && !arguments.has("--width"))
    throw InputError("give --width");
  return {kind, arguments.integer("--width", program ? program->width : 3, 1, 1 << 30)};
}

Wprg guaranteed_generator(const Arguments& arguments, const std::optional<Program>& program,
                          const Integer& length, Facts& facts) {
  const WprgPlan plan = chosen_plan(arguments);
  if (plan == WprgPlan::paper && (!arguments.has("--eps") || !arguments.has("--width")))
    throw InputError("give --width and --eps, or toy parameters such as --level 1");
  const ProgramClass programs = class_of(arguments, program, length);
  const WprgOptions options = options_of(arguments, programs);
  if (!arguments.has("--eps")) throw InputError("give --eps");
  const Rational eps = arguments.rational("--eps");
  Wprg generator(length, programs.width, eps, options);

  facts.add("class", kClasses.name(programs.kind), "fools", class_text(programs, length));
  if (programs.kind == WprgClass::width_3) add_promise(generator, programs, facts);
  if (plan == WprgPlan::paper) {
    add_paper_facts(generator, programs.width, eps, options.cancelled, facts);
  } else {
    facts.add_bound("level_error", recursion_error(generator.planned().plan(), programs),
                    "error of the recursion");
    facts.add_bound("outer_error", outer_error(generator.planned().plan(), programs),
                    "error of the outer INW");
  }
  if (plan == WprgPlan::short_seed || plan == WprgPlan::restrictions)
    add_rivals(generator, programs, eps, facts);
  if (plan == WprgPlan::closed) {
    const long bound = LogSizes::covering(padded_log(length), programs, eps).seed_bound();
    facts.add("seed_bound", bound, "the theorem's bound on seed bits", grouped(bound));
  }
  if (arguments.has("--json") && !options.cancelled) {
    if (Json listed = json_of(generator.planned().plan(), programs, eps); !listed.is_null())
      facts.json["plan"] = std::move(listed);
  }
  return generator;
}

}  // namespace robp::cli
