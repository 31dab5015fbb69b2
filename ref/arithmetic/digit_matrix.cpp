#include "arithmetic/digit_matrix.hpp"

#include <algorithm>

#include "arithmetic/digit_product.hpp"
#include "arithmetic/numeric.hpp"

#include "arithmetic/matrix_storage.hpp"

namespace robp {
namespace {

constexpr std::int64_t kRadix = std::int64_t{1} << kDigitBits;
/// A 128-bit sum holds 2¹⁵ products of two digits; half of that leaves room for a carry.
constexpr long kCapacity = 1 << 14;
/// Past these, FLINT's subquadratic and multimodular products win.
constexpr int kMaxSchoolbookDigits = 96;
constexpr int kMaxSchoolbookWidth = 96;
static_assert(long{kMaxSchoolbookDigits} * kMaxSchoolbookWidth <= kCapacity);

int digits_for(std::size_t bits) { return static_cast<int>((bits + kDigitBits - 1) / kDigitBits); }

/// The digits of |value|.
void split_digits(mpz_srcptr value, std::vector<std::int64_t>& digits) {
  digits.assign(digits_for(mpz_sizeinbase(value, 2)), 0);
  mpz_export(digits.data(), nullptr, -1, sizeof(std::int64_t), 0, 64 - kDigitBits, value);
}

Integer joined_digits(const std::vector<std::int64_t>& digits) {
  Integer value;
  mpz_import(value.get_mpz_t(), digits.size(), -1, sizeof(std::int64_t), 0, 64 - kDigitBits,
             digits.data());
  return value;
}

std::int64_t take_digit(DigitSum& carry) {
  const auto digit = static_cast<std::int64_t>(carry & (kRadix - 1));
  carry >>= kDigitBits;
  return digit;
}

DigitSum dot(const std::int64_t* left, const std::int64_t* right, long count) {
  DigitSum even = 0;
  DigitSum odd = 0;
  for (; count >= 4; count -= 4, left += 4, right += 4) {
    even += DigitSum{left[0]} * right[0];
    odd += DigitSum{left[1]} * right[1];
    even += DigitSum{left[2]} * right[2];
    odd += DigitSum{left[3]} * right[3];
  }
  for (long i = 0; i < count; ++i) even += DigitSum{left[i]} * right[i];
  return even + odd;
}

/// The same for a count that is a multiple of Stride. Short sums gain much from a fixed one.
template <int Stride>
DigitSum strided_dot(const std::int64_t* left, const std::int64_t* right, long count) {
  if constexpr (Stride == 1) return dot(left, right, count);
  DigitSum sum = 0;
  for (const std::int64_t* const end = left + count; left != end; left += Stride, right += Stride) {
#pragma GCC unroll 8
    for (int i = 0; i < Stride; ++i) sum += DigitSum{left[i]} * right[i];
  }
  return sum;
}

}  // namespace

/// Adds summands over a common denominator, and carries once at the end.
class DigitMatrix::Accumulator {
 public:
  void start(int width, int digits) {
    width_ = width;
    digits_ = digits;
    sums_.assign(static_cast<std::size_t>(width) * width * digits, 0);
  }

  /// With `has_room`, the sums can hold every product of digits with no carry.
  void add(const Summand& summand, const Integer& cofactor, bool has_room) {
    if (summand.right != nullptr && summand.sign > 0 && has_room && cofactor == 1) {
      if (has_vector_product(width_)) {
        return add_vector_product(width_, summand.left->data_, summand.right->data_, sums_.data(),
                                  digits_);
      }
      flip(*summand.right);
      if (width_ % 8 == 0) return add_unscaled<8>(*summand.left, *summand.right);
      if (width_ % 4 == 0) return add_unscaled<4>(*summand.left, *summand.right);
      return add_unscaled<1>(*summand.left, *summand.right);
    }
    // A cofactor is usually a power of two, with one nonzero digit.
    split_digits(cofactor.get_mpz_t(), entry_);
    scale_.clear();
    for (int p = 0; p < size_of(entry_); ++p) {
      if (entry_[p] != 0) scale_.emplace_back(p, summand.sign * entry_[p]);
    }
    const DigitMatrix& left = *summand.left;
    if (summand.right != nullptr) return add_product(left, *summand.right);
    entry_.resize(left.digits_);
    for (int i = 0; i < width_; ++i) {
      for (int j = 0; j < width_; ++j) {
        for (int p = 0; p < left.digits_; ++p) entry_[p] = left.data_[left.place(i, p, j)];
        add_entry(i, j);
      }
    }
  }

