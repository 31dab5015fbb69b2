// The FLINT side of Matrix. FLINT 2.9 defines `ulong` as a macro, so include this header last and
// only from .cpp files.
#pragma once

#include "arithmetic/threads.hpp"
#include "robp/matrix.hpp"

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

namespace robp {

/// Integer entries over one positive denominator, with no common factor once reduce() has run.
struct MatrixStorage {
  fmpz_mat_t entries;
  fmpz_t denominator;

  MatrixStorage(int rows, int cols) {
    free_caches_with_thread();
    fmpz_mat_init(entries, rows, cols);
    fmpz_init_set_ui(denominator, 1);
  }
  MatrixStorage(const MatrixStorage&) = delete;
  MatrixStorage& operator=(const MatrixStorage&) = delete;
  ~MatrixStorage() {
    fmpz_mat_clear(entries);
    fmpz_clear(denominator);
  }

  [[nodiscard]] fmpz* at(int row, int col) const { return fmpz_mat_entry(entries, row, col); }
  void reduce();

  /// Throws InputError for a default-constructed matrix.
  static MatrixStorage& of(const Matrix& matrix);
};

inline Integer to_integer(const fmpz* value) {
  Integer result;
  fmpz_get_mpz(result.get_mpz_t(), value);
  return result;
}

}  // namespace robp
