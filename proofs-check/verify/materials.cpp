#include "verify/materials.hpp"

#include "arithmetic/numeric.hpp"
#include "recursions/binary_recursion.hpp"

namespace robp {

InwGenerator enumerable_graphs(const Check& check, const Part& part) {
  const int levels = floor_log(part.program.layers.size());
  if (check.instance.degree_bits || levels >= 4) {
    return sparse_generator(1, levels,
                            check.instance.degree_bits.value_or(default_degree_bits(levels)),
                            check.instance.seed);
  }
  // On so few vertices every proper subset of generators has a large λ. A multiset does better.
  int level = 0;
  return {1, levels, [&](int bits) {
            return ++level < levels ? Expander::complete(bits) : Expander::powering(bits, 3);
          }};
}

SignedTerms signed_terms(int length, int level) {
  SignedTerms terms;
  for_each_term(0, length, level, [&](const Cuts& cuts, int sign) { ++terms[{cuts, sign}]; });
  return terms;
}

void for_each_sv_sample(const Check& check, const Part& part,
                        const std::function<void(const SvSample&)>& visit) {
  const auto ingredients =
      matrix_ingredients(part.program, check.base(part, BaseKind::extremal_sv));
  BinaryRecursion recursion(ingredients, 1);
  for (const auto [from, to] : dyadic_blocks(part.length())) {
    const Matrix walk = ingredients.walk(from, to);
    const SvForm form(walk);
    for (int k = 0; k <= std::min(1, part.level); ++k) {
      const Matrix error = recursion.at(from, to, k) - walk;
      if (error.is_zero()) continue;
      const SvMeasure measure = form.measure(error, 12);
      if (!measure.eps) continue;
      visit({walk, error, form, measure, part.where(from, to, k), to - from == part.length()});
    }
  }
}

void for_each_split(Check& check, const Part& part,
                    const std::function<void(int, int, int)>& visit) {
  const bool every = part.length() <= kAllSplitsLength;
  if (!every)
    check.cover_less(
        fmt::format("above length {} one split of each interval is sampled", kAllSplitsLength));
  for (const auto [from, to] : check.intervals(part, 12)) {
    for (int middle = from + 1; every && middle < to; ++middle) visit(from, middle, to);
    if (!every && to - from > 1) visit(from, check.random.between(from + 1, to - 1), to);
  }
}

Rational product_sum(const std::vector<Rational>& targets, int k) {
  Rational sum;
  for (int i = 0; i <= k; ++i) sum += targets[i] * targets[k - i];
  for (int i = 0; i < k; ++i) sum += targets[i] * targets[k - 1 - i];
  return sum;
}

}  // namespace robp