  DigitMatrix finish(Integer denominator) {
    DigitMatrix result(width_);
    // After carrying, an entry ends in a run of 0s or, if it is negative, of all ones.
    for (auto sum = sums_.begin(); sum != sums_.end(); sum += digits_) {
      DigitSum carry = 0;
      for (int p = 0; p < digits_; ++p) sum[p] = take_digit(carry += sum[p]);
      int used = digits_;
      while (used > 0 && sum[used - 1] == (carry < 0 ? kRadix - 1 : 0)) sum[--used] = 0;
      if (carry < 0 && used == 0) sum[used++] = kRadix - 1;
      if (carry < 0) sum[used - 1] -= kRadix;
      result.digits_ = std::max(result.digits_, used);
    }
    if (result.digits_ > 0) result.denominator_ = std::move(denominator);
    result.data_.resize(result.place(width_, 0, 0));
    for (int i = 0; i < width_; ++i) {
      for (int j = 0; j < width_; ++j) {
        for (int p = 0; p < result.digits_; ++p)
          result.data_[result.place(i, p, j)] = static_cast<std::int64_t>(entry_sum(i, j)[p]);
      }
    }
    return result;
  }

 private:
  DigitSum* entry_sum(int i, int j) {
    return &sums_[(static_cast<std::size_t>(i) * width_ + j) * digits_];
  }

  void add_entry(int i, int j) {
    for (const auto& [shift, factor] : scale_) {
      DigitSum* sum = entry_sum(i, j) + shift;
      for (const std::int64_t digit : entry_) *sum++ += DigitSum{digit} * factor;
    }
  }

  /// With the right factor transposed and its digits reversed, all pairs of digits whose places add
  /// up to c lie side by side in both arrays.
  void flip(const DigitMatrix& right) {
    const int b = right.digits_;
    flipped_.resize(right.data_.size());
    for (int s = 0; s < width_; ++s) {
      for (int q = 0; q < b; ++q) {
        for (int j = 0; j < width_; ++j)
          flipped_[right.place(j, b - 1 - q, s)] = right.data_[right.place(s, q, j)];
      }
    }
  }

  template <int Stride>
  void add_unscaled(const DigitMatrix& left, const DigitMatrix& right) {
    const long w = width_;
    const long a = left.digits_;
    const long b = right.digits_;
    const long step = digits_;
    for (long i = 0; i < w; ++i) {
      for (long c = 0; c < a + b - 1; ++c) {
        const long first = std::max(0L, c - b + 1);
        const long count = (std::min(c, a - 1) - first + 1) * w;
        const std::int64_t* const row = &left.data_[(i * a + first) * w];
        const std::int64_t* const column = &flipped_[(b - 1 - c + first) * w];
        DigitSum* const sum = &sums_[i * w * step + c];
        for (long j = 0; j < w; ++j)
          sum[j * step] += strided_dot<Stride>(row, column + j * b * w, count);
      }
    }
  }

  void add_product(const DigitMatrix& left, const DigitMatrix& right) {
    const int a = left.digits_;
    const int b = right.digits_;
    flip(right);
    entry_.resize(a + b + 1);
    for (int i = 0; i < width_; ++i) {
      for (int j = 0; j < width_; ++j) {
        DigitSum carry = 0;
        for (int c = 0; c < a + b - 1; ++c) {
          const int first = std::max(0, c - b + 1);
          const long pairs = std::min(c, a - 1) - first + 1;
          carry += dot(&left.data_[left.place(i, first, 0)],
                       &flipped_[right.place(j, b - 1 - c + first, 0)], pairs * width_);
          entry_[c] = take_digit(carry);
        }
        entry_[a + b - 1] = take_digit(carry);
        entry_[a + b] = static_cast<std::int64_t>(carry);
        add_entry(i, j);
      }
    }
  }

