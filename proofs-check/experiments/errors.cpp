// Figures 1 and 2: how the true error moves with the level and with the length.
#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "bases/synthetic.hpp"
#include "experiments/figures.hpp"
#include "measures/error_schedule.hpp"
#include "measures/sv_form.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "pseudorandom/estimator.hpp"
#include "robp/approximation.hpp"
#include "robp/generators.hpp"
#include "robp/measures.hpp"

namespace robp {
namespace {

/// The least ε of M⁽ᵏ⁾_{0..n} beside the main lemma's bound. With no W*, the notion is SV.
Panel level_panel(const std::string& title, const Program& program, const Base& base,
                  const Rational& gamma, const std::optional<Rational>& weight_bound) {
  const int n = program.length();
  const int log_n = ceil_log(n);
  Series measured{"true error"};
  Series bound{"bound of the main lemma", true};
  for (int k = 0; k <= 6; ++k) {
    const Matrix matrix = approximate(program, base, k);
    const Rational eps = weight_bound
                             ? measure_weight(program, 0, n, matrix, weight_bound).eps.value()
                             : measure_sv(walk_matrix(program, 0, n), matrix, 16).eps.value().upper;
    if (eps > 0) measured.points.emplace_back(k, eps);
    if (2 * gamma < 1 && gamma > 0)
      bound.points.emplace_back(k, lemma_constant(log_n, log_n) * level_error(gamma, k, log_n));
  }
  return {fmt::format("{} (n = {}, w = {}, γ = {})", title, n, program.width, decimal(gamma, 2)),
          "level k",
          "least ε",
          "y",
          {measured, bound}};
}

/// The first of a few seeded INW bases that meets the lemma's hypothesis and is inexact at level 1.
Panel inw_panel(std::uint64_t seed) {
  for (std::uint64_t attempt = 0;; ++attempt) {
    const Program program = make_program(Family::permutation, 32, 3, seed + attempt);
    const Base base = make_base(program, BaseKind::inw, {seed + attempt});
    const Rational weight_bound = block_weight_bound(program);
    Rational error;
    for (const auto [from, to] : dyadic_blocks(32)) {
      error = std::max(
          error, measure_weight(program, from, to, base.at(from, to), weight_bound).eps.value());
    }
    const Rational gamma = gamma_of_base_error(error, 5);
    if (attempt == 100 ||
        (2 * gamma < 1 && approximate(program, base, 1) != walk_matrix(program, 0, 32))) {
      return level_panel("Weight, INW base", program, base, gamma, weight_bound);
    }
  }
}

}  // namespace

Figure error_by_level(const FigureOptions& options) {
  const Program program = make_program(Family::counter, 64, 5, options.seed);
  const BaseOptions extremal{options.seed, fraction(49, 100)};
  const Program slow = make_program(Family::slow, options.quick ? 256 : 1024, 4, options.seed);
  const CertifiedBase certified = certify_base(slow, options.seed);
  return {
      "error-by-level",
      "Error against level",
      "The true error stays below the bound and falls faster. At level 0 an extremal base has "
      "error ε⁽⁰⁾/3 by "
      "construction. For real bases γ is measured. A curve that ends early has reached error 0: a "
      "real base is exact on short blocks.",
      {level_panel("Weight, extremal base", program,
                   make_base(program, BaseKind::extremal_weight, extremal), extremal.gamma,
                   paper_weight_bound(program)),
       inw_panel(options.seed),
       level_panel("SV, extremal base", program,
                   make_base(program, BaseKind::extremal_sv, extremal), extremal.gamma,
                   std::nullopt),
       level_panel("SV, derandomized base", slow, certified.base, certified.gamma, std::nullopt)}};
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
