// A word is a tiling of 0..n by dyadic blocks. In the series Q of ref/recursions/series.cpp, a
// block that is a tile contributes 1−x, two layers side by side contribute x, two sibling tiles
// −x(1−x), and halves multiply. So a word has ±x^order·(1−x)^spread, and its coefficient in M⁽ᵏ⁾ is
// a binomial.
#include "wprg/term_index.hpp"

#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "arithmetic/threads.hpp"
#include "wprg/inw.hpp"

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

namespace robp {
namespace {

bool read_term(int height, int level, Integer& index, IndexedTerm& term) {
  if (height == 0 || level == 0) {
    term.heights.push_back(height);
    return true;
  }
  const int bits = ceil_log(2UL * level + 1);
  int i = static_cast<int>(low_bits(index, bits).get_si());
  index >>= bits;
  if (i > 2 * level) return false;
  if (i > level) {
    i -= level + 1;
    --level;
    term.coefficient = -term.coefficient;
  }
  return read_term(height - 1, i, index, term) && read_term(height - 1, level - i, index, term);
}

/// The square of a polynomial, cut to its own number of coefficients.
std::vector<Integer> truncated_square(std::vector<Integer> coefficients) {
  const long size = std::ssize(coefficients);
  free_caches_with_thread();
  fmpz_poly_t polynomial;
  fmpz_t entry;
  fmpz_poly_init(polynomial);
  fmpz_init(entry);
  for (long i = size - 1; i >= 0; --i) {
    fmpz_set_mpz(entry, coefficients[i].get_mpz_t());
    fmpz_poly_set_coeff_fmpz(polynomial, i, entry);
  }
  fmpz_poly_sqrlow(polynomial, polynomial, size);
  for (long i = 0; i < size; ++i) {
    fmpz_poly_get_coeff_fmpz(entry, polynomial, i);
    fmpz_get_mpz(coefficients[i].get_mpz_t(), entry);
  }
  fmpz_clear(entry);
  fmpz_poly_clear(polynomial);
  return coefficients;
}

}  // namespace

Cuts IndexedTerm::cuts() const {
  Cuts result{0};
  for (const int height : heights) result.push_back(result.back() + (1 << height));
  return result;
}

IndexedTerm paper_term(int log_length, int level, const Integer& index, SpareBits spare) {
  IndexedTerm term{{}, 1};
  Integer rest = index;
  if (read_term(log_length, level, rest, term) && (rest == 0 || spare == SpareBits::ignored)) {
    return term;
  }
  return {{log_length}, 0};
}

CancelledTerms::CancelledTerms(int log_length, int level)
    : log_length_(log_length), level_(level), stride_(level * log_length + 3) {
  // A tiling of a given order has a spread of at most order·log n + 1, which fits within a stride.
  const double cells = (level + 1.0) * stride_;
  require_memory(cells * (log_length + 20) * (32 + stride_ / 4.0), "the cancelled expansion",
                 "use a larger eps, or leave out --cancelled");
  require_steps(cells * log_length * stride_ * 200, "the cancelled expansion",
                "use a larger eps, or leave out --cancelled");
  splits_.emplace_back((level + 1L) * stride_);
  for (int height = 1; height <= log_length; ++height) {
    std::vector<Integer> tilings = splits_.back();
    const int tile_spread = height > 1 ? 1 : 0;
    ++tilings[tile_spread];
    std::vector<Integer>& splits = splits_.emplace_back(truncated_square(std::move(tilings)));
    --splits[2L * tile_spread];
    if (level >= 1) ++splits[stride_ + tile_spread];
  }
  for (int cell = 0; cell < size_of(splits_.back()); ++cell) {
    const Shape shape{cell / stride_, cell % stride_};
    const Integer words = tiling_count(log_length, shape);
    const Integer size = words == 0 ? Integer(0) : magnitude(shape);
    if (size == 0) continue;
    count_ += words;
    mass_ += words * size;
    largest_ = std::max(largest_, size);
  }
}

Integer CancelledTerms::magnitude(Shape shape) const {
  Integer binomial = 1;
  if (shape.spread > 0) mpz_bin_uiui(binomial.get_mpz_t(), shape.spread - 1, level_ - shape.order);
  return binomial;
}

Integer CancelledTerms::split_count(int height, Shape shape) const {
  return splits_[height][shape.order * stride_ + shape.spread];
}

Integer CancelledTerms::tiling_count(int height, Shape shape) const {
  const bool is_tile = shape.order == 0 && shape.spread == (height > 0 ? 1 : 0);
  return split_count(height, shape) + (is_tile ? 1 : 0);
}

void CancelledTerms::unrank(int height, Shape shape, Integer index, IndexedTerm& term) const {
  // Only a single tile has order 0.
  if (shape.order == 0) return term.heights.push_back(height);
  if (shape.order == 1 && shape.spread == (height > 1 ? 1 : 0) && index-- == 0) {
    term.heights.insert(term.heights.end(), 2, height - 1);
    if (height > 1) term.coefficient = -term.coefficient;
    return;
  }
  for (int order = 0; order <= shape.order; ++order) {
    for (int spread = 0; spread <= shape.spread; ++spread) {
      const Shape right{shape.order - order, shape.spread - spread};
      const Integer rights = tiling_count(height - 1, right);
      const Integer both = tiling_count(height - 1, {order, spread}) * rights;
      if (index < both) {
        unrank(height - 1, {order, spread}, index / rights, term);
        return unrank(height - 1, right, index % rights, term);
      }
      index -= both;
    }
  }
  throw std::logic_error("the tiling counts do not add up");
}

IndexedTerm CancelledTerms::at(Integer index) const {
  for (int cell = 0; cell < size_of(splits_.back()); ++cell) {
    const Shape shape{cell / stride_, cell % stride_};
    const Integer words = tiling_count(log_length_, shape);
    if (words == 0 || magnitude(shape) == 0) continue;
    if (index < words) {
      const bool negative = shape.spread > 0 && (level_ - shape.order) % 2 == 1;
      IndexedTerm term{{}, magnitude(shape) * (negative ? -1 : 1)};
      unrank(log_length_, shape, index, term);
      return term;
    }
    index -= words;
  }
  return {{log_length_}, 0};
}

}  // namespace robp