  int width_ = 0;
  int digits_ = 0;
  std::vector<DigitSum> sums_;
  std::vector<std::pair<int, std::int64_t>> scale_;
  std::vector<std::int64_t> entry_;
  std::vector<std::int64_t> flipped_;
};

DigitMatrix::DigitMatrix(const Matrix& square) : width_(square.rows()) {
  const MatrixStorage& storage = MatrixStorage::of(square);
  denominator_ = to_integer(storage.denominator);
  digits_ = digits_for(std::abs(fmpz_mat_max_bits(storage.entries)));
  data_.resize(place(width_, 0, 0));
  std::vector<std::int64_t> digits;
  for (int i = 0; i < width_ && digits_ > 0; ++i) {
    for (int j = 0; j < width_; ++j) {
      if (digits_ == 1) {
        data_[place(i, 0, j)] = fmpz_get_si(storage.at(i, j));
        continue;
      }
      const Integer entry = to_integer(storage.at(i, j));
      split_digits(entry.get_mpz_t(), digits);
      for (int p = 0; p < size_of(digits); ++p) data_[place(i, p, j)] = sgn(entry) * digits[p];
    }
  }
}

DigitMatrix::DigitMatrix(const std::vector<std::array<int, 2>>& pairs)
    : width_(size_of(pairs)), digits_(1), data_(place(width_, 0, 0)), denominator_(2) {
  for (int u = 0; u < width_; ++u) {
    for (const int v : pairs[u]) ++data_[place(u, 0, v)];
  }
}

Matrix DigitMatrix::exact() const {
  std::vector<Integer> numerators;
  std::vector<std::int64_t> positive(digits_);
  std::vector<std::int64_t> negative(digits_ + 1);
  for (int i = 0; i < width_; ++i) {
    for (int j = 0; j < width_; ++j) {
      // A negative digit borrows from the next place.
      for (int p = 0; p < digits_; ++p) {
        positive[p] = data_[place(i, p, j)] & (kRadix - 1);
        negative[p + 1] = data_[place(i, p, j)] < 0 ? 1 : 0;
      }
      numerators.emplace_back(joined_digits(positive) - joined_digits(negative));
    }
  }
  return Matrix::from_integers(width_, width_, numerators, denominator_);
}

DigitMatrix DigitMatrix::sum(int width, std::vector<Summand> summands) {
  std::erase_if(summands, [](const Summand& term) {
    return term.left->digits_ == 0 || (term.right != nullptr && term.right->digits_ == 0);
  });
  if (summands.empty()) return DigitMatrix(width);
  // Most sums are so short that allocating would take longer than adding.
  thread_local Accumulator accumulator;
  thread_local std::vector<Integer> cofactors;
  cofactors.resize(std::max(cofactors.size(), summands.size()));
  Integer common = 1;
  for (int t = 0; t < size_of(summands); ++t) {
    Integer& own = cofactors[t] = summands[t].left->denominator_;
    if (summands[t].right != nullptr) own *= summands[t].right->denominator_;
    if (t == 0) common = own;
    if (mpz_divisible_p(common.get_mpz_t(), own.get_mpz_t()) == 0) common = lcm(common, own);
  }
  int digits = 0;
  long additions = 0;
  long products = 0;
  bool is_small = width <= kMaxSchoolbookWidth;
  for (int t = 0; t < size_of(summands); ++t) {
    mpz_divexact(cofactors[t].get_mpz_t(), common.get_mpz_t(), cofactors[t].get_mpz_t());
    const int left = summands[t].left->digits_;
    const int right = summands[t].right != nullptr ? summands[t].right->digits_ : 0;
    const int scale = digits_for(bit_length(cofactors[t]));
    // Two more places hold the sums over the width and over the summands, and the sign.
    digits = std::max(digits, left + right + scale + 2);
    additions += scale;
    products += long{std::min(left, right)} * width;
    is_small = is_small && std::min(left, right) <= kMaxSchoolbookDigits;
  }
  if (is_small && additions <= kCapacity) {
    accumulator.start(width, digits);
    for (int t = 0; t < size_of(summands); ++t)
      accumulator.add(summands[t], cofactors[t], additions + products <= kCapacity);
    return accumulator.finish(std::move(common));
  }
  Matrix total(width, width);
  for (const auto& [left, right, sign] : summands) {
    const Matrix term = right != nullptr ? left->exact() * right->exact() : left->exact();
    sign > 0 ? total += term : total -= term;
  }
  return DigitMatrix(total);
}

}  // namespace robp
