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

/// The digit nearest to 0, so that a negative number too ends in zeros.
std::int64_t take_digit(DigitSum& carry) {
  constexpr int kSpare = 64 - kDigitBits;
  const auto digit =
      static_cast<std::int64_t>(static_cast<std::uint64_t>(carry) << kSpare) >> kSpare;
  carry = (carry - digit) >> kDigitBits;
  return digit;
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
    const DigitMatrix& left = *summand.left;
    if (summand.right != nullptr && summand.sign > 0 && has_room && cofactor == 1)
      return add_product(left, *summand.right, 0);
    // A cofactor is usually a power of two, with one nonzero digit.
    split_digits(cofactor.get_mpz_t(), cofactor_);
    if (summand.right == nullptr) return add_multiple(left, summand.sign);
    const DigitMatrix& right = *summand.right;
    if (!has_room || std::ranges::count(cofactor_, 0) != size_of(cofactor_) - 1) {
      thread_local Accumulator alone;
      alone.start(width_, left.digits_ + right.digits_);
      alone.add_product(left, right, 0);
      return add_multiple(alone.finish(1), summand.sign);
    }
    const std::int64_t factor = summand.sign * cofactor_.back();
    const int shift = size_of(cofactor_) - 1;
    if (left.digits_ >= right.digits_) return add_product(scaled(left, factor), right, shift);
    add_product(left, scaled(right, factor), shift);
  }

  DigitMatrix finish(Integer denominator) {
    DigitMatrix result(width_);
    carry_into(result, digits_, [sums = sums_.data()](long index) { return sums[index]; });
    if (result.digits_ > 0) result.denominator_ = std::move(denominator);
    return result;
  }

 private:
  /// Sets the digits from uncarried values, indexed by row, place and column. What is carried past
  /// the last place must fit one digit.
  template <class Value>
  void carry_into(DigitMatrix& result, int places, Value value) {
    const long w = width_;
    const long size = (places + 1) * w;
    carried_.resize(w * size);
    int used = 0;
    for (long i = 0; i < w; ++i) {
      for (long j = 0; j < w; ++j) {
        std::int64_t* const digits = &carried_[i * size + j];
        DigitSum carry = 0;
        for (long p = 0; p < places; ++p)
          digits[p * w] = take_digit(carry += value((i * places + p) * w + j));
        digits[places * w] = static_cast<std::int64_t>(carry);
        int length = places + 1;
        while (length > used && digits[(length - 1) * w] == 0) --length;
        used = length;
      }
    }
    result.digits_ = used;
    result.data_.resize(w * used * w);
    for (long i = 0; i < w; ++i)
      std::copy_n(carried_.begin() + i * size, used * w, result.data_.begin() + i * used * w);
  }

  /// The numerators times one digit. It lasts until the next call.
  const DigitMatrix& scaled(const DigitMatrix& matrix, std::int64_t factor) {
    scaled_.width_ = width_;
    carry_into(scaled_, matrix.digits_, [digits = matrix.data_.data(), factor](long index) {
      return DigitSum{digits[index]} * factor;
    });
    return scaled_;
  }

  void add_multiple(const DigitMatrix& matrix, int sign) {
    const long w = width_;
    const long size = matrix.digits_ * w;
    for (long shift = 0; shift < size_of(cofactor_); ++shift) {
      const std::int64_t factor = sign * cofactor_[shift];
      for (long i = 0; i < w && factor != 0; ++i) {
        DigitSum* const sums = &sums_[(i * digits_ + shift) * w];
        for (long n = 0; n < size; ++n) sums[n] += DigitSum{matrix.data_[i * size + n]} * factor;
      }
    }
  }

  void add_product(const DigitMatrix& left, const DigitMatrix& right, long shift) {
    add_digit_product(width_, left.data_, right.data_, &sums_[shift * width_], digits_);
  }

  int width_ = 0;
  int digits_ = 0;
  /// Indexed by row, place and column, as the digits are.
  std::vector<DigitSum> sums_;
  std::vector<std::int64_t> cofactor_;
  std::vector<std::int64_t> carried_;
  DigitMatrix scaled_{0};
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
    digits = std::max(digits, left + right + (cofactors[t] == 1 ? 0 : scale));
    additions += scale;
    products += long{std::min(left, right)} * width;
    is_small = is_small && std::min(left, right) <= kMaxSchoolbookDigits;
  }
  if (is_small && additions <= kCapacity) {
    const bool has_room = additions + products <= kCapacity;
    // A product that is carried alone may be one digit longer than its factors together.
    accumulator.start(width, digits + (has_room ? 0 : 1));
    for (int t = 0; t < size_of(summands); ++t)
      accumulator.add(summands[t], cofactors[t], has_room);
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
