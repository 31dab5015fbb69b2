#include "robp/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

#include "arithmetic/matrix_storage.hpp"

namespace robp {
namespace {

void require_shapes(bool fit, const Matrix& left, const Matrix& right) {
  if (!fit) {
    throw InputError(fmt::format("a {}x{} matrix does not fit a {}x{} matrix", left.rows(),
                                 left.cols(), right.rows(), right.cols()));
  }
}

void add_multiple(Matrix& sum, const Matrix& term, int sign) {
  require_shapes(sum.rows() == term.rows() && sum.cols() == term.cols(), sum, term);
  MatrixStorage& a = MatrixStorage::of(sum);
  const MatrixStorage& b = MatrixStorage::of(term);
  fmpz_t common;
  fmpz_t factor;
  fmpz_init(common);
  fmpz_init(factor);
  fmpz_lcm(common, a.denominator, b.denominator);
  fmpz_divexact(factor, common, a.denominator);
  if (fmpz_is_one(factor) == 0) fmpz_mat_scalar_mul_fmpz(a.entries, a.entries, factor);
  fmpz_divexact(factor, common, b.denominator);
  fmpz_mul_si(factor, factor, sign);
  fmpz_mat_scalar_addmul_fmpz(a.entries, b.entries, factor);
  fmpz_swap(a.denominator, common);
  fmpz_clear(common);
  fmpz_clear(factor);
  a.reduce();
}

double density(const Matrix& matrix) {
  const MatrixStorage& storage = MatrixStorage::of(matrix);
  double count = 0;
  for (int i = 0; i < fmpz_mat_nrows(storage.entries); ++i) {
    for (int j = 0; j < fmpz_mat_ncols(storage.entries); ++j)
      count += fmpz_is_zero(storage.at(i, j)) != 0 ? 0 : 1;
  }
  return count / matrix.rows() / matrix.cols();
}

/// Whether skipping zeros leaves so few products that it beats FLINT's dense methods.
bool is_sparse_product(const Matrix& left, const Matrix& right) {
  return std::min({left.rows(), left.cols(), right.cols()}) >= 16 &&
         density(left) * density(right) < 1.0 / 24;
}

void multiply_sparse(MatrixStorage& product, const MatrixStorage& left,
                     const MatrixStorage& right) {
  std::vector<int> used;
  for (int s = 0; s < fmpz_mat_nrows(right.entries); ++s) {
    used.clear();
    for (int j = 0; j < fmpz_mat_ncols(right.entries); ++j) {
      if (fmpz_is_zero(right.at(s, j)) == 0) used.push_back(j);
    }
    for (int i = 0; i < fmpz_mat_nrows(left.entries); ++i) {
      if (fmpz_is_zero(left.at(i, s)) != 0) continue;
      for (const int j : used) fmpz_addmul(product.at(i, j), left.at(i, s), right.at(s, j));
    }
  }
}

}  // namespace

void MatrixStorage::reduce() {
  fmpz_t common;
  fmpz_init_set(common, denominator);
  for (int i = 0; i < fmpz_mat_nrows(entries) && fmpz_is_one(common) == 0; ++i) {
    for (int j = 0; j < fmpz_mat_ncols(entries) && fmpz_is_one(common) == 0; ++j) {
      if (fmpz_is_zero(at(i, j)) == 0) fmpz_gcd(common, common, at(i, j));
    }
  }
  if (fmpz_is_one(common) == 0) {
    fmpz_mat_scalar_divexact_fmpz(entries, entries, common);
    fmpz_divexact(denominator, denominator, common);
  }
  fmpz_clear(common);
}

MatrixStorage& MatrixStorage::of(const Matrix& matrix) {
  if (!matrix.storage_) throw InputError("the matrix is empty");
  free_caches_with_thread();
  return *matrix.storage_;
}

Matrix::Matrix() noexcept = default;
Matrix::Matrix(Matrix&& other) noexcept = default;
Matrix& Matrix::operator=(Matrix&& other) noexcept = default;
Matrix::~Matrix() = default;

Matrix::Matrix(int rows, int cols) {
  if (rows < 1 || cols < 1) throw InputError("a matrix needs at least one row and one column");
  storage_ = std::make_unique<MatrixStorage>(rows, cols);
}

Matrix::Matrix(const Matrix& other) {
  if (!other.storage_) return;
  storage_ = std::make_unique<MatrixStorage>(other.rows(), other.cols());
  fmpz_mat_set(storage_->entries, other.storage_->entries);
  fmpz_set(storage_->denominator, other.storage_->denominator);
}

Matrix& Matrix::operator=(const Matrix& other) {
  if (this != &other) *this = Matrix(other);
  return *this;
}

Matrix Matrix::identity(int size) {
  Matrix result(size, size);
  fmpz_mat_one(result.storage_->entries);
  return result;
}

Matrix Matrix::from_rows(const std::vector<Vector>& rows) {
  const int cols = rows.empty() ? 0 : size_of(rows[0]);
  Integer denominator = 1;
  for (const Vector& row : rows) {
    if (size_of(row) != cols) throw InputError("the rows of a matrix differ in length");
    denominator = lcm(denominator, common_denominator(row));
  }
  std::vector<Integer> numerators;
  numerators.reserve(rows.size() * cols);
  for (const Vector& row : rows) {
    for (const Rational& entry : row) {
      numerators.emplace_back(denominator / entry.get_den() * entry.get_num());
    }
  }
  return from_integers(size_of(rows), cols, numerators, denominator);
}

Matrix Matrix::from_integers(int rows, int cols, const std::vector<Integer>& numerators,
                             const Integer& denominator) {
  if (std::ssize(numerators) != long{rows} * cols || denominator <= 0) {
    throw InputError("a matrix needs one numerator per entry and a positive denominator");
  }
  Matrix result(rows, cols);
  auto next = numerators.begin();
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < cols; ++j) fmpz_set_mpz(result.storage_->at(i, j), next++->get_mpz_t());
  }
  fmpz_set_mpz(result.storage_->denominator, denominator.get_mpz_t());
  result.storage_->reduce();
  return result;
}

