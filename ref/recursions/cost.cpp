#include "recursions/cost.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "recursions/expansion.hpp"

namespace robp {
namespace {

constexpr const char* kTryFast = "use --method fast, a shorter interval or a lower level";

/// Rough sizes of one request.
class Cost {
 public:
  Cost(const Base& base, int level, int span) : width_(base.width()), level_(level), span_(span) {
    // The longest blocks are left out: a word has few of them.
    for (int length = 2; length <= std::min(base.length(), kCostSampleLength); length *= 2) {
      const Matrix& block = base.at(0, length);
      base_bits_ = std::max({base_bits_, bit_length(block.denominator()),
                             bit_length(floor_of(infinity_norm(block)))});
    }
  }

  [[nodiscard]] double bits(double span) const {
    return base_bits_ * std::min(span, (level_ + 1) * std::log2(span + 1));
  }
  [[nodiscard]] double product_steps(double span) const {
    return std::pow(width_, 3) * (1 + std::pow(bits(span) / 512, 1.5)) + 20;
  }
  [[nodiscard]] double bytes(double span) const { return matrix_bytes(width_, bits(span)); }

  [[nodiscard]] TreeWork tree(bool binary) const {
    TreeWork work;
    for (int length = 2; length / 2 < span_; length *= 2) {
      const double levels = 1 + (binary ? level_ : std::min(level_, length / 2));
      const double blocks = std::ceil(1.0 * span_ / length);
      work.steps += blocks * levels * levels * product_steps(length) / (binary ? 1 : 8);
      work.bytes += (binary ? 2 * blocks : 3) * levels * bytes(length);
    }
    return work;
  }

  /// A table over all sub-intervals.
  void require_table(double matrices, double products, std::string_view method) const {
    require_memory(matrices * bytes(span_), method, kTryFast);
    require_steps(products * product_steps(span_), method, kTryFast);
  }

 private:
  int width_;
  int level_;
  int span_;
  int base_bits_ = 1;
};

}  // namespace

TreeWork tree_work(const Base& base, int level, int span, bool binary) {
  return Cost(base, level, span).tree(binary);
}

void require_approximable(const Base& base, int level, Interval interval, Method method) {
  const Cost cost(base, level, interval.length());
  const double span = interval.length() + 1;
  if (method == Method::fast || method == Method::binary) {
    const bool binary = method == Method::binary;
    const TreeWork work = tree_work(base, level, interval.length(), binary);
    const char* const advice = binary ? kTryFast : "use a shorter interval or a lower level";
    require_memory(work.bytes, "this level", advice);
    require_steps(work.steps, "this level", advice);
  } else if (method == Method::halving) {
    const double rounds = 2 * std::log2(level + 1.0);
    cost.require_table(
        level <= 1 ? 2 * span : span * span * rounds / 2,
        level <= 3 ? 20 * std::pow(span, level <= 1 ? 1 : 2) : std::pow(span, 3) * rounds / 4,
        "the halving method");
  } else if (method == Method::richardson) {
    cost.require_table(span * span, span * span * (level + std::log2(span)),
                       "the Richardson method");
  } else if (method == Method::expansion) {
    const Integer count = term_count(interval.from, interval.to, level);
    const double terms = bit_length(count) > 500 ? 1e150 : count.get_d();
    const std::string work = fmt::format("the expansion, with {} terms,", decimal(count));
    const double words = std::min(terms, std::pow(1.51, span));
    require_steps(words * std::log2(span) * (level + 1) * (100 + cost.product_steps(span)), work,
                  kTryFast);
    require_memory(words * 300, work, kTryFast);
  }
}

}  // namespace robp
