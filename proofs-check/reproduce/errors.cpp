// Figures 1 and 2: how the true error moves with the level and with the length.
#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "bases/synthetic.hpp"
#include "programs/transitions.hpp"
#include "reproduce/figures.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"
#include "robp/profile.hpp"

namespace robp {
namespace {

/// The least ε of M⁽ᵏ⁾_{0..n} beside its two bounds, in SV or else in weight.
Panel level_panel(bool in_sv, const std::string& base_name, const Program& program, BaseKind kind,
                  const BaseOptions& options) {
  const Profile found = profile(program, make_base(program, kind, options), 6, {in_sv, !in_sv});
  const ErrorCurve& curve = in_sv ? found.sv : found.weight;
  const auto series = [](const char* name, bool is_bound, const auto& values) {
    Series result{name, is_bound};
    for (int k = 0; k < size_of(values); ++k) {
      if (values[k].value_or(0) > 0) result.points.emplace_back(k, *values[k]);
    }
    return result;
  };
  return {fmt::format("{}, {} (n = {}, w = {}, γ = {})", in_sv ? "SV" : "Weight", base_name,
                      program.length(), program.width, decimal(curve.gamma.value(), 2)),
          "level k",
          "least ε",
          "y",
          {series("true error", false, curve.errors),
           series("bound of the main lemma", true, curve.paper_bounds),
           series("bound of the error table", true, curve.table_bounds)}};
}

}  // namespace

Figure error_by_level(const FigureOptions& options) {
  const std::uint64_t seed = options.seed;
  const Program counter = make_program(Family::counter, 64, 5, seed);
  const BaseOptions extremal{seed, fraction(49, 100)};
  return {
      "error-by-level",
      "Error against level",
      "The true error stays below the bounds. An extremal base has the largest error that the main "
      "lemma allows; the other two are real, on graphs of degree 16 and 1,024. Each γ is measured. "
      "Where it is 1/2 or more the lemma gives no bound, but the error table, which is the "
      "lemma's induction on the measured errors, still does.",
      {level_panel(false, "extremal base", counter, BaseKind::extremal_weight, extremal),
       level_panel(false, "INW base", make_program(Family::permutation, 128, 3, seed),
                   BaseKind::inw, {.seed = seed, .degree_bits = 4}),
       level_panel(true, "extremal base", counter, BaseKind::extremal_sv, extremal),
       level_panel(true, "derandomized base",
                   make_program(Family::counter, options.quick ? 256 : 1024, 4, seed),
                   BaseKind::counted, {.seed = seed, .degree_bits = 10})}};
}

Figure error_by_length(const FigureOptions& options) {
  const Rational strength = power_of_two(-12);
  Figure figure{
      "error-by-length",
      "Error against length: the paper's point",
      "Every base block errs by δ·W with δ = 2⁻¹². A regular program has bounded weight, so its "
      "error stays flat as n grows. "
      "The absorbing family is not regular; its weight grows with n, and so does its error. The "
      "general bound, drawn with "
      "ε₀ measured on the regular program's base, grows too, and so cannot explain the flat curve.",
      {}};
  for (const int k : {1, 2}) {
    Panel panel{
        fmt::format("Level {}, width 3", k),
        "length n",
        "error in the ∞-norm",
        "xy",
        {{"regular (counter)"}, {"not regular (absorbing)"}, {"general bound (nε₀/2)ᵏ⁺¹", true}}};
    for (int n = 8; n <= (options.quick ? 256 : 2048); n *= 2) {
      for (const int i : {0, 1}) {
        const Program program =
            make_program(i == 0 ? Family::counter : Family::absorbing, n, 3, options.seed);
        const Base exact = exact_base(program);
        const Base base = extremal_weight_base(program, exact, strength, options.seed);
        const Rational error = infinity_norm(approximate(program, base, k) - exact.at(0, n));
        if (error > 0) panel.series[i].points.emplace_back(n, error);
        if (i == 1) continue;
        Rational base_error;
        for (const auto [from, to] : dyadic_blocks(n))
          base_error = std::max(base_error, infinity_norm(base.at(from, to) - exact.at(from, to)));
        panel.series[2].points.emplace_back(n, power(base_error * n / 2, k + 1));
      }
    }
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

}  // namespace robp
