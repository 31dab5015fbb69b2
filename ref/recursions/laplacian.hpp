// The block Laplacian and preconditioned Richardson iteration (appendix D).
#pragma once

#include <map>
#include <vector>

#include "recursions/ingredients.hpp"

namespace robp {

/// A sparse matrix of ring elements: rows[i][j] is block (i, j), and an absent block is zero.
template <class Ring>
struct BlockMatrix {
  std::map<int, std::map<int, Ring>> rows;

  [[nodiscard]] const Ring& at(int i, int j, const Ring& zero) const {
    const auto row = rows.find(i);
    return row != rows.end() && row->second.contains(j) ? row->second.at(j) : zero;
  }

  void add(int i, int j, Ring block) {
    auto& row = rows[i];
    if (const auto known = row.find(j); known != row.end()) {
      known->second += block;
    } else {
      row.emplace(j, std::move(block));
    }
  }

  BlockMatrix operator*(const BlockMatrix& right) const {
    BlockMatrix product;
    for (const auto& [i, row] : rows) {
      for (const auto& [s, block] : row) {
        if (!right.rows.contains(s)) continue;
        for (const auto& [j, other] : right.rows.at(s)) product.add(i, j, block * other);
      }
    }
    return product;
  }
};

/// L = I − W on the indices of `range`. All these matrices are upper triangular, so restricting
/// them to a range commutes with products and inverses.
template <class Ring>
BlockMatrix<Ring> laplacian(const Ingredients<Ring>& ingredients, Interval range) {
  BlockMatrix<Ring> result;
  for (int i = range.from; i <= range.to; ++i) {
    result.add(i, i, ingredients.one());
    if (i < range.to) result.add(i, i + 1, ingredients.zero() - ingredients.layer(i + 1));
  }
  return result;
}

/// The preconditioner L̃⁻¹, whose block (i, j) is M⁽⁰⁾_{i..j}.
template <class Ring>
BlockMatrix<Ring> preconditioner(const Ingredients<Ring>& ingredients, Interval range) {
  BlockMatrix<Ring> result;
  for (int i = range.from; i <= range.to; ++i) {
    for (int j = i; j <= range.to; ++j) result.add(i, j, level_zero(ingredients, i, j));
  }
  return result;
}

/// I − L·inverse.
template <class Ring>
BlockMatrix<Ring> residual(const Ingredients<Ring>& ingredients, Interval range,
                           const BlockMatrix<Ring>& inverse) {
  BlockMatrix<Ring> result;
  for (const auto& [i, row] : (laplacian(ingredients, range) * inverse).rows) {
    for (const auto& [j, block] : row) {
      Ring entry = (i == j ? ingredients.one() : ingredients.zero()) - block;
      if (!(entry == ingredients.zero())) result.add(i, j, std::move(entry));
    }
  }
  return result;
}

/// L̃⁻¹·Σ_{i≤k} (I − L·L̃⁻¹)ⁱ for k = 0, 1, 2, …
template <class Ring>
class RichardsonIteration {
 public:
  /// With `first_row_only`, the iterate holds only the blocks (range.from, j).
  RichardsonIteration(const Ingredients<Ring>& ingredients, Interval range, bool first_row_only)
      : term_(preconditioner(ingredients, range)), residual_(residual(ingredients, range, term_)) {
    if (first_row_only) term_.rows.erase(std::next(term_.rows.begin()), term_.rows.end());
    iterate_ = term_;
  }

  [[nodiscard]] const BlockMatrix<Ring>& iterate() const { return iterate_; }

  void advance() {
    term_ = term_ * residual_;
    for (const auto& [i, row] : term_.rows) {
      for (const auto& [j, block] : row) iterate_.add(i, j, block);
    }
  }

 private:
  BlockMatrix<Ring> term_;
  BlockMatrix<Ring> residual_;
  BlockMatrix<Ring> iterate_;
};

}  // namespace robp
