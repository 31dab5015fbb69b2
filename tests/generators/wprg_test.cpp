#include "arithmetic/numeric.hpp"
#include "estimator/counted_product.hpp"
#include "expanders/binary_field.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "random.hpp"
#include "support.hpp"
#include "wprg/program_class.hpp"
#include "wprg/wprg_mean.hpp"

namespace robp {

TEST_CASE("the field moduli are the least irreducible polynomials") {
  CHECK(field_modulus(2) == 0b111);
  CHECK(field_modulus(8) == 0x11b);
  CHECK(field_modulus(64) == (Integer(1) << 64) + 0x1b);
  CHECK(field_modulus(128) == (Integer(1) << 128) + 0x87);
}

TEST_CASE("the certified lambda bounds the exact one") {
  for (const int bits : {3, 6, 10}) {
    for (const int field : {3, 4, 5}) {
      const Expander graph = Expander::powering(bits, field);
      CHECK(graph.exact_lambda() > 0);
      CHECK(graph.exact_lambda() <= graph.certified_lambda());
    }
  }
  CHECK(Expander::listed(2, {0, 1, 2, 2}).exact_lambda() == fraction(1, 2));
}

TEST_CASE("Reed-Solomon edges are counted as by listing them") {
  for (const auto& [bits, field] : {std::pair{3, 1}, {5, 2}, {6, 2}, {7, 3}}) {
    const std::vector<std::uint32_t> shifts = Expander::reed_solomon(bits, field).generators();
    for (unsigned a = 0; a <= 1U << bits; a += 1 + a % 3) {
      for (unsigned c = 1U << bits; c <= 1U << bits; c -= 1 + c % 5) {
        long listed = 0;
        for (unsigned i = 0; i < a; ++i)
          listed += std::ranges::count_if(shifts, [&](unsigned g) { return (i ^ g) < c; });
        REQUIRE(reed_solomon_edges(bits, field, a, c) == listed);
      }
    }
  }
}

TEST_CASE("the explicit base joins the edges of its halves, numbered by their far ends") {
  const InwGenerator graphs(1, 3, [](int bits) { return Expander::over_field(bits, 1); });
  const Expander& top = graphs.graphs().back();
  const Program program = make_program(Family::uniform, 8, 4, 2);
  const Base base = explicit_base(program, graphs);
  const auto far_ends = [&](const Vector& shares) {
    std::vector<int> ends;
    for (int u = 0; u < 4; ++u)
      ends.insert(ends.end(), floor_of(shares[u] * power_of_two(top.vertex_bits())).get_ui(), u);
    return ends;
  };
  std::vector<Vector> listed(4, Vector(4));
  for (int middle = 0; middle < 4; ++middle) {
    const std::vector<int> sources = far_ends(base.at(0, 4).transposed().row(middle));
    const std::vector<int> targets = far_ends(base.at(4, 8).row(middle));
    for (unsigned edge = 0; edge < sources.size(); ++edge) {
      for (const std::uint32_t shift : top.generators())
        listed[sources[edge]][targets.at(edge ^ shift)] +=
            power_of_two(-top.vertex_bits() - top.degree_bits());
    }
  }
  CHECK(base.at(0, 8) == Matrix::from_rows(listed));
  CHECK(base.at(0, 8) != base.at(0, 4) * base.at(4, 8));
}

TEST_CASE("BRRY's bound is a quarter of the width for each unit of lambda") {
  const InwGenerator graphs(1, 3, [](int bits) { return Expander::loop(bits); });
  CHECK(graphs.weight_error(5, 1) == fraction(5, 4));
  CHECK(graphs.weight_error(5, 3) == fraction(15, 4));
}

TEST_CASE("Nisan's generator applies its last hash to the second half") {
  // Over GF(4): x = 1, h1 = 2x + 1, h2 = 3x + 3. So the symbols are x, h1(x), h2(x), h1(h2(x)).
  std::vector<bool> bits;
  NisanGenerator{2, 2}.append_bits(1 + (2 << 2) + (1 << 4) + (3 << 6) + (3 << 8), 8, bits);
  CHECK(bits == std::vector<bool>{true, false, true, true, false, false, true, false});
}

TEST_CASE("Nisan's error counts one merge for each symbol after the first") {
  const NisanGenerator generator{6, 2};
  for (const auto& [length, merges] : {std::pair{6, 0}, {7, 1}, {12, 1}, {13, 2}, {24, 3}})
    CHECK(generator.error(4, length) == fraction(merges, 4));
  CHECK(generator.error(4, 25) == 2);
}

TEST_CASE("a climb finds no width-3 program heavier than its promise allows") {
  Random random(1, "climb");
  for (const bool in_each_piece : {false, true}) {
    Program program = make_program(Family::uniform, 16, 3, 1);
    Rational worst;
    for (int step = 0; step < 3000; ++step) {
      Program next = program;
      Layer& layer = next.layers[random.below(16)];
      layer = make_program(random.one_in(2) ? Family::uniform : Family::non_regular, 1, 3, step)
                  .layers[0];
      const Rational ratio =
          block_weight_bound(pruned(next)) / kept_promise(next, in_each_piece).weight_bound();
      if (ratio < worst) continue;
      worst = ratio;
      program = next;
    }
    CHECK(worst <= 1);
    CHECK(worst >= fraction(3, 4));
  }
}

TEST_CASE("the cancelled expansion has the known size and weight") {
  const CancelledTerms terms(4, 3);
  CHECK(terms.count() == 249);
  CHECK(terms.mass() == 351);
}

TEST_CASE("strings and matrices give one weighted mean") {
  for (const bool cancelled : {false, true}) {
    const Wprg generator = toy_wprg({3, 2, 1, 1, cancelled});
    const Program program = make_program(Family::counter, 8, 3, 1);
    const Matrix mean = mean_by_strings(program, string_weights(generator));
    CHECK(mean != walk_matrix(program, 0, 8));
    CHECK(mean == mean_by_matrices(program, generator).mean);
  }
}

TEST_CASE("the real generator keeps its budget and yields n bits at any seed") {
  const Rational eps = power_of_two(-20);
  const WprgPlan plan = plan_wprg(10, 4, eps, true);
  CHECK(plan.level_error + plan.outer_error <= eps);
  CHECK(plan.ideal_gamma.lower < plan.ideal_gamma.upper);
  CHECK(plan.generator.seed_bits() < plan_wprg(10, 4, eps).generator.seed_bits());
  Random random(1, "seeds");
  for (int i = 0; i < 5; ++i)
    CHECK(plan.generator.at(random.bits(plan.generator.seed_bits())).bits.size() == 1024);
  CHECK(contains(refusal([&] { string_weights(plan.generator); }), "would work"));
}

}  // namespace robp
