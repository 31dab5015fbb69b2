#include "recursions/expansion.hpp"

#include "arithmetic/numeric.hpp"

namespace robp {
namespace {

struct Pending {
  int from;
  int to;
  int level;
};

/// Expands the leftmost pending factor until only base matrices are left.
class TermWalker {
 public:
  TermWalker(Pending whole, const std::function<void(const Cuts&, int)>& visit)
      : cuts_{whole.from}, visit_(visit) {
    if (whole.from < whole.to) pending_.push_back(whole);
  }

  void walk(int sign) {
    if (pending_.empty()) return visit_(cuts_, sign);
    const Pending next = pending_.back();
    pending_.pop_back();
    if (next.to - next.from == 1 || (next.level == 0 && is_dyadic(next.from, next.to))) {
      cuts_.push_back(next.to);
      walk(sign);
      cuts_.pop_back();
    } else {
      split(next, next.level, sign);
      split(next, next.level - 1, -sign);
    }
    pending_.push_back(next);
  }

 private:
  void split(Pending factor, int total, int sign) {
    const int middle = lca(factor.from, factor.to);
    for (int i = 0; i <= total; ++i) {
      pending_.push_back({middle, factor.to, total - i});
      pending_.push_back({factor.from, middle, i});
      walk(sign);
      pending_.resize(pending_.size() - 2);
    }
  }

  std::vector<Pending> pending_;
  Cuts cuts_;
  const std::function<void(const Cuts&, int)>& visit_;
};

/// |S| at the levels 0 to `level`.
std::vector<Integer> term_counts(int from, int to, int level) {
  std::vector<Integer> counts(level + 1, to - from <= 1 ? 1 : 0);
  if (to - from <= 1) return counts;
  const int middle = lca(from, to);
  const std::vector<Integer> left = term_counts(from, middle, level);
  const std::vector<Integer> right = is_dyadic(from, to) ? left : term_counts(middle, to, level);
  for (int i = 0; i <= level; ++i) {
    for (int j = 0; i + j <= level; ++j) counts[i + j] += left[i] * right[j];
  }
  for (int k = level; k >= 1; --k) counts[k] += counts[k - 1];
  return counts;
}

using Merged = std::map<Cuts, long>;

void add_joined(Merged& sum, const Merged& left, const Merged& right, int sign) {
  for (const auto& [head, first] : left) {
    for (const auto& [tail, second] : right) {
      Cuts cuts = head;
      cuts.insert(cuts.end(), tail.begin() + 1, tail.end());
      sum[std::move(cuts)] += sign * first * second;
    }
  }
}

/// S at the levels `lowest` to `level`. Merging at every node avoids listing S, which is far
/// larger.
std::vector<Merged> merged_terms(int from, int to, int lowest, int level) {
  std::vector<Merged> result(level + 1);
  if (to - from == 1) return std::vector<Merged>(level + 1, Merged{{Cuts{from, to}, 1}});
  const std::vector<Merged> left = merged_terms(from, lca(from, to), 0, level);
  const std::vector<Merged> right = merged_terms(lca(from, to), to, 0, level);
  for (int k = lowest; k <= level; ++k) {
    for (int i = 0; i <= k; ++i) add_joined(result[k], left[i], right[k - i], 1);
    for (int i = 0; i < k; ++i) add_joined(result[k], left[i], right[k - 1 - i], -1);
    std::erase_if(result[k], [](const auto& term) { return term.second == 0; });
  }
  if (is_dyadic(from, to)) result[0] = {{Cuts{from, to}, 1}};
  return result;
}

}  // namespace

void for_each_term(int from, int to, int level,
                   const std::function<void(const Cuts&, int)>& visit) {
  TermWalker({from, to, level}, visit).walk(1);
}

Integer term_count(int from, int to, int level) { return term_counts(from, to, level).back(); }

std::map<Cuts, long> collected_terms(int from, int to, int level) {
  if (from == to) return {{{from}, 1}};
  // S stops changing, once merged, when the level reaches the interval's length.
  const int top = std::min(level, to - from);
  return std::move(merged_terms(from, to, top, top).back());
}

}  // namespace robp
