#include "arithmetic/digit_product.hpp"

#include <algorithm>
#include <array>
#include <vector>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace robp {
namespace {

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

template <int Stride>
void add_scalar_product(int width, std::span<const std::int64_t> left,
                        std::span<const std::int64_t> right, DigitSum* sums, long places) {
  const long w = width;
  const long a = std::ssize(left) / (w * w);
  const long b = std::ssize(right) / (w * w);
  // With the right factor transposed and its digits reversed, all pairs of digits whose places add
  // up to c lie side by side in both arrays.
  thread_local std::vector<std::int64_t> kept;
  kept.resize(std::max(kept.size(), right.size()));
  std::int64_t* const flipped = kept.data();
  for (long s = 0; s < w; ++s) {
    for (long q = 0; q < b; ++q) {
      for (long j = 0; j < w; ++j)
        flipped[(j * b + b - 1 - q) * w + s] = right[(s * b + q) * w + j];
    }
  }
  for (long i = 0; i < w; ++i) {
    for (long c = 0; c < a + b - 1; ++c) {
      const long first = std::max(0L, c - b + 1);
      const long count = (std::min(c, a - 1) - first + 1) * w;
      const std::int64_t* const row = &left[(i * a + first) * w];
      const std::int64_t* const column = flipped + (b - 1 - c + first) * w;
      DigitSum* const sum = sums + (i * places + c) * w;
      for (long j = 0; j < w; ++j) sum[j] += strided_dot<Stride>(row, column + j * b * w, count);
    }
  }
}

#ifdef __x86_64__
// AVX2 multiplies 32 bits by 32, four at a time. So each digit is cut in two halves, and a product
// of digits takes three products, of the low halves, the high halves and their sums (Karatsuba).
constexpr int kHalfBits = kDigitBits / 2;
constexpr long kTileRows = 4;
constexpr long kTileCols = 8;
/// A low half is at most 2²⁷ in size and a high one 2²⁸, so a product of digits adds at most 2⁵⁶ at
/// each of its three places. That many of them stay below 2⁶³.
constexpr long kRunLength = 120;

using Tile = std::array<std::uint64_t, kTileRows * kTileCols>;

template <class Word>
class Halves {
 public:
  enum Part { low, high, both };

  void resize(std::size_t size) {
    for (std::vector<Word>& part : parts_) part.resize(size);
  }
  void set(long index, std::int64_t digit) {
    const std::int64_t top = (digit + (std::int64_t{1} << (kHalfBits - 1))) >> kHalfBits;
    const std::int64_t rest = digit - (top << kHalfBits);
    parts_[low][index] = static_cast<Word>(rest);
    parts_[high][index] = static_cast<Word>(top);
    parts_[both][index] = static_cast<Word>(rest + top);
  }
  [[nodiscard]] const Word* at(int part, long index) const { return &parts_[part][index]; }

 private:
  std::array<std::vector<Word>, 3> parts_;
};

/// One tile of a product of matrices with `count` inner indices, modulo 2⁶⁴.
[[gnu::target("avx2")]] void multiply_tile(const std::int32_t* left, long left_stride,
                                           const std::int64_t* right, long count, Tile& tile) {
  __m256i sums[kTileRows][2]{};
  for (long t = 0; t < count; ++t, right += kTileCols) {
    const __m256i first = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(right));
    const __m256i second = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(right) + 1);
#pragma GCC unroll 4
    for (long i = 0; i < kTileRows; ++i) {
      const __m256i factor = _mm256_set1_epi32(left[i * left_stride + t]);
      sums[i][0] = _mm256_add_epi64(sums[i][0], _mm256_mul_epi32(factor, first));
      sums[i][1] = _mm256_add_epi64(sums[i][1], _mm256_mul_epi32(factor, second));
    }
  }
#pragma GCC unroll 8
  for (long i = 0; i < 2 * kTileRows; ++i)
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(tile.data()) + i, sums[i / 2][i % 2]);
}

DigitSum joined_halves(std::uint64_t low, std::uint64_t high, std::uint64_t both) {
  const auto wide = [](std::uint64_t word) { return DigitSum{static_cast<std::int64_t>(word)}; };
  return wide(low) + (wide(both - low - high) << kHalfBits) + (wide(high) << kDigitBits);
}

void add_vector_product(int width, std::span<const std::int64_t> left,
                        std::span<const std::int64_t> right, DigitSum* sums, long places) {
  const long w = width;
  const long a = std::ssize(left) / (w * w);
  const long b = std::ssize(right) / (w * w);
  thread_local Halves<std::int32_t> kept_rows;
  thread_local Halves<std::int64_t> kept_columns;
  auto& rows = kept_rows;
  auto& columns = kept_columns;
  rows.resize(left.size());
  for (long index = 0; index < std::ssize(left); ++index) rows.set(index, left[index]);
  columns.resize(b * w * kTileCols);
  std::array<Tile, 3> tiles;
  for (long col = 0; col < w; col += kTileCols) {
    // With the digits reversed, the pairs whose places add up to c lie side by side.
    for (long q = 0; q < b; ++q) {
      for (long s = 0; s < w; ++s) {
        for (long j = 0; j < kTileCols; ++j)
          columns.set(((b - 1 - q) * w + s) * kTileCols + j, right[(s * b + q) * w + col + j]);
      }
    }
    for (long row = 0; row < w; row += kTileRows) {
      for (long c = 0; c < a + b - 1; ++c) {
        const long end = (std::min(c, a - 1) + 1) * w;
        for (long t = std::max(0L, c - b + 1) * w; t < end; t += kRunLength) {
          for (int part = 0; part < 3; ++part) {
            multiply_tile(rows.at(part, row * a * w + t), a * w,
                          columns.at(part, ((b - 1 - c) * w + t) * kTileCols),
                          std::min(kRunLength, end - t), tiles[part]);
          }
          for (long i = 0; i < kTileRows; ++i) {
            DigitSum* sum = sums + ((row + i) * places + c) * w + col;
            for (long n = i * kTileCols; n < (i + 1) * kTileCols; ++n, ++sum)
              *sum += joined_halves(tiles[0][n], tiles[1][n], tiles[2][n]);
          }
        }
      }
    }
  }
}

#endif

}  // namespace

void add_digit_product(int width, std::span<const std::int64_t> left,
                       std::span<const std::int64_t> right, DigitSum* sums, long places) {
#ifdef __x86_64__
  if (width % kTileCols == 0 && __builtin_cpu_supports("avx2") != 0)
    return add_vector_product(width, left, right, sums, places);
#endif
  (width % 4 == 0 ? add_scalar_product<4> : add_scalar_product<1>)(width, left, right, sums,
                                                                   places);
}

}  // namespace robp