int Matrix::rows() const {
  return storage_ ? static_cast<int>(fmpz_mat_nrows(storage_->entries)) : 0;
}

int Matrix::cols() const {
  return storage_ ? static_cast<int>(fmpz_mat_ncols(storage_->entries)) : 0;
}

Rational Matrix::at(int row, int col) const {
  require_range("the row", row, 0, rows() - 1);
  require_range("the column", col, 0, cols() - 1);
  return fraction(to_integer(storage_->at(row, col)), denominator());
}

Vector Matrix::row(int row) const {
  Vector result(cols());
  for (int j = 0; j < cols(); ++j) result[j] = at(row, j);
  return result;
}

Integer Matrix::denominator() const { return to_integer(MatrixStorage::of(*this).denominator); }

std::vector<Integer> Matrix::numerators() const {
  std::vector<Integer> result;
  result.reserve(static_cast<std::size_t>(rows()) * cols());
  for (int i = 0; i < rows(); ++i) {
    for (int j = 0; j < cols(); ++j) result.push_back(to_integer(storage_->at(i, j)));
  }
  return result;
}

bool Matrix::is_zero() const { return fmpz_mat_is_zero(MatrixStorage::of(*this).entries) != 0; }

Matrix Matrix::transposed() const {
  Matrix result(cols(), rows());
  fmpz_mat_transpose(result.storage_->entries, storage_->entries);
  fmpz_set(result.storage_->denominator, storage_->denominator);
  return result;
}

Matrix& Matrix::operator+=(const Matrix& other) {
  add_multiple(*this, other, 1);
  return *this;
}

Matrix& Matrix::operator-=(const Matrix& other) {
  add_multiple(*this, other, -1);
  return *this;
}

Matrix operator*(const Matrix& left, const Matrix& right) {
  require_shapes(left.cols() == right.rows(), left, right);
  Matrix result(left.rows(), right.cols());
  MatrixStorage& product = *result.storage_;
  if (is_sparse_product(left, right)) {
    multiply_sparse(product, *left.storage_, *right.storage_);
  } else {
    fmpz_mat_mul(product.entries, left.storage_->entries, right.storage_->entries);
  }
  fmpz_mul(product.denominator, left.storage_->denominator, right.storage_->denominator);
  product.reduce();
  return result;
}

Matrix operator*(const Rational& scalar, const Matrix& matrix) {
  Matrix result = matrix;
  MatrixStorage& storage = MatrixStorage::of(result);
  fmpz_t factor;
  fmpz_init(factor);
  fmpz_set_mpz(factor, scalar.get_num_mpz_t());
  fmpz_mat_scalar_mul_fmpz(storage.entries, storage.entries, factor);
  fmpz_set_mpz(factor, scalar.get_den_mpz_t());
  fmpz_mul(storage.denominator, storage.denominator, factor);
  fmpz_clear(factor);
  storage.reduce();
  return result;
}

bool operator==(const Matrix& left, const Matrix& right) {
  if (left.rows() != right.rows() || left.cols() != right.cols()) return false;
  return !left.storage_ ||
         (fmpz_equal(left.storage_->denominator, right.storage_->denominator) != 0 &&
          fmpz_mat_equal(left.storage_->entries, right.storage_->entries) != 0);
}

Matrix operator+(Matrix left, const Matrix& right) {
  left += right;
  return left;
}

Matrix operator-(Matrix left, const Matrix& right) {
  left -= right;
  return left;
}

Vector operator*(const Matrix& matrix, const Vector& vector) {
  return (matrix * Matrix::from_rows({vector}).transposed()).transposed().row(0);
}

std::ostream& operator<<(std::ostream& stream, const Matrix& matrix) {
  stream << '[';
  for (int i = 0; i < matrix.rows(); ++i) stream << (i > 0 ? ", " : "") << to_string(matrix.row(i));
  return stream << ']';
}

Rational infinity_norm(const Matrix& matrix) {
  Integer largest;
  const MatrixStorage& storage = MatrixStorage::of(matrix);
  for (int i = 0; i < matrix.rows(); ++i) {
    Integer sum;
    for (int j = 0; j < matrix.cols(); ++j) sum += abs(to_integer(storage.at(i, j)));
    largest = std::max(largest, sum);
  }
  return fraction(largest, matrix.denominator());
}

}  // namespace robp
