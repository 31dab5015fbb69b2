#include "robp/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "arithmetic/numeric.hpp"
#include "arithmetic/threads.hpp"
#include "measures/error_schedule.hpp"
#include "measures/error_table.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "robp/approximation.hpp"
#include "robp/error.hpp"
#include "robp/measures.hpp"

namespace robp {
namespace {

constexpr int kProfileSvBits = 24;

/// Encloses the least ε of a matrix on a dyadic block; nothing if no ε serves.
using BlockMeasure = std::function<std::optional<Bracket>(Interval, const Matrix&)>;

struct WorstBlock {
  std::optional<Rational> error = 0;
  std::optional<Interval> block = std::nullopt;

  /// Keeps the earlier block in a tie.
  void keep_worse(const WorstBlock& other) {
    if (error && (!other.error || *other.error > *error)) *this = other;
  }
};

class Profiler {
 public:
  Profiler(const Program& program, const Base& base, int level)
      : program_(program), base_(base), height_(floor_log(program.layers.size())) {
    // The top level goes first, so that a request that cannot finish is refused at once.
    Matrix top = approximate(program, base, level);
    levels_.resize(level);
    for_each_index(0, level, [&](int k) { levels_[k] = approximate(program, base, k); });
    levels_.push_back(std::move(top));
  }

  [[nodiscard]] ErrorCurve curve(Notion notion, const BlockMeasure& measure) const {
    ErrorCurve curve;
    curve.errors.resize(levels_.size());
    curve.errors_below.resize(levels_.size());
    for_each_index(0, size_of(levels_), [&](int k) {
      if (const auto least = measure({0, program_.length()}, levels_[k])) {
        curve.errors[k] = least->upper;
        curve.errors_below[k] = least->lower;
      }
    });
    const std::vector<WorstBlock> heights = worst_by_height(measure);
    WorstBlock worst;
    for (const WorstBlock& found : heights) worst.keep_worse(found);
    curve.base_error = worst.error;
    curve.worst_block = worst.block;
    if (worst.error && notion != Notion::norm)
      curve.gamma = gamma_of_base_error(*worst.error, log_length());
    for (int k = 0; k < size_of(levels_); ++k) curve.paper_bounds.push_back(paper_bound(curve, k));
    curve.table_bounds = table_bounds(notion, heights);
    return curve;
  }

 private:
  [[nodiscard]] int log_length() const { return std::max(1, height_); }

  [[nodiscard]] std::vector<WorstBlock> worst_by_height(const BlockMeasure& measure) const {
    const std::vector<Interval> blocks = dyadic_blocks(program_.length());
    std::vector<WorstBlock> each(blocks.size());
    for_each_index(0, size_of(blocks), [&](int i) {
      const auto least = measure(blocks[i], base_.at(blocks[i].from, blocks[i].to));
      each[i] = {least ? std::optional(least->upper) : std::nullopt, blocks[i]};
    });
    std::vector<WorstBlock> heights(height_ + 1);
    for (int i = 0; i < size_of(blocks); ++i)
      heights[ceil_log(blocks[i].length())].keep_worse(each[i]);
    return heights;
  }

  [[nodiscard]] std::optional<Rational> paper_bound(const ErrorCurve& curve, int k) const {
    if (curve.gamma) {
      if (2 * *curve.gamma >= 1) return std::nullopt;
      return lemma_constant(height_, log_length()) * level_error(*curve.gamma, k, log_length());
    }
    if (!curve.base_error || *curve.base_error * program_.length() > 2) return std::nullopt;
    return power(*curve.base_error * program_.length() / 2, k + 1);
  }

  [[nodiscard]] std::vector<std::optional<Rational>> table_bounds(
      Notion notion, const std::vector<WorstBlock>& heights) const {
    std::vector<std::optional<Rational>> bounds(levels_.size());
    bounds[0] = heights.back().error;
    // The levels from 1 on never read the base's longest block.
    Vector errors(heights.size());
    for (int t = 1; t < height_; ++t) {
      if (!heights[t].error) return bounds;
      errors[t] = *heights[t].error;
    }
    const Vector whole = error_table(notion, errors, size_of(levels_) - 1).back();
    std::copy(whole.begin() + 1, whole.end(), bounds.begin() + 1);
    return bounds;
  }

  const Program& program_;
  const Base& base_;
  int height_;
  std::vector<Matrix> levels_;
};

/// Both bounds in weight use W(y) ≤ W*·‖y‖∞ on every dyadic block.
void require_weight_bound(const Program& program, const Rational& bound) {
  if (bound <= 0) throw InputError("W* must be positive");
  if (!find_irregularity(program) && bound >= program.width * program.width) return;
  if (const Rational least = block_weight_bound(program); bound < least) {
    throw InputError(fmt::format("W* is {}, but must bound the weight of every block; {} would do",
                                 decimal(bound, 6), decimal(least, 6, Rounding::up)));
  }
}

ErrorCurve unless_refused(bool wanted, const std::function<ErrorCurve()>& measure) {
  ErrorCurve skipped;
  skipped.skipped = "it was not asked for";
  try {
    if (wanted) return measure();
  } catch (const InputError& error) {
    skipped.skipped = error.what();
  }
  return skipped;
}

}  // namespace

Profile profile(const Program& program, const Base& base, int level,
                const ProfileOptions& options) {
  validate(program);
  if (!is_power_of_two(program.length())) return profile(padded(program), base, level, options);
  if (options.weight_bound) require_weight_bound(program, *options.weight_bound);
  const Profiler profiler(program, base, level);
  const auto walk = [&](Interval block) { return walk_matrix(program, block.from, block.to); };
  Profile result;
  result.norm = profiler.curve(Notion::norm, [&](Interval block, const Matrix& matrix) {
    const Rational error = infinity_norm(matrix - walk(block));
    return Bracket{error, error};
  });
  result.sv = unless_refused(options.sv, [&] {
    require_regular(program, "SV approximation");
    return profiler.curve(Notion::sv, [&](Interval block, const Matrix& matrix) {
      return measure_sv(walk(block), matrix, kProfileSvBits).eps;
    });
  });
  result.weight = unless_refused(options.weight, [&] {
    const Rational bound =
        options.weight_bound ? *options.weight_bound : paper_weight_bound(program);
    ErrorCurve curve = profiler.curve(Notion::weight, [&](Interval block, const Matrix& matrix) {
      const auto eps = measure_weight(program, block.from, block.to, matrix, bound).eps;
      return eps ? std::optional(Bracket{*eps, *eps}) : std::nullopt;
    });
    result.weight_bound = bound;
    return curve;
  });
  return result;
}

}  // namespace robp
