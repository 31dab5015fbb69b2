// Both base generators are binary trees: a node's left child keeps its seed, and its right child
// gets a changed one. Only the path to the current leaf is held.
#include "wprg/output_stream.hpp"

#include <algorithm>
#include <optional>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "expanders/binary_field.hpp"

namespace robp {
namespace {

/// Heights count from the leaves. path[t] is the seed of the current node of height t.
class InwTree {
 public:
  InwTree(const InwGenerator& generator, const Integer& seed, int height)
      : generator_(generator), exact_(std::min(generator.exact_height(), height)) {
    for (int t = exact_; t <= height; ++t) path_.push_back(words_of(0, generator.seed_bits(t)));
    path_.back() =
        words_of(low_bits(seed, generator.seed_bits(height)), generator.seed_bits(height));
    for (int t = exact_; t < height; ++t) fields_.push_back(generator.graphs()[t].field());
  }

  [[nodiscard]] int height() const { return size_of(fields_); }
  [[nodiscard]] int leaf_bits() const { return 1 << exact_; }

  void descend(int t, bool right) {
    std::copy_n(path_[t + 1].begin(), path_[t].size(), path_[t].begin());
    if (!right) return;
    const Expander& graph = generator_.graphs()[exact_ + t];
    graph.add_generator(fields_[t], path_[t + 1], graph.vertex_bits(), path_[t]);
  }

  /// Over complete graphs, bit i is the sum of the seed's bits at the subsets of i.
  const Words& leaf() {
    leaf_ = path_[0];
    const int words = words_for(leaf_bits());
    for (int i = 0; i < words; ++i) {
      for (int t = 0; t < 6; ++t) leaf_[i] ^= (leaf_[i] & kLowHalves[t]) << (1 << t);
    }
    for (int half = 1; half < words; half *= 2) {
      for (int i = half; i < words; i = (i + 1) | half) leaf_[i] ^= leaf_[i - half];
    }
    return leaf_;
  }

 private:
  const InwGenerator& generator_;
  int exact_;
  std::vector<Words> path_;
  std::vector<std::optional<BinaryField>> fields_;
  Words leaf_;
};

class NisanTree {
 public:
  NisanTree(const NisanGenerator& generator, const Integer& seed, int height)
      : generator_(generator),
        field_(generator.symbol_bits),
        seed_(words_of(seed, generator.seed_bits())),
        factor_(words_of(0, generator.symbol_bits)),
        path_(NisanGenerator::for_length(generator.symbol_bits, Integer(1) << height).hashes + 1,
              factor_) {
    field_.read(seed_, 0, path_.back());
  }

  [[nodiscard]] int height() const { return size_of(path_) - 1; }
  [[nodiscard]] int leaf_bits() const { return generator_.symbol_bits; }

  void descend(int t, bool right) {
    path_[t] = path_[t + 1];
    if (!right || t >= generator_.hashes) return;
    field_.read(seed_, (2 * t + 1) * leaf_bits(), factor_);
    field_.multiply(path_[t], factor_);
    add_bits(seed_, (2 * t + 2) * leaf_bits(), leaf_bits(), path_[t], 0);
  }

  [[nodiscard]] const Words& leaf() const { return path_[0]; }

 private:
  const NisanGenerator& generator_;
  BinaryField field_;
  Words seed_;
  Words factor_;
  std::vector<Words> path_;
};

template <class Tree>
void stream_leaves(Tree tree, const Integer& start, Integer count, const BitSink& sink) {
  Integer leaf = start / tree.leaf_bits();
  int offset = static_cast<int>(Integer(start % tree.leaf_bits()).get_si());
  for (int kept = tree.height(); count > 0; offset = 0) {
    for (int t = kept - 1; t >= 0; --t) tree.descend(t, mpz_tstbit(leaf.get_mpz_t(), t) != 0);
    const int rest = tree.leaf_bits() - offset;
    const int taken = count < rest ? static_cast<int>(count.get_si()) : rest;
    sink(tree.leaf(), offset, taken);
    count -= taken;
    ++leaf;
    kept = static_cast<int>(mpz_scan1(leaf.get_mpz_t(), 0)) + 1;
  }
}

/// Passes the bits on, with those that the rounds fix overwritten.
BitSink through_rounds(const Rounds& rounds, const Integer& seed, const Integer& start,
                       const BitSink& sink) {
  if (rounds.count == 0) return sink;
  std::vector<RoundStream> last_first;
  for (int round = rounds.count - 1; round >= 0; --round)
    last_first.emplace_back(rounds, seed, round, start);
  return [last_first, &sink](Words words, int position, int count) mutable {
    for (RoundStream& round : last_first) {
      for (int i = position; i < position + count; ++i) {
        if (const std::optional<bool> bit = round.next())
          add_word_at(words, i, (word_at(words, i) & 1) ^ static_cast<Word>(*bit));
      }
    }
    sink(words, position, count);
  };
}

}  // namespace

void stream_output(const PlannedWprg& generator, const Integer& seed, Integer start, Integer count,
                   const BitSink& sink) {
  const Plan& plan = generator.plan();
  const std::vector<int> heights = generator.term_of_seed(seed).heights;
  if (count == 0) return;
  require_range("the degree of the field that this output needs", largest_field(plan), 0,
                kMaxOutputField);
  const std::vector<Integer> seeds = generator.base_seeds(seed, size_of(heights));
  const BitSink restricted = through_rounds(plan.rounds, seed, start, sink);
  for (int j = 0; j < size_of(seeds) && count > 0; ++j) {
    const int height = heights[j] + plan.leaf;
    const Integer length = Integer(1) << height;
    if (start >= length) {
      start -= length;
      continue;
    }
    const Integer taken = std::min<Integer>(count, length - start);
    if (const auto* const nisan = std::get_if<NisanGenerator>(&plan.base)) {
      stream_leaves(NisanTree(*nisan, seeds[j], height), start, taken, restricted);
    } else {
      stream_leaves(InwTree(plan.inner(), seeds[j], height), start, taken, restricted);
    }
    count -= taken;
    start = 0;
  }
}

int largest_field(const Plan& plan) {
  int largest = plan.rounds.field_bits;
  const auto include = [&](const InwGenerator& generator) {
    for (const Expander& graph : generator.graphs())
      largest = std::max(largest, graph.field_bits());
  };
  include(plan.outer);
  if (const auto* const nisan = std::get_if<NisanGenerator>(&plan.base))
    return std::max(largest, nisan->symbol_bits);
  include(plan.inner());
  return largest;
}

}  // namespace robp
