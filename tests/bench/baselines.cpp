#include "baselines.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "recursions/ingredients.hpp"

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz.h>

namespace robp::bench {
namespace {

class FlintMatrix {
 public:
  explicit FlintMatrix(int width) { fmpq_mat_init(value_, width, width); }
  explicit FlintMatrix(const Matrix& matrix) : FlintMatrix(matrix.rows()) {
    for (int i = 0; i < width() * width(); ++i)
      fmpq_set_mpq(entry(i), matrix.at(i / width(), i % width()).get_mpq_t());
  }
  FlintMatrix(const FlintMatrix& other) { fmpq_mat_init_set(value_, other.value_); }
  FlintMatrix& operator=(const FlintMatrix&) = delete;
  ~FlintMatrix() { fmpq_mat_clear(value_); }

  [[nodiscard]] int width() const { return static_cast<int>(fmpq_mat_nrows(value_)); }

  void add_product(const FlintMatrix& left, const FlintMatrix& right, int sign) {
    FlintMatrix product(width());
    fmpq_mat_mul(product.value_, left.value_, right.value_);
    (sign > 0 ? fmpq_mat_add : fmpq_mat_sub)(value_, value_, product.value_);
  }

  [[nodiscard]] Matrix exact() const {
    std::vector<Vector> rows(width(), Vector(width()));
    for (int i = 0; i < width() * width(); ++i)
      fmpq_get_mpq(rows[i / width()][i % width()].get_mpq_t(), entry(i));
    return Matrix::from_rows(rows);
  }

 private:
  [[nodiscard]] fmpq* entry(int index) const {
    return fmpq_mat_entry(value_, index / width(), index % width());
  }

  fmpq_mat_t value_;
};

class GmpMatrix {
 public:
  explicit GmpMatrix(int width) : rows_(width, Vector(width)) {}
  explicit GmpMatrix(const Matrix& matrix) {
    for (int i = 0; i < matrix.rows(); ++i) rows_.push_back(matrix.row(i));
  }

  [[nodiscard]] int width() const { return static_cast<int>(rows_.size()); }

  void add_product(const GmpMatrix& left, const GmpMatrix& right, int sign) {
    for (int i = 0; i < width(); ++i) {
      for (int j = 0; j < width(); ++j) {
        Rational sum;
        for (int s = 0; s < width(); ++s) sum += left.rows_[i][s] * right.rows_[s][j];
        sign > 0 ? rows_[i][j] += sum : rows_[i][j] -= sum;
      }
    }
  }

  [[nodiscard]] Matrix exact() const { return Matrix::from_rows(rows_); }

 private:
  std::vector<Vector> rows_;
};

/// Each block's levels are computed once.
template <class Plain>
std::vector<Plain> levels(const Ingredients<Plain>& input, int from, int to, int top) {
  if (to - from == 1) return std::vector<Plain>(top + 1, input.layer(to));
  const std::vector<Plain> left = levels(input, from, (from + to) / 2, top);
  const std::vector<Plain> right = levels(input, (from + to) / 2, to, top);
  std::vector<Plain> result;
  result.reserve(top + 1);
  result.push_back(input.block(from, to));
  for (int k = 1; k <= top; ++k) {
    Plain& sum = result.emplace_back(input.zero().width());
    for (int i = 0; i <= k; ++i) sum.add_product(left[i], right[k - i], 1);
    for (int i = 0; i < k; ++i) sum.add_product(left[i], right[k - 1 - i], -1);
  }
  return result;
}

template <class Plain>
Prepared prepare(const Program& program, const Base& base, int level) {
  const Ingredients<Matrix> exact = matrix_ingredients(program, base);
  const Ingredients<Plain> input(program.length(), Plain(exact.zero()), Plain(exact.one()),
                                 [&](int from, int to) { return Plain(exact.block(from, to)); });
  return [input, level] { return levels(input, 0, input.length(), level).back().exact(); };
}

}  // namespace

Prepared with_fmpq_mat(const Program& program, const Base& base, int level) {
  return prepare<FlintMatrix>(program, base, level);
}

Prepared with_mpq_class(const Program& program, const Base& base, int level) {
  return prepare<GmpMatrix>(program, base, level);
}

std::string gp_script(const Program& program, const Base& base, int level) {
  const Ingredients<Matrix> input = matrix_ingredients(program, base);
  const int n = program.length();
  std::string script =
      fmt::format("n = {}; K = {}; w = {}; B = vector(2*n);\n", n, level, program.width);
  for (int span = n; span >= 1; span /= 2) {
    for (int from = 0; from < n; from += span) {
      const Matrix& block = input.block(from, from + span);
      std::vector<std::string> entries;
      for (const Integer& entry : block.numerators()) entries.push_back(entry.get_str());
      script +=
          fmt::format("v = [{}]; B[{}] = matrix(w, w, i, j, v[(i-1)*w + j]) / {};\n",
                      fmt::join(entries, ","), (n + from) / span, block.denominator().get_str());
    }
  }
  return script +
         "f(x) = if(x >= n, vector(K+1, k, B[x]), my(L = f(2*x), R = f(2*x+1)); vector(K+1, k, "
         "if(k == 1, B[x], "
         "sum(i = 1, k, L[i]*R[k+1-i], matrix(w, w)) - sum(i = 1, k-1, L[i]*R[k-i], matrix(w, "
         "w)))));\n"
         "t = getwalltime(); M = f(1)[K+1]; print(getwalltime() - t);\n"
         "for(i = 1, w, for(j = 1, w, print1(M[i,j], \" \")); print());\n";
}

}  // namespace robp::bench
