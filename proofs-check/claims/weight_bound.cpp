#include <fmt/format.h>

#include "measures/weight_form.hpp"
#include "steps/instance_queries.hpp"
#include "steps/step.hpp"
#include "verify/check.hpp"

namespace robp::claims {
namespace {

HeaviestVector heaviest_sample(Check& check, const Program& program, Interval interval) {
  check.cover_less(fmt::format("above width {} the vectors y are sampled", kMaxCornerWidth));
  HeaviestVector best{0, Vector(program.width)};
  for (int trial = 0; trial < 8; ++trial) {
    Vector y(program.width);
    for (Rational& entry : y) entry = check.random.one_in(2) ? 1 : -1;
    const Rational found = weight(program, interval.from, interval.to, y);
    if (found > best.weight) best = {found, y};
  }
  return best;
}

void check_weight_bound(Check& check) {
  // Trying every corner is the dear part.
  const Part part = check.instance.program.width <= kMaxCornerWidth ? check.part({1024, 8})
                                                                    : check.core_part({1024, 8}, 4);
  const int w = part.program.width;
  const Rational bound = fraction(w * w, check.mutant("constant") ? 2 : 1);
  // Starting earlier only adds weight, so the intervals from 0 cover all others.
  for (const Interval interval : check.intervals(part, 4)) {
    if (interval.from > 0 && part.length() <= 16) continue;
    const HeaviestVector heaviest = w <= kMaxCornerWidth
                                        ? heaviest_vector(part.program, interval)
                                        : heaviest_sample(check, part.program, interval);
    const std::string where = part.where(interval.from, interval.to);
    const bool holds = check.expect_at_most(heaviest.weight, bound, heaviest.weight != 0, [&] {
      return where + ", y = " + to_string(heaviest.y);
    });
    if (interval.length() == part.length() && heaviest.weight != 0 &&
        check.solver_fits(part, {16, 4})) {
      check.cross_examine(
          weight_bound_query(part.program, interval, bound), holds,
          [&] { return weight_bound_query(part.program, interval, just_below(heaviest.weight)); },
          where);
    }
  }
}

/// Each of the 2w edges picks its target freely. Both sides' values are sorted, so Φ is linear.
Obligation symbolic_layer(int w) {
  std::string text;
  std::string weight;
  std::string drop;
  for (int v = 0; v < w; ++v) {
    text += fmt::format(
        "(declare-const y{0} Real)\n(declare-const low{0} Real)\n(declare-const high{0} Real)\n",
        v);
  }
  std::vector<std::string> entering(w);
  for (int u = 0; u < w; ++u) {
    for (const char* edge : {"low", "high"}) {
      std::string choices;
      for (int v = 0; v < w; ++v) {
        const std::string pick = fmt::format("{}{}_to_{}", edge, u, v);
        text += fmt::format("(declare-const {0} Bool)\n(assert (=> {0} (= {1}{2} y{3})))\n", pick,
                            edge, u, v);
        choices += " " + pick;
        entering[v] += fmt::format(" (ite {} 1.0 0.0)", pick);
      }
      text += "(assert (or" + choices + "))\n";
    }
    text += fmt::format("(assert (<= low{0} high{0}))\n", u);
    if (u > 0) {
      text += fmt::format(
          "(assert (<= y{0} y{1}))\n(assert (<= (+ low{0} high{0}) (+ low{1} high{1})))\n", u - 1,
          u);
    }
    weight += fmt::format(" (- high{0} low{0})", u);
    drop += fmt::format(" (* {1} (- (* 2 y{0}) low{0} high{0}))", u, smt_number(2 * u - w + 1));
  }
  for (const std::string& sum : entering) text += "(assert (= 2.0 (+" + sum + ")))\n";
  return linear_obligation(
      fmt::format("layer-width-{}", w),
      fmt::format("Any regular layer of width {} weighs at most twice the drop of Phi, the sum of "
                  "|y_u - y_v| over pairs. This needs no reduction to 0/1 vectors.",
                  w),
      "QF_LRA", text, "(<= (+" + weight + ") (+" + drop + "))",
      {"two edges enter each state", "the values before and after the layer are sorted"});
}

Proof weight_bound_steps() {
  Step layer(
      "layer-any-width",
      "On a 0/1 vector, let p states get the value 1, q get 0, and c = 2h get 1/2. By regularity "
      "the vector has p+h ones and q+h zeros. The layer weighs c, which is at most twice the drop "
      "of Phi. If h = 0 both are 0.");
  {
    const Formula p = layer.nonnegative("p");
    const Formula q = layer.nonnegative("q");
    const Formula h = layer.nonnegative("h");
    const int some = layer.assume(1 <= h, "some state gets the value 1/2");
    layer.show(2 * h <= 2 * ((p + h) * (q + h) - (p * q + h * (p + q))));
    layer.use(some, 2 * h);
  }
  Step spread("spread",
              "A 0/1 vector with s ones has Phi = s(w-s) <= w^2/4. So Phi <= w^2/2 when |y| <= 1.");
  {
    const Formula s = spread.real("s");
    const Formula w = spread.real("w");
    spread.show(4 * s * (w - s) <= w * w);
    spread.use_square(w - 2 * s, 1);
  }
  Step telescope("telescope", "weight + 2*Phi <= w^2 passes from one layer to the one before it.");
  const Formula total = telescope.real("weight");
  const Formula added = telescope.real("layer");
  const Formula before = telescope.real("Phi");
  const Formula after = telescope.real("Phi_next");
  const Formula bound = telescope.real("w_squared");
  const int known = telescope.assume(total + 2 * before <= bound, "the induction hypothesis");
  const int one = telescope.assume(added <= 2 * (before - after),
                                   "a layer weighs at most twice Phi's drop, on every real vector");
  telescope.show(total + added + 2 * after <= bound);
  telescope.use(known, 1);
  telescope.use(one, 1);
  return {
      {symbolic_layer(2), symbolic_layer(3), symbolic_layer(4), layer.finish(), spread.finish(),
       telescope.finish()},
      "induction on the layers; sorting the states; counting a 0/1 vector's values through a "
      "regular layer; a vector is a constant plus a positive sum of nested 0/1 vectors, over which "
      "Φ and a layer's weight add up, and Φ is convex; Φ is nonnegative; scaling y to norm 1"};
}

}  // namespace

Claim weight_bound() {
  return {.id = "weight-bound",
          .order = 80,
          .place = "§3, lemma:weight-bound",
          .statement = "In a regular program of any length, W(ℓ,r,y) ≤ w²·‖y‖∞.",
          .depends_on = {"weight-additivity"},
          .needs_regularity = true,
          .check = check_weight_bound,
          .mutants = {{"constant", "halves the bound"}},
          .proof = weight_bound_steps};
}

}  // namespace robp::claims
