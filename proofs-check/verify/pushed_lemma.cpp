#include "verify/pushed_lemma.hpp"

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "measures/error_schedule.hpp"
#include "robp/error.hpp"
#include "solvers/weight_operator.hpp"
#include "verify/linear_map.hpp"

namespace robp {
namespace {

/// Up to this width, matrices cover enough.
constexpr int kNarrow = 64;
/// The base is exact on so many equal blocks. Four inexact ones fit, so level 3 has an error.
constexpr int kExactBlocks = 16;
/// Layers times states at effort 1.
constexpr double kPushedCells = 1 << 21;

/// Multiplies the vector by a dyadic number just below the factor, which is positive.
void scale_below(DyadicVector& vector, const Rational& factor) {
  const int bits = std::max(0, 16 - floor_log(factor));
  const Integer numerator = floor_of(factor * power_of_two(bits));
  for (Integer& entry : vector.entries) entry *= numerator;
  vector.exponent += bits;
}

/// Every error is aimed at one seeded vector z of signs, on both sides, so that products of errors
/// are large at z too. It is the only vector that is tested.
class PushedLemma {
 public:
  PushedLemma(Check& check, const Part& part, Notion notion)
      : check_(check),
        part_(part),
        program_(part.program),
        is_sv_(notion == Notion::sv),
        // Each state of each layer weighs at most 2.
        weight_bound_(Integer(program_.width) *
                      (find_irregularity(program_) ? 2 * part.length() : program_.width)) {}

  void run() {
    const int exact = std::max(1, part_.length() / kExactBlocks);
    const Rational allowed = allowed_base_error(check_.instance.gamma, part_.log_length());
    for (Integer& entry : z_.entries) entry = check_.random.one_in(2) ? 1 : -1;
    const PushedBase base = rank_one_base(program_, exact, [&](Interval block) {
      return is_sv_ ? sv_error_at(block, allowed) : weight_error_at(block, allowed);
    });
    for (const Interval block : dyadic_blocks(part_.length())) {
      if (block.length() > 2 * exact) test(base, block);
    }
  }

 private:
  /// With P = I−WWᵀ and Q = I−WᵀW, the SV error of (Pz)(Qz)ᵀ is exactly √(zᵀPz·zᵀQz).
  [[nodiscard]] RankOneError sv_error_at(Interval block, const Rational& size) const {
    RankOneError error{
        z_ - walk_times(program_, block, transposed_walk_times(program_, block, z_)),
        z_ - transposed_walk_times(program_, block, walk_times(program_, block, z_))};
    const Rational square = dyadic_dot(z_, error.column) * dyadic_dot(z_, error.row);
    if (square > 0) scale_below(error.row, size / sqrt_above(square, 16));
    return error;
  }

  /// The row sign(Az)ᵀA has dot product W(z) with z, and at most W(y) with any y.
  [[nodiscard]] RankOneError weight_error_at(Interval block, const Rational& size) const {
    const WeightOperator matrix(program_, block);
    Integers signs = matrix.times(z_.entries);
    for (Integer& entry : signs) entry = sgn(entry);
    RankOneError error{z_, {matrix.transposed_times(signs), block.length() - 1}};
    scale_below(error.row, size / weight_bound_);
    return error;
  }

  /// What the lemma's bound is multiplied by at z; its square in SV.
  [[nodiscard]] Rational room(Interval block) const {
    const auto loss = [](const DyadicVector& before, const DyadicVector& after) -> Rational {
      return dyadic_dot(before, before) - dyadic_dot(after, after);
    };
    if (is_sv_) {
      return loss(z_, transposed_walk_times(program_, block, z_)) *
             loss(z_, walk_times(program_, block, z_));
    }
    const WeightOperator matrix(program_, block);
    Integer sum;
    for (const Integer& gap : matrix.times(z_.entries)) sum += abs(gap);
    return fraction(sum, matrix.scale() * weight_bound_);
  }

  [[nodiscard]] Rational seen(const DyadicVector& error) const {
    if (is_sv_) return power(dyadic_dot(z_, error), 2);
    const auto largest = std::ranges::max_element(
        error.entries, {}, [](const Integer& entry) -> Integer { return abs(entry); });
    return abs(error.at(static_cast<int>(largest - error.entries.begin())));
  }

  void test(const PushedBase& base, Interval block) {
    const DyadicVector truth = walk_times(program_, block, z_);
    const Rational unit = room(block);
    const Rational constant = lemma_constant(ceil_log(block.length()), part_.log_length()) /
                              (check_.mutant("constant") ? 1000 : 1);
    for (int k = 1; k <= part_.level; ++k) {
      const int level = k - (check_.mutant("level") ? 1 : 0);
      const Rational found = seen(level_times(program_, base, block, level, z_) - truth);
      const Rational eps = constant * level_error(check_.instance.gamma, k, part_.log_length());
      const Rational bound = unit * (is_sv_ ? Rational(eps * eps) : eps);
      check_.expect(found <= bound, found != 0, [&] {
        return fmt::format(
            "a base of rank-one errors, {}: at the seeded vector, {} is above the bound {}",
            part_.where(block.from, block.to, k), decimal(found, 8), decimal(bound, 8));
      });
    }
  }

  Check& check_;
  const Part& part_;
  const Program& program_;
  bool is_sv_;
  Integer weight_bound_;
  DyadicVector z_ = zero_vector(program_.width);
};

}  // namespace

void check_whole_lemma(Check& check, Notion notion, void (*by_matrices)(Check&, const Part&)) {
  const Program& whole = check.instance.program;
  const bool pushes = whole.width > kNarrow && !check.has_chosen_base() && !check.quick();
  std::optional<Part> dense;
  try {
    dense = check.core_part({256, 8, true});
  } catch (const InputError&) {
    if (!pushes) throw;
  }
  if (dense) by_matrices(check, *dense);
  int length = whole.length();
  while (1.0 * length * whole.width > kPushedCells * check.instance.effort) length /= 2;
  if (!pushes || (dense && dense->length() >= length)) return;
  const Part part = check.block_part(length);
  const std::uint64_t by_all_vectors = check.cases;
  PushedLemma(check, part, notion).run();
  if (check.cases == by_all_vectors) return;
  std::erase_if(check.notes, [](const auto& note) { return note.second == Caveat::one_block; });
  check.cover_less(
      fmt::format("checked on {} at one seeded vector only, with a base of rank-one errors{}",
                  length == whole.length() ? "the whole program" : part.where(0, length),
                  dense && by_all_vectors > 0
                      ? fmt::format("; at all vectors on one block of {} layers", dense->length())
                      : ""),
      Caveat::limit);
}

}  // namespace robp
