#include "subject.hpp"

#include <algorithm>

namespace checker {
namespace {

/// The multiple of the largest power of two strictly between from and to.
int lca(int from, int to) {
  for (int step = 1 << 23;; step /= 2) {
    if (const int next = (from / step + 1) * step; next < to) return next;
  }
}

}  // namespace

bool is_dyadic(int from, int to) {
  const int span = to - from;
  return (span & (span - 1)) == 0 && from % span == 0;
}

Rows zeros(std::size_t rows, std::size_t cols) { return {rows, Row(cols)}; }

Rows transpose(const Rows& matrix) {
  Rows result = zeros(matrix[0].size(), matrix.size());
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < result.size(); ++j) result[j][i] = matrix[i][j];
  }
  return result;
}

Number dot(const Row& left, const Row& right) {
  Number sum;
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (left[i] != 0) sum += left[i] * right.at(i);
  }
  return sum;
}

Row times(const Rows& matrix, const Row& vector) {
  Row result;
  for (const Row& row : matrix) result.push_back(dot(row, vector));
  return result;
}

Rows times(const Rows& left, const Rows& right) {
  const Rows columns = transpose(right);
  Rows result;
  for (const Row& row : left) result.push_back(times(columns, row));
  return result;
}

void add(Rows& sum, const Number& factor, const Rows& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) {
    for (std::size_t j = 0; j < sum[i].size(); ++j) sum[i][j] += factor * term.at(i).at(j);
  }
}

Subject::Subject(const Field& root) : width(root.at("program").at("width").integer(1, 4096)) {
  for (const Field& layer : root.at("program").at("layers").items()) {
    layers_.emplace_back();
    for (const Field& state : layer.items(width)) {
      const std::vector<Field> next = state.items(2);
      layers_.back().push_back({next[0].integer(0, width - 1), next[1].integer(0, width - 1)});
    }
    if (++length > 1 << 22) layer.malformed("too many layers");
  }
  if (!root.has("base")) return;
  for (const Field& block : root.at("base").at("blocks").items()) {
    const int from = block.at("from").integer(0, length);
    const int to = block.at("to").integer(from + 2, length);
    if (!is_dyadic(from, to) ||
        !levels_.try_emplace({from, to, 0}, block.at("matrix").square(width)).second) {
      block.malformed("not a dyadic block, or listed twice");
    }
  }
}

bool Subject::is_regular(int from, int to) const {
  for (int i = from; i < to; ++i) {
    std::vector<int> incoming(width);
    for (const auto& next : layers_[i]) {
      for (const int state : next) ++incoming[state];
    }
    if (std::count(incoming.begin(), incoming.end(), 2) != width) return false;
  }
  return true;
}

Rows Subject::layer_times(int index, const Rows& matrix) const {
  Rows result = zeros(width, width);
  for (int u = 0; u < width; ++u) {
    const auto [zero, one] = layers_[index][u];
    for (int v = 0; v < width; ++v) result[u][v] = (matrix[zero][v] + matrix[one][v]) / 2;
  }
  return result;
}

Rows Subject::walk(int from, int to) const {
  Rows result = zeros(width, width);
  for (int u = 0; u < width; ++u) result[u][u] = 1;
  for (int i = to - 1; i >= from; --i) result = layer_times(i, result);
  return result;
}

Rows Subject::weight_rows(int from, int to) const {
  // A state's value is the mean of its two successors', so its two edges weigh |their difference|.
  Rows result = zeros(static_cast<std::size_t>(to - from) * width, width);
  Rows later = walk(to, to);
  for (int i = to - 1; i >= from; --i) {
    for (int u = 0; u < width; ++u) {
      const auto [zero, one] = layers_[i][u];
      Row& row = result[static_cast<std::size_t>(i - from) * width + u];
      for (int v = 0; v < width; ++v) row[v] = later[zero][v] - later[one][v];
    }
    later = layer_times(i, later);
  }
  return result;
}

const Rows& Subject::level(int from, int to, int k) {
  if (const auto known = levels_.find({from, to, k}); known != levels_.end()) return known->second;
  if (to - from <= 1) return levels_[{from, to, k}] = walk(from, to);
  if (k == 0 && is_dyadic(from, to)) {
    throw Malformed("the base has no block " + std::to_string(from) + ".." + std::to_string(to));
  }
  const int middle = lca(from, to);
  Rows sum = zeros(width, width);
  for (int i = 0; i <= k; ++i) add(sum, 1, times(level(from, middle, i), level(middle, to, k - i)));
  for (int i = 0; i < k; ++i) {
    add(sum, -1, times(level(from, middle, i), level(middle, to, k - 1 - i)));
  }
  return levels_[{from, to, k}] = std::move(sum);
}

}  // namespace checker
