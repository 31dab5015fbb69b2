#include "commands/wprg_plans.hpp"

#include <fmt/format.h>

#include "expanders/binary_field.hpp"
#include "names.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"
#include "wprg/closed_plan.hpp"
#include "wprg/paper_plan.hpp"
#include "wprg/short_plan.hpp"

namespace robp::cli {
namespace {

using ClassKind = ProgramClass::Kind;

constexpr Names<ClassKind, 4> kClasses{"class",
                                       {{{"regular", ClassKind::regular},
                                         {"permutation", ClassKind::permutation},
                                         {"general", ClassKind::general},
                                         {"width-3", ClassKind::width_3}}}};

/// Finding the modulus of a larger field takes seconds.
constexpr int kMaxListedField = 1024;

Json graphs_of(const InwGenerator& generator) {
  Json list = Json::array();
  for (const Expander& graph : generator.graphs()) {
    const int field_bits = graph.degree_bits() / 2;
    if (graph.is_complete() || graph.kind() == Expander::Kind::loop) {
      list.push_back({{"kind", graph.is_complete() ? "complete" : "loop"}});
      continue;
    }
    if (field_bits > kMaxListedField) return nullptr;
    list.push_back(
        {{"kind", graph.kind() == Expander::Kind::powering ? "powering" : "reed-solomon"},
         {"field_bits", field_bits},
         {"modulus", field_modulus(field_bits).get_str()}});
  }
  return list;
}

/// The plan of a generator for regular programs, as robp-oracle reads it.
void add_plan(const PlannedWprg& generator, int width, const Rational& eps, Facts& facts) {
  const Json outer = graphs_of(generator.plan().outer);
  const Json inner = outer.is_null() ? Json() : graphs_of(generator.plan().inner());
  if (inner.is_null()) return;
  facts.json["plan"] = {{"log_length", generator.plan().log_length},
                        {"leaf", generator.plan().leaf},
                        {"level", generator.plan().level},
                        {"terms", generator.plan().order == TermOrder::ranked ? "ranked" : "paper"},
                        {"inner", inner},
                        {"outer", outer},
                        {"width", width},
                        {"root", json_of(merge_constant(width))},
                        {"eps", json_of(eps)}};
}

ClassKind class_kind(const Arguments& arguments) {
  return kClasses.parse(excerpt(arguments.text("--class", "regular")));
}

std::string class_text(const ProgramClass& programs) {
  if (programs.kind == ClassKind::permutation)
    return "permutation programs of any width with one accept state";
  if (programs.kind == ClassKind::width_3)
    return "programs of width 3 with " + programs.promise.text();
  return fmt::format("{} programs of width up to {}",
                     programs.kind == ClassKind::regular ? "regular" : "all", programs.width);
}

}  // namespace

bool wants_short_plan(const Arguments& arguments) {
  const bool regular = class_kind(arguments) == ClassKind::regular;
  const std::string plan = arguments.text("--plan", regular ? "paper" : "short");
  if (plan != "paper" && plan != "short" && plan != "closed")
    throw InputError("--plan: choose paper, short or closed");
  if (plan == "closed" && !regular) throw InputError("--plan closed is for regular programs");
  if (plan == "paper" && !regular)
    throw InputError(
        "--plan paper is for regular programs; the paper gives no parameters for the other "
        "classes");
  if (class_kind(arguments) != ClassKind::width_3)
    arguments.forbid({"--bad-layers", "--per-piece"}, "belongs to --class width-3");
  return plan == "short";
}

ProgramClass class_of(const Arguments& arguments, const std::optional<Program>& program) {
  const ClassKind kind = class_kind(arguments);
  if (kind == ClassKind::width_3) {
    static_cast<void>(arguments.integer("--width", 3, 1, 3));
    const bool each = arguments.has("--per-piece");
    const int usual = program ? kept_promise(*program, each).bad_layers : kUsualBadLayers;
    return {kind, 3, {arguments.integer("--bad-layers", usual, 0, each ? 4096 : 1 << 30), each}};
  }
  if (kind != ClassKind::permutation && !program && !arguments.has("--width"))
    throw InputError("give --width");
  return {kind, arguments.integer("--width", program ? program->width : 3, 1, 1 << 30)};
}

PlannedWprg paper_generator(const Arguments& arguments, int log_length, Facts& facts) {
  if (!arguments.has("--eps") || !arguments.has("--width"))
    throw InputError("give --width and --eps, or toy parameters such as --level 1");
  const int width = arguments.integer("--width", 1, 1, 1 << 30);
  const Rational eps = arguments.rational("--eps");
  PaperPlan plan = paper_plan(log_length, width, eps, arguments.has("--cancelled"));
  const auto& [low, high] = plan.ideal_gamma;
  facts.add("ideal_gamma", {{"lower", json_of(low)}, {"upper", json_of(high)}},
            "2^-sqrt(log 1/eps)",
            fmt::format("between {} and {}", decimal(low, 12, Rounding::down),
                        decimal(high, 12, Rounding::up)));
  facts.add_value("gamma", plan.gamma, "gamma");
  facts.add_bound("delta", plan.delta, "base error delta");
  facts.add_bound("level_error", plan.level_error, "error of the recursion");
  facts.add_bound("outer_error", plan.outer_error, "error of the outer INW");
  if (arguments.has("--cancelled")) {
    const PlannedWprg plain = paper_plan(log_length, width, eps).generator;
    facts.add_count("seed_bits_saved", plain.seed_bits() - plan.generator.seed_bits(),
                    "seed bits saved by cancelling");
    facts.add_count(
        "weight_bits_saved",
        bit_length(plain.largest_weight()) - bit_length(plan.generator.largest_weight()),
        "weight bits saved by cancelling");
  }
  if (!arguments.has("--cancelled")) add_plan(plan.generator, width, eps, facts);
  return std::move(plan.generator);
}

PlannedWprg closed_generator(const Arguments& arguments, const ProgramClass& programs,
                             int log_length, Facts& facts) {
  arguments.forbid({"--cancelled", "--level", "--degree", "--outer-degree"},
                   "cannot go with --plan closed");
  if (!arguments.has("--eps")) throw InputError("give --eps");
  const Rational eps = arguments.rational("--eps");
  const LogSizes sizes = LogSizes::covering(log_length, programs.width, eps);
  PlannedWprg generator = closed_plan(sizes);
  require_budget(generator.plan(), programs, eps);
  facts.add("class", kClasses.name(programs.kind), "fools", class_text(programs));
  facts.add_bound("level_error", recursion_error(generator.plan(), programs),
                  "error of the recursion");
  facts.add_bound("outer_error", outer_error(generator.plan(), programs), "error of the outer INW");
  facts.add("seed_bound", sizes.seed_bound(), "the theorem's bound on seed bits",
            grouped(sizes.seed_bound()));
  add_plan(generator, programs.width, eps, facts);
  return generator;
}

PlannedWprg short_generator(const Arguments& arguments, const ProgramClass& programs,
                            int log_length, Facts& facts) {
  arguments.forbid({"--cancelled", "--degree", "--outer-degree"}, "belongs to --plan paper");
  if (!arguments.has("--eps")) throw InputError("give --eps");
  const Rational eps = arguments.rational("--eps");
  PlannedWprg generator = short_plan(
      programs, log_length, eps,
      arguments.has("--level") ? std::optional(arguments.integer("--level", 0, 0, kMaxPlannedLevel))
                               : std::nullopt);

  facts.add("class", kClasses.name(programs.kind), "fools", class_text(programs));
  if (programs.kind == ClassKind::width_3) {
    facts.json["bad_layers"] = programs.promise.bad_layers;
    const char* const limit = "the paper's result for all programs of width 3 is not reached";
    facts.add("limit", limit, "but", limit);
    facts.add_bound("weight_bound", programs.promise.weight_bound(), "W* under that promise");
  }
  facts.add_bound("level_error", recursion_error(generator.plan(), programs),
                  "error of the recursion");
  facts.add_bound("outer_error", outer_error(generator.plan(), programs), "error of the outer INW");
  const auto alone = [&](const ProgramClass& fooled) {
    return short_plan(fooled, log_length, eps, 0).seed_bits();
  };
  if (programs.kind == ClassKind::permutation) {
    facts.add_count("inw_seed_bits", alone(programs), "seed bits of INW alone");
    return generator;
  }
  if (programs.kind != ClassKind::general)
    facts.add_count("brry_seed_bits", alone(programs), "seed bits of BRRY alone");
  facts.add_count("nisan_seed_bits", alone({ClassKind::general, programs.width}),
                  "seed bits of Nisan alone");
  if (programs.kind == ClassKind::regular) add_plan(generator, programs.width, eps, facts);
  return generator;
}

}  // namespace robp::cli
