// The program and the matrices that a certificate speaks of, recomputed from their definitions.
#pragma once

#include <array>
#include <map>

#include "reader.hpp"

namespace checker {

bool is_dyadic(int from, int to);

Rows zeros(std::size_t rows, std::size_t cols);
Rows transpose(const Rows& matrix);
Rows times(const Rows& left, const Rows& right);
Row times(const Rows& matrix, const Row& vector);
Number dot(const Row& left, const Row& right);
/// sum += factor·term.
void add(Rows& sum, const Number& factor, const Rows& term);

class Subject {
 public:
  explicit Subject(const Field& root);

  int width;
  int length = 0;

  [[nodiscard]] bool is_regular(int from, int to) const;
  [[nodiscard]] bool has_block(int from, int to) const { return levels_.contains({from, to, 0}); }
  /// M_{from..to}.
  [[nodiscard]] Rows walk(int from, int to) const;
  /// The rows a with W(from, to, y) = Σ |a·y|, one for each layer and state.
  [[nodiscard]] Rows weight_rows(int from, int to) const;
  /// M⁽ᵏ⁾_{from..to} by equation (1).
  const Rows& level(int from, int to, int k);

 private:
  [[nodiscard]] Rows layer_times(int index, const Rows& matrix) const;

  std::vector<std::vector<std::array<int, 2>>> layers_;
  std::map<std::array<int, 3>, Rows> levels_;
};

}  // namespace checker
