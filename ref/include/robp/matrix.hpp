#pragma once

#include <iosfwd>
#include <memory>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

/// An exact rational matrix. Indices count from 0. A wrong index or shape throws InputError.
class Matrix {
 public:
  Matrix() noexcept;
  /// The zero matrix.
  Matrix(int rows, int cols);
  Matrix(const Matrix& other);
  Matrix(Matrix&& other) noexcept;
  Matrix& operator=(const Matrix& other);
  Matrix& operator=(Matrix&& other) noexcept;
  ~Matrix();

  static Matrix identity(int size);
  static Matrix from_rows(const std::vector<Vector>& rows);
  /// Row-major numerators over one positive denominator.
  static Matrix from_integers(int rows, int cols, const std::vector<Integer>& numerators,
                              const Integer& denominator);

  [[nodiscard]] int rows() const;
  [[nodiscard]] int cols() const;
  [[nodiscard]] Rational at(int row, int col) const;
  [[nodiscard]] Vector row(int row) const;
  /// The least common denominator, and the entries times it in row-major order.
  [[nodiscard]] Integer denominator() const;
  [[nodiscard]] std::vector<Integer> numerators() const;
  [[nodiscard]] bool is_zero() const;
  [[nodiscard]] Matrix transposed() const;

  Matrix& operator+=(const Matrix& other);
  Matrix& operator-=(const Matrix& other);
  friend Matrix operator*(const Matrix& left, const Matrix& right);
  friend Matrix operator*(const Rational& scalar, const Matrix& matrix);
  friend bool operator==(const Matrix& left, const Matrix& right);

 private:
  friend struct MatrixStorage;
  std::unique_ptr<struct MatrixStorage> storage_;
};

Matrix operator+(Matrix left, const Matrix& right);
Matrix operator-(Matrix left, const Matrix& right);
Vector operator*(const Matrix& matrix, const Vector& vector);
std::ostream& operator<<(std::ostream& stream, const Matrix& matrix);

/// The largest sum of absolute values in a row.
Rational infinity_norm(const Matrix& matrix);

}  // namespace robp
