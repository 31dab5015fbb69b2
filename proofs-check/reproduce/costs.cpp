// Figures 3 to 5: seed bits, terms and workspace.
#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "recursions/small_space.hpp"
#include "reproduce/figures.hpp"
#include "robp/generators.hpp"
#include "wprg/paper_plan.hpp"
#include "wprg/short_plan.hpp"

namespace robp {
namespace {

constexpr int kWidth = 8;

int own_bits(int log_n, int log_eps, GammaRule rule = GammaRule::corrected) {
  return paper_plan(log_n, kWidth, power_of_two(-log_eps), false, rule).generator.seed_bits();
}

int brry_bits(int log_n, int log_eps) {
  return brry_generator(log_n, kWidth, power_of_two(-log_eps) / (kWidth * kWidth)).seed_bits();
}

void add_generators(Panel& panel, int x, int log_n, int log_eps) {
  panel.series.resize(4);
  const auto add = [&](int index, const char* name, int bits) {
    panel.series[index].name = name;
    panel.series[index].points.emplace_back(x, bits);
  };
  add(0, "the paper's plan", own_bits(log_n, log_eps));
  add(1, "with the printed γ", own_bits(log_n, log_eps, GammaRule::printed));
  add(2, "plain INW",
      inw_generator(1, Integer(1) << log_n, kWidth, power_of_two(-log_eps)).seed_bits());
  add(3, "BRRY", brry_bits(log_n, log_eps));
}

/// The short plans beside their base generators alone, under the same budget.
std::vector<Panel> short_plan_panels(const FigureOptions& options) {
  using Kind = ProgramClass::Kind;
  Panel regular{"Short plan, w = 8, ε = 2⁻²⁵⁶",
                "log₂ n",
                "seed bits",
                "y",
                {{"short plan"}, {"BRRY"}, {"Nisan"}, {"INW"}}};
  Panel classes{"Other classes, ε = 2⁻²⁵⁶",
                "log₂ n",
                "seed bits",
                "y",
                {{"permutation, any width"},
                 {"width 3, 16 bad layers"},
                 {"general, w = 8"},
                 {"general over INW"}}};
  for (int log_n = 16; log_n <= 64; log_n += options.quick ? 48 : 8) {
    const Rational eps = power_of_two(-256);
    const auto add = [&](Series& series, const ProgramClass& programs,
                         WprgBase base = WprgBase::nisan) {
      series.points.emplace_back(log_n,
                                 short_plan(programs, log_n, eps, std::nullopt, base).seed_bits());
    };
    const auto add_alone = [&](Series& series, Kind kind, WprgBase base) {
      series.points.emplace_back(log_n, base_alone_bits({kind, kWidth}, log_n, eps, base));
    };
    add(regular.series[0], {Kind::regular, kWidth});
    add_alone(regular.series[1], Kind::regular, WprgBase::inw);
    add_alone(regular.series[2], Kind::general, WprgBase::nisan);
    add_alone(regular.series[3], Kind::general, WprgBase::inw);
    add(classes.series[0], {Kind::permutation, kWidth});
    add(classes.series[1], {Kind::width_3, 3, {16}});
    add(classes.series[2], {Kind::general, kWidth});
    add(classes.series[3], {Kind::general, kWidth}, WprgBase::inw);
  }
  return {regular, classes};
}

Panel workspace_panel(std::string title, bool by_level, const std::vector<int>& xs, int other,
                      std::uint64_t seed) {
  Panel panel{std::move(title),
              by_level ? "level k" : "length n",
              "peak live bits",
              by_level ? "" : "x",
              {{"halving recursion"}, {"binary recursion"}}};
  for (const int x : xs) {
    const Program program = make_program(Family::uniform, by_level ? other : x, 2, seed);
    const auto ingredients =
        matrix_ingredients(program, make_base(program, BaseKind::dyadic, {seed}));
    for (const int i : {0, 1}) {
      const Recursion recursion = i == 0 ? Recursion::halving : Recursion::binary;
      panel.series[i].points.emplace_back(
          x, metered_entry(ingredients, by_level ? x : other, recursion, 251).workspace.peak_bits);
    }
  }
  return panel;
}

}  // namespace

Figure seed_lengths(const FigureOptions& options) {
  constexpr int kFixed = 64;
  constexpr int kLast = 8192;
  Panel by_length{"w = 8, ε = 2⁻⁶⁴", "log₂ n", "seed bits", "y", {}};
  for (int log_n = 8; log_n <= 64; log_n += 8) add_generators(by_length, log_n, log_n, kFixed);
  Series output{"n, the output's length", true};
  for (int log_n = 8; log_n <= 16; ++log_n) output.points.emplace_back(log_n, power_of_two(log_n));
  by_length.series.push_back(output);
  Panel by_error{"w = 8, n = 2⁶⁴", "log₂ 1/ε", "seed bits", "xy", {}};
  for (int log_eps = 16; log_eps <= kLast; log_eps *= 2)
    add_generators(by_error, log_eps, kFixed, log_eps);

  std::vector<Panel> panels = short_plan_panels(options);
  panels.insert(panels.begin(), {by_length, by_error});

  int shorter = 1;
  while (own_bits(shorter, kFixed) >= power_of_two(shorter)) ++shorter;
  const int stride = options.quick ? 128 : 16;
  int better = stride;
  while (better <= kLast && own_bits(kFixed, better) >= brry_bits(kFixed, better)) better += stride;
  return {
      "seed-length", "Seed length, with explicit constants",
      fmt::format("The first two panels show the paper's own parameters, with all generators on "
                  "the same explicit expanders. At ε = 2⁻⁶⁴ the seed is first "
                  "shorter than the output at n = 2^{} "
                  "({} bits). At n = 2⁶⁴ this generator {}, trying log₂ 1/ε in steps of {}. The "
                  "printed γ costs more once log 1/ε is above log n. The last two show searched "
                  "parameters, with Reed–Solomon graphs and the error table for every generator.",
                  shorter, own_bits(shorter, kFixed),
                  better > kLast
                      ? "does not beat BRRY in this range"
                      : fmt::format("first beats BRRY at ε = 2^−{} ({} against {} bits)", better,
                                    own_bits(kFixed, better), brry_bits(kFixed, better)),
                  stride),
      panels};
}

Figure term_counts(const FigureOptions& /*options*/) {
  Figure figure{"term-count",
                "Terms of the expansion",
                "The true count is far below the paper's bound, and merging equal words removes "
                "most of the rest.",
                {}};
  for (const int log_n : {4, 8}) {
    Panel panel{fmt::format("n = {}", 1 << log_n),
                "level k",
                "terms",
                "y",
                {{"true count"}, {"after cancelling"}, {"bound n²ᵏ", true}}};
    for (int k = 1; k <= 7; ++k) {
      panel.series[0].points.emplace_back(k, term_count(0, 1 << log_n, k));
      panel.series[1].points.emplace_back(k, CancelledTerms(log_n, k).count());
      panel.series[2].points.emplace_back(k, power_of_two(2 * k * log_n));
    }
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

Figure workspace(const FigureOptions& options) {
  const int length = options.quick ? 16 : 32;
  std::vector<int> lengths;
  for (int n = 4; n <= (options.quick ? 256 : 2048); n *= 2) lengths.push_back(n);
  return {"workspace",
          "Metered workspace",
          "One entry, modulo one prime, at width 2. The binary recursion holds log n frames "
          "whatever k is. The halving recursion holds "
          "⌊log k⌋+1, plus about log log n for the base's factors, so it wins when n is large "
          "beside k. The program, the base and the "
          "Chinese remaindering lie outside the meter.",
          {workspace_panel(fmt::format("n = {}", length), true, {1, 2, 3, 4, 5, 6, 7}, length,
                           options.seed),
           workspace_panel("k = 1", false, lengths, 1, options.seed)}};
}

}  // namespace robp
