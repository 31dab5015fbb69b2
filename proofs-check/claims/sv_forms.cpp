#include <fmt/format.h>

#include "robp/measures.hpp"
#include "steps/step.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

void check_forms(Check& check) {
  const Part part = check.part({64, 8, true});
  check.cover_less("the geometric form is tried at the tightest vectors and at sampled ones");
  for_each_sv_sample(check, part, [&](const SvSample& sample) {
    // The least ε at which the geometric form holds for one pair, squared, as a fraction.
    const auto sides = [&](const Vector& x, const Vector& y) {
      const Rational value = dot(x, sample.error * y);
      const Rational room = energy(sample.walk.transposed(), x) * energy(sample.walk, y);
      return std::pair<Rational, Rational>{value * value,
                                           check.mutant("quarter") ? room / 4 : room};
    };
    const auto& [lower, upper] = sample.measure.eps.value();
    const SvWitness& tight = sample.measure.witness;
    const auto [broken, allowed] = sides(tight.x, tight.y);
    check.expect(broken > lower * lower * allowed, true, [&] {
      return sample.where + ": only the arithmetic form fails below the least eps";
    });
    const int w = sample.walk.rows();
    for (const SvWitness& pair :
         {tight, SvWitness{check.random.vector(w, 9), check.random.vector(w, 9)}}) {
      const auto [value, room] = sides(pair.x, pair.y);
      check.expect_at_most(value, sample.measure.eps->upper * sample.measure.eps->upper * room,
                           value != 0, [&] {
                             return fmt::format("{}, squared, x = {}, y = {}", sample.where,
                                                to_string(pair.x), to_string(pair.y));
                           });
    }
  });
}

Proof sv_forms_steps() {
  const std::string setting = "t = |x'(error)y|, p^2 = D(W',x) and q^2 = D(W,y). ";
  Step weaken("geometric-to-arithmetic", setting + "t <= eps*p*q gives t <= eps(p^2+q^2)/2.");
  Step scale("arithmetic-to-geometric",
             setting + "The arithmetic form at (q*x, p*y) gives t <= eps*p*q.");
  for (Step* step : {&weaken, &scale}) {
    const Formula t = step->nonnegative("t");
    const Formula eps = step->nonnegative("eps");
    const Formula p = step == &weaken ? step->nonnegative("p") : step->positive("p");
    const Formula q = step == &weaken ? step->nonnegative("q") : step->positive("q");
    if (step == &weaken) {
      const int geometric = step->assume(t <= eps * p * q, "the geometric form at (x, y)");
      step->show(t <= eps * (p * p + q * q) / 2);
      step->use(geometric, 1);
      step->use_square(p - q, eps / 2);
    } else {
      const int arithmetic = step->assume(q * p * t <= eps * (q * q * p * p + p * p * q * q) / 2,
                                          "the arithmetic form at the scaled vectors");
      step->show(t <= eps * p * q);
      step->substitute(arithmetic, t);
    }
  }
  Step flat(
      "no-mixing",
      setting + "If p = 0 and Q = q^2, the arithmetic form at ((eps*Q+1)x, t*y) gives t = 0.");
  const Formula t = flat.nonnegative("t", 0);
  const Formula eps = flat.nonnegative("eps");
  const Formula room = flat.nonnegative("Q");
  const int arithmetic = flat.assume((eps * room + 1) * t * t <= eps * t * t * room / 2,
                                     "the arithmetic form at the scaled vectors");
  flat.show(t * t <= 0);
  flat.use(arithmetic, 1);
  return {{weaken.finish(), scale.finish(), flat.finish()},
          "D is a nonnegative quadratic form, so it has a square root and scales by squares; the "
          "error term is bilinear; the case q = 0 mirrors p = 0"};
}

}  // namespace

Claim sv_forms() {
  return {
      .id = "sv-forms",
      .order = 160,
      .place = "§4, the definition of SV approximation",
      .statement =
          "Bounding |xᵀΔy| for all x and y by ε times the arithmetic mean of D(Wᵀ,x) and D(W,y) is "
          "the same as bounding it by ε times their geometric mean.",
      .depends_on = {"walk-norms"},
      .needs_regularity = true,
      .check = check_forms,
      .mutants = {{"quarter", "mixes in the other convention, with eps/4 for eps/2"}},
      .proof = sv_forms_steps};
}

}  // namespace robp::claims
